//! The usual record: depth against time, and each interval's bars against the target.

use super::Replay;
use super::report::{Measure, metres};
use crate::describe::{Canvas, Fill, Mark, Panel, Pen, quantity};

pub(super) fn record(replay: &Replay, measures: &[Option<Measure>], canvas: &mut dyn Canvas) {
    let (monitor, plan) = (replay.monitor(), replay.monitor().plan());
    let (top, bottom) = (metres(plan.top), metres(plan.bottom));
    let end = (replay.elapsed as f64 / 60e3).max(0.1);
    canvas.panel(Panel::Depth(quantity!("time", ["Time", "経過時間"], ("t", Minute, 1))));
    canvas.mark(Mark::Include((0.0, 1.04 * bottom)));
    canvas.legend(&[["Design depth", "設計深度"].into()]);
    canvas.line([(0.0, bottom), (end, bottom)], Pen::Guide);
    for (index, run) in replay.trace.chunk_by(|_, next| !next.after_gap).enumerate() {
        if index == 0 {
            canvas.legend(&[["Depth of the tool", "先端深度"].into()]);
        }
        canvas.line(run.iter().flat_map(|stretch| stretch.points()), Pen::Series(0));
    }
    // The legend names each kind of bar once.
    let mut named = [false; 2];
    for (index, measure) in measures.iter().flatten().enumerate() {
        canvas.panel(Panel::Depth(measure.quantity));
        canvas.mark(Mark::Include((1.1 * measure.target(), top)));
        for interval in monitor.intervals() {
            let passes = interval.status == crate::monitor::Status::Ok;
            let (fill, name, named) = match &mut named {
                [named, _] if passes => {
                    (Fill::Improved, ["Interval that passes", "合格の区間"], named)
                }
                [_, named] => (Fill::Empty, ["Interval to rework", "再施工する区間"], named),
            };
            if !core::mem::replace(named, true) {
                canvas.legend(&[name.into()]);
            }
            let (above, below) = (metres(interval.top), metres(interval.bottom));
            let (inset, value) = (0.08 * (below - above), measure.value(&interval));
            let (above, below) = (above + inset, below - inset);
            canvas.rectangle((0.0, above), (value, below), fill);
            canvas.line([(0.0, above), (value, above), (value, below), (0.0, below)], Pen::Outline);
        }
        if index == 0 {
            canvas.legend(&[["Target", "管理値"].into()]);
        }
        canvas.line([(measure.target(), top), (measure.target(), bottom)], Pen::Limit);
    }
}
