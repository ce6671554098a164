//! What a staged wall analysis asks.

use heapless::Vec;

use crate::describe::numerics::SAME_LENGTH;
use crate::describe::{KN_PER_TF, choices, inputs};
use crate::{Cause, Error, Result};

/// The most stages, and the most struts.
pub const MOST_STAGES: usize = 16;

/// The most zones. A device has room for fewer than the desktop.
const MOST_ZONES: usize = if cfg!(target_os = "none") { 12 } else { 32 };

choices! {
    /// Where the soil is a spring.
    pub enum Model {
        /// The Japanese method: a fixed pressure behind, and each stage solved afresh.
        OneSided = "one-sided", ["springs in front only", "掘削側のみ地盤ばね"];
        /// Each stage starts from the pressures that the last one left.
        TwoSided = "two-sided", ["springs on both sides", "両側に地盤ばね"];
    }
}

inputs! {
    /// The wall, per metre. Its head is at the ground surface.
    pub struct Wall in "wall." {
        /// Left out, the shortest in steps of 0.5 m that passes every check is found.
        length: Option<f64>, ["Given length", "指定壁長"], ("L", Metre, 2, from 1.0 to 80.0);
        /// Of the whole section, before the joint efficiency.
        stiffness: f64, ["Bending stiffness", "曲げ剛性"], ("EI", BendingStiffness, 1, from 500.0 to 1e8);
        /// 0.45 is usual for U-shaped sheet piles.
        efficiency: f64 = 1.0, ["Joint efficiency", "継手効率"], ("η", Fraction, 2, from 0.1 to 1.0);
        /// Less any reduction for the joints. 2,270 cm³/m is 0.00227.
        section_modulus: f64, ["Section modulus", "断面係数"], ("Z", VolumePerMetre, 6, from 1e-5 to 2.0);
        allowable_stress: f64, ["Allowable bending stress", "許容曲げ応力度"], ("σ_a", Stress, 0, from 1000.0 to 1e6);
        /// With allowable_shear_stress, for a check of shear.
        shear_area: Option<f64>, ["Area in shear", "せん断断面積"], ("A", AreaPerMetre, 5, from 1e-4 to 3.0);
        allowable_shear_stress: Option<f64>, ["Allowable shear stress", "許容せん断応力度"], ("τ_a", Stress, 0, from 200.0 to 1e6);
        allowable_displacement: Option<f64>, ["Allowable displacement", "許容変位"], ("y_a", Millimetre, 1, from 1.0 to 2000.0);
        /// Against the wall's turning as a rigid body, in every stage.
        embedment_factor: f64 = 1.2, ["Required embedment factor", "根入れの必要安全率"], ("F_req", None, 2, from 1.0 to 5.0);
    }
}

inputs! {
    /// One step of the excavation.
    pub struct Stage in "stages[]." {
        /// It may repeat the one before, for a stage that only stresses an anchor.
        depth: f64, ["Depth dug", "掘削深さ"], ("H", Metre, 2, from 0.1 to 70.0);
        /// In front of the wall. Left out, it is the formation, or the ground water where that is lower.
        water_depth: Option<f64>, ["Water level in front", "掘削側の水位"], ("z_wf", Metre, 2, from 0.0 to 500.0);
    }
}

inputs! {
    /// A level of struts or anchors. They take no tension.
    pub struct Strut in "struts[]." {
        depth: f64, ["Depth", "設置深度"], ("z", Metre, 2, from 0.0 to 70.0);
        /// The first stage in which it acts, counted from 1.
        stage: u16, ["First stage", "設置ステップ"], ("", None, 0, from 1.0 to 16.0);
        /// Per metre of wall. Left out, it is α·2EA/(L·S) from the keys below.
        stiffness: Option<f64>, ["Spring constant", "ばね定数"], ("K", SpringPerMetre, 0, from 10.0 to 1e7);
        /// Of one steel strut.
        area: Option<f64>, ["Section", "断面積"], ("A", Area, 5, from 1e-4 to 0.5);
        length: Option<f64>, ["Length", "切梁長"], ("L", Metre, 2, from 1.0 to 200.0);
        spacing: Option<f64>, ["Spacing", "水平間隔"], ("S", Metre, 2, from 0.5 to 20.0);
        /// 1 for a strut with no slack.
        tightness: f64 = 1.0, ["Factor for slack", "ゆるみの係数"], ("α", Fraction, 2, from 0.1 to 1.0);
        /// Per metre of wall.
        preload: f64 = 0.0, ["Preload", "プレロード"], ("P", ForcePerMetre, 1, from 0.0 to 1e4);
        /// true holds the preload through its first stage, as a jack does, and makes it a spring after.
        jacked: bool = false, ["Jacked", "初回は荷重制御"];
    }
}

inputs! {
    /// How the soil down to some depth acts on the wall. Weight and strength are those of the layers.
    pub struct Zone in "zones[]." {
        bottom: f64, ["Bottom depth", "下端深度"], ("z", Metre, 2, above 0.0 to 500.0);
        /// Give this or deformation_modulus.
        subgrade_modulus: Option<f64>, ["Subgrade modulus", "水平地盤反力係数"], ("k_h", SubgradeModulus, 0, from 50.0 to 1e7);
        /// α·E0, from which kh follows for a loaded width of 10 m.
        deformation_modulus: Option<f64>, ["Modulus of deformation", "変形係数"], ("αE_0", Stress, 0, from 200.0 to 1e7);
        /// Added to the layer's cohesion for each metre below the zone's top.
        cohesion_gradient: f64 = 0.0, ["Growth of cohesion", "粘着力の深度増加率"], ("Δc", SubgradeModulus, 2, from 0.0 to 50.0);
        /// Left out, the active pressure is Rankine's and the passive one has φ/3.
        wall_friction: Option<f64>, ["Wall friction", "壁面摩擦角"], ("δ", Degree, 1, from 0.0 to 40.0);
        /// On the total stress behind the wall, water included, as for clay. The front then uses total stress too. One-sided model only.
        lateral: Option<f64>, ["Coefficient of lateral pressure", "背面側の側圧係数"], ("K", None, 3, from 0.1 to 1.5);
        active: Option<f64>, ["Active coefficient", "主働土圧係数"], ("K_a", None, 3, from 0.05 to 1.0);
        /// Left out, it is 1 − sinφ.
        at_rest: Option<f64>, ["Coefficient at rest", "静止土圧係数"], ("K_0", None, 3, from 0.1 to 1.5);
        passive: Option<f64>, ["Passive coefficient", "受働土圧係数"], ("K_p", None, 3, from 1.0 to 30.0);
    }
}

inputs! {
    /// A grouted layer in front of the wall (先行地中梁). It acts until it is dug out.
    pub struct Improved in "improved[]." {
        top: f64, ["Top depth", "上端深度"], ("z_1", Metre, 2, from 0.0 to 80.0);
        bottom: f64, ["Bottom depth", "下端深度"], ("z_2", Metre, 2, above 0.0 to 80.0);
        /// Of the layer as a whole, gaps between columns allowed for.
        cohesion: f64, ["Cohesion", "粘着力"], ("c′", Stress, 1, from 10.0 to 5000.0);
        /// Give this or deformation_modulus.
        subgrade_modulus: Option<f64>, ["Subgrade modulus", "水平地盤反力係数"], ("k_h", SubgradeModulus, 0, from 50.0 to 1e7);
        /// α·E0, of which kh is 1/1.25 m.
        deformation_modulus: Option<f64>, ["Modulus of deformation", "変形係数"], ("αE_0", Stress, 0, from 200.0 to 1e7);
    }
}

inputs! {
    /// The base of the pit, for heave, boiling and uplift.
    pub struct Base in "base." {
        /// It limits the slip circles of heave. Left out, it is the longest strut's length.
        width: Option<f64>, ["Width of the pit", "掘削幅"], ("B", Metre, 2, from 0.5 to 500.0);
        /// Of pervious soil under a clay cover, where it is confined or relieved by wells. Left out, the water table.
        head_depth: Option<f64>, ["Depth of the head under the cover", "被圧水頭の深度"], ("z_a", Metre, 2, from -50.0 to 500.0);
        heave_factor: f64 = 1.2, ["Required factor against heave", "ヒービングの必要安全率"], ("F_h,req", None, 2, from 1.0 to 5.0);
        boiling_factor: f64 = 1.2, ["Required factor against boiling", "ボイリングの必要安全率"], ("F_b,req", None, 2, from 1.0 to 5.0);
        uplift_factor: f64 = 1.1, ["Required factor against uplift", "盤ぶくれの必要安全率"], ("F_u,req", None, 2, from 1.0 to 5.0);
    }
}

inputs! {
    /// A retaining wall dug in stages.
    pub struct Input in "" {
        model: Model = Model::OneSided, ["Model", "解析モデル"];
        /// On the ground behind the wall.
        surcharge: f64 = 0.0, ["Surcharge", "上載荷重"], ("q", Stress, 2, from 0.0 to 500.0);
        /// The longest element. A device has room for 87 elements, and the desktop for 1,200.
        mesh: f64 = 0.2, ["Element length", "要素長"], ("Δz", Metre, 3, from 0.05 to 0.5);
        wall: Wall, ["Wall", "土留め壁"];
        /// In order.
        stages: Vec<Stage, MOST_STAGES>, ["Stages", "掘削ステップ"];
        struts: Vec<Strut, MOST_STAGES>, ["Struts", "切梁"];
        /// From the surface down to the toe.
        zones: Vec<Zone, MOST_ZONES>, ["Soil on the wall", "側圧と地盤ばね"];
        /// From the top down.
        improved: Vec<Improved, 8>, ["Grouted layers", "先行地中梁"];
        base: Base, ["Base of the pit", "掘削底面"];
    }
}

/// Young's modulus of steel in kPa, the manual's 2.1 × 10⁷ tf/m².
const STEEL: f64 = 2.1e7 * KN_PER_TF;

/// (1/0.3)·(10/0.3)^(−3/4), per m.
const SOIL_SPRING: f64 = 0.240_281_141_413_475_4;

impl Strut {
    /// K, given or from its section.
    pub fn spring_constant(&self) -> Option<f64> {
        self.stiffness.or_else(|| {
            Some(self.tightness * 2.0 * STEEL * self.area? / (self.length? * self.spacing?))
        })
    }
}

impl Zone {
    /// kh, given or from its modulus.
    pub fn spring_constant(&self) -> Option<f64> {
        self.subgrade_modulus.or(self.deformation_modulus.map(|modulus| SOIL_SPRING * modulus))
    }
}

impl Improved {
    /// kh, given or from its modulus.
    pub fn spring_constant(&self) -> Option<f64> {
        self.subgrade_modulus.or(self.deformation_modulus.map(|modulus| modulus / 1.25))
    }
}

/// Refuses a spring constant that is missing, or given both directly and by its `parts`.
fn one_spring(
    field: &'static str,
    constant: Option<f64>,
    direct: Option<f64>,
    parts: Option<f64>,
) -> Result<()> {
    match (constant, direct.and(parts)) {
        (None, _) => Err(Error::of(field, Cause::Missing)),
        (_, Some(_)) => Err(Error::of(field, Cause::AlsoDerived)),
        _ => Ok(()),
    }
}

/// Runs `check` on each row with the row before, and names the row of its error.
fn each_row<T>(rows: &[T], check: impl Fn(&T, Option<&T>) -> Result<()>) -> Result<()> {
    rows.iter().enumerate().try_for_each(|(index, row)| {
        check(row, rows.get(index.wrapping_sub(1))).map_err(|error| error.in_row(index))
    })
}

fn unless(fault: bool, field: &'static str, value: f64, cause: Cause, limit: f64) -> Result<()> {
    if fault { Err(Error::new(field, value, cause, limit)) } else { Ok(()) }
}

impl Input {
    /// Refuses what no single range can.
    pub(super) fn validate(&self) -> Result<()> {
        self.check_ranges()?;
        let deepest = self.stages.last().ok_or(Error::of("stages", Cause::Missing))?.depth;
        self.zones.first().ok_or(Error::of("zones", Cause::Missing))?;
        let length = self.wall.length.unwrap_or(f64::MAX);
        unless(length <= deepest, "wall.length", length, Cause::NotAbove, deepest)?;
        match (self.wall.shear_area, self.wall.allowable_shear_stress) {
            (Some(_), None) => {
                return Err(Error::of("wall.allowable_shear_stress", Cause::Missing));
            }
            (None, Some(_)) => return Err(Error::of("wall.shear_area", Cause::Missing)),
            _ => {}
        }
        each_row(&self.stages, |stage, before| {
            let dug = before.map_or(0.0, |before| before.depth);
            unless(stage.depth < dug, "stages[].depth", stage.depth, Cause::Below, dug)
        })?;
        each_row(&self.struts, |strut, _| {
            let (number, count) = (usize::from(strut.stage), self.stages.len());
            unless(
                number > count,
                "struts[].stage",
                strut.stage.into(),
                Cause::Above,
                count as f64,
            )?;
            let dug = self.stages.get(number.wrapping_sub(2)).map_or(0.0, |before| before.depth);
            unless(
                strut.depth > dug + SAME_LENGTH,
                "struts[].depth",
                strut.depth,
                Cause::StrutInSoil,
                dug,
            )?;
            one_spring(
                "struts[].stiffness",
                strut.spring_constant(),
                strut.stiffness,
                strut.area.or(strut.length).or(strut.spacing),
            )
        })?;
        each_row(&self.zones, |zone, before| {
            let top = before.map_or(0.0, |before| before.bottom);
            unless(zone.bottom <= top, "zones[].bottom", zone.bottom, Cause::OutOfOrder, top)?;
            let unused = zone.lateral.filter(|_| self.model == Model::TwoSided);
            unless(unused.is_some(), "zones[].lateral", f64::NAN, Cause::Unsupported, f64::NAN)?;
            one_spring(
                "zones[].subgrade_modulus",
                zone.spring_constant(),
                zone.subgrade_modulus,
                zone.deformation_modulus,
            )
        })?;
        each_row(&self.improved, |layer, before| {
            let above = before.map_or(0.0, |before| before.bottom);
            unless(layer.top < above, "improved[].top", layer.top, Cause::Below, above)?;
            unless(
                layer.bottom <= layer.top,
                "improved[].bottom",
                layer.bottom,
                Cause::NotAbove,
                layer.top,
            )?;
            one_spring(
                "improved[].subgrade_modulus",
                layer.spring_constant(),
                layer.subgrade_modulus,
                layer.deformation_modulus,
            )
        })
    }
}
