//! The classes of soil, which both the ground model and a figure's fills name.

use super::choices;

choices! {
    /// The class of a soil, as far as design formulas tell them apart.
    pub enum Soil {
        Sand = "sand", ["sand", "砂質土"];
        /// Silt and organic soil too.
        Clay = "clay", ["clay", "粘性土"];
        Gravel = "gravel", ["gravel", "礫質土"];
        Rock = "rock", ["rock", "岩"];
    }
}
