//! What the slip check asks.

use heapless::Vec;

use crate::describe::{choices, inputs};

inputs! {
    /// Circular slip under the service loads.
    pub struct Slip<const ROWS> in "slip." {
        safety_factor: f64 = 1.2, ["Required factor of safety", "所要安全率"], ("F_a", None, 2, from 1.0 to 5.0);
        /// Left out, it is a tenth of the design strength.
        column_shear: Option<f64>, ["Shear strength of the columns", "改良体のせん断強度"], ("τ_p", Stress, 1, from 0.0 to 10000.0);
        /// Under each footing and under the whole building, along X and Y.
        search: bool = true, ["Search for the worst circles", "最小安全率の円弧の探索"];
        /// Required with local slices.
        local_radius: Option<f64>, ["Radius of the local circle", "局部すべりの円弧半径"], ("R", Metre, 3, from 0.1 to 1000.0);
        /// Required with global slices.
        global_radius: Option<f64>, ["Radius of the global circle", "全体すべりの円弧半径"], ("R", Metre, 3, from 0.1 to 1000.0);
        /// Of circles drawn by hand.
        slices: Vec<SlipSlice, ROWS>, ["Slices", "すべり算定用のスライス"];
    }
}

choices! {
    /// What slips.
    pub enum Reach {
        /// One footing.
        Local = "local", ["local", "局部すべり"];
        /// The building.
        Global = "global", ["global", "全体すべり"];
    }
}

inputs! {
    /// One slice of a circle drawn by hand.
    pub struct SlipSlice in "slip.slices[]." {
        circle: Reach, ["Circle", "円弧"];
        width: f64, ["Width", "幅"], ("b", Metre, 3, from 0.01 to 200.0);
        /// From the ground surface to the middle of its base.
        height: f64, ["Height", "高さ"], ("h", Metre, 3, from 0.0 to 200.0);
        /// Across its width: positive on the side that sinks, negative on the side that heaves.
        rise: f64, ["Rise of the base", "傾角高さ"], ("Δh", Metre, 3, from -200.0 to 200.0);
        /// The mean total unit weight.
        unit_weight: f64, ["Unit weight", "単位体積重量"], ("γ_t", UnitWeight, 2, from 4.0 to 35.0);
        /// The row in ground.layers, from 1, that gives the strength of its base.
        layer: u16, ["Layer at the base", "底面の地層"], ("i", None, 0, from 1.0 to 1000.0);
        /// The columns' share of its base.
        ratio: f64 = 0.0, ["Improvement ratio", "改良率"], ("a_p", Fraction, 3, from 0.0 to 1.0);
        load: f64 = 0.0, ["Building load", "建築物重量"], ("P", ForcePerMetre, 2, from 0.0 to 1e6);
    }
}
