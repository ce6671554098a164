//! The one ground model: layers from the surface, a water table and penetration tests.
//!
//! A [`Ground`] stores them. Calculations borrow it as a validated [`Profile`], which gives stress and
//! strength at any depth.

mod bands;
mod drawing;
mod estimate;
mod profile;

use heapless::{String, Vec};

pub use crate::describe::soil::Soil;
pub(crate) use bands::{BEARING_N, LEAST_SAND_FRICTION, WORST_N};
pub use bands::{Band, FILM, Source};
pub use estimate::LayerStrength;
pub(crate) use estimate::{COHESION_PER_BLOW, friction_angle_from};
pub use profile::{Profile, Slice, Strength};

use crate::describe::inputs;
use crate::{Cause, Error, Result};

inputs! {
    /// One stratum. It starts where the one above ends.
    pub struct Layer in "ground.layers[]." {
        name: String<96>, ["Name", "地層名"];
        soil: Option<Soil>, ["Soil", "土質"];
        /// Below the ground surface.
        bottom: f64, ["Bottom depth", "下端深度"], ("z", Metre, 3, above 0.0 to 500.0);
        /// Total, never submerged: the program takes off the water's weight.
        unit_weight: f64, ["Unit weight", "単位体積重量"], ("γ_t", UnitWeight, 2, from 4.0 to 35.0);
        /// The total unit weight below the water table, where it differs.
        saturated_unit_weight: Option<f64>, ["Saturated unit weight", "飽和単位体積重量"],
            ("γ_sat", UnitWeight, 2, from 4.0 to 35.0);
        /// 0 if only the cohesion is given.
        friction_angle: Option<f64>, ["Friction angle", "内部摩擦角"], ("φ", Degree, 2, from 0.0 to 50.0);
        /// 0 if only the friction angle is given.
        cohesion: Option<f64>, ["Cohesion", "粘着力"], ("c", Stress, 2, from 0.0 to 10000.0);
        fines: Option<f64>, ["Fines content", "細粒分含有率"], ("F_c", Percent, 1, from 0.0 to 100.0);
        d50: Option<f64>, ["Mean grain size", "平均粒径"], ("D_50", Millimetre, 3, above 0.0 to 300.0);
        d10: Option<f64>, ["10 % grain size", "10 % 粒径"], ("D_10", Millimetre, 3, above 0.0 to 300.0);
        /// 0 for non-plastic soil.
        plasticity_index: Option<f64>, ["Plasticity index", "塑性指数"], ("I_p", None, 1, from 0.0 to 1000.0);
        /// false leaves the layer out of a liquefaction check, as for old or cemented deposits.
        liquefiable: Option<bool>, ["Assessed for liquefaction", "液状化の判定"];
        /// For immediate settlement. Left out, it comes from the nearest N value.
        modulus: Option<f64>, ["Deformation modulus", "変形係数"], ("E", Stress, 0, from 10.0 to 1e8);
        /// For immediate settlement. Left out, it is 0.4 in clay and 0.3 otherwise.
        poisson_ratio: Option<f64>, ["Poisson's ratio", "ポアソン比"], ("ν", None, 2, from 0.0 to 0.5);
        /// For consolidation; 0 for a clay that does not consolidate.
        compression_index: Option<f64>, ["Compression index", "圧縮指数"], ("C_c", None, 3, from 0.0 to 20.0);
        void_ratio: Option<f64>, ["Void ratio", "間隙比"], ("e_0", None, 3, above 0.0 to 30.0);
        /// Left out, the clay is normally consolidated.
        yield_stress: Option<f64>, ["Consolidation yield stress", "圧密降伏応力"], ("p_c", Stress, 1, above 0.0 to 1e5);
        /// true where c and φ are from laboratory tests, so that N does not bound them.
        strength_measured: Option<bool>, ["Measured strength", "強度の実測"];
        /// true for fill and reclaimed ground, for which AIJ has further rules of liquefaction.
        man_made: Option<bool>, ["Fill", "盛土・埋土"];
        /// The share finer than 0.005 mm. By AIJ, fill with 10 % or less can liquefy however plastic it is.
        clay_content: Option<f64>, ["Clay content", "粘土分含有率"], ("P_c", Percent, 1, from 0.0 to 100.0);
    }
}

impl Layer {
    /// A layer down to `bottom` (m) with a total `unit_weight` (kN/m³).
    pub fn new(bottom: f64, unit_weight: f64) -> Self {
        Self { bottom, unit_weight, ..Self::default() }
    }

    /// The same with a `friction_angle` (degrees) and a `cohesion` (kPa).
    #[must_use]
    pub fn with_strength(self, friction_angle: f64, cohesion: f64) -> Self {
        Self { friction_angle: Some(friction_angle), cohesion: Some(cohesion), ..self }
    }

    /// The same, classed as `soil`.
    #[must_use]
    pub fn with_soil(self, soil: Soil) -> Self {
        Self { soil: Some(soil), ..self }
    }
}

inputs! {
    /// One standard penetration test (標準貫入試験).
    pub struct Spt in "ground.spt[]." {
        /// A test on a boundary belongs to the layer above.
        depth: f64, ["Depth", "深度"], ("z", Metre, 3, from 0.0 to 500.0);
        /// Blows per 300 mm.
        n: f64, ["N value", "N値"], ("N", None, 1, from 0.0 to 300.0);
        /// Replaces the layer's value at this test.
        fines: Option<f64>, ["Fines content", "細粒分含有率"], ("F_c", Percent, 1, from 0.0 to 100.0);
        /// Replaces the layer's value at this test.
        d50: Option<f64>, ["Mean grain size", "平均粒径"], ("D_50", Millimetre, 3, above 0.0 to 300.0);
        /// Replaces the layer's value at this test.
        d10: Option<f64>, ["10 % grain size", "10 % 粒径"], ("D_10", Millimetre, 3, above 0.0 to 300.0);
        /// 0 for non-plastic soil.
        plasticity_index: Option<f64>, ["Plasticity index", "塑性指数"], ("I_p", None, 1, from 0.0 to 1000.0);
        /// Replaces the layer's value at this test.
        clay_content: Option<f64>, ["Clay content", "粘土分含有率"], ("P_c", Percent, 1, from 0.0 to 100.0);
    }
}

impl Spt {
    /// A test at `depth` (m) that gave `n`.
    pub fn new(depth: f64, n: f64) -> Self {
        Self { depth, n, ..Self::default() }
    }
}

inputs! {
    /// The ground, with room for `LAYERS` layers and `TESTS` penetration tests. Calculations
    /// borrow it as a [`Profile`], so its capacity costs no code.
    pub struct Ground<const LAYERS, const TESTS> in "ground." {
        /// Below the ground surface; negative above it. Leave it out for dry ground.
        water_depth: Option<f64>, ["Depth of the water table", "地下水位"], ("z_w", Metre, 3, from -50.0 to 500.0);
        /// Where the water table moves: water_depth is then its highest level and this its lowest.
        /// The design must hold at both.
        low_water_depth: Option<f64>, ["Depth of the lowest water table", "最低地下水位"],
            ("z_w,low", Metre, 3, from -50.0 to 500.0);
        /// What submerged soil loses of its unit weight. In a tf file the default is 1.0.
        water_unit_weight: f64 = 9.8, ["Unit weight of water", "水の単位体積重量"],
            ("γ_w", UnitWeight, 2, from 8.0 to 11.0);
        /// From the surface down.
        layers: Vec<Layer, LAYERS>, ["Layers", "地層構成"];
        /// From the surface down.
        spt: Vec<Spt, TESTS>, ["Standard penetration tests", "標準貫入試験"];
    }
}

/// Room for the ground of any template.
pub(crate) type TemplateGround = Ground<2, 4>;

impl<const LAYERS: usize, const TESTS: usize> Ground<LAYERS, TESTS> {
    /// Adds a layer under the others.
    pub fn push_layer(&mut self, layer: Layer) -> Result<()> {
        let full = |_| Error::new("ground.layers", f64::NAN, Cause::TooMany, LAYERS as f64);
        self.layers.push(layer).map_err(full)
    }

    /// Adds a test under the others.
    pub fn push_test(&mut self, test: Spt) -> Result<()> {
        let full = |_| Error::new("ground.spt", f64::NAN, Cause::TooMany, TESTS as f64);
        self.spt.push(test).map_err(full)
    }

    /// The defaults, as [`Default`] gives them but with no copy of the empty lists.
    #[inline(always)]
    pub(crate) fn empty() -> Self {
        let Ground::<0, 0> { water_depth, low_water_depth, water_unit_weight, layers: _, spt: _ } =
            Ground::default();
        Self {
            water_depth,
            low_water_depth,
            water_unit_weight,
            layers: Vec::new(),
            spt: Vec::new(),
        }
    }

    /// Whether it has no layer, test or water table, and nothing to refuse.
    pub(crate) fn is_blank(&self) -> bool {
        let dry = self.water_depth.or(self.low_water_depth).is_none();
        dry && self.layers.is_empty() && self.spt.is_empty() && self.check_ranges().is_ok()
    }

    /// Returns to the defaults in place.
    pub fn clear(&mut self) {
        let Ground::<0, 0> { water_depth, low_water_depth, water_unit_weight, layers: _, spt: _ } =
            Ground::default();
        (self.water_depth, self.low_water_depth) = (water_depth, low_water_depth);
        self.water_unit_weight = water_unit_weight;
        self.layers.clear();
        self.spt.clear();
    }

    /// Validates the ground and lends it to calculations.
    ///
    /// # Errors
    /// A value out of range, no layers, depths out of order, or submerged soil lighter than water.
    pub fn profile(&self) -> Result<Profile<'_>> {
        self.check_ranges()?;
        Profile::new(&self.layers, &self.spt, self.water_depth, self.water_unit_weight)?
            .falling_to(self.low_water_depth)
    }
}
