//! What the bearing value from a sounding asks.

use heapless::{String, Vec};

use crate::describe::inputs;
use crate::ground::Soil;

inputs! {
    /// One screw-weight sounding beside a footing. Depths are below the ground surface.
    pub struct Input<const ROWS> in "" {
        /// The long-term allowable bearing stress that the design needs.
        required_bearing: f64, ["Bearing value required", "必要な許容応力度"], ("q_req", Stress, 1, from 1.0 to 1000.0);
        footing_depth: f64, ["Footing depth", "基礎底面の深度"], ("D_f", Metre, 3, from 0.0 to 20.0);
        /// Below the footing. Lessen it only where firm ground is known to go on.
        required_depth: f64 = 5.0, ["Depth to be covered", "必要な調査深さ"], ("H_req", Metre, 3, from 2.0 to 30.0);
        /// The top of the first step, as below a dug hole.
        start_depth: f64 = 0.0, ["Starting depth", "開始深度"], ("z_0", Metre, 3, from 0.0 to 20.0);
        /// A longer step counts as missing, since a row may have been left out, unless the rod sank through it.
        longest_step: f64 = 0.25, ["Longest step", "最大測定間隔"], ("L_max", Metre, 3, from 0.05 to 1.0);
        /// true says that settlement is verified elsewhere, so self-sinking layers only warn.
        settlement_checked: bool = false, ["Settlement checked separately", "沈下の別途検討"];
        steps: Vec<Step, ROWS>, ["Readings", "測定値"];
    }
}

inputs! {
    /// One step of penetration. It starts where the one above ends.
    pub struct Step in "steps[]." {
        name: String<48>, ["Name", "名称"];
        /// At the end of the step.
        depth: f64, ["Depth", "深度"], ("z", Metre, 3, above 0.0 to 50.0);
        load: Option<f64>, ["Load", "荷重"], ("W_sw", Force, 2, from 0.0 to 1.0);
        /// In this step; 0 where the rod sank under the load alone. Under less than the full load, a blank is 0.
        half_turns: Option<u16>, ["Half-turns", "半回転数"], ("N_a", None, 0, from 0.0 to 1000.0);
        /// For the converted N value. Rock in the last step says what stopped the rod.
        soil: Option<Soil>, ["Soil", "土質"];
    }
}
