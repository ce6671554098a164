//! The strength of the ground at any depth: as given, or else from the tests near that depth.

use super::{COHESION_PER_BLOW, Layer, Profile, Soil, Spt, Strength, friction_angle_from};
use crate::Result;
use crate::describe::numerics::SAME_LENGTH;
use crate::describe::{BASIC, choices, results};

/// Soil thinner than this, in m, is a film: no log places a boundary so closely. It counts as the
/// soil beside it.
pub const FILM: f64 = 0.02;

/// How far, in m, a test speaks for the soil on the way to a weaker one.
const TEST_REACH: f64 = 1.0;
/// How far, in m, the first test of a stratum speaks for the soil above it, and the last at least
/// for the soil below.
const END_REACH: f64 = 5.0;
/// The N value of a bearing stratum in sand and in clay. A last test that reaches the first speaks
/// for the rest of its stratum.
pub(crate) const BEARING_N: (f64, f64) = (30.0, 20.0);
/// The N values between which a test says how strong soil can be.
const TELLING_N: (f64, f64) = (2.0, 50.0);
/// A test supports a given c of up to this times its estimate, and a φ up to this many degrees over.
const EXCESS: (f64, f64) = (4.0, 8.0);
/// The N value of the worst believable soil: clay of 5 kPa, or sand of 19°.
pub(crate) const WORST_N: f64 = 0.8;
/// The N value of the worst believable rock.
const WORST_ROCK_N: f64 = 30.0;
/// No sand has less friction, in degrees, so soil of no class that does is clay.
pub(crate) const LEAST_SAND_FRICTION: f64 = 20.0;

choices! {
    /// Where a strength comes from.
    pub enum Source {
        Given = "given", ["given", "入力値"];
        /// φ = √(20N) + 15°, at most 45°, or c = 6.25N kPa in clay.
        FromN = "from-n", ["from N", "N値から推定"];
        /// The soil has neither a strength nor a test within reach, and gets the worst that is believable.
        /// What passes on it passes; what fails on it is open.
        Unknown = "unknown", ["worst believable", "最悪想定値"];
    }
}

results! {
    /// Ground of one strength, wholly above or wholly below the water table.
    #[derive(Copy)]
    pub struct Band {
        /// The position of its first layer, from 0.
        layer: usize;
        top: f64, ["Top", "上端深度"], ("z_1", Metre, 3);
        bottom: f64, ["Bottom", "下端深度"], ("z_2", Metre, 3);
        /// Submerged below the water table.
        unit_weight: f64, ["Effective unit weight", "有効単位体積重量"], ("γ", UnitWeight, 2);
        /// Of the nearest test in its stratum, if that is within reach.
        n: Option<f64>, ["N value", "N値"], ("N", None, 1);
        friction_angle: f64, ["Friction angle", "内部摩擦角"], ("φ", Degree, 2);
        cohesion: f64, ["Cohesion", "粘着力"], ("c", Stress, 2);
        /// Where those two come from.
        source: Source;
        /// Whether it is classed as clay, or is not sand or gravel and has less than 20° of friction.
        cohesive: bool;
        /// Whether it has neither a class nor a strength. It is then read as clay, and may be sand.
        unclassed: bool;
    }
}

impl Band {
    /// Its strength, as the bearing formulas take it.
    pub const fn strength(&self) -> Strength {
        let Self { layer, unit_weight, friction_angle, cohesion, .. } = *self;
        Strength { layer, unit_weight, friction_angle, cohesion }
    }

    /// Whether its strength rests on an input or a test.
    pub fn is_known(&self) -> bool {
        self.source != Source::Unknown
    }

    /// Itself and, if it is unclassed, the same as sand. A check takes the worse.
    pub fn readings(self) -> impl Iterator<Item = Self> {
        (0..1 + u8::from(self.unclassed))
            .map(move |reading| if reading == 0 { self } else { self.as_sand() })
    }

    /// Its second reading.
    #[inline(never)]
    pub(crate) fn as_sand(&self) -> Self {
        let friction_angle = friction_angle_from(self.n.unwrap_or(WORST_N));
        Self { friction_angle, cohesion: 0.0, cohesive: false, ..*self }
    }
}

impl Layer {
    /// Its given φ and c. One that is far above a test of `n` blows yields to what that supports.
    fn given_strength(&self, n: Option<f64>) -> (f64, f64) {
        let (angle, cohesion) = (self.friction_angle.unwrap_or(0.0), self.cohesion.unwrap_or(0.0));
        let bounds = |&n: &f64| n < TELLING_N.1 && self.strength_measured != Some(true);
        let Some(n) = n.filter(bounds) else { return (angle, cohesion) };
        let n = n.max(TELLING_N.0);
        let (phi, c) = (friction_angle_from(n), COHESION_PER_BLOW * n);
        (angle.min(phi + EXCESS.1), cohesion.min(c * EXCESS.0))
    }
}

impl<'a> Profile<'a> {
    /// The first layer whose given strength is far above one of its tests, if there is any, and the
    /// same ground with all such strengths at what the tests support.
    pub(crate) fn overrated(&self) -> Option<(usize, Self)> {
        let mut index = 0;
        let index = self.tests().iter().find_map(|test| {
            while self.layers().get(index)?.bottom < test.depth {
                index += 1;
            }
            let layer = self.layers().get(index)?;
            layer.friction_angle.or(layer.cohesion)?;
            (layer.given_strength(Some(test.n)) != layer.given_strength(None)).then_some(index)
        })?;
        let mut tested = *self;
        tested.as_tested = true;
        Some((index, tested))
    }

    /// Whether every layer from `first` down has a given strength that no test bounds, and of which
    /// `holds` is true. It spares a walk through the bands, so a [`BASIC`] build does without it.
    pub(crate) fn is_all_given(
        &self,
        first: usize,
        holds: impl Fn(&Layer, f64, f64) -> bool,
    ) -> bool {
        !BASIC
            && !self.as_tested
            && self.layers().iter().skip(first).all(|layer| {
                let (angle, cohesion) = layer.given_strength(None);
                layer.friction_angle.or(layer.cohesion).is_some() && holds(layer, angle, cohesion)
            })
    }

    /// Whether the log ends in more than a [`FILM`] of rock, which is taken to go on.
    pub(crate) fn ends_in_rock(&self) -> bool {
        let depth = self.bottom() - FILM;
        let mut end = self.layers().iter().filter(|layer| layer.bottom > depth);
        end.next().is_some_and(|layer| layer.soil == Some(Soil::Rock))
    }

    /// The described ground between two depths, in bands of one strength. A [`FILM`] is taken into
    /// the band beside it, and a layer that is split in two gives the same bands.
    pub fn bands(&self, top: f64, bottom: f64) -> impl Iterator<Item = Band> + use<'a> {
        let (ground, bottom) = (*self, bottom.min(self.bottom()));
        let mut depth = top.max(0.0);
        core::iter::from_fn(move || {
            let band = ground.first_band(depth, bottom)?;
            depth = band.bottom;
            Some(band)
        })
    }

    /// The band that starts at `depth`: on a boundary, or within a [`FILM`] above one, in the lower layer.
    ///
    /// # Errors
    /// The profile ends above it.
    pub fn band_below(&self, depth: f64) -> Result<Band> {
        self.first_band(depth.max(0.0), self.bottom()).ok_or_else(|| self.too_short(depth))
    }

    #[inline(never)]
    fn first_band(&self, top: f64, limit: f64) -> Option<Band> {
        if top + SAME_LENGTH >= limit || self.pulse.stopped() {
            return None;
        }
        let mut band = self.soil_at(top + SAME_LENGTH)?;
        if band.bottom < top + FILM && top + FILM < limit {
            band = self.soil_at(top + FILM)?;
        }
        let bottom = if band.bottom + FILM > limit { limit } else { band.bottom };
        Some(Band { top, bottom, ..band })
    }

    /// The soil at `depth`, down to where it changes.
    #[inline(never)]
    fn soil_at(&self, depth: f64) -> Option<Band> {
        let index = self.layers().partition_point(|layer| layer.bottom <= depth);
        let (layer, below) = self.layers().get(index..)?.split_first()?;
        let alike = |other: &&Layer| {
            other.continues(layer)
                && other.saturated_unit_weight == layer.saturated_unit_weight
                && other.strength_measured == layer.strength_measured
        };
        let mut bottom = below.iter().take_while(alike).last().unwrap_or(layer).bottom;
        let unit_weight = match self.water_depth() {
            Some(water) if water <= depth => self.submerged_unit_weight(layer),
            water => {
                bottom = bottom.min(water.unwrap_or(bottom));
                layer.unit_weight
            }
        };
        let tests = self.stratum_tests(index);
        let nearest = nearest_test(tests, depth);
        let mut n = nearest.map(|(n, _)| n);
        bottom = bottom.min(nearest.map_or(bottom, |(_, reach)| reach));

        let given = layer.friction_angle.is_some() || layer.cohesion.is_some();
        let granular = matches!(layer.soil, Some(Soil::Sand | Soil::Gravel));
        let rock = layer.soil == Some(Soil::Rock);
        let mut blows = n.unwrap_or(if rock { WORST_ROCK_N } else { WORST_N });
        if let (Some(first), Some(last), false) = (tests.first(), tests.last(), given || rock) {
            let from = first.depth - END_REACH;
            // The deeper a test, the less it can be in a crust.
            let to = if last.n < BEARING_N.0 {
                last.depth + last.depth.max(END_REACH)
            } else {
                f64::MAX
            };
            if depth < to {
                bottom = bottom.min(if depth < from { from } else { to });
            }
            if depth < from || depth >= to {
                (n, blows) = (None, blows.min(WORST_N));
            }
        }
        let (friction_angle, cohesion) = if given {
            layer.given_strength(n.filter(|_| self.as_tested))
        } else if granular || rock {
            (friction_angle_from(blows), 0.0)
        } else {
            (0.0, COHESION_PER_BLOW * blows)
        };
        Some(Band {
            layer: index,
            top: depth,
            bottom,
            unit_weight,
            n,
            friction_angle,
            cohesion,
            source: match n {
                _ if given => Source::Given,
                Some(_) => Source::FromN,
                None => Source::Unknown,
            },
            cohesive: layer.soil == Some(Soil::Clay)
                || (!granular && friction_angle < LEAST_SAND_FRICTION),
            unclassed: !given && layer.soil.is_none(),
        })
    }

    /// The tests in layer `index` and in the layers that continue it, across any film.
    pub(crate) fn stratum_tests(&self, index: usize) -> &'a [Spt] {
        let (layers, tests) = (self.layers(), self.tests());
        let Some(layer) = layers.get(index).filter(|_| !tests.is_empty()) else { return &[] };
        let (mut top, mut bottom) = (-1.0, layer.bottom);
        let (above, below) = layers.split_at_checked(index).unwrap_or_default();
        // Whether the layer that was passed last, on the way up, is of this stratum.
        let mut inside = true;
        for other in above.iter().rev() {
            if inside {
                top = other.bottom;
            } else if top >= other.bottom + FILM {
                break;
            }
            inside = other.continues(layer);
        }
        if inside {
            top = -1.0;
        }
        for other in below.iter().skip(1) {
            if other.continues(layer) {
                bottom = other.bottom;
            } else if other.bottom >= bottom + FILM {
                break;
            }
        }
        let down_to = |depth: f64| tests.partition_point(|test| test.depth <= depth);
        tests.get(down_to(top)..down_to(bottom)).unwrap_or_default()
    }
}

/// The N value at `depth`, and the depth down to which it holds. Two tests share the soil between
/// them equally, but the stronger takes no more than [`TEST_REACH`].
fn nearest_test(tests: &[Spt], depth: f64) -> Option<(f64, f64)> {
    let above = tests.partition_point(|test| test.depth <= depth).saturating_sub(1);
    let mut pairs = tests.iter().zip(tests.iter().skip(1)).skip(above);
    let found = pairs.find_map(|(upper, lower)| {
        let middle = 0.5 * (upper.depth + lower.depth);
        let change = match upper.n.partial_cmp(&lower.n)? {
            core::cmp::Ordering::Equal => return None,
            core::cmp::Ordering::Greater => middle.min(upper.depth + TEST_REACH),
            core::cmp::Ordering::Less => middle.max(lower.depth - TEST_REACH),
        };
        (depth < change).then_some((upper.n, change))
    });
    found.or_else(|| tests.last().map(|test| (test.n, f64::MAX)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ground::Ground;

    fn bands(layers: &[Layer], tests: &[(f64, f64)], top: f64, bottom: f64) -> Vec<Band> {
        let mut ground = Ground::<8, 8>::default();
        ground.layers.extend(layers.iter().cloned());
        ground.spt.extend(tests.iter().map(|&(depth, n)| Spt::new(depth, n)));
        ground.profile().unwrap().bands(top, bottom).collect()
    }

    fn clay(bottom: f64) -> Layer {
        Layer::new(bottom, 16.0).with_soil(Soil::Clay)
    }

    fn sand(bottom: f64) -> Layer {
        Layer::new(bottom, 18.0).with_soil(Soil::Sand)
    }

    fn cohesions(bands: &[Band]) -> Vec<(f64, f64)> {
        bands.iter().map(|band| (band.bottom, band.cohesion)).collect()
    }

    #[test]
    fn a_soft_test_keeps_its_own_band_however_the_layer_is_split() {
        let tests = [(1.0, 16.0), (2.0, 16.0), (3.0, 1.0), (9.0, 8.0)];
        for layers in [&[clay(10.0)][..], &[clay(2.2), clay(4.0), clay(10.0)]] {
            let found = cohesions(&bands(layers, &tests, 0.0, 50.0));
            assert_eq!(found, [(2.5, 100.0), (8.0, 6.25), (10.0, 50.0)]);
        }
    }

    #[test]
    fn a_given_strength_outranks_a_test_and_another_stratums_test_does_not_count() {
        let layers = [clay(2.0).with_strength(0.0, 30.0), sand(3.0), clay(4.0)];
        let found = bands(&layers, &[(1.0, 1.0), (3.0, 20.0)], 0.0, 4.0);
        let found: Vec<_> =
            found.iter().map(|band| (band.source, band.friction_angle, band.cohesion)).collect();
        let (given, from_n) = ((Source::Given, 0.0, 30.0), (Source::FromN, 35.0, 0.0));
        assert_eq!(found, [given, from_n, (Source::Unknown, 0.0, 5.0)]);
    }

    #[test]
    fn a_test_reaches_five_metres_up_and_as_far_down_as_it_is_deep() {
        let found = |test| cohesions(&bands(&[clay(30.0)], &[test], 0.0, 30.0));
        assert_eq!(found((2.0, 8.0)), [(7.0, 50.0), (30.0, 5.0)]);
        assert_eq!(found((8.0, 8.0)), [(3.0, 5.0), (16.0, 50.0), (30.0, 5.0)]);
        assert_eq!(found((8.0, 32.0)), [(3.0, 5.0), (30.0, 200.0)]);
        assert_eq!(found((2.0, 0.0)), [(7.0, 0.0), (30.0, 0.0)]);
    }

    #[test]
    fn only_a_strength_far_above_its_test_yields() {
        let held = |phi, c, n| clay(1.0).with_strength(phi, c).given_strength(Some(n));
        assert_eq!((held(0.0, 50.0, 0.0), held(0.0, 80.0, 1.0)), ((0.0, 50.0), (0.0, 50.0)));
        assert_eq!((held(32.0, 0.0, 5.0), held(40.0, 0.0, 5.0)), ((32.0, 0.0), (33.0, 0.0)));
        assert_eq!(held(0.0, 5000.0, 50.0), (0.0, 5000.0));
    }

    #[test]
    fn a_film_counts_as_the_soil_beside_it() {
        let (layers, tests) = ([sand(2.001), clay(5.0), sand(5.001), clay(8.0)], [(3.0, 4.0)]);
        assert_eq!(cohesions(&bands(&layers, &tests, 2.0, 8.0)), [(5.0, 25.0), (8.0, 25.0)]);
        assert_eq!(cohesions(&bands(&layers, &tests, 0.0, 2.002)), [(2.002, 0.0)]);
        assert_eq!(cohesions(&bands(&layers, &tests, 1.95, 3.0)), [(2.001, 0.0), (3.0, 25.0)]);
    }

    #[test]
    fn a_stratum_shares_its_tests_across_films_in_both_directions() {
        let layers =
            [clay(1.0), sand(1.01), clay(2.0), sand(2.03), clay(3.0), sand(3.01), clay(4.0)];
        let mut ground = Ground::<8, 8>::default();
        ground.layers.extend(layers);
        ground.spt.extend([0.0, 1.5, 2.02, 2.5, 3.5].map(|depth| Spt::new(depth, 4.0)));
        let ground = ground.profile().unwrap();
        let depths = |layer| ground.stratum_tests(layer).iter().map(|test| test.depth).collect();
        let found: [Vec<f64>; 7] = core::array::from_fn(depths);
        let (upper, lower) = (&[0.0, 1.5][..], &[2.5, 3.5][..]);
        assert_eq!(found, [upper, &[], upper, &[2.02], lower, &[], lower]);
    }

    #[test]
    fn soil_of_no_class_is_read_as_clay_and_as_sand() {
        let band = bands(&[Layer::new(3.0, 17.0)], &[(1.0, 5.0)], 0.0, 3.0)[0];
        let readings: Vec<_> =
            band.readings().map(|band| (band.friction_angle, band.cohesion)).collect();
        assert_eq!(readings, [(0.0, 31.25), (25.0, 0.0)]);
        let given = bands(&[Layer::new(3.0, 17.0).with_strength(2.0, 18.0)], &[], 0.0, 3.0)[0];
        assert!(given.cohesive && given.readings().count() == 1);
    }
}
