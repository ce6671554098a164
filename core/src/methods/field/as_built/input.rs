//! What the check of built dimensions asks.

use heapless::{String, Vec};

use crate::describe::inputs;

inputs! {
    /// Measured columns, piles or spots of a mixed layer, with their design and limits.
    pub struct Input<const ROWS> in "" {
        required_items: u16 = 1, ["Items required", "必要測定数"], ("n_req", None, 0, from 1.0 to 128.0);
        design: Design, ["Design", "設計値"];
        /// Give at least one. Every item needs the measurement for each limit given.
        limits: Tolerances, ["Limits", "規格値"];
        items: Vec<Item, ROWS>, ["Items", "測定値"];
    }
}

inputs! {
    /// The dimensions on the drawing.
    pub struct Design in "design." {
        diameter: Option<f64>, ["Diameter", "径"], ("D_0", Metre, 3, from 0.05 to 20.0);
        /// An elevation, positive upwards.
        level: Option<f64>, ["Level", "基準高"], ("H_0", Metre, 3, from -500.0 to 4000.0);
        length: Option<f64>, ["Length or thickness", "長さ・厚さ"], ("L_0", Metre, 3, from 0.05 to 200.0);
    }
}

inputs! {
    /// How far the work may be from the design. 0 allows nothing. Where a limit is left out, only
    /// work far from the design is open.
    pub struct Tolerances in "limits." {
        /// From the design centre, in any direction.
        offset: Option<f64>, ["Offset", "偏心量"], ("e_a", Metre, 3, from 0.0 to 2.0);
        diameter_under: Option<f64>, ["Diameter too small", "径の不足"], ("ΔD_a", Metre, 3, from 0.0 to 2.0);
        level_below: Option<f64>, ["Level too low", "基準高の不足"], ("ΔH_low", Metre, 3, from 0.0 to 2.0);
        level_above: Option<f64>, ["Level too high", "基準高の超過"], ("ΔH_high", Metre, 3, from 0.0 to 2.0);
        length_under: Option<f64>, ["Too short or thin", "長さ・厚さの不足"], ("ΔL_a", Metre, 3, from 0.0 to 2.0);
        /// The tip is the level less the length. Left out, 0.1 m more than length_under.
        tip_above: Option<f64>, ["Tip too high", "先端深度の不足"], ("ΔT_a", Metre, 3, from 0.0 to 2.0);
    }
}

inputs! {
    /// One measured item.
    pub struct Item in "items[]." {
        name: String<48>, ["Name", "名称"];
        /// From the design centre. The position needs both offsets.
        offset_x: Option<f64>, ["Offset X", "偏心 X"], ("e_x", Metre, 3, from -20.0 to 20.0);
        offset_y: Option<f64>, ["Offset Y", "偏心 Y"], ("e_y", Metre, 3, from -20.0 to 20.0);
        diameter: Option<f64>, ["Diameter", "径"], ("D", Metre, 3, from 0.0 to 20.0);
        level: Option<f64>, ["Level", "基準高"], ("H", Metre, 3, from -500.0 to 4000.0);
        length: Option<f64>, ["Length or thickness", "長さ・厚さ"], ("L", Metre, 3, from 0.0 to 200.0);
        /// For this item, in place of design.level.
        design_level: Option<f64>, ["Design level", "設計基準高"], ("H_0", Metre, 3, from -500.0 to 4000.0);
        /// For this item, in place of design.length.
        design_length: Option<f64>, ["Design length", "設計長"], ("L_0", Metre, 3, from 0.05 to 200.0);
    }
}
