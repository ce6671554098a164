//! What the acceptance of specimens asks.

use heapless::{String, Vec};

use crate::describe::{choices, inputs};

choices! {
    /// How the specimens are judged.
    pub enum Rule {
        /// Every specimen, and each location's mean, against a fraction of the design strength.
        EachAndMean = "each-and-mean", ["each and mean", "個々の値と平均値"];
        /// The mean of all locations, with a scatter known beforehand.
        Statistical = "statistical", ["statistical (method A)", "検査手法A"];
        /// The mean of all locations, with the specimens' own scatter.
        MeasuredScatter = "measured-scatter", ["measured scatter (method B)", "検査手法B"];
    }
}

inputs! {
    /// Specimens of improved soil, and the rule that accepts them.
    pub struct Input<const ROWS> in "" {
        design_strength: f64, ["Design strength", "設計基準強度"], ("F_c", Stress, 1, from 10.0 to 1e5);
        rule: Rule = Rule::EachAndMean, ["Rule", "判定方法"];
        /// Of the design strength. Left out, 0.85 under each-and-mean; the other rules apply it only if given.
        each_fraction: Option<f64>, ["Fraction for each specimen", "個々の値の比率"], ("r_1", Fraction, 2, from 0.1 to 3.0);
        /// Of the design strength. Left out, 1 under each-and-mean; the other rules apply it only if given.
        mean_fraction: Option<f64>, ["Fraction for each mean", "平均値の比率"], ("r_m", Fraction, 2, from 0.1 to 3.0);
        /// Assumed beforehand. The statistical rule needs it, and no other takes it.
        variation: Option<f64>, ["Coefficient of variation", "変動係数"], ("V_d", Fraction, 2, from 0.05 to 0.6);
        /// For the statistical rule. Left out, it follows from the number of locations.
        ka: Option<f64>, ["Acceptance factor", "合格判定係数"], ("k_a", None, 2, from 0.5 to 5.0);
        required_specimens: u16 = 3, ["Specimens required at each", "必要供試体数"], ("n_req", None, 0, from 1.0 to 12.0);
        /// Left out, 25 under measured-scatter and otherwise 1.
        required_locations: Option<u16>, ["Locations required", "必要箇所数"], ("N_req", None, 0, from 1.0 to 128.0);
        locations: Vec<Location, ROWS>, ["Locations", "採取箇所"];
    }
}

inputs! {
    /// One sampling location.
    pub struct Location in "locations[]." {
        name: String<48>, ["Name", "名称"];
        /// The unconfined strength of each, up to 12.
        specimens: Vec<f64, 12>, ["Specimens", "一軸圧縮強さ"], ("q_u", Stress, 1, from 0.0 to 2e5);
    }
}
