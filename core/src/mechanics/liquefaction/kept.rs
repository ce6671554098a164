//! What a report works out once, rather than again for every table.

use super::site::Weighed;
use super::{Depth, Site};

/// The first tests of a site, and where it has no gaps.
pub(super) struct Kept<'a> {
    pub tests: &'a [Depth],
    /// The soil down to the last of them that is assessed.
    pub weighed: Weighed,
    /// A bit for each of the first strata, set if it has no gap even where nothing is excused.
    pub gapless: u64,
}

#[cfg(any(feature = "liquefaction", feature = "sand-compaction"))]
impl Site<'_> {
    /// Hands `take` the same site with its first tests kept: one a metre through the assessed depth,
    /// or more where `ROWS` shows a device with a larger stack.
    pub fn keeping<const ROWS: usize, T>(&self, take: impl FnOnce(&Site<'_>) -> T) -> T {
        if ROWS > 48 { self.keep::<40, T>(take) } else { self.keep::<20, T>(take) }
    }

    #[inline(never)]
    fn keep<const TESTS: usize, T>(&self, take: impl FnOnce(&Site<'_>) -> T) -> T {
        let mut room = heapless::Vec::<Depth, TESTS>::new();
        let weighed = self.first_tests(&mut room);
        let kept = Kept { tests: &room, weighed, gapless: self.gapless_strata() };
        let mut site = *self;
        site.kept = Some(&kept);
        take(&site)
    }

    /// Fills `room`, or leaves it empty if a test is refused.
    #[inline(never)]
    fn first_tests(&self, room: &mut heapless::VecView<Depth>) -> Weighed {
        let mut depths = self.depths();
        let unweighed = depths.weighed;
        while !room.is_full() {
            match depths.next() {
                Some(Ok(depth)) => _ = room.push(depth),
                Some(Err(_)) => {
                    room.clear();
                    return unweighed;
                }
                None => break,
            }
        }
        depths.weighed
    }
}

#[cfg(all(test, any(feature = "liquefaction", feature = "sand-compaction")))]
mod tests {
    use super::super::{Input, Motion, Standard};
    use super::*;
    use crate::Rounding;
    use crate::ground::{Ground, Layer, Soil, Spt};

    fn rows(site: &Site<'_>) -> (heapless::Vec<Depth, 48>, heapless::Vec<[f64; 3], 200>) {
        let (mut tests, mut gaps) = (heapless::Vec::new(), heapless::Vec::new());
        site.each(&mut |depth| tests.push(*depth).unwrap());
        site.gaps(&mut |gap| gaps.push([gap.top, gap.bottom, gap.resistance.fl]).unwrap());
        assert!(site.depths().flatten().eq(tests.iter().copied()));
        (tests, gaps)
    }

    #[test]
    fn a_kept_site_has_the_tests_and_gaps_of_the_plain_one() {
        let mut seed = 21_u32;
        let mut below = |limit: u32| {
            seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            f64::from((seed >> 16) % limit)
        };
        let (mut with_gaps, mut beyond_room) = (0, 0);
        for _ in 0..300 {
            let (mut ground, mut bottom, mut depth) = (Ground::<30, 48>::default(), 0.0, 0.0);
            ground.water_depth = Some(0.5 * below(6));
            for _ in 0..30 {
                bottom += 0.1 + 0.1 * below(20);
                let soil = if below(4) == 0.0 { Soil::Clay } else { Soil::Sand };
                let mut layer = Layer::new(bottom, 16.0 + below(4)).with_soil(soil);
                layer.fines = Some(10.0 + 20.0 * below(3));
                ground.push_layer(layer).unwrap();
            }
            for _ in 0..48 {
                depth += 0.3 + 0.1 * below(8);
                if depth < bottom {
                    ground.push_test(Spt::new(depth, below(30))).unwrap();
                }
            }
            let mut input = Input::<0>::default();
            input.earthquake.standard = Standard::Jra2017;
            (input.earthquake.motion, input.earthquake.kh) = (Some(Motion::Level1), Some(0.18));
            input.assessment.untested_thickness = 0.4 * below(2);
            for &rounding in Rounding::ALL {
                let site = input.site(&ground.profile().unwrap(), rounding).unwrap();
                let plain = rows(&site);
                assert_eq!(site.keeping::<48, _>(rows), plain);
                with_gaps += usize::from(!plain.1.is_empty());
                beyond_room += plain.0.iter().skip(20).filter_map(|test| test.assessed).count();
            }
        }
        assert!(with_gaps > 100 && beyond_room > 100);
    }
}
