//! The record that site offices file: the readings against time, and each interval against its target.

use super::report::{Measure, metres};
use super::trace::Reading;
use super::{Job, Replay};
use crate::describe::{Canvas, Caption, Fill, Mark, Panel, Pen, Quantity, quantity};
use crate::monitor::Status;

const TIME: &Quantity = quantity!("time", ["Time", "経過時間"], ("t", Minute, 1));

/// Depth against time, over a strip for each other reading that the log has.
pub(super) fn record(job: Job<'_>, replay: &Replay, canvas: &mut dyn Canvas) {
    let (monitor, plan) = (replay.monitor(), replay.monitor().plan());
    let (stretches, bottom) = (&replay.trace.stretches, metres(plan.bottom));
    let end = (replay.elapsed as f64 / 60e3).max(0.1);
    let curve = |canvas: &mut dyn Canvas, reading| {
        for run in stretches.chunk_by(|_, next| !next.after_gap) {
            canvas.line(run.iter().flat_map(|stretch| stretch.points(reading)), Pen::Series(0));
        }
    };
    canvas.panel(Panel::Strip(TIME, quantity!("depth", ["Depth", "深度"], ("z", Metre, 2))));
    canvas.mark(Mark::Include((0.0, 0.0)));
    canvas.mark(Mark::Include((end, 1.04 * bottom)));
    let mut failed = monitor.intervals().filter(|it| it.status != Status::Ok).peekable();
    if failed.peek().is_some() {
        canvas.legend(&[["Interval to rework", "再施工する区間"].into()]);
    }
    while let Some(first) = failed.next() {
        let mut below = first.bottom;
        while let Some(next) = failed.next_if(|next| next.top == below) {
            below = next.bottom;
        }
        let (above, below) = (metres(first.top), metres(below));
        canvas.rectangle((0.0, above), (end, below), Fill::Structure);
        canvas.mark(Mark::Text((end / 2.0, (above + below) / 2.0), &[Caption::Text("NG")]));
    }
    canvas.legend(&[["Top and design depth", "上端・設計深度"].into()]);
    for depth in [metres(plan.top), bottom] {
        canvas.line([(0.0, depth), (end, depth)], Pen::Guide);
    }
    curve(canvas, Reading::Depth);
    let faults = stretches.iter().filter(|stretch| stretch.faulty);
    for (index, at) in faults.filter_map(|it| it.points(Reading::Depth).next()).enumerate() {
        if index == 0 {
            canvas.legend(&[["Fault in the record", "記録の異常"].into()]);
        }
        canvas.dot(at, Pen::Outline, &[]);
    }
    let load = if job.bearing().map_or(replay.load_is_torque, |it| it.torque.is_some()) {
        quantity!("torque", ["Torque", "トルク"], ("M", Moment, 1))
    } else {
        quantity!("current", ["Current", "電流値"], ("I", Ampere, 0))
    };
    let speed = quantity!("speed", ["Speed", "昇降速度"], ("V", MetrePerMinute, 2));
    let rotation = quantity!("rotation", ["Rotation", "回転数"], ("N", Rpm, 0));
    let flow = quantity!("flow", ["Flow", "流量"], ("Q", LitrePerMinute, 0));
    let pressure = quantity!("pressure", ["Pressure", "圧力"], ("p", Megapascal, 1));
    let sand = quantity!("sand", ["Sand", "累計砂量"], ("ΣV", CubicMetre, 2));
    let mut named = false;
    for (reading, quantity, least) in [
        (Reading::Speed, speed, 0),
        (Reading::Rotation, rotation, plan.jet_rotation.saturating_mul(10)),
        (Reading::Flow, flow, plan.jet_flow),
        (Reading::Pressure, pressure, plan.jet_pressure),
        (Reading::Sand, sand, 0),
        (Reading::Load, load, plan.bearing_load),
    ] {
        if stretches.iter().all(|stretch| stretch.points(reading).next().is_none()) {
            continue;
        }
        canvas.panel(Panel::Strip(TIME, quantity));
        if least > 0 {
            if !core::mem::replace(&mut named, true) {
                canvas.legend(&[["Target", "管理値"].into()]);
            }
            let least = f64::from(least) / 1e3;
            canvas.line([(0.0, least), (end, least)], Pen::Limit);
        }
        curve(canvas, reading);
    }
}

/// What each interval got, as bars against the target.
pub(super) fn intervals(replay: &Replay, measures: &[Option<Measure>], canvas: &mut dyn Canvas) {
    let monitor = replay.monitor();
    let top = metres(monitor.plan().top);
    let bottom = monitor.intervals().last().map_or(top, |last| metres(last.bottom));
    // The legend names each kind of bar once.
    let mut named = [false; 2];
    for (index, measure) in measures.iter().flatten().enumerate() {
        canvas.panel(Panel::Depth(measure.quantity));
        canvas.mark(Mark::Include((1.1 * measure.target(), top)));
        for interval in monitor.intervals() {
            let passes = interval.status == Status::Ok;
            let (fill, name, named) = match &mut named {
                [named, _] if passes => {
                    (Fill::Improved, ["Interval that passes", "合格の区間"], named)
                }
                [_, named] => (Fill::Structure, ["Interval to rework", "再施工する区間"], named),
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
