//! The targets, the intervals, the alarms and the rework of a replayed column.

use core::f64::consts::FRAC_PI_4;

use heapless::Vec;

use super::{Job, NO_LOG, Replay, figures};
use crate::describe::numerics::sqrt;
use crate::describe::{Cell, Check, Choice, Label, Origin, Quantity, Role, Sink, Term, quantity};
use crate::monitor::{Alarm, Interval, Monitor, Plan, Status};
use crate::{Result, Verdict};

pub(super) const TOP: &Quantity = quantity!("top", ["Top", "上端"], ("z_1", Metre, 2));
pub(super) const BOTTOM: &Quantity = quantity!("bottom", ["Bottom", "下端"], ("z_2", Metre, 2));
const BINDER: &Quantity = quantity!("binder", ["Binder", "固化材量"], ("C", KilogramPerMetre, 1));
const SLURRY: &Quantity = quantity!("slurry", ["Slurry", "スラリー量"], ("q", LitrePerMetre, 1));
const ROTATIONS: &Quantity =
    quantity!("blade_rotations", ["Blade rotations", "羽根切り回数"], ("T", PerMetre, 1));
const LIFT: &Quantity =
    quantity!("lift_time", ["Lift time", "引上げ時間"], ("t", MinutePerMetre, 2));
const GROUT: &Quantity = quantity!("grout", ["Grout", "硬化材量"], ("q", LitrePerMetre, 0));
const SAND: &Quantity = quantity!("sand", ["Loose sand", "砂量"], ("V", VolumePerMetre, 3));
const DIAMETER: &Quantity =
    quantity!("diameter", ["Diameter achieved", "換算径"], ("D′", Metre, 3));
pub(super) const COUNT: &Quantity = quantity!("count", ["Number", "回数"], ("n", None, 0));
pub(super) const COLUMN: &Quantity = quantity!("column", ["Column", "改良体"]);
pub(super) const REASON: &Quantity = quantity!("reason", ["Reason", "理由"]);
pub(super) const DURATION: &Quantity =
    quantity!("duration", ["Duration", "施工時間"], ("t", Minute, 1));
pub(super) const DEEPEST: &Quantity =
    quantity!("deepest", ["Depth reached", "到達深度"], ("z_max", Metre, 3));

/// A column after its name. The only column of a log has none.
pub(super) type Named<'a> = (&'a str, &'a Replay);

/// Every interval of every column.
fn intervals<'a>(columns: &'a [Named<'a>]) -> impl Iterator<Item = (&'a str, Interval)> {
    columns
        .iter()
        .flat_map(|&(name, replay)| replay.monitor().intervals().map(move |it| (name, it)))
}

/// The slurry, grout or sand that the column was credited with, L.
pub(super) fn litres(monitor: &Monitor) -> f64 {
    monitor.intervals().map(|it| f64::from(it.feed) / 1e3 * metres(it.bottom - it.top)).sum()
}

pub(super) fn metres(millimetres: impl Into<f64>) -> f64 {
    millimetres.into() / 1e3
}

pub(super) const fn word(key: &'static str, en: &'static str, ja: &'static str) -> Choice {
    Choice { key, label: Label::new(en, ja) }
}

/// An interval's feed or work, in the unit that people use.
#[derive(Clone, Copy)]
pub(super) struct Measure {
    pub quantity: &'static Quantity,
    /// Its target's symbol.
    symbol: &'static str,
    read: fn(&Interval) -> u32,
    least: u32,
    /// The monitor's units in one of the quantity's.
    scale: f64,
}

impl Measure {
    pub fn value(&self, interval: &Interval) -> f64 {
        f64::from((self.read)(interval)) / self.scale
    }

    pub fn target(&self) -> f64 {
        f64::from(self.least) / self.scale
    }

    fn lack(&self, interval: &Interval) -> Option<f64> {
        ((self.read)(interval) < self.least).then(|| self.target() - self.value(interval))
    }
}

impl Job<'_> {
    /// Walks through the result of `replay`.
    ///
    /// # Errors
    /// As [`Job::plan`], or the replay was made with another plan.
    pub fn report(self, replay: &Replay, sink: &mut dyn Sink) -> Result<Verdict> {
        let (plan, monitor) = (self.plan()?, replay.monitor());
        if plan != *monitor.plan() {
            return Err(NO_LOG);
        }
        let measures = self.measures(&plan);
        sink.overview(["Construction record", "施工記録図"], &|canvas| {
            figures::record(self, replay, canvas)
        });
        self.report_targets(&plan, sink);
        sink.section(&["Record", "施工記録"]);
        sink.figure(
            ["Intervals against their targets", "区間ごとの実績と管理値"],
            &|canvas| figures::intervals(replay, &measures, canvas),
        );
        self.report_record(&plan, &[("", replay)], sink);
        Ok(Verdict::of(monitor.passes()))
    }

    /// The sums, tables and checks of one column, or of several together.
    pub(super) fn report_record(self, plan: &Plan, columns: &[Named<'_>], sink: &mut dyn Sink) {
        let measures = self.measures(plan);
        let samples: usize = columns.iter().map(|(_, replay)| replay.samples).sum();
        sink.carried(quantity!("samples", ["Samples", "記録数"], ("n", None, 0)).of(samples));
        let elapsed: f64 = columns.iter().map(|(_, replay)| replay.elapsed as f64).sum();
        sink.carried(DURATION.of(elapsed / 60e3));
        self.report_intervals(columns, &measures, sink);
        self.report_checks(columns, &measures, sink);
        report_rework(columns, &measures, sink);
        report_alarms(columns, sink);
    }

    /// What is judged in each interval.
    pub(super) fn measures(self, plan: &Plan) -> [Option<Measure>; 2] {
        let feed = |quantity, symbol, scale| {
            Some(Measure { quantity, symbol, scale, read: |it| it.feed, least: plan.feed })
        };
        let work = |quantity, symbol, scale| {
            Some(Measure { quantity, symbol, scale, read: |it| it.work, least: plan.work })
        };
        match self {
            Self::Mixing(case) => {
                [feed(BINDER, "C_req", 1e3 * case.slurry_yield()), work(ROTATIONS, "T_req", 100.0)]
            }
            Self::Jet(_) => [work(LIFT, "t_req", 60e3), None],
            Self::Sand(_) => [feed(SAND, "V_req", 1e6), None],
        }
    }

    pub(super) fn report_targets(self, plan: &Plan, sink: &mut dyn Sink) {
        let column = self.column();
        sink.section(&["Targets", "管理値の計算"]);
        match self {
            Self::Mixing(case) => {
                let area = case.area(column.diameter.unwrap_or(0.0));
                let binder = quantity!(
                    "target_binder",
                    ["Binder needed", "必要固化材量"],
                    ("C_req", KilogramPerMetre, 2)
                )
                .of(case.targets.binder * area);
                let area =
                    quantity!("area", ["Section mixed", "改良断面積"], ("A", Area, 4)).of(area);
                if case.mixer.shafts == 1 {
                    sink.formula(area, "π × {0}^2 / 4", &[column.diameter()]);
                } else {
                    sink.step(
                        area,
                        Origin::Computed(Label::new(
                            "all shafts, less their overlap",
                            "全軸の面積から重なりを控除",
                        )),
                    );
                }
                sink.formula(binder, "{0} × {1}", &[case.targets.binder(), area]);
                let slurry = quantity!(
                    "target_slurry",
                    ["Slurry needed", "必要スラリー量"],
                    ("q_req", LitrePerMetre, 2)
                );
                let terms = [
                    binder,
                    case.slurry.binder_specific_gravity(),
                    case.slurry.water_binder_ratio(),
                ];
                sink.formula(
                    slurry.of(f64::from(plan.feed) / 1e3),
                    "{0} × (1 / {1} + {2})",
                    &terms,
                );
                sink.note(
                    [
                        "Blade rotations count only where binder is present.",
                        "羽根切り回数は、固化材が入った後の回転だけを数えます。",
                    ],
                    &[],
                );
            }
            Self::Jet(case) => {
                let grout = quantity!(
                    "target_grout",
                    ["Grout needed", "必要硬化材量"],
                    ("q_req", LitrePerMetre, 0)
                );
                let terms = [case.targets.flow(), case.targets.lift_time()];
                sink.formula(
                    grout.of(case.targets.flow * case.targets.lift_time),
                    "{0} × {1}",
                    &terms,
                );
                sink.note(
                    [
                        "Time and grout count only while pressure, flow and rotation all meet their targets. The log does not show the diameter.",
                        "時間と硬化材量は、圧力・吐出量・回転数がすべて管理値以上の間だけ数えます。改良径は記録からは分かりません。",
                    ],
                    &[],
                );
            }
            Self::Sand(case) => {
                let sand = quantity!(
                    "target_sand",
                    ["Loose sand needed", "必要砂量"],
                    ("V_req", VolumePerMetre, 3)
                );
                let terms = [case.sand.volume_ratio(), column.diameter()];
                sink.formula(sand.of(f64::from(plan.feed) / 1e6), "{0} × π × {1}^2 / 4", &terms);
            }
        }
    }

    fn report_intervals(
        self,
        columns: &[Named<'_>],
        measures: &[Option<Measure>],
        sink: &mut dyn Sink,
    ) {
        sink.table(quantity!("intervals", ["Intervals", "区間ごとの実績"]));
        for (name, interval) in intervals(columns) {
            let feed = f64::from(interval.feed) / 1e3;
            let mut row = row_of(
                name,
                &interval,
                measures.iter().flatten().map(|it| it.quantity.of(it.value(&interval))),
            );
            let derived = match self {
                Self::Mixing(_) => SLURRY.of(feed),
                Self::Jet(_) => GROUT.of(feed),
                Self::Sand(case) => {
                    DIAMETER.of(sqrt(feed / 1e3 / (FRAC_PI_4 * case.sand.volume_ratio)))
                }
            };
            let verdict = match interval.status {
                Status::Missing => word("missing", "missing", "欠測"),
                status => Verdict::of(status == Status::Ok).choice(),
            };
            let _ = row.extend_from_slice(&[
                derived.into(),
                Cell::Word(quantity!("verdict", ["Verdict", "判定"]), verdict),
            ]);
            sink.row(&row);
        }
        let litres: f64 = columns.iter().map(|(_, replay)| litres(replay.monitor())).sum();
        let total = match self {
            Self::Mixing(case) => {
                quantity!("total_binder", ["Total binder", "固化材の合計"], ("ΣC", Kilogram, 0))
                    .of(litres / case.slurry_yield())
            }
            Self::Jet(_) => {
                quantity!("total_grout", ["Total grout", "硬化材の合計"], ("Σq", Litre, 0))
                    .of(litres)
            }
            Self::Sand(_) => {
                quantity!("total_sand", ["Total sand", "砂の合計"], ("ΣV", CubicMetre, 2))
                    .of(litres / 1e3)
            }
        };
        sink.step_as(Role::Design, total, Origin::Carried);
    }

    fn report_checks(
        self,
        columns: &[Named<'_>],
        measures: &[Option<Measure>],
        sink: &mut dyn Sink,
    ) {
        let monitors = || columns.iter().map(|(_, replay)| replay.monitor());
        let intervals = || intervals(columns).map(|(_, interval)| interval);
        let shallowest = monitors().map(Monitor::deepest).min().flatten().map(metres);
        let deepest = match columns {
            [_] => DEEPEST,
            _ => quantity!(
                "deepest",
                ["Least depth reached", "到達深度の最小値"],
                ("z_min", Metre, 3)
            ),
        };
        let deepest = deepest.of(shallowest);
        sink.step_as(Role::Design, deepest, Origin::Carried);
        let failing = quantity!(
            "rework_intervals",
            ["Intervals to rework", "再施工の区間数"],
            ("n_r", None, 0)
        );
        sink.step_as(
            Role::Design,
            failing.of(monitors().map(|it| it.interval_count() - it.passed_count()).sum::<usize>()),
            Origin::Carried,
        );
        for measure in measures.iter().flatten() {
            let Some(worst) = intervals().min_by_key(measure.read) else { continue };
            let target = measure.quantity.of(measure.target()).called(measure.symbol);
            let least = measure.quantity.of(measure.value(&worst));
            sink.check(Check::new(measure.quantity, target, least, measure.lack(&worst).is_none()));
        }
        let name = quantity!("depth", ["Short of the design depth", "設計深度までの不足"]);
        let short =
            |it: &Monitor| Some((metres(it.plan().bottom) - metres(it.deepest()?)).max(0.0));
        let short =
            deepest.with(monitors().try_fold(0.0, |most: f64, it| Some(most.max(short(it)?))));
        sink.check(Check::new(
            name,
            short.called("Δz"),
            short.with(0.0).called("Δz_a"),
            monitors().all(Monitor::depth_reached),
        ));
        let mut none_of = |name, count: usize| {
            sink.check(Check::new(name, COUNT.of(count), COUNT.of(0.0).called("n_a"), count == 0));
        };
        let missing = intervals().filter(|it| it.status == Status::Missing).count();
        none_of(quantity!("missing", ["Unrecorded intervals", "欠測の区間"]), missing);
        let uneven = intervals().filter(|it| it.uneven).count();
        none_of(quantity!("uneven", ["Uneven intervals", "偏りのある区間"]), uneven);
        if self.bearing().is_some() {
            let name =
                quantity!("bearing", ["Tips with no bearing layer confirmed", "着底の未確認"]);
            none_of(name, monitors().filter(|it| !it.bearing_reached()).count());
        }
        let merged = monitors().filter(|it| it.alarms().contains(Alarm::NextColumn)).count();
        if merged > 0 {
            none_of(
                quantity!(
                    "next_column",
                    ["Records that run into another column", "別の改良体の混入"]
                ),
                merged,
            );
        }
    }
}

/// The cell that names a row's column, if it has a name.
fn name_cell(name: &str) -> impl Iterator<Item = Cell<'_>> {
    (!name.is_empty()).then_some(Cell::Text(COLUMN, name)).into_iter()
}

/// The column's `name`, the depths of `interval`, then `terms`.
fn row_of<'a>(
    name: &'a str,
    interval: &Interval,
    terms: impl Iterator<Item = Term>,
) -> Vec<Cell<'a>, 7> {
    let depths = [TOP.of(metres(interval.top)), BOTTOM.of(metres(interval.bottom))];
    name_cell(name).chain(depths.into_iter().chain(terms).map(Cell::from)).take(7).collect()
}

/// Why an interval fails, and the advice for a run of such intervals.
pub(super) fn remedy(
    interval: &Interval,
    measures: &[Option<Measure>],
) -> Option<(Choice, [&'static str; 2])> {
    let short = measures.iter().flatten().any(|measure| measure.lack(interval).is_some());
    Some(match interval.status {
        Status::Ok => return None,
        Status::Missing => (
            word("missing", "unrecorded", "欠測"),
            [
                "Rework {0} to {1}, feeding all the way: part of it is unrecorded or was not reached.",
                "深度 {0}〜{1} は欠測または未到達です。材料を入れながら再施工してください。",
            ],
        ),
        _ if short => (
            word("short", "below target", "管理値未満"),
            [
                "Rework {0} to {1}: it is below target.",
                "深度 {0}〜{1} は管理値に達していません。再施工してください。",
            ],
        ),
        _ => (
            word("uneven", "uneven", "偏り"),
            [
                "Rework {0} to {1} at a steady speed: the total is met, but a part of it got too little.",
                "深度 {0}〜{1} は合計は足りていますが偏りがあります。一定の速度で再施工してください。",
            ],
        ),
    })
}

fn report_rework(columns: &[Named<'_>], measures: &[Option<Measure>], sink: &mut dyn Sink) {
    sink.table(quantity!(
        "rework",
        ["Rework: what each interval still lacks", "再施工する区間と不足量"]
    ));
    for (name, interval) in intervals(columns) {
        if let Some((reason, _)) = remedy(&interval, measures) {
            let mut row = row_of(
                name,
                &interval,
                measures.iter().flatten().map(|it| it.quantity.of(it.lack(&interval))),
            );
            let _ = row.push(Cell::Word(REASON, reason));
            sink.row(&row);
        }
    }
    let [(_, replay)] = columns else { return };
    let mut intervals = replay.monitor().intervals().peekable();
    while let Some(first) = intervals.next() {
        let Some((_, advice)) = remedy(&first, measures) else { continue };
        let alike =
            |next: &Interval| remedy(next, measures).is_some_and(|(_, other)| other == advice);
        let last = core::iter::from_fn(|| intervals.next_if(alike)).last().unwrap_or(first);
        sink.warn("rework", &advice, &[TOP.of(metres(first.top)), BOTTOM.of(metres(last.bottom))]);
    }
}

/// An alarm's name, and its warning with `{0}` for the number of samples.
const fn wording(alarm: Alarm) -> (Choice, [&'static str; 2]) {
    macro_rules! impossible {
        ($key:literal, $en:literal, $ja:literal) => {
            (
                word($key, concat!("impossible ", $en), concat!($ja, "の異常値")),
                [
                    concat!("Samples with an impossible ", $en, ", which earned nothing: {0}."),
                    concat!($ja, "の異常値が {0} 件あり、実績に数えていません。"),
                ],
            )
        };
    }
    match alarm {
        Alarm::Gap => (
            word("log-gap", "gap in the record", "記録の中断"),
            [
                "Samples that came after a gap in the record, which earned nothing: {0}.",
                "記録の中断が {0} 件あり、その間は実績に数えていません。",
            ],
        ),
        Alarm::Clock => (
            word("clock-backwards", "clock went backwards", "時刻の逆行"),
            [
                "Samples ignored because the clock went backwards: {0}.",
                "時刻が逆行した記録 {0} 件を無視しました。",
            ],
        ),
        Alarm::Absent => (
            word("reading-absent", "reading absent", "計測値なし"),
            [
                "Samples that lack a reading, which earned nothing: {0}.",
                "計測値のない記録が {0} 件あり、実績に数えていません。",
            ],
        ),
        Alarm::Depth => impossible!("impossible-depth", "depth", "深度"),
        Alarm::Rotation => impossible!("impossible-rotation", "rotation speed", "回転数"),
        Alarm::Flow => impossible!("impossible-flow", "flow", "流量"),
        Alarm::Pressure => impossible!("impossible-pressure", "pressure", "圧力"),
        Alarm::Load => impossible!("impossible-load", "current or torque", "電流値・トルク"),
        Alarm::Sand => impossible!("impossible-sand", "sand volume", "砂量"),
        Alarm::Counter => (
            word("running-total", "running total, not a rate", "積算値の混入"),
            [
                "The flow or the rotation only ever rises, like a running total, and earned nothing. Log the momentary value.",
                "流量または回転数が積算値のように増え続けているため、実績に数えていません。瞬時値を記録してください。",
            ],
        ),
        Alarm::NextColumn => (
            word("next-column", "another column began", "別の改良体の開始"),
            [
                "The tool left the column and went in again, so the record cannot pass. Give each column its number in the log.",
                "引抜き後に再び貫入しているため、合格にできません。記録に改良体番号の列を設けてください。",
            ],
        ),
    }
}

fn report_alarms(columns: &[Named<'_>], sink: &mut dyn Sink) {
    sink.table(quantity!("alarms", ["Alarms", "警報"]));
    for (index, &alarm) in Alarm::ALL.iter().enumerate() {
        let ((word, warning), mut count) = (wording(alarm), 0);
        for &(name, replay) in columns {
            let Some(raised) = replay.raised.get(index).filter(|it| it.count > 0) else { continue };
            count += raised.count;
            let cells = [
                Cell::Word(quantity!("alarm", ["Alarm", "内容"]), word),
                COUNT.of(raised.count).into(),
                quantity!("time", ["First at", "最初の経過時間"], ("t", Second, 1))
                    .of(raised.time as f64 / 1e3)
                    .into(),
                quantity!("depth", ["Depth", "深度"], ("z", Metre, 2))
                    .of(raised.depth.map(metres))
                    .into(),
            ];
            sink.row(&name_cell(name).chain(cells).take(5).collect::<Vec<_, 5>>());
        }
        if count > 0 {
            sink.warn(word.key, &warning, &[COUNT.of(count)]);
        }
    }
}
