//! What the check of one footing asks.

use crate::describe::inputs;

inputs! {
    /// One footing on a grid of mixed columns.
    pub struct Input in "" {
        load: Load, ["Load", "作用荷重"];
        footing: Footing, ["Footing", "基礎"];
        columns: Columns, ["Columns", "改良体"];
    }
}

inputs! {
    /// Centred and vertical, with the footing's weight.
    pub struct Load in "load." {
        service: f64, ["Service load", "使用限界の鉛直荷重"], ("N_L", Force, 1, from 1.0 to 1e7);
        damage: Option<f64>, ["Load at the damage limit", "損傷限界の鉛直荷重"], ("N_D", Force, 1, from 1.0 to 1e7);
        ultimate: Option<f64>, ["Load at the ultimate limit", "終局限界の鉛直荷重"], ("N_U", Force, 1, from 1.0 to 1e7);
    }
}

inputs! {
    /// A rectangular footing.
    pub struct Footing in "footing." {
        size_x: f64, ["Size along X", "X方向の長さ"], ("L_x", Metre, 3, from 0.3 to 300.0);
        size_y: f64, ["Size along Y", "Y方向の長さ"], ("L_y", Metre, 3, from 0.3 to 300.0);
        /// Of its underside, below the ground surface.
        depth: f64, ["Depth", "基礎底面の深度"], ("D_f", Metre, 3, from 0.0 to 30.0);
        /// In place of the computed one: three times the service qa1. It needs columns.length.
        block_capacity: Option<f64>, ["Ultimate capacity as a block", "複合地盤としての極限支持力度"],
            ("q_u1", Stress, 1, from 1.0 to 1e5);
    }
}

inputs! {
    /// A grid centred under the footing. Columns closer than their diameter act as one body.
    pub struct Columns in "columns." {
        diameter: f64, ["Diameter", "改良体の直径"], ("D", Metre, 3, from 0.3 to 5.0);
        count_x: u16, ["Columns along X", "X方向の本数"], ("n_x", None, 0, from 1.0 to 200.0);
        count_y: u16, ["Columns along Y", "Y方向の本数"], ("n_y", None, 0, from 1.0 to 200.0);
        /// Centre to centre. Left out, the columns touch.
        spacing_x: Option<f64>, ["Spacing along X", "X方向の間隔"], ("d_x", Metre, 3, from 0.1 to 20.0);
        /// Centre to centre. Left out, the columns touch.
        spacing_y: Option<f64>, ["Spacing along Y", "Y方向の間隔"], ("d_y", Metre, 3, from 0.1 to 20.0);
        /// Left out, the least that works is found.
        length: Option<f64>, ["Given length", "指定改良長"], ("L", Metre, 3, from 0.5 to 50.0);
        /// Left out, the least that works is found.
        strength: Option<f64>, ["Given strength", "指定設計基準強度"], ("F_c", Stress, 1, from 50.0 to 20000.0);
        /// The search tries its multiples, from 0.5 m to 50 m or the end of the layers.
        length_step: f64 = 0.5, ["Length step", "改良長のピッチ"], ("ΔL", Metre, 3, from 0.1 to 2.0);
        strength_step: f64 = 50.0, ["Strength step", "設計基準強度のピッチ"], ("ΔF_c", Stress, 1, from 1.0 to 1000.0);
        /// The most that mixing can be relied on to give. A design that needs more fails.
        max_strength: f64 = 2000.0, ["Greatest strength", "設計基準強度の上限"], ("F_c,max", Stress, 1, from 50.0 to 20000.0);
        /// For tips in sand; it needs the length. Left out, it is the mean over one diameter above and below.
        tip_n: Option<f64>, ["Mean N value at the tip", "先端の平均N値"], ("N_t", None, 2, from 0.0 to 60.0);
        /// Takes the weight of a column, as soil, off its capacity.
        deduct_weight: bool = true, ["Own weight deducted", "自重の控除"];
        /// Total. Left out, the columns weigh as much as the soil that they replace.
        unit_weight: Option<f64>, ["Unit weight", "単位体積重量"], ("γ_p", UnitWeight, 2, from 10.0 to 25.0);
    }
}
