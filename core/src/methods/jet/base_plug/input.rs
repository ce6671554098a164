//! What a base-plug case asks.

use crate::describe::inputs;
use crate::mechanics::jet::{DEVIATION, Grout, SafetyClass};

inputs! {
    /// A jet-grouted plug under the formation of a shaft.
    pub struct Input in "" {
        /// Give this or safety_class. With neither it is 1.5.
        safety_factor: Option<f64>, ["Safety factor", "安全率"], ("F_s", None, 2, from 1.0 to 10.0);
        safety_class: Option<SafetyClass>, ["Class of safety factor", "安全率の区分"];
        shaft: Shaft, ["Shaft", "立坑"];
        grout: Grout, ["Grouted soil", "改良体"];
        plug: Plug, ["Plug", "底盤改良"];
        /// Leave the table out if there is none.
        aquifer: Option<Aquifer>, ["Confined aquifer", "被圧帯水層"];
        /// How far a hole may stray for each metre of depth. 0.004 is 1 in 250.
        drilling_deviation: f64 = DEVIATION, ["Drilling deviation", "削孔精度"], ("i", None, 4, from 0.0 to 0.05);
    }
}

inputs! {
    /// A rectangle by its width and length, or a circle by its diameter, inside the walls.
    pub struct Shaft in "shaft." {
        width: Option<f64>, ["Width", "幅"], ("l_x", Metre, 3, from 0.5 to 200.0);
        length: Option<f64>, ["Length", "長さ"], ("l_y", Metre, 3, from 0.5 to 1000.0);
        diameter: Option<f64>, ["Diameter", "内径"], ("D", Metre, 3, from 0.5 to 200.0);
        /// The span of a circular plug in bending, such as between column centres. Left out, the diameter.
        support_diameter: Option<f64>, ["Diameter of support", "支持円の直径"], ("D_s", Metre, 3, from 0.5 to 200.0);
        depth: f64, ["Depth of the formation", "掘削深さ"], ("H", Metre, 3, from 0.5 to 100.0);
        /// Below the ground surface. Only a circular shaft without clay under it needs none.
        lowest_strut: Option<f64>, ["Depth of the lowest strut", "最下段切梁の深度"], ("z_s", Metre, 3, from 0.0 to 100.0);
        surcharge: f64 = 0.0, ["Surcharge", "上載荷重"], ("q_s", Stress, 2, from 0.0 to 1000.0);
        /// The plug then holds to the wall by its cohesion, not by bond.
        grouted_wall: bool = false, ["Wall of grouted soil", "改良体による壁"];
    }
}

inputs! {
    /// The plug's size, and the choices of its model.
    pub struct Plug in "plug." {
        /// From the formation down. Leave it out to find it.
        thickness: Option<f64>, ["Thickness", "改良厚さ"], ("t", Metre, 3, from 0.1 to 100.0);
        /// A thickness that is found is rounded up to a multiple of this.
        step: Option<f64>, ["Step of thickness", "厚さの刻み"], ("Δt", Metre, 3, from 0.01 to 2.0);
        /// A design that needs more fails.
        max_thickness: f64 = 20.0, ["Greatest thickness", "厚さの上限"], ("t_max", Metre, 3, from 1.0 to 100.0);
        /// For a plug that passes under the wall's toe. Only the part below the toe then resists shear.
        wall_embedment: Option<f64>, ["Wall's length in the plug", "改良体への根入れ長"], ("e", Metre, 3, from 0.5 to 50.0);
        /// true adds the surcharge to the uplift of clay. The manual leaves it out.
        uplift_surcharge: bool = false, ["Surcharge in the clay's uplift", "揚土圧に上載荷重を含める"];
        /// true takes the plate's whole edge reaction as the shear. The manual leaves out the twisting part.
        edge_reaction: bool = false, ["Shear from the edge reaction", "せん断力に支点反力を用いる"];
    }
}

inputs! {
    /// Water under pressure below the formation. Its head is taken to act on the plug's underside.
    pub struct Aquifer in "aquifer." {
        /// Below the ground surface; negative above it.
        head_depth: f64, ["Depth of the head", "被圧水頭の深度"], ("z_a", Metre, 3, from -50.0 to 500.0);
    }
}
