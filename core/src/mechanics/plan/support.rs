//! What each column carries, and what the columns leave unsupported.

use super::polygon::{Line, Polygon, distance, dot, minus, moved, near};
use super::{Column, Plan, SHORT_TERM};
use crate::Result;
use crate::describe::numerics::sqrt;
use crate::describe::{Point, results};

results! {
    /// How well the columns reach every part of the foundation.
    #[derive(Copy, Default)]
    pub struct Coverage {
        /// Along any strip, rib or edge. An end that overhangs counts twice.
        pitch: f64, ["Widest pitch", "最大の改良体間隔"], ("s", Metre, 3);
        /// The middle of that bay.
        widest_at: Point;
        /// Of a mat: the pitch of a square grid that leaves a point as far from a column.
        slab_pitch: f64, ["Equivalent pitch under the slab", "底版下の換算間隔"], ("s_m", Metre, 3);
        /// That point.
        farthest_at: Point;
        /// The greatest distance from a corner, end or crossing to its nearest column.
        offset: f64, ["Distance from a corner or crossing", "隅角部・交差部からの距離"], ("e", Metre, 3);
        /// That corner, end or crossing.
        barest_at: Point;
    }
}

/// The first column along `line`, with how far along it is. `among` has a bit for each column that
/// is still to come, and starts with all set.
#[inline(never)]
pub(super) fn next_along(
    line: &Line,
    reach: f64,
    columns: &[Column],
    among: &mut u128,
) -> Option<(usize, f64)> {
    let mut next: Option<(usize, f64)> = None;
    let mut bit = 1_u128;
    for (index, column) in columns.iter().enumerate() {
        if *among & bit != 0 {
            match line.reaches(column.centre(), reach) {
                None => *among &= !bit,
                Some(along) if next.is_none_or(|next| along < next.1) => {
                    next = Some((index, along))
                }
                Some(_) => {}
            }
        }
        bit <<= 1;
    }
    *among &= !(1 << next?.0);
    next
}

const _: () = assert!(super::MOST_COLUMNS <= u128::BITS as usize);

impl Plan<'_> {
    /// Hands `take` each corner, end, T and crossing of `lines`, some more than once.
    pub(super) fn junctions(
        lines: &dyn Fn(usize) -> Option<Line>,
        take: &mut dyn FnMut(Point) -> Result<()>,
    ) -> Result<()> {
        let all = || (0..usize::MAX).map_while(lines);
        for (index, line) in all().enumerate() {
            take(line.from)?;
            take(line.to())?;
            for other in all().take(index) {
                if let Some((along, _)) = line.meets(&other) {
                    take(line.at(along))?;
                }
            }
        }
        Ok(())
    }

    /// The part of the outline that is nearer to column `own` than to any other.
    #[inline(never)]
    pub(super) fn cell(&self, own: Point, columns: &[Column]) -> Result<Polygon> {
        self.pulse.check()?;
        let mut cell = self.outline.clone();
        // The neighbours come first, since they mostly leave nothing for the others to cut.
        let (mut done, mut reach) = (0.0, 1.1 * self.rules.pitch);
        while reach > done {
            for other in columns.iter().map(Column::centre) {
                if near(own, other, reach) && !near(own, other, done) {
                    let step = minus(other, own);
                    cell = cell.cut(step, dot(step, moved(own, step, 0.5)))?;
                }
            }
            let steps = cell.corners().iter().map(|&corner| minus(corner, own));
            let farthest = sqrt(steps.map(|step| dot(step, step)).fold(0.0, f64::max));
            (done, reach) = (reach, 2.0 * farthest);
        }
        Ok(cell)
    }

    /// The point of the mat in `cell` that is farthest from `own`, if it is further than `beyond`.
    #[inline(never)]
    pub(super) fn farthest(&self, cell: &Polygon, own: Point, beyond: f64) -> Option<(Point, f64)> {
        let mut farthest = None;
        for &corner in cell.corners() {
            let away = distance(corner, own);
            if away > farthest.map_or(beyond, |(_, most)| most) && self.covers(corner, 0.0) {
                farthest = Some((corner, away));
            }
        }
        farthest
    }

    /// Gives each column the strips up to halfway to the next, and the mat that is nearest to it.
    pub fn share_load(&self, columns: &mut [Column]) -> Result<Coverage> {
        let mut coverage = Coverage::default();
        let (long, short) = (self.foundation.pressure, self.foundation.short_pressure);
        for index in 0..columns.len() {
            let Some(mut column) = columns.get(index).map(|own| Column::at(own.centre())) else {
                break;
            };
            if let Some(pressure) = long {
                let cell = self.cell(column.centre(), columns)?;
                let area = cell.area();
                column.load = pressure * area;
                column.short_load = short.unwrap_or(SHORT_TERM * pressure) * area;
                let beyond = coverage.slab_pitch * core::f64::consts::FRAC_1_SQRT_2;
                if let Some((point, away)) = self.farthest(&cell, column.centre(), beyond) {
                    coverage.slab_pitch = away * core::f64::consts::SQRT_2;
                    coverage.farthest_at = point;
                }
            }
            columns.get_mut(index).into_iter().for_each(|own| *own = column);
        }
        for member in self.members() {
            let (line, reach, mut among) = (member.line(), self.reach(&member), u128::MAX);
            let mut before: Option<(usize, f64)> = None;
            loop {
                let next = next_along(&line, reach, columns, &mut among);
                let (from, to) =
                    (before.map_or(0.0, |at| at.1), next.map_or(line.length, |at| at.1));
                let shared = before.is_some() && next.is_some();
                let carried = if shared { (to - from) / 2.0 } else { to - from };
                for (index, _) in before.into_iter().chain(next) {
                    if let Some(column) = columns.get_mut(index) {
                        column.load += member.load * carried;
                        column.short_load += member.short_load * carried;
                    }
                }
                if 2.0 * carried > coverage.pitch {
                    (coverage.pitch, coverage.widest_at) =
                        (2.0 * carried, line.at((from + to) / 2.0));
                }
                if next.is_none() {
                    break;
                }
                before = next;
            }
        }
        Self::junctions(&|index| Some(self.member(index)?.line()), &mut |point| {
            let served = coverage.offset.max(super::SAME_POINT) * core::f64::consts::FRAC_1_SQRT_2;
            if !columns.iter().any(|column| near(column.centre(), point, served)) {
                let away = columns.iter().map(|column| distance(column.centre(), point));
                let least = away.fold(f64::MAX, f64::min);
                if least > coverage.offset {
                    (coverage.offset, coverage.barest_at) = (least, point);
                }
            }
            Ok(())
        })?;
        Ok(coverage)
    }

    /// Whether `centre` is under the mat or a strip. A strip runs on by half its width at each end.
    pub fn is_over(&self, centre: Point) -> bool {
        (self.is_mat() && self.outline.surrounds(centre))
            || self.members().any(|own| own.line().reaches(centre, own.width / 2.0).is_some())
    }
}
