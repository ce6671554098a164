//! Whether the slope itself stands, as far back as the footing.

use super::Input;
use crate::describe::numerics::{SAME_LENGTH, at_most, atan_degrees, tan_degrees};
use crate::describe::{Check, Sink, quantity, results};
use crate::ground::{Band, Profile};
use crate::{Open, OpenItems};

/// How far, in m, a slope of no given height is taken to fall below the footing's base.
const ASSUMED_DROP: f64 = 10.0;
/// No slip reaches further behind the crest than this many heights.
const FARTHEST_SLIP: f64 = 3.0;
/// On the cohesion.
const SLIP_FACTOR: f64 = 1.2;
/// Taylor's γH/c for a slope on deep clay.
const DEEP_STABILITY: f64 = 5.52;
/// No slip reaches further under the toe than this many heights.
const DEEPEST_SLIP: f64 = 2.0;

results! {
    /// The band of the slope that is nearest to slipping back to the footing.
    #[derive(Copy)]
    pub struct Standing {
        slip_height: f64, ["Height of the slip", "すべりの高さ"], ("H_s", Metre, 3);
        /// From the face at the foot of the slip to the footing's front edge, earthquake included.
        slip_angle: f64, ["Slope up to the footing", "基礎前端までの傾斜角"], ("β_s", Degree, 3);
        slip_friction: f64, ["Friction angle, less the effect of water", "水圧を考慮した内部摩擦角"], ("φ_s", Degree, 3);
        slip_weight: f64, ["Unit weight", "単位体積重量"], ("γ_t", UnitWeight, 2);
        required_cohesion: f64, ["Cohesion needed", "必要粘着力"], ("c_req", Stress, 3);
        slip_cohesion: f64, ["Cohesion", "粘着力"], ("c", Stress, 3);
        /// Whether the slope's height is given, and this soil's strength known.
        decides: bool;
    }
}

impl Standing {
    /// The worst band, unless none needs cohesion. The highest water governs.
    pub(super) fn of(input: &Input, ground: &Profile<'_>) -> Option<Self> {
        let depth = input.footing.depth;
        let height = input.slope.height.unwrap_or(depth + ASSUMED_DROP);
        let mut worst = None::<Self>;
        for band in ground.bands(depth, height).flat_map(Band::readings) {
            let last = !ground.reaches_below(band.bottom);
            let here = Self::down_to(if last { height } else { band.bottom }, &band, input, ground);
            if here.is_some_and(|here| worst.is_none_or(|worst| here.severity() > worst.severity()))
            {
                worst = here;
            }
        }
        worst
    }

    /// A slope of `band`'s soil down to `height`, cut back to the footing.
    fn down_to(height: f64, band: &Band, input: &Input, ground: &Profile<'_>) -> Option<Self> {
        let (slope, drop) = (&input.slope, (height - input.footing.depth).max(SAME_LENGTH));
        if slope.setback >= FARTHEST_SLIP * height {
            return None;
        }
        let gradient = tan_degrees(slope.angle);
        let slip_angle = atan_degrees(gradient / (1.0 + gradient * slope.setback / drop))
            + atan_degrees(input.earthquake.kh);
        let slip_weight = ground.layers().get(band.layer)?.unit_weight;
        let wet = ground.water_depth().map_or(0.0, |water| (1.0 - water / height).clamp(0.0, 1.0));
        let pore_share = (wet * wet * ground.water_unit_weight() / slip_weight).min(1.0);
        let slip_friction = atan_degrees((1.0 - pore_share) * tan_degrees(band.friction_angle));
        if slip_angle <= slip_friction + 1e-6 {
            return None;
        }
        // Culmann's plane wedge, raised by 90°/β for the curved surfaces that govern flat slopes.
        let (beta, phi) = (slip_angle.to_radians(), slip_friction.to_radians());
        let wedge = (1.0 - libm::cos(beta - phi)) / (4.0 * libm::sin(beta) * libm::cos(phi));
        Some(Self {
            slip_height: height,
            slip_angle,
            slip_friction,
            slip_weight,
            required_cohesion: SLIP_FACTOR * slip_weight * height * wedge * 90.0 / slip_angle,
            slip_cohesion: band.cohesion,
            decides: slope.height.is_some() && band.is_known(),
        })
    }

    /// Whether the soil has the cohesion that it needs.
    pub fn stands(&self) -> bool {
        at_most(self.required_cohesion, self.slip_cohesion)
    }

    /// Whether it is shown not to stand.
    pub fn fails(&self) -> bool {
        self.decides && !self.stands()
    }

    fn severity(&self) -> (bool, f64) {
        (self.fails(), self.required_cohesion - self.slip_cohesion)
    }
}

/// Whether clay under the toe may not carry the slope. A slip along the bottom of a band has the
/// mean of that band's strength and of all the soil's from the toe down.
fn may_sink(input: &Input, ground: &Profile<'_>) -> bool {
    let height = input.slope.height.unwrap_or(input.footing.depth + ASSUMED_DROP);
    if input.slope.setback >= FARTHEST_SLIP * height {
        return false;
    }
    let weight = ground.under_water(None).effective_weight(0.0, height);
    let run = height / (tan_degrees(input.slope.angle) + input.earthquake.kh).max(1e-6);
    let (mut above, mut sum) = (0.0, 0.0);
    ground.bands(height, (1.0 + DEEPEST_SLIP) * height).any(|band| {
        let (thickness, depth) = (band.bottom - band.top, band.bottom - height);
        let stress = above + 0.5 * band.unit_weight * thickness;
        let strength = band.cohesion + stress * tan_degrees(band.friction_angle);
        (above, sum) = (above + band.unit_weight * thickness, sum + strength * thickness);
        // Clay that is thin beside the slope's run must be squeezed out from under it.
        let capacity = DEEP_STABILITY.max(4.0 + run / depth) * 0.5 * (strength + sum / depth);
        band.cohesive && !at_most(SLIP_FACTOR * weight, capacity)
    })
}

/// Whether the slope may not stand, or goes down further than the log.
pub(super) fn is_open(standing: Option<&Standing>, input: &Input, ground: &Profile<'_>) -> bool {
    let unseen = |height| height > ground.bottom() && input.slope.setback < FARTHEST_SLIP * height;
    standing.is_some_and(|slip| !slip.decides && !slip.stands())
        || input.slope.height.is_some_and(unseen)
        || may_sink(input, ground)
}

pub(super) fn report(standing: Option<&Standing>, open: OpenItems, sink: &mut dyn Sink) {
    sink.section(&["Stability of the slope", "斜面の安定"]);
    sink.note(
        [
            "Each layer under the base is taken as a uniform slope down to its bottom, cut back to the footing's front edge. It stands if it is flatter than its friction angle, three heights away, or cohesive enough. A slope of no given height is taken to fall 10 m below the base.",
            "基礎底面より下の各層について、その下端までを一様な斜面とみなし、基礎前端まで切り戻した形状で照査する。内部摩擦角より緩い場合、高さの 3 倍以上離れている場合、または粘着力が十分な場合に安定とする。斜面高の入力がなければ、基礎底面下 10 m までの斜面とする。",
        ],
        &[],
    );
    if let Some(slip) = standing {
        let terms =
            [slip.slip_height(), slip.slip_angle(), slip.slip_friction(), slip.slip_weight()];
        terms.iter().for_each(|&term| sink.carried(term));
        sink.formula(
            slip.required_cohesion(),
            "1.2 × {3} × {0} × (1 − cos({1} − {2})) / (4 × sin({1}) × cos({2})) × 90 / {1}",
            &terms,
        );
        let name = quantity!("slope", ["Stability of the slope", "斜面の安定"]);
        sink.check(Check {
            decisive: slip.decides || slip.stands(),
            ..Check::new(name, slip.required_cohesion(), slip.slip_cohesion(), slip.stands())
        });
    } else if !open.contains(Open::SlopeNotChecked) {
        sink.aside(&|sink| {
            sink.note(
                [
                    "Here every layer meets one of the first two conditions, so the slope stands without cohesion.",
                    "本計算では、いずれの層も傾斜または離隔の条件を満たすため、粘着力を見込まなくても斜面は安定である。",
                ],
                &[],
            );
        });
    }
    sink.open(
        open,
        Open::SlopeNotChecked,
        &[
            "The slope is not shown to stand as far back as the footing, or clay under its toe may be too soft. Give slope.height and the soil's strength down to below its toe, or check its stability separately.",
            "基礎の位置まで斜面が安定であることを確認できないか、のり尻より下の粘性土が軟弱です。slope.height とのり尻の下までの地盤の強度を入力するか、斜面の安定を別途検討してください。",
        ],
        &[],
    );
}
