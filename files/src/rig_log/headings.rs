//! Which column of a log holds which reading, and in what unit.

use jiban_core::monitor::Sample;
use jiban_core::rig_log::{Job, LogColumn};

use crate::input::spreadsheet::{MOST_TITLE_ROWS, Row, name_and_unit, plain, records};
use crate::message::refusal::Problem;
use crate::message::words::{excerpt, words};

/// A reading that a log may hold.
pub(super) struct Channel {
    pub key: &'static str,
    synonyms: &'static [&'static str],
    /// Each unit in those of a [`Sample`]. The first holds where none is named.
    units: &'static [(&'static str, f64)],
    /// Stores a value that is in the sample's unit.
    pub store: fn(&mut Sample, f64),
}

/// A negative reading is as impossible as a huge one.
fn size(value: f64) -> Option<u32> {
    Some(if value < -0.5 { u32::MAX } else { value.round() as u32 })
}

const TIME: Channel = Channel {
    key: "time",
    synonyms: &["elapsed", "timestamp", "時刻", "時間", "経過時間", "日時"],
    units: &[("s", 1e3), ("sec", 1e3), ("秒", 1e3), ("ms", 1.0), ("min", 60e3), ("分", 60e3)],
    store: |sample, value| sample.time = value.round() as i64 as u32,
};
const DEPTH: Channel = Channel {
    key: "depth",
    synonyms: &["深度", "深さ"],
    units: &[("m", 1e3), ("cm", 10.0), ("mm", 1.0)],
    store: |sample, value| sample.depth = Some(value.round() as i32),
};
const ROTATION: Channel = Channel {
    key: "rotation",
    synonyms: &["rpm", "回転数", "回転速度"],
    units: &[("rpm", 100.0), ("1/min", 100.0), ("回/分", 100.0), ("rps", 6000.0)],
    store: |sample, value| sample.rotation = size(value.abs()),
};
const FLOW: Channel = Channel {
    key: "flow",
    synonyms: &["流量", "吐出量", "瞬時流量"],
    units: &[("L/min", 1e3), ("L/分", 1e3), ("L/s", 60e3), ("m3/min", 1e6), ("m3/h", 1e6 / 60.0)],
    store: |sample, value| sample.flow = size(value),
};
const PRESSURE: Channel = Channel {
    key: "pressure",
    synonyms: &["圧力", "噴射圧力"],
    units: &[("MPa", 1e3), ("kPa", 1.0), ("bar", 100.0), ("kgf/cm2", 98.0665)],
    store: |sample, value| sample.pressure = size(value),
};
const CURRENT: Channel = Channel {
    key: "current",
    synonyms: &["電流", "電流値"],
    units: &[("A", 1e3), ("mA", 1.0)],
    store: |sample, value| sample.load = size(value),
};
const TORQUE: Channel = Channel {
    key: "torque",
    synonyms: &["トルク"],
    units: &[("kN·m", 1e3), ("N·m", 1.0), ("tf·m", 9806.65)],
    store: |sample, value| sample.load = size(value.abs()),
};
const SAND: Channel = Channel {
    key: "sand",
    synonyms: &["砂量", "累計砂量", "排出砂量"],
    units: &[("m3", 1e6), ("L", 1e3)],
    store: |sample, value| sample.sand = size(value),
};

/// A reading that the case needs, and what it says of its column.
pub(super) type Wanted<'a> = (&'static Channel, &'a LogColumn);

/// The readings that `job` needs, the time first.
pub(super) fn wanted(job: Job<'_>) -> Vec<Wanted<'_>> {
    let named = job.log_columns();
    let mut wanted = vec![(&TIME, &named.time), (&DEPTH, &named.depth)];
    let (rotation, flow) = ((&ROTATION, &named.rotation), (&FLOW, &named.flow));
    match job {
        Job::Sand(_) => wanted.push((&SAND, &named.sand)),
        Job::Jet(_) => wanted.extend([rotation, flow, (&PRESSURE, &named.pressure)]),
        _ => wanted.extend([rotation, flow]),
    }
    wanted.extend(job.bearing().map(|bearing| match bearing.torque {
        Some(_) => (&TORQUE, &named.torque),
        None => (&CURRENT, &named.current),
    }));
    wanted
}

/// Lower-case letters and digits alone, so that `L/min` is `l_min`.
fn bare(text: &str) -> String {
    plain(text).to_lowercase().replace(|c: char| !c.is_alphanumeric(), "")
}

impl Channel {
    fn scale(&self, unit: &str) -> Option<f64> {
        self.units.iter().find(|(name, _)| bare(name) == bare(unit)).map(|&(_, scale)| scale)
    }

    /// The unit that `heading` names, empty if none, if it is this reading's heading.
    fn unit_in(&self, heading: &str, mapped: &LogColumn) -> Option<String> {
        let (name, unit) = name_and_unit(heading);
        if !mapped.name.is_empty() {
            let suffix =
                heading.split_once('_').map(|(_, it)| it).filter(|it| self.scale(it).is_some());
            let fits = [bare(heading), bare(&name)].contains(&bare(&mapped.name));
            return fits.then(|| suffix.map_or(unit, String::from));
        }
        let name = bare(&name);
        let mut rests =
            self.synonyms.iter().chain([&self.key]).filter_map(|it| name.strip_prefix(it));
        let rest = rests.find(|rest| rest.is_empty() || self.scale(rest).is_some())?;
        Some(if unit.is_empty() { rest.into() } else { unit })
    }
}

/// The shape of a log.
pub(super) struct Layout {
    pub separator: u8,
    pub headings: Row,
    /// Each reading, its column, and the scale of its unit.
    pub columns: Vec<(&'static Channel, usize, f64)>,
}

/// Finds the headings in `head`, the start of the log.
pub(super) fn layout(head: &str, wanted: &[Wanted<'_>]) -> Result<Layout, Problem> {
    let found = |row: &Row| {
        let has = |(channel, mapped): &&Wanted<'_>| {
            row.cells.iter().any(|cell| channel.unit_in(cell, mapped).is_some())
        };
        wanted.iter().filter(has).count()
    };
    let rows = b",\t;".iter().flat_map(|&separator| {
        records(head, separator).take(MOST_TITLE_ROWS + 1).map(move |row| (separator, row))
    });
    let (separator, headings) = rows
        .min_by_key(|(_, row)| std::cmp::Reverse(found(row)))
        .ok_or_else(|| Problem::new(words!("the log is empty", "記録が空です")))?;
    let refuse =
        |message| Problem { line: Some((headings.line, String::new())), ..Problem::new(message) };
    let mut columns: Vec<(&Channel, usize, f64)> = Vec::new();
    for &(channel, mapped) in wanted {
        let key = channel.key;
        let advice = words!(
            "name it in the case: log_columns.{key} = {{ name = \"…\", unit = \"…\" }}; the units are {}",
            "ケースに log_columns.{key} = {{ name = \"…\", unit = \"…\" }} と書いてください。単位は {} です",
            channel.units.iter().map(|&(unit, _)| unit).collect::<Vec<_>>().join(", ")
        );
        let cells = headings.cells.iter().enumerate();
        let fits: Vec<_> = cells
            .filter_map(|(index, cell)| Some((index, channel.unit_in(cell, mapped)?)))
            .collect();
        let message = match &fits[..] {
            [] => {
                let all = excerpt(&headings.cells.join(", "));
                words!(
                    "no column gives {key}; the headings are {all}",
                    "{key} の列がありません。見出しは {all} です"
                )
            }
            [(index, _)] if columns.iter().any(|column| column.1 == *index) => {
                words!(
                    "the column of {key} also gives another reading",
                    "{key} の列が別の計測値にも使われています"
                )
            }
            [(index, stated)] => {
                let unit = [&*mapped.unit, stated]
                    .into_iter()
                    .find(|it| !it.is_empty())
                    .unwrap_or(channel.units[0].0);
                match (channel.scale(unit), channel.scale(stated)) {
                    (Some(scale), Some(other)) if scale != other => words!(
                        "the case gives {key} in {unit}, but its heading says {stated}",
                        "{key} の単位がケースでは {unit}、見出しでは {stated} です"
                    ),
                    (Some(scale), _) => {
                        columns.push((channel, *index, scale));
                        continue;
                    }
                    (None, _) => words!(
                        "{key} is in {}, which is not a known unit",
                        "{key} の単位 {} は使えません",
                        excerpt(unit)
                    ),
                }
            }
            _ => words!("two columns give {key}", "{key} の列が 2 つあります"),
        };
        return Err(refuse(message).hint(advice));
    }
    Ok(Layout { separator, headings, columns })
}
