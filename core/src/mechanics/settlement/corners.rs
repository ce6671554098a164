//! Corner solutions kept for one depth. On a grid of footings, most rectangles recur.

const SIDES: usize = 128;
const SOLUTIONS: usize = 512;
/// The places that are tried for a side, or for a solution.
const PROBES: usize = 8;

/// A table of fixed size. What finds no room in it is calculated each time.
pub(crate) struct Corners {
    /// The bits of each length met so far, or 0.
    sides: [u64; SIDES],
    /// The places of each solution's two sides, or `u16::MAX`.
    keys: [u16; SOLUTIONS],
    solutions: [f64; SOLUTIONS],
}

impl Corners {
    pub const fn new() -> Self {
        Self { sides: [0; SIDES], keys: [0; SOLUTIONS], solutions: [0.0; SOLUTIONS] }
    }

    /// Starts on another depth, or another formula.
    pub(super) fn forget(&mut self) {
        self.keys.fill(u16::MAX);
    }

    /// The place of a `length` above 0.
    pub(super) fn side(&mut self, length: f64) -> Option<u8> {
        let bits = length.to_bits();
        let first = (bits as u32 ^ (bits >> 32) as u32).wrapping_mul(0x9e37_79b1) >> 25;
        (0..PROBES).find_map(|probe| {
            let place = (first as usize + probe) % SIDES;
            let side = self.sides.get_mut(place).filter(|side| **side == 0 || **side == bits)?;
            *side = bits;
            Some(place as u8)
        })
    }

    /// What `solve` gives, or gave, for the sides at two places.
    pub(super) fn solution(&mut self, a: u8, b: u8, solve: impl FnOnce() -> f64) -> f64 {
        let key = u16::from_le_bytes([a, b]);
        let first = (u32::from(key).wrapping_mul(0x9e37_79b1) >> 23) as usize;
        let mut places = (0..PROBES).map(|probe| (first + probe) % SOLUTIONS);
        let place = places.find(|&at| self.keys[at] == key || self.keys[at] == u16::MAX);
        let place = place.unwrap_or(first) % SOLUTIONS;
        if self.keys[place] != key {
            (self.keys[place], self.solutions[place]) = (key, solve());
        }
        self.solutions[place]
    }
}

#[cfg(test)]
mod tests {
    use super::super::{LoadedArea, Loads, added_stress, compression};
    use super::Corners;

    #[test]
    fn kept_solutions_change_no_bit_on_a_grid_or_when_the_table_overflows() {
        for skew in [0.0, 0.001, 0.37] {
            let area = |index: u32| {
                let (column, row) = (f64::from(index % 8), f64::from(index / 8));
                let centre = (7.0 * column + skew * row * row, 6.0 * row + skew * column);
                let size = (2.4 + 1.2 * f64::from(index % 3), 12.0 - 9.6 * f64::from(index % 2));
                LoadedArea::new(centre, size, 50.0 + f64::from(index))
            };
            let (areas, mut corners) = ((0..48).map(area).collect::<Vec<_>>(), Corners::new());
            let mut loads = Loads { areas: &areas, corners: Some(&mut corners) };
            for depth in [0.4, 9.0] {
                loads.forget();
                for at in areas.iter().map(|area| area.centre) {
                    assert_eq!(loads.added_stress(at, depth), added_stress(&areas, at, depth));
                }
                loads.forget();
                for at in areas.iter().map(|area| area.centre) {
                    let plain = compression(&areas, at, depth, 0.3);
                    assert_eq!(loads.compression(at, depth, 0.3), plain);
                }
            }
        }
    }
}
