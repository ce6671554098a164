//! What a micropile case asks.

use heapless::Vec;

use crate::describe::inputs;
use crate::mechanics::jet::{Column, Grout, SafetyClass};

inputs! {
    /// A ribbed steel pipe, grouted into a jet-grouted column. Both run from the surface to the tip.
    pub struct Input<const ROWS> in "" {
        /// Replaces the class.
        safety_factor: Option<f64>, ["Safety factor", "安全率"], ("F_s", None, 2, from 1.0 to 10.0);
        safety_class: Option<SafetyClass>, ["Class of safety factor", "安全率の区分"];
        /// Left out, it is found.
        length: Option<f64>, ["Length", "杭長"], ("L", Metre, 3, from 1.0 to 100.0);
        load: Load, ["Load", "作用荷重"];
        pipe: Pipe, ["Pipe", "鋼管"];
        /// From the surface down to at least one diameter under the tip.
        zones: Vec<Zone, ROWS>, ["Unit resistances", "周面・先端の抵抗"];
        grout: Grout, ["Grout", "改良体"];
        column: Column, ["Column", "改良体の径"];
        /// Leave the table out for no lateral spring.
        lateral: Option<Lateral>, ["Lateral spring", "水平地盤ばね"];
    }
}

inputs! {
    /// At the head.
    pub struct Load in "load." {
        compression: f64, ["Compression", "押込み力"], ("P", Force, 2, from 0.0 to 1e5);
        tension: f64 = 0.0, ["Tension", "引抜き力"], ("T", Force, 2, from 0.0 to 1e5);
        /// The default is customary, and not from the manual.
        tension_safety_factor: f64 = 6.0, ["Safety factor for tension", "引抜きの安全率"], ("F_t", None, 2, from 1.0 to 10.0);
    }
}

inputs! {
    /// The pipe and the grout round it.
    pub struct Pipe in "pipe." {
        diameter: f64, ["Outside diameter", "鋼管径"], ("d", Metre, 4, from 0.05 to 1.0);
        hole: f64, ["Diameter of the hole", "削孔径"], ("d_g", Metre, 4, from 0.05 to 1.5);
        /// Of the steel and its joints.
        allowable_force: f64, ["Allowable axial force", "許容軸力"], ("N_a", Force, 2, from 1.0 to 1e5);
        /// Ultimate, within the maker's limit for the column's strength.
        bond: f64, ["Bond on the pipe", "鋼管の付着強度"], ("τ_1", Stress, 1, from 1.0 to 1e4);
        /// Ultimate. It counts up to the column's cohesion.
        grout_friction: f64, ["Friction of grout on column", "グラウトと改良体の摩擦強度"], ("τ_2", Stress, 1, from 1.0 to 1e4);
    }
}

inputs! {
    /// The ultimate resistances of a band of ground.
    pub struct Zone in "zones[]." {
        bottom: f64, ["Bottom depth", "下端深度"], ("z", Metre, 3, from 0.1 to 200.0);
        friction: f64, ["Skin friction", "最大周面摩擦力度"], ("f", Stress, 1, from 0.0 to 1000.0);
        tip: f64 = 0.0, ["Tip resistance", "先端の極限支持力度"], ("q_d", Stress, 1, from 0.0 to 30000.0);
    }
}

inputs! {
    /// The ground near the head.
    pub struct Lateral in "lateral." {
        modulus: f64, ["Deformation modulus", "変形係数"], ("αE_0", Stress, 0, from 100.0 to 1e7);
        /// From the pipe's diameter to the column's.
        width: f64, ["Width that bears on the ground", "水平抵抗の有効幅"], ("D_e", Metre, 3, from 0.05 to 10.0);
        /// Of the pipe alone.
        stiffness: f64, ["Bending stiffness", "曲げ剛性"], ("EI", FlexuralRigidity, 1, from 1.0 to 1e8);
    }
}
