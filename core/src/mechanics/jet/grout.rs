//! The design constants of grouted soil.

use crate::describe::{KN_PER_TF, Origin, Sink, choices, inputs, quantity, results};
use crate::ground::{Band, Profile, Soil};
use crate::{Cause, Error, Open, OpenItems, Result};

choices! {
    /// The manual's grouts (硬化材).
    pub enum Preset {
        /// Full strength, for sand, gravel and clay.
        Gt1 = "GT-1", ["GT-1", "GT-1号"];
        /// Restrained strength, for sand and gravel.
        Gt2 = "GT-2", ["GT-2", "GT-2号"];
    }
}

inputs! {
    /// The grouted soil: a preset, typed values, or a preset with some values replaced.
    pub struct Grout in "grout." {
        /// Gives the values that are left out.
        preset: Option<Preset>, ["Grout", "硬化材"];
        /// The soil for the preset. Left out, it is that of the ground treated.
        soil: Option<Soil>, ["Soil treated", "改良対象土"];
        unit_weight: Option<f64>, ["Unit weight", "単位体積重量"], ("γ_g", UnitWeight, 2, from 11.0 to 30.0);
        strength: Option<f64>, ["Unconfined strength", "一軸圧縮強さ"], ("q_u", Stress, 2, from 10.0 to 30000.0);
        /// At most half the unconfined strength.
        cohesion: Option<f64>, ["Cohesion", "粘着力"], ("c_g", Stress, 2, from 5.0 to 15000.0);
    }
}

results! {
    /// The constants that a design uses.
    #[derive(Copy)]
    pub struct Constants {
        /// Absent if neither typed in nor preset.
        grout_unit_weight: Option<f64>, ["Unit weight", "単位体積重量"], ("γ_g", UnitWeight, 2);
        grout_strength: f64, ["Unconfined strength", "一軸圧縮強さ"], ("q_u", Stress, 2);
        grout_cohesion: f64, ["Cohesion", "粘着力"], ("c_g", Stress, 2);
        bond: f64, ["Bond", "付着力"], ("f", Stress, 3);
        tension: f64, ["Bending tensile strength", "曲げ引張強度"], ("σ_t", Stress, 3);
        /// The preset behind the unit weight, the strength and the cohesion, where not typed in.
        presets: [Option<Preset>; 3];
    }
}

impl Grout {
    /// Its constants in ground of class `treated`.
    ///
    /// # Errors
    /// A value that is neither typed in nor preset, a preset without a soil or with one that the
    /// manual does not list for it, or a cohesion above half the strength.
    pub fn constants(&self, treated: Option<Soil>) -> Result<Constants> {
        const fn tf(weight: f64, strength: f64, cohesion: f64) -> [Option<f64>; 3] {
            [Some(weight * KN_PER_TF), Some(strength * KN_PER_TF), Some(cohesion * KN_PER_TF)]
        }
        let [weight, strength, cohesion] = match (self.preset, self.soil.or(treated)) {
            (None, _) => &[None; 3],
            (_, None) => return Err(Error::of("grout.soil", Cause::Missing)),
            (Some(Preset::Gt1), Some(Soil::Sand | Soil::Gravel)) => &const { tf(2.0, 300.0, 50.0) },
            (Some(Preset::Gt1), Some(Soil::Clay)) => &const { tf(1.8, 100.0, 30.0) },
            (Some(Preset::Gt2), Some(Soil::Sand | Soil::Gravel)) => &const { tf(2.0, 100.0, 20.0) },
            _ => return Err(Error::of("grout.preset", Cause::NotForThisSoil)),
        };
        let missing = |field| Error::of(field, Cause::Missing);
        let strength = self.strength.or(*strength).ok_or(missing("grout.strength"))?;
        let cohesion = self.cohesion.or(*cohesion).ok_or(missing("grout.cohesion"))?;
        if cohesion > strength / 2.0 {
            return Err(Error::new("grout.cohesion", cohesion, Cause::Above, strength / 2.0));
        }
        let preset = |typed: Option<f64>| self.preset.filter(|_| typed.is_none());
        Ok(Constants {
            grout_unit_weight: self.unit_weight.or(*weight),
            grout_strength: strength,
            grout_cohesion: cohesion,
            bond: cohesion / 3.0,
            tension: 2.0 * cohesion / 3.0,
            presets: [preset(self.unit_weight), preset(self.strength), preset(self.cohesion)],
        })
    }
}

impl Grout {
    /// Its constants in `band`. Soil of no class is clay unless its friction says otherwise.
    pub(crate) fn in_band(&self, ground: &Profile<'_>, band: &Band) -> Result<Constants> {
        let class = ground.layers().get(band.layer).and_then(|layer| layer.soil);
        self.constants(class.or(Some(if band.cohesive { Soil::Clay } else { Soil::Sand })))
    }

    /// The same grout in the soil of the log, if `soil` names a better one than lies between two depths.
    pub(crate) fn as_logged(&self, ground: &Profile<'_>, top: f64, bottom: f64) -> Option<Self> {
        let named = self.preset.is_some() && self.soil.is_some_and(|soil| soil != Soil::Clay);
        (named && ground.bands(top, bottom).any(|band| band.cohesive && !band.unclassed))
            .then(|| Self { soil: None, ..self.clone() })
    }

    /// Reports a design that holds only by `soil`.
    pub(crate) fn report_open(open: OpenItems, sink: &mut dyn Sink) {
        sink.open(
            open,
            Open::InputsDisagree,
            &[
                "The design holds only because grout.soil takes the preset for sand where the log has clay. Leave it out, or enter a tested strength and cohesion.",
                "粘性土に grout.soil で砂質土の定数を用いているために成立しています。指定を外すか、試験による強度と粘着力を入力してください。",
            ],
            &[],
        );
    }

    /// The weakest that it makes of the layers between two depths, which the profile must reach.
    pub(crate) fn weakest_between(
        &self,
        ground: &Profile<'_>,
        top: f64,
        bottom: f64,
    ) -> Result<Constants> {
        let mut weakest: Option<Constants> = None;
        let sum = |grout: &Constants| grout.grout_strength + grout.grout_cohesion;
        for band in ground.bands(top, bottom) {
            let here = self.in_band(ground, &band)?;
            if weakest.as_ref().is_none_or(|weakest| sum(&here) < sum(weakest)) {
                weakest = Some(here);
            }
        }
        ground.must_reach(bottom)?;
        weakest.ok_or_else(|| ground.too_short(bottom))
    }
}

impl Profile<'_> {
    /// Refuses a profile that ends above `depth`.
    pub(crate) fn must_reach(&self, depth: f64) -> Result<()> {
        if crate::describe::numerics::at_most(depth, self.bottom()) {
            Ok(())
        } else {
            Err(self.too_short(depth))
        }
    }
}

impl Constants {
    /// Each constant and where it comes from.
    pub(crate) fn report(&self, sink: &mut dyn Sink) {
        let terms = [self.grout_unit_weight(), self.grout_strength(), self.grout_cohesion()];
        for (term, preset) in terms.iter().zip(&self.presets) {
            sink.step(
                *term,
                preset.map_or(Origin::Carried, |by| Origin::Computed(by.choice().label)),
            );
        }
        sink.formula(self.bond(), "{2} / 3", &terms);
        sink.formula(self.tension(), "2 × {2} / 3", &terms);
    }

    /// The deformation modulus, for a design that does not use it.
    pub(crate) fn report_modulus(&self, sink: &mut dyn Sink) {
        let modulus = quantity!(
            "modulus",
            ["Deformation modulus, for reference", "変形係数（参考値）"],
            ("E_50", Stress, 0)
        );
        sink.formula(
            modulus.of(100.0 * self.grout_strength),
            "100 × {0}",
            &[self.grout_strength()],
        );
        sink.note(
            [
                "The modulus follows the ratio in the Japan Jet Grout Association's design constants. No check here uses it.",
                "変形係数は日本ジェットグラウト協会の設計定数における一軸圧縮強さとの比による。本計算の照査には用いない。",
            ],
            &[],
        );
    }
}
