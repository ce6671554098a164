//! Placing columns: at every junction, then evenly along each span and across each panel of a mat.

use core::f64::consts::FRAC_1_SQRT_2;

use heapless::Vec;

use super::polygon::{Line, SAME_POINT, distance, moved, near};
use super::support::next_along;
use super::{Column, Columns, Coverage, MOST_COLUMNS, Plan, SHORT_TERM};
use crate::describe::Point;
use crate::describe::numerics::{SAME_LENGTH, at_most, sqrt};
use crate::{Cause, Error, Result};

/// The most times that a layout is drawn closer.
const ROUNDS: u8 = 8;
/// Longer than any foundation, in m.
const FAR: f64 = 2000.0;
/// How far into a panel it is probed from its corner, in m.
const PROBE: f64 = 0.01;

const FULL: Error = Error::new("columns", f64::NAN, Cause::TooManyColumns, MOST_COLUMNS as f64);

/// The part of a line between two junction columns.
struct Span {
    line: u8,
    ends: [u8; 2],
    bays: u8,
    /// Whether it gets another bay in this round.
    marked: bool,
    /// The long-term capacity that all of it needs.
    demand: f64,
}

type Spans = Vec<Span, { 3 * MOST_COLUMNS / 2 }>;

/// A plan's members, and after them the lines that part a mat into rectangular panels.
struct Frame<'a> {
    plan: &'a Plan<'a>,
    members: usize,
    partings: Vec<(Point, Point), 24>,
}

/// The fewest equal parts of `whole` that are no greater than `most`.
#[inline(never)]
fn parts(whole: f64, most: f64) -> u8 {
    (libm::ceil(whole / most - SAME_LENGTH) as u8).max(1)
}

/// Adds a column at `point`, unless one is within `clear` of it.
#[inline(never)]
fn add(columns: &mut Columns, point: Point, clear: f64) -> Result<()> {
    let serves = |own: Point| near(own, point, clear) && distance(own, point) <= clear;
    if columns.iter().any(|column| serves(column.centre())) {
        return Ok(());
    }
    columns.push(Column::at(point)).map_err(|_| FULL)
}

/// Orders the columns as a rig takes them: row by row upwards, and each row back from where the
/// one before ended.
fn number(columns: &mut [Column]) {
    let (mut rest, mut row, mut sense) = (columns, f64::MIN, -1.0);
    while let [first, others @ ..] = rest {
        let lowest = others.iter().map(|column| column.y).fold(first.y, f64::min);
        if lowest > row + SAME_POINT {
            (row, sense) = (lowest, -sense);
        }
        let top = row + SAME_POINT;
        for other in others.iter_mut().filter(|other| other.y <= top) {
            if first.y > top || sense * (other.x - first.x) < 0.0 {
                core::mem::swap(first, other);
            }
        }
        rest = others;
    }
}

impl<'a> Frame<'a> {
    /// In a mat, carries each member on from any end that no other runs past, up to the next.
    fn new(plan: &'a Plan<'a>) -> Self {
        let mut frame = Self { plan, members: plan.members().count(), partings: Vec::new() };
        for member in plan.members().filter(|_| plan.is_mat()) {
            for (start, end) in [(member.from, member.to), (member.to, member.from)] {
                let ray = Line { from: end, length: FAR, ..Line::new(start, end) };
                let ahead = ray.at(plan.rules.diameter / 2.0);
                let on = |point| plan.members().any(|own| own.line().reaches(point, 0.0).is_some());
                let stopped = || [-PROBE, PROBE].iter().all(|&aside| on(ray.beside(0.0, aside)));
                if plan.outline.surrounds(ahead) && !on(ahead) && !stopped() {
                    let onward = Line { from: ahead, ..ray };
                    if let Some(length) = frame.hit(&onward, frame.members) {
                        // Without room for it, the gaps that it leaves are filled one by one.
                        _ = frame.partings.push((end, onward.at(length)));
                    }
                }
            }
        }
        frame
    }

    #[inline(never)]
    fn line(&self, index: usize) -> Option<Line> {
        match self.plan.member(index) {
            Some(member) => Some(member.line()),
            None => self.partings.get(index - self.members).map(|ends| Line::new(ends.0, ends.1)),
        }
    }

    /// How far `ray` runs to the nearest of the first `count` lines.
    #[inline(never)]
    fn hit(&self, ray: &Line, count: usize) -> Option<f64> {
        let lines = (0..count).map_while(|index| self.line(index));
        lines.filter_map(|line| Some(ray.meets(&line)?.0)).reduce(f64::min)
    }

    /// The piece of its line that `span` is.
    fn piece(&self, span: &Span, columns: &[Column]) -> Option<Line> {
        let line = self.line(span.line.into())?;
        let along = |end: u8| line.reaches(columns.get(usize::from(end))?.centre(), FAR);
        let (from, to) = (along(span.ends[0])?, along(span.ends[1])?);
        Some(Line { from: line.at(from), length: to - from, ..line })
    }

    /// The spans between the junction `columns`. Those that lie on one another are one.
    fn spans(&self, columns: &[Column], pitch: f64, spans: &mut Spans) -> Result<()> {
        let plan = self.plan;
        for (index, line) in (0..u8::MAX).map_while(|at| Some((at, self.line(at.into())?))) {
            let member = plan.member(index.into());
            let reach = member.map_or(plan.rules.offset, |member| plan.reach(&member));
            let load = member.map_or(0.0, |own| own.load.max(own.short_load / SHORT_TERM));
            let mut among = u128::MAX;
            let Some(mut before) = next_along(&line, reach, columns, &mut among) else { continue };
            while let Some(next) = next_along(&line, reach, columns, &mut among) {
                let (ends, length) = ([before.0 as u8, next.0 as u8], next.1 - before.1);
                let (bays, demand) = (parts(length, pitch), load * length);
                match spans
                    .iter_mut()
                    .find(|own| own.ends == ends || own.ends == [ends[1], ends[0]])
                {
                    Some(same) => {
                        (same.bays, same.demand) = (same.bays.max(bays), same.demand + demand)
                    }
                    None => {
                        let span = Span { line: index, ends, bays, marked: false, demand };
                        spans.push(span).map_err(|_| FULL)?;
                    }
                }
                before = next;
            }
        }
        Ok(())
    }

    /// Adds bays until no column has more than `most` from the line loads, or would overlap the next.
    /// An overloaded junction shortens the bays that bring it most, all junctions at once, so that
    /// the result does not depend on the order of the strips.
    fn relieve(&self, columns: &[Column], most: f64, spans: &mut [Span]) {
        let bay = |span: &Span| span.demand / f64::from(span.bays);
        let has_room = |span: &Span| {
            let needed = self.plan.rules.diameter * (f64::from(span.bays) + 1.0);
            span.bays < u8::MAX && self.piece(span, columns).is_some_and(|own| own.length >= needed)
        };
        for span in spans.iter_mut() {
            while span.bays > 1 && !at_most(bay(span), most) && has_room(span) {
                span.bays += 1;
            }
        }
        for _ in 0..MOST_COLUMNS {
            for junction in 0..columns.len() as u8 {
                let meets = |span: &Span| span.ends.contains(&junction);
                let load: f64 = spans.iter().filter(|span| meets(span)).map(bay).sum();
                if at_most(load / 2.0, most) {
                    continue;
                }
                let free = |span: &Span| meets(span) && span.demand > 0.0 && has_room(span);
                let greatest = spans.iter().filter(|span| free(span)).map(bay).fold(0.0, f64::max);
                for span in spans.iter_mut() {
                    span.marked |= free(span) && bay(span) > greatest - SAME_LENGTH;
                }
            }
            let mut changed = false;
            for span in spans.iter_mut().filter(|span| span.marked) {
                (span.bays, span.marked, changed) = (span.bays + 1, false, true);
                while !at_most(bay(span), most) && has_room(span) {
                    span.bays += 1;
                }
            }
            if !changed {
                break;
            }
        }
    }

    /// Adds the columns between the junctions.
    #[inline(never)]
    fn fill_spans(&self, pitch: f64, most: Option<f64>, columns: &mut Columns) -> Result<()> {
        let mut spans = Spans::new();
        self.spans(columns, pitch, &mut spans)?;
        if let Some(most) = most {
            self.relieve(columns, most, &mut spans);
        }
        for span in &spans {
            let Some(piece) = self.piece(span, columns) else { continue };
            for bay in 1..span.bays {
                let along = piece.length * f64::from(bay) / f64::from(span.bays);
                add(columns, piece.at(along), SAME_POINT)?;
            }
        }
        Ok(())
    }

    /// Adds a grid to the panel that has its lower left corner at `corner`, if there is one.
    fn fill_panel(&self, corner: Point, pitch: f64, columns: &mut Columns) -> Result<()> {
        let (plan, from) = (self.plan, moved(corner, (1.0, 1.0), PROBE));
        let side = |direction, length| self.hit(&Line { from, direction, length }, usize::MAX);
        if !plan.outline.surrounds(from)
            || side((-1.0, 0.0), 2.0 * PROBE).and_then(|_| side((0.0, -1.0), 2.0 * PROBE)).is_none()
        {
            return Ok(());
        }
        let Some(size) = side((1.0, 0.0), FAR).zip(side((0.0, 1.0), FAR)) else { return Ok(()) };
        let (width, height) = (size.0 + PROBE, size.1 + PROBE);
        let (across, up) = (parts(width, pitch), parts(height, pitch));
        for row in 1..up {
            for bay in 1..across {
                let x = corner.0 + width * f64::from(bay) / f64::from(across);
                let point = (x, corner.1 + height * f64::from(row) / f64::from(up));
                if plan.outline.surrounds(point) {
                    add(columns, point, 0.49 * pitch)?;
                }
            }
        }
        Ok(())
    }

    /// Adds a column wherever the slab is still too far from one, as it is beside a slanting edge.
    #[inline(never)]
    fn fill_gaps(&self, pitch: f64, columns: &mut Columns) -> Result<()> {
        let (plan, mut index) = (self.plan, 0);
        while let Some(own) = columns.get(index).map(Column::centre) {
            match plan.farthest(&plan.cell(own, columns)?, own, pitch * FRAC_1_SQRT_2) {
                Some((point, _)) => columns.push(Column::at(point)).map_err(|_| FULL)?,
                None => index += 1,
            }
        }
        Ok(())
    }

    /// Places, numbers and loads the columns.
    fn place(&self, pitch: f64, most: Option<f64>, columns: &mut Columns) -> Result<Coverage> {
        let plan = self.plan;
        let shared = plan.rules.offset.min(plan.rules.diameter / 2.0);
        columns.clear();
        // The outline's corners come first, so that they keep their own columns.
        plan.corners().iter().try_for_each(|&corner| add(columns, corner, shared))?;
        Plan::junctions(&|index| self.line(index), &mut |point| add(columns, point, shared))?;
        let junctions = if plan.is_mat() { columns.len() } else { 0 };
        self.fill_spans(pitch, most, columns)?;
        for index in 0..junctions {
            if let Some(corner) = columns.get(index).map(Column::centre) {
                self.fill_panel(corner, pitch, columns)?;
            }
        }
        number(columns);
        let coverage = plan.share_load(columns)?;
        if at_most(coverage.slab_pitch, pitch) {
            return Ok(coverage);
        }
        self.fill_gaps(pitch, columns)?;
        number(columns);
        plan.share_load(columns)
    }
}

impl Plan<'_> {
    /// Lays out `columns` at the widest pitch, and closer where one would need more capacity than
    /// `most`. If no layout keeps to that, it is the one at the widest pitch.
    ///
    /// # Errors
    /// Even that has too many columns.
    #[inline(never)]
    pub fn lay_out(&self, most: Option<f64>, columns: &mut Columns) -> Result<Coverage> {
        let frame = Frame::new(self);
        let (mut pitch, mut coverage) =
            (self.rules.pitch, frame.place(self.rules.pitch, None, columns)?);
        let Some(most) = most else { return Ok(coverage) };
        let mut aim = most;
        for round in 0..=ROUNDS {
            let greatest = columns.iter().map(Column::demand).fold(0.0, f64::max);
            if at_most(greatest, most) {
                return Ok(coverage);
            }
            if self.is_mat() {
                // Whole bays come out shorter than the pitch, which can so be a little generous.
                let closer = 1.05 * sqrt(most / greatest);
                pitch = pitch.min(coverage.pitch.max(coverage.slab_pitch)) * closer.min(0.97);
            } else if round > 0 {
                aim *= 0.97 * most / greatest;
            }
            if round == ROUNDS || pitch < self.rules.diameter {
                break;
            }
            let Ok(closer) = frame.place(pitch, Some(aim), columns) else { break };
            coverage = closer;
        }
        frame.place(self.rules.pitch, None, columns)
    }
}
