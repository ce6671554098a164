//! Which column of a log holds which reading, and in what unit.

use jiban_core::monitor::Sample;
use jiban_core::rig_log::{Job, LogColumn};

use super::cells::{Cells, TwoParts};
use crate::input::spreadsheet::{MOST_TITLE_ROWS, Row, name_and_unit, plain, records};
use crate::message::refusal::Problem;
use crate::message::words::{Words, excerpt, words};

/// A reading that a log may hold.
pub(super) struct Channel {
    pub key: &'static str,
    synonyms: &'static [&'static str],
    /// Each unit in those of a [`Sample`]. The first holds where none is named.
    units: &'static [(&'static str, f64)],
    /// Stores a value that is in the sample's unit.
    pub store: fn(&mut Sample, f64, &mut Cells),
}

/// Two's complement. It saturates, so that no huge reading turns into a small one.
fn signed(value: f64) -> Option<u32> {
    Some(value.round() as i32 as u32)
}

/// Headings of the column number.
const NAMES: [&str; 18] = [
    "column",
    "columnno",
    "columnid",
    "columnnumber",
    "columnname",
    "pile",
    "pileno",
    "pileid",
    "pilenumber",
    "杭番号",
    "杭番",
    "杭no",
    "杭名",
    "コラムno",
    "コラム番号",
    "改良体no",
    "改良体番号",
    "孔番号",
];
/// Words that make a reading a running total, whatever its unit.
const RUNNING: [&str; 7] = ["積算", "累計", "累積", "cumul", "accum", "totalis", "totaliz"];
/// Words that do so unless the log gives a rate's unit: they may sum several shafts instead.
const SUMMED: [&str; 4] = ["total", "合計", "総", "cum"];
/// Units of an amount.
const AMOUNTS: [&str; 6] = ["l", "m3", "kl", "litre", "liter", "リットル"];

const TIME: Channel = Channel {
    key: "time",
    synonyms: &["elapsed", "timestamp", "時刻", "時間", "経過時間", "日時"],
    units: &[("s", 1e3), ("sec", 1e3), ("秒", 1e3), ("ms", 1.0), ("min", 60e3), ("分", 60e3)],
    store: |sample, value, _| sample.time = value as u32,
};
const DEPTH: Channel = Channel {
    key: "depth",
    synonyms: &["深度", "深さ"],
    units: &[("m", 1e3), ("cm", 10.0), ("mm", 1.0)],
    store: |sample, value, _| sample.depth = Some(value.round() as i32),
};
const ROTATION: Channel = Channel {
    key: "rotation",
    synonyms: &["rpm", "回転数", "回転速度"],
    units: &[
        ("rpm", 100.0),
        ("1/min", 100.0),
        ("min-1", 100.0),
        ("r/min", 100.0),
        ("回/分", 100.0),
        ("rps", 6000.0),
    ],
    store: |sample, value, _| sample.rotation = signed(value.abs()),
};
const FLOW: Channel = Channel {
    key: "flow",
    synonyms: &["流量", "吐出量", "瞬時流量"],
    units: &[("L/min", 1e3), ("L/分", 1e3), ("L/s", 60e3), ("m3/min", 1e6), ("m3/h", 1e6 / 60.0)],
    store: |sample, value, _| sample.flow = signed(value),
};
const PRESSURE: Channel = Channel {
    key: "pressure",
    synonyms: &["圧力", "噴射圧力"],
    units: &[("MPa", 1e3), ("kPa", 1.0), ("bar", 100.0), ("kgf/cm2", 98.0665)],
    store: |sample, value, _| sample.pressure = signed(value),
};
const CURRENT: Channel = Channel {
    key: "current",
    synonyms: &["電流", "電流値"],
    units: &[("A", 1e3), ("mA", 1.0)],
    store: |sample, value, _| sample.load = signed(value),
};
const TORQUE: Channel = Channel {
    key: "torque",
    synonyms: &["トルク"],
    units: &[("kN·m", 1e3), ("N·m", 1.0), ("tf·m", 9806.65)],
    store: |sample, value, _| sample.load = signed(value.abs()),
};
const SAND: Channel = Channel {
    key: "sand",
    synonyms: &["砂量", "累計砂量", "排出砂量"],
    units: &[("m3", 1e6), ("L", 1e3)],
    store: |sample, value, cells| sample.sand = cells.sand(value),
};

/// A reading that the case needs, and what it says of its column.
type Wanted<'a> = (&'static Channel, &'a LogColumn);

/// The readings that `job` needs, the time first.
fn wanted(job: Job<'_>) -> Vec<Wanted<'_>> {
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

/// The separator and the row of `head` that name most of the `wanted` readings, and how many.
fn likeliest_headings(head: &str, wanted: &[Wanted<'_>]) -> Option<(u8, Row, usize)> {
    let found = |row: &Row| {
        let has = |(channel, mapped): &&Wanted<'_>| {
            row.cells.iter().any(|cell| channel.unit_in(cell, mapped).is_some())
        };
        wanted.iter().filter(has).count()
    };
    let rows = b",\t;".iter().flat_map(|&separator| {
        records(head, separator).take(MOST_TITLE_ROWS + 1).map(move |row| (separator, row))
    });
    let counted = rows.map(|(separator, row)| (found(&row), separator, row));
    let (count, separator, row) = counted.min_by_key(|&(count, ..)| std::cmp::Reverse(count))?;
    Some((separator, row, count))
}

/// How many of the readings that `job` needs have no heading in `head`.
pub(crate) fn readings_lacking(head: &str, job: Job<'_>) -> usize {
    let wanted = wanted(job);
    wanted.len() - likeliest_headings(head, &wanted).map_or(0, |(.., count)| count)
}

/// Lower-case letters and digits alone, so that `L/min` is `l_min`.
fn bare(text: &str) -> String {
    plain(text).to_lowercase().replace(|c: char| !c.is_alphanumeric(), "")
}

impl Channel {
    fn scale(&self, unit: &str) -> Option<f64> {
        self.units.iter().find(|(name, _)| bare(name) == bare(unit)).map(|&(_, scale)| scale)
    }

    /// The scale of the units that the case, the heading and the row of units give. The case may
    /// say what an unknown one means.
    fn agreed_scale(&self, units: [&str; 3]) -> Result<f64, Words> {
        let (key, [typed, stated, below]) = (self.key, units);
        let given = units.into_iter().filter(|unit| !unit.is_empty());
        let unit = given.clone().next().unwrap_or(self.units[0].0);
        let unknown = |unit| {
            words!(
                "{key} is in {}, which is not a known unit",
                "{key} の単位 {} は使えません",
                excerpt(unit)
            )
        };
        let scale = self.scale(unit).ok_or_else(|| unknown(unit))?;
        for other in given {
            return Err(match self.scale(other) {
                None if typed.is_empty() => unknown(other),
                Some(it) if it != scale && typed.is_empty() => words!(
                    "the heading gives {key} in {stated}, but the row of units says {below}",
                    "{key} の単位が見出しでは {stated}、単位の行では {below} です"
                ),
                Some(it) if it != scale => words!(
                    "the case gives {key} in {unit}, but its heading says {other}",
                    "{key} の単位がケースでは {unit}、見出しでは {other} です"
                ),
                _ => continue,
            });
        }
        Ok(scale)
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

/// A reading's column.
pub(super) struct Reading {
    pub channel: &'static Channel,
    pub index: usize,
    pub scale: f64,
    /// The verdict needs it. Otherwise it is only drawn.
    pub judged: bool,
}

/// The shape of a log.
pub(super) struct Layout {
    pub separator: u8,
    pub headings: Row,
    /// The row of units under them.
    pub units: Option<Row>,
    /// The time comes first.
    pub readings: Vec<Reading>,
    /// The columns that give the column number.
    pub names: Vec<usize>,
    pub two_parts: TwoParts,
}

/// What `unit` says of a time of two parts, if it is the pattern of a clock such as `hh:mm:ss`.
fn clock_pattern(unit: &str) -> Option<TwoParts> {
    let letters = bare(unit);
    let is_pattern = (unit.contains(':') || letters == "時分秒")
        && letters.chars().all(|c| "ymdhsf0年月日時分秒".contains(c));
    is_pattern.then(|| match &*letters {
        "mmss" | "ms" | "分秒" => TwoParts::Minutes,
        _ if letters.contains(['h', '時']) => TwoParts::Hours,
        _ => TwoParts::Unknown,
    })
}

fn has_any(text: &str, words: &[&str]) -> bool {
    let text = bare(text);
    words.iter().any(|word| text.contains(word))
}

/// Finds the headings in `head`, the start of the log.
pub(super) fn layout(head: &str, job: Job<'_>) -> Result<Layout, Problem> {
    let (wanted, named) = (wanted(job), job.log_columns());
    let (separator, headings, _) = likeliest_headings(head, &wanted)
        .ok_or_else(|| Problem::new(words!("the log is empty", "記録が空です")))?;
    let is_value = |cell: &str| {
        cell.trim_start_matches(['-', '+', '.']).starts_with(|c: char| c.is_ascii_digit())
            && !cell.starts_with("1/m")
    };
    let units = records(head, separator)
        .find(|row| row.line > headings.line)
        .filter(|row| !row.cells.iter().any(|cell| is_value(cell)));
    let (readings, names, two_parts) = Default::default();
    let mut layout = Layout { separator, headings, units, readings, names, two_parts };
    let line = Some((layout.headings.line, String::new()));
    let refuse = |message| Problem { line: line.clone(), ..Problem::new(message) };
    for &(channel, mapped) in &wanted {
        let key = channel.key;
        let reading = layout.find(channel, mapped).map_err(|message| {
            refuse(message).hint(words!(
                "name it in the case: log_columns.{key} = {{ name = \"…\", unit = \"…\" }}; the units are {}",
                "ケースに log_columns.{key} = {{ name = \"…\", unit = \"…\" }} と書いてください。単位は {} です",
                channel.units.iter().map(|&(unit, _)| unit).collect::<Vec<_>>().join(", ")
            ))
        })?;
        layout.readings.push(reading);
    }
    if job.bearing().is_none() {
        let loads = [(&CURRENT, &named.current), (&TORQUE, &named.torque)];
        let load =
            loads.into_iter().find_map(|(channel, mapped)| layout.find(channel, mapped).ok());
        layout.readings.extend(load.map(|load| Reading { judged: false, ..load }));
    }
    let name = bare(&named.column_no.name);
    let is_name = |heading: &str| match &*name {
        "" => NAMES.contains(&&*bare(heading)),
        name => bare(heading) == name,
    };
    let names = layout.headings.filled().filter(|(_, heading)| is_name(heading));
    layout.names = names.map(|(index, _)| index).collect();
    if layout.names.is_empty() && !name.is_empty() {
        return Err(refuse(layout.lacks("column_no")));
    }
    Ok(layout)
}

impl Layout {
    fn lacks(&self, key: &str) -> Words {
        let all = excerpt(&self.headings.cells.join(", "));
        words!(
            "no column gives {key}; the headings are {all}",
            "{key} の列がありません。見出しは {all} です"
        )
    }

    /// What the row of units gives for column `index`. It may be the heading in another language.
    fn unit_below(&self, channel: &Channel, index: usize) -> String {
        let cell = self.units.as_ref().map_or("", |row| row.cell(index));
        let unit = cell.trim_matches(['(', ')', '[', ']', ' ']);
        match channel.unit_in(cell, &LogColumn::default()) {
            _ if bare(unit).is_empty() && unit != "%" => String::new(),
            Some(named) if channel.scale(unit).is_none() => named,
            _ => unit.into(),
        }
    }

    /// Whether column `index` says that it is a running total, where `channel` must be a rate.
    fn is_total(&self, channel: &Channel, index: usize) -> bool {
        let (heading, below) = (self.headings.cell(index), self.unit_below(channel, index));
        let suffixes = heading.match_indices('_').map(|(at, _)| heading[at..].into());
        let units: Vec<String> =
            suffixes.chain([name_and_unit(heading).1, below.clone()]).collect();
        let says = |words| has_any(heading, words) || has_any(&below, words);
        let is_rate = units.iter().any(|unit| channel.scale(unit).is_some());
        matches!(channel.key, "flow" | "rotation")
            && (says(&RUNNING)
                || units.iter().any(|unit| AMOUNTS.contains(&&*bare(unit)))
                || (says(&SUMMED) && !is_rate))
    }

    /// The one column that gives `channel`.
    fn find(&mut self, channel: &'static Channel, mapped: &LogColumn) -> Result<Reading, Words> {
        let key = channel.key;
        let fits = self.headings.filled().filter(|&(index, _)| !self.is_total(channel, index));
        let fits: Vec<_> = fits
            .filter_map(|(index, cell)| Some((index, channel.unit_in(cell, mapped)?)))
            .collect();
        let (index, stated) = match &fits[..] {
            [only] => only,
            [] => {
                let total = self.headings.filled().find(|&(index, cell)| {
                    let alike = has_any(cell, channel.synonyms) || has_any(cell, &[key]);
                    self.is_total(channel, index)
                        && (alike || channel.unit_in(cell, mapped).is_some())
                });
                return Err(total.map_or_else(|| self.lacks(key), |(_, heading)| words!(
                    "\"{}\" is a running total by its heading or unit, and {key} must be a rate; export the momentary {key} from the logger",
                    "「{}」は見出しまたは単位から積算値です。{key} には瞬時値が必要です。記録装置から瞬時値を出力してください",
                    excerpt(heading)
                )));
            }
            _ => return Err(words!("two columns give {key}", "{key} の列が 2 つあります")),
        };
        if self.readings.iter().any(|reading| reading.index == *index) {
            return Err(words!(
                "the column of {key} also gives another reading",
                "{key} の列が別の計測値にも使われています"
            ));
        }
        let below = self.unit_below(channel, *index);
        let mut units = [&*mapped.unit, stated, &below];
        for unit in units.iter_mut().filter(|_| key == "time") {
            if let Some(two_parts) = clock_pattern(unit) {
                (self.two_parts, *unit) = (two_parts, "");
            }
        }
        Ok(Reading { channel, index: *index, scale: channel.agreed_scale(units)?, judged: true })
    }
}
