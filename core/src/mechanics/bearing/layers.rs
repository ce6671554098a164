//! The ground under a footing, level by level.

use super::{Assumed, Bearing, Capacity, Readings, Shares, SoilFactors};
use crate::describe::numerics::{at_most, tan_degrees};
use crate::describe::{Cell, Check, Sink, quantity, results};
use crate::ground::{Band, Profile, Source, Strength};
use crate::mechanics::footing::{EffectiveBase, Footing, Load, Shape};
use crate::mechanics::spread::Spread;
use crate::{Result, Rounding};

/// The greatest friction angle that a capacity relies on, in degrees.
const GREATEST_FRICTION: f64 = 40.0;
/// Soil with this share of the bearing soil's shear strength counts in full as embedment.
pub(crate) const COMPARABLE: f64 = 1.0 / 3.0;
/// Soil within the footing's width, and at most this far in m, under a base is as good as under it.
const NEAR: f64 = 1.5;

results! {
    /// One use of the bearing formula, against its pressure.
    #[derive(Copy)]
    pub struct BearingCheck {
        pressure: f64, ["Contact pressure", "地盤反力度"], ("q", Stress, 3);
        /// The ultimate capacity and its factors.
        capacity: Capacity;
        allowable: f64, ["Allowable bearing capacity", "許容支持力度"], ("q_a", Stress, 3);
    }
}

impl BearingCheck {
    /// Whether the pressure is within the allowable capacity.
    pub fn holds(&self) -> bool {
        at_most(self.pressure, self.allowable)
    }
}

results! {
    /// The footing's load, spread to a level below it, and the natural ground there.
    #[derive(Copy)]
    pub struct Level {
        depth: f64, ["Depth of the level checked", "照査面の深度"], ("z", Metre, 3);
        loaded_width: f64, ["Loaded width", "地盤反力度の算定幅"], ("W_p", Metre, 3);
        loaded_length: Option<f64>, ["Loaded length", "地盤反力度の算定長さ"], ("L_p", Metre, 3);
        loaded_area: f64, ["Loaded area", "載荷面積"], ("A_p", LoadedArea, 3);
        soil_weight: f64, ["Weight of soil under the footing's level", "基礎底面から照査面までの土被り重量"],
            ("Σγh", Stress, 3);
        added_load: f64, ["Weight of block and cover", "改良体と上載土の重量"], ("V_2", Load, 3);
        total_load: f64, ["Total vertical load", "鉛直荷重の合計"], ("ΣV", Load, 3);
        /// The ground's capacity against that load.
        bearing: BearingCheck;
        /// Whether that ground's strength rests on an input or a test.
        known: bool;
    }
}

/// The strength of `band` for a capacity: its friction is capped.
pub(crate) fn capped(band: &Band) -> Strength {
    Strength { friction_angle: band.friction_angle.min(GREATEST_FRICTION), ..band.strength() }
}

/// The same under the load `at`. Water within a width below takes its share of the soil's weight.
pub(crate) fn bearing_soil(ground: &Profile<'_>, band: &Band, at: &Spread) -> Strength {
    let mut soil = capped(band);
    let water = ground.water_depth().filter(|&water| water > band.top && soil.friction_angle > 0.0);
    if let (Some(water), Some(layer)) = (water, ground.layers().get(band.layer)) {
        let width = at.width.min(at.length.unwrap_or(at.width));
        let saturated = layer.saturated_unit_weight.unwrap_or(layer.unit_weight);
        let submerged = (saturated - ground.water_unit_weight()).max(0.0);
        let wet = (1.0 - (water - at.depth) / width).clamp(0.0, 1.0);
        soil.unit_weight -= wet * (soil.unit_weight - submerged).max(0.0);
    }
    soil
}

/// The shear strength of `soil` under an effective `stress`.
pub(crate) fn shear_strength(soil: &Strength, stress: f64) -> f64 {
    let friction = if soil.friction_angle > 0.0 { tan_degrees(soil.friction_angle) } else { 0.0 };
    soil.cohesion + stress * friction
}

/// Warns where the soil between two depths is not taken as it was entered.
pub(crate) fn warn_of_strengths(ground: &Profile<'_>, top: f64, bottom: f64, sink: &mut dyn Sink) {
    let (mut from_n, mut steep) = (false, false);
    for band in ground.bands(top, bottom) {
        from_n |= band.source == Source::FromN;
        steep |= band.friction_angle > GREATEST_FRICTION;
    }
    if from_n {
        sink.warn(
            "strength-from-n",
            &[
                "Where a layer has no strength, it comes from the nearest N value: φ = √(20N) + 15°, or c = 6.25N kN/m² in clay.",
                "強度定数の入力がない層は、最寄りの N値から推定しています（φ = √(20N) + 15°、粘性土は c = 6.25N kN/m²）。",
            ],
            &[],
        );
    }
    if steep {
        sink.warn(
            "friction-angle-capped",
            &[
                "Friction angles over 40° are taken as 40° in the bearing capacity.",
                "支持力の計算では、40° を超える内部摩擦角を 40° としています。",
            ],
            &[],
        );
    }
}

/// A loaded footing on its ground.
#[derive(Clone, Copy)]
pub(crate) struct Under<'a> {
    pub ground: Profile<'a>,
    pub rounding: Rounding,
    pub footing: &'a Footing,
    pub load: &'a Load,
    pub base: EffectiveBase,
    /// P1, the effective weight of the soil beside the footing.
    pub cover: f64,
    pub safety_factor: f64,
    /// The decimals to which a sheet reads the charts.
    pub chart_decimals: u8,
}

impl<'a> Under<'a> {
    pub fn new(
        (footing, load): (&'a Footing, &'a Load),
        safety_factor: f64,
        (ground, rounding): (Profile<'a>, Rounding),
        chart_decimals: u8,
    ) -> Result<Self> {
        let base = footing.effective_base(load, rounding)?;
        let cover = ground.effective_weight(0.0, footing.depth);
        Ok(Self { ground, rounding, footing, load, base, cover, safety_factor, chart_decimals })
    }

    /// Moves it to the ground and the rounding that are `assumed`.
    pub fn assume(&mut self, assumed: &Assumed<'a>) {
        (self.ground, self.rounding) = (assumed.ground, assumed.rounding);
        self.base.pressure = self.rounding.carry(self.load.vertical / self.base.effective_area, 3);
        self.cover = self.ground.effective_weight(0.0, self.footing.depth);
    }

    /// What the footing adds, on its own effective base.
    pub fn own_base(&self) -> Spread {
        let EffectiveBase { shape, effective_width: width, effective_area: area, .. } = self.base;
        let length = self.base.effective_length.or((shape == Shape::Circle).then(|| area / width));
        let load = self.load.vertical - self.cover * area;
        Spread { depth: self.footing.depth, width, length, load }
    }

    /// The load `at` some level, surveyed at both water levels.
    pub fn survey(&self, at: Spread) -> crate::Survey {
        let under = |ground: &Profile<'_>, cover: f64| {
            Spread { load: self.load.vertical - cover * self.base.effective_area, ..at }
                .survey(ground)
        };
        let high = under(&self.ground, self.cover);
        self.ground.at_low_water().map_or(high, |low| {
            high.or_worse(under(&low, low.effective_weight(0.0, self.footing.depth)))
        })
    }

    /// The depth from `top` to `bottom` that counts as embedment in `soil`. Much weaker soil counts
    /// in proportion to its shear strength.
    pub fn embedment(&self, top: f64, bottom: f64, soil: &Strength, surcharge: f64) -> f64 {
        let mut depth = (bottom - top).max(0.0);
        if depth == 0.0 {
            return 0.0;
        }
        let enough = COMPARABLE * shear_strength(soil, surcharge);
        for band in self.ground.bands(top, bottom) {
            let strengths = band.readings().map(|band| shear_strength(&band.strength(), surcharge));
            let strength = strengths.fold(f64::MAX, f64::min);
            if strength < enough {
                depth -= (band.bottom - band.top) * (1.0 - strength / enough);
            }
        }
        depth.max(0.0)
    }

    /// The load `at` a level on level ground, with `surcharge` beside it.
    pub fn level(
        &self,
        at: &Spread,
        (soil, factors, known): (Strength, &SoilFactors, bool),
        surcharge: f64,
        embedment: Option<f64>,
        readings: Readings,
    ) -> Level {
        let loaded_area = at.area();
        let added_load = surcharge * loaded_area - self.cover * self.base.effective_area;
        let total_load = self.load.vertical + added_load;
        let bearing = Bearing {
            width: at.width,
            length: at.length.filter(|_| self.base.shape != Shape::Circle),
            tan_theta: self.load.horizontal.abs() / total_load,
            embedment,
            readings,
            ..Bearing::under(&self.base, soil, surcharge, self.rounding, self.chart_decimals)
        };
        let capacity = bearing.capacity_on(factors);
        Level {
            depth: at.depth,
            loaded_width: at.width,
            loaded_length: at.length,
            loaded_area,
            soil_weight: surcharge - self.cover,
            added_load,
            total_load,
            bearing: BearingCheck {
                pressure: self.rounding.carry(total_load / loaded_area, 3),
                capacity,
                allowable: self.rounding.carry(capacity.ultimate / self.safety_factor, 3),
            },
            known,
        }
    }

    fn near(&self) -> f64 {
        self.footing.width.min(self.footing.length.unwrap_or(NEAR)).min(NEAR)
    }

    /// Each reading of each loaded band under `at` that is weaker than the `bearing` soil there, or of
    /// every one if that is not known.
    fn weaker_bands(
        &self,
        at: &Spread,
        bearing: Option<Strength>,
    ) -> impl Iterator<Item = Band> + use<'a> {
        let (mut bands, mut as_sand) = (self.ground.bands(at.depth, self.loaded_depth(at)), None);
        bands.next();
        core::iter::from_fn(move || {
            loop {
                let band = match as_sand.take() {
                    Some(band) => band,
                    None => {
                        let band = bands.next()?;
                        as_sand = band.unclassed.then(|| band.as_sand());
                        band
                    }
                };
                if bearing.is_none_or(|soil| capped(&band).is_weaker_than(&soil)) {
                    return Some(band);
                }
            }
        })
    }

    /// The depth down to which the load `at` a base matters.
    #[inline(never)]
    pub fn loaded_depth(&self, at: &Spread) -> f64 {
        let near = at.depth + self.near();
        at.loaded_bands(&self.ground).fold(near, |depth, (band, ..)| depth.max(band.bottom))
    }
}

/// The top of a weaker layer under the level that a design rests on.
#[derive(Clone, Copy)]
pub(crate) struct LowerLayer {
    pub level: Level,
    /// The part of the overburden that needs no safety factor.
    pub relief: f64,
}

impl LowerLayer {
    pub fn limit(&self) -> f64 {
        self.level.bearing.allowable + self.relief
    }

    pub fn holds(&self) -> bool {
        at_most(self.level.bearing.pressure, self.limit())
    }
}

/// What a verdict needs of a lower layer's level.
#[derive(Clone, Copy)]
pub(crate) struct Brief {
    pressure: f64,
    allowable: f64,
    /// The most of the overburden that needs no safety factor.
    full_relief: f64,
    /// Whether a slope takes from its capacity.
    near_slope: bool,
}

/// A method's way of finding the capacity of any soil at any level.
pub(crate) trait Support<'a>: Copy + 'a {
    fn under(&self) -> &Under<'a>;

    /// The load `at` a level on `band`, with computed factors, and the share of the capacity's
    /// surcharge term that is in its allowable value.
    fn on_band(&self, at: &Spread, band: &Band) -> (Level, f64);

    /// The top of each loaded band under `at` that is weaker than the `bearing` soil there, or of
    /// every one if that is not known.
    fn lower_layers(
        self,
        at: Spread,
        bearing: Option<Strength>,
    ) -> impl Iterator<Item = LowerLayer> {
        self.under().weaker_bands(&at, bearing).map_while(move |band| {
            let mut shown = None;
            let (_, relief) = self.lower_layer(&at, &band, &mut |level| shown = Some(*level));
            shown.map(|level| LowerLayer { level, relief })
        })
    }

    /// [`Self::on_band`] in brief. The whole level is large, so it is only lent to `show`.
    #[inline(never)]
    fn brief(&self, at: &Spread, band: &Band, show: &mut dyn FnMut(&Level)) -> Brief {
        let (level, kept) = &self.on_band(at, band);
        show(level);
        let BearingCheck { pressure, ref capacity, allowable } = level.bearing;
        let allowed =
            kept * capacity.embedment_factor * capacity.surcharge_size / self.under().safety_factor;
        let full_relief = capacity.surcharge * (1.0 - allowed).max(0.0);
        Brief { pressure, allowable, full_relief, near_slope: *kept < 1.0 }
    }

    /// The top of `band`, which `show` sees last, and its relief. A base is checked on its whole pressure,
    /// and deep soil on what the footing adds. Between one and two [`NEAR`] distances down, the one turns
    /// into the other.
    #[inline(never)]
    fn lower_layer(
        &self,
        base: &Spread,
        band: &Band,
        show: &mut dyn FnMut(&Level),
    ) -> (Brief, f64) {
        let under = self.under();
        let here = base.at(band.top);
        let horizontal = under.safety_factor * under.load.horizontal.abs();
        let squeezed = here.squeezed(&under.ground, *band, horizontal);
        let mut top = self.brief(&here, &squeezed, show);
        // Near a slope, a soft seam is a plane to slip on.
        let slips = top.near_slope && band.is_known() && squeezed.cohesion > band.cohesion;
        let band = if slips { band } else { &squeezed };
        if slips {
            top = self.brief(&here, band, show);
        }
        let share = ((band.top - base.depth) / under.near() - 1.0).clamp(0.0, 1.0);
        let relief = share * top.full_relief;
        // Soil that would carry the base itself is no worse for lying deeper.
        let carries = share < 1.0 && !at_most(top.pressure, top.allowable + relief) && {
            let on_it = self.brief(base, band, &mut |_| ());
            at_most(on_it.pressure, on_it.allowable)
        };
        (top, if carries { top.full_relief } else { relief })
    }

    /// The `shares` of a base, with those of the layers under it. It stops once they are past `enough`.
    #[inline(never)]
    fn with_lower_layers(
        &self,
        mut shares: Shares,
        at: &Spread,
        bearing: Option<Strength>,
        enough: f64,
    ) -> Shares {
        let none_weaker = bearing.is_some_and(|soil| {
            self.under().ground.is_all_given(soil.layer, |_, angle, cohesion| {
                angle.min(GREATEST_FRICTION) >= soil.friction_angle && cohesion >= soil.cohesion
            })
        });
        if !none_weaker && !shares.is_past(enough) {
            for band in self.under().weaker_bands(at, bearing) {
                let (top, relief) = self.lower_layer(at, &band, &mut |_| ());
                shares = shares.with(top.pressure, top.allowable + relief, band.is_known());
                if shares.is_past(enough) {
                    break;
                }
            }
        }
        shares
    }
}

/// The section on the layers under the level that a design rests on.
pub(crate) fn report_lower_layers(
    layers: &mut dyn Iterator<Item = LowerLayer>,
    sink: &mut dyn Sink,
) {
    sink.section(&["Weaker layers further down", "下位の弱い層"]);
    sink.note(
        [
            "The load spreads at 1 in 2 until it adds under a tenth of the overburden. Each layer with less cohesion or friction than the bearing layer is checked at its top. Away from the base, the overburden needs no safety factor, which the relief gives back.",
            "荷重は、増加応力が有効土被り圧の 1/10 を下回る深さまで 1:2 で分散させる。支持層より粘着力または内部摩擦角が小さい層をその上面で照査する。底面から離れた層では土被り圧に安全率を見込まず、その分を割増しとして加える。",
        ],
        &[],
    );
    sink.table(quantity!("weaker_layers", ["Bearing at the top of each", "各層上面の支持力"]));
    let (mut worst, mut greatest, mut untested) = (None, 0.0, None);
    let mut any = false;
    for layer in layers {
        any = true;
        report_level(&layer, sink);
        let Level { bearing, known, .. } = &layer.level;
        let share = Shares::default().with(bearing.pressure, layer.limit(), *known).known;
        if share > greatest {
            (worst, greatest) = (Some(layer), share);
        }
        untested = untested.or((!known).then_some(bearing.capacity.soil.layer + 1));
    }
    sink.aside(&|sink| {
        if !any {
            sink.note(
                ["Here no layer needs this check.", "本計算では、照査の対象となる層はない。"],
                &[],
            );
        }
    });
    if let Some(layer) = worst {
        let (level, check) = (&layer.level, &layer.level.bearing);
        let limit = check.allowable().with(layer.limit()).called("q_a′");
        let name = quantity!("lower_layers", ["Bearing of the lower layers", "下位層の支持力"]);
        sink.aside(&|sink| {
            let number = Profile::LAYER.of(check.capacity.soil.layer + 1);
            sink.governs(["Layer {0}", "第{0}層"], &[number]);
        });
        sink.check(Check::new(name, check.pressure(), limit, layer.holds()));
        if !layer.holds() {
            sink.warn(
                "weaker-layer-fails",
                &[
                    "Layer {0}, from a depth of {1}, fails: it takes {2} and allows {3}.",
                    "第{0}層（深度 {1} 以深）は支持力が不足します（地盤反力度 {2}、許容支持力度 {3}）。",
                ],
                &[Profile::LAYER.of(check.capacity.soil.layer + 1), level.depth(), check.pressure(), limit],
            );
        }
    }
    if untested.is_some() {
        sink.warn(
            "layer-not-checked",
            &[
                "Layer {0} has neither a strength nor a test, so it is taken as very soft.",
                "第{0}層は強度定数も N値もないため、ごく軟弱な層として扱っています。",
            ],
            &[Profile::LAYER.of(untested)],
        );
    }
}

/// One row of a table of levels.
pub(crate) fn report_level(layer: &LowerLayer, sink: &mut dyn Sink) {
    let (level, check) = (&layer.level, &layer.level.bearing);
    let capacity = &check.capacity;
    sink.row(&[
        Profile::LAYER.of(capacity.soil.layer + 1).into(),
        level.depth().into(),
        capacity.soil.friction_angle().into(),
        capacity.soil.cohesion().into(),
        level.loaded_width().into(),
        capacity.surcharge().into(),
        capacity.tan_theta().into(),
        capacity.nc().into(),
        capacity.nq().into(),
        capacity.ngamma().into(),
        capacity.embedment_factor().into(),
        check.pressure().into(),
        check.allowable().into(),
        quantity!("relief", ["Relief", "割増し"], ("Δq_a", Stress, 3)).of(layer.relief).into(),
        Cell::verdict(layer.holds()),
    ]);
}
