//! The wall without its grouted layers, beside the wall with them. It is only printed.

use core::cell::RefCell;

use heapless::Vec;

use super::analysis::Excavation;
use super::report::{DISPLACEMENT, MOMENT};
use super::{Design, MOST_STAGES, Stage, Strut, Wall};
use crate::describe::{Canvas, Cell, Panel, Pen, Quantity, Sink, quantity};
use crate::mechanics::beam::Memory;

/// Levels of struts are tried no closer than this, in m.
const CLOSEST_LEVELS: f64 = 1.5;

const LEVEL_SPACING: &Quantity =
    quantity!("level_spacing", ["Spacing of levels", "切梁の鉛直間隔"], ("s", Metre, 2));
const UNTREATED: [&str; 2] = ["untreated", "無処理"];
const GROUTED: [&str; 2] = ["grouted", "先行地中梁あり"];

/// The untreated wall with more struts, evenly spaced.
struct Trial {
    levels: usize,
    spacing: f64,
    design: Design,
}

impl Excavation<'_> {
    pub(super) fn report_untreated(
        &self,
        design: &Design,
        memory: &RefCell<&mut Memory<'_>>,
        sink: &mut dyn Sink,
    ) {
        if self.improved.is_empty() {
            return;
        }
        let wall = Wall { length: Some(design.length), ..self.wall.clone() };
        let bare = Excavation { improved: &[], wall: &wall, ..*self };
        let Ok(mut room) = memory.try_borrow_mut() else { return };
        let Ok(untreated) = bare.design(&mut room) else { return };
        let trial = if untreated.holds() { None } else { bare.with_more_struts(&mut room) };
        drop(room);

        sink.section(&["The wall without grouting", "無処理の場合との比較"]);
        sink.note(
            [
                "The wall and the loads are the same throughout. A wall that finds no equilibrium has no displacement or moment. The comparison is no part of the verdict.",
                "壁と荷重はいずれも同じとする。釣合いが得られない場合、変位と曲げモーメントは示さない。この比較は総合判定に含めない。",
            ],
            &[],
        );
        sink.table(quantity!(
            "comparison",
            ["Greatest values of all stages", "全ステップの最大値"]
        ));
        design.report_compared(GROUTED, self.struts.len(), sink);
        untreated.report_compared(UNTREATED, self.struts.len(), sink);
        if let Some(trial) = trial {
            trial.report(sink);
        }
        if design.worst.is_some() && untreated.worst.is_some() {
            let walls = [(GROUTED, self, design), (UNTREATED, &bare, &untreated)];
            sink.figure(
                [
                    "The last stage with and without grouting, on the same struts",
                    "最終ステップの変位・曲げモーメントの比較（切梁は同じ）",
                ],
                &|canvas| {
                    if let Ok(mut room) = memory.try_borrow_mut() {
                        draw(walls, &mut room, canvas);
                    }
                },
            );
        }
    }

    /// Adds levels until the checks pass, or no more fit.
    fn with_more_struts(&self, memory: &mut Memory<'_>) -> Option<Trial> {
        let top = self.struts.iter().map(|strut| strut.depth).reduce(f64::min)?;
        let mut last = None;
        for levels in self.struts.len() + 1..MOST_STAGES {
            let spacing = (self.formation() - top) / levels as f64;
            if spacing < CLOSEST_LEVELS {
                break;
            }
            let design = self.evenly_strutted(top, levels, spacing, memory)?;
            if last.insert(Trial { levels, spacing, design }).design.holds() {
                break;
            }
        }
        last
    }

    /// Each level is like the lowest strut, and has as much room dug under it as that one has.
    fn evenly_strutted(
        &self,
        top: f64,
        levels: usize,
        spacing: f64,
        memory: &mut Memory<'_>,
    ) -> Option<Design> {
        let lowest = self.struts.iter().max_by(|one, other| one.depth.total_cmp(&other.depth))?;
        let before = self.stages.get(usize::from(lowest.stage).wrapping_sub(2));
        let room = before.map_or(0.0, |stage| stage.depth - lowest.depth).max(0.1).min(spacing);
        let (mut stages, mut struts) =
            (Vec::<Stage, MOST_STAGES>::new(), Vec::<Strut, MOST_STAGES>::new());
        for (level, stage) in (0..levels).zip(2..=u16::MAX) {
            let depth = top + level as f64 * spacing;
            let next = self.stages.iter().find(|stage| stage.depth >= depth + room);
            let water_depth = next.and_then(|stage| stage.water_depth);
            stages.push(Stage { depth: depth + room, water_depth }).ok()?;
            struts.push(Strut { depth, stage, jacked: false, ..lowest.clone() }).ok()?;
        }
        stages.push(self.stages.last()?.clone()).ok()?;
        Excavation { stages: &stages, struts: &struts, ..*self }.design(memory).ok()
    }
}

impl Trial {
    fn report(&self, sink: &mut dyn Sink) {
        let name = ["untreated, more struts", "無処理・切梁増設"];
        self.design.report_compared(name, self.levels, sink);
        let text = if self.design.holds() {
            [
                "In the last row, levels are added until the wall passes its checks without grouting. They are like the lowest strut, and {0} apart from the first level down.",
                "切梁増設は、最下段と同じ切梁を 1 段目から等間隔に配置し、無処理で照査を満足するまで段数を増やしたものである（鉛直間隔 {0}）。",
            ]
        } else {
            [
                "Without grouting, the wall fails its checks even with levels {0} apart. The last row has struts like the lowest, evenly spaced from the first level down.",
                "切梁増設は、最下段と同じ切梁を 1 段目から等間隔に配置したものである。無処理では鉛直間隔を {0} まで詰めても照査を満足しない。",
            ]
        };
        sink.note(text, &[LEVEL_SPACING.of(self.spacing)]);
    }
}

impl Design {
    fn report_compared(&self, name: [&'static str; 2], levels: usize, sink: &mut dyn Sink) {
        let worst = self.worst.as_ref();
        // What is open is neither a pass nor a failure.
        let checks = match (self.holds(), self.verdict().is_ok()) {
            (false, _) => ["NG", "NG"],
            (true, false) => ["not settled", "未確定"],
            (true, true) => ["OK", "OK"],
        };
        sink.row(&[
            Cell::words(quantity!("ground", ["Ground", "地盤"]), name),
            quantity!("struts", ["Levels of struts", "切梁段数"], ("", None, 0)).of(levels).into(),
            DISPLACEMENT.of(worst.map(|most| most.displacement)).into(),
            MOMENT.of(worst.map(|most| most.moment)).into(),
            self.bending_stress().into(),
            self.base.heave_factor().into(),
            self.working_length().into(),
            self.collapse_stage().into(),
            Cell::words(quantity!("checks", ["Checks", "照査"]), checks),
        ]);
    }
}

/// A wall's name, its excavation and its result.
type Compared<'a> = ([&'static str; 2], &'a Excavation<'a>, &'a Design);

fn draw(walls: [Compared<'_>; 2], memory: &mut Memory<'_>, canvas: &mut dyn Canvas) {
    for (axis, bending) in [(DISPLACEMENT, false), (MOMENT, true)] {
        canvas.panel(Panel::Depth(axis));
        for (series, (name, pit, design)) in (0..2).zip(walls) {
            if !bending {
                canvas.legend(&[name.into()]);
            }
            // It has been dug once already, without an error.
            let _ = pit.under(design.condition).dig(
                design.working_length.unwrap_or(design.length),
                memory,
                &mut |index, beam, supports| {
                    if index + 1 == pit.stages.len() {
                        let points = beam.sections(supports).map(|at| {
                            (if bending { at.moment } else { 1000.0 * at.movement }, at.depth)
                        });
                        canvas.line(points, Pen::Series(series));
                    }
                },
            );
        }
    }
}
