//! A log's rows as samples, one at a time.

use std::io::Read;
use std::path::Path;

use jiban_core::monitor::Sample;
use jiban_core::rig_log::Job;

use super::headings::{Layout, layout, wanted};
use crate::input::source::{TextStream, cannot_read};
use crate::input::spreadsheet::{cell_number, plain};
use crate::input::{Files, Source};
use crate::message::refusal::{Problem, Refusal};
use crate::message::words::{Words, excerpt, words};

/// How much of the file may stand above its first sample, in bytes.
const HEAD: u64 = 1 << 16;
const DAY: f64 = 86_400e3;

/// Hands `take` each row of the log at `path`, with the channels that `job` needs.
pub(crate) fn read(
    files: &dyn Files,
    path: &Path,
    job: Job<'_>,
    mut take: impl FnMut(&Sample),
) -> Result<Source, Refusal> {
    let mut text = TextStream::open(files, path)?;
    let mut head = Vec::new();
    text.by_ref().take(HEAD).read_to_end(&mut head).map_err(|error| cannot_read(path, &error))?;
    let layout = layout(&String::from_utf8_lossy(&head), &wanted(job))
        .map_err(|problem| problem.in_file(path))?;
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(layout.separator)
        .has_headers(false)
        .flexible(true)
        .from_reader(head.as_slice().chain(&mut text).chain(&b"\n"[..]));
    let mut rows = Rows { layout: &layout, decimal_comma: false, time_of_day: 0.0 };
    let (mut record, mut any, mut begun) = (csv::StringRecord::new(), false, false);
    while reader.read_record(&mut record).map_err(|error| cannot_read(path, &error))? {
        let line = reader.position().line() as usize - 1;
        if !begun {
            begun = line >= layout.headings.line;
        } else if record.iter().any(|cell| !cell.trim_matches(is_padding).is_empty()) {
            let refuse = |message| {
                Problem { line: Some((line, String::new())), ..Problem::new(message) }.in_file(path)
            };
            take(&rows.sample(&record).map_err(refuse)?);
            any = true;
        }
    }
    if !any {
        return Err(
            Problem::new(words!("the log has no samples", "記録の行がありません")).in_file(path)
        );
    }
    Ok(text.finish(path))
}

/// DOS loggers end a file with Ctrl-Z, and others fill it with zeros.
fn is_padding(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{1a}' | '\0')
}

/// What earlier rows tell of later ones.
struct Rows<'a> {
    layout: &'a Layout,
    /// A comma has been seen that can only be a decimal point.
    decimal_comma: bool,
    /// The last time that had no date, in ms from the first midnight.
    time_of_day: f64,
}

impl Rows<'_> {
    fn sample(&mut self, record: &csv::StringRecord) -> Result<Sample, Words> {
        let runs_on =
            |cell: &str| cell.contains('\n') && cell.contains(char::from(self.layout.separator));
        if record.as_slice().contains('\n') && record.iter().any(runs_on) {
            return Err(words!(
                "a quoted cell runs over several rows",
                "引用符で始まるセルが複数の行にわたっています"
            ));
        }
        let named = self
            .layout
            .headings
            .cells
            .iter()
            .rposition(|cell| !cell.is_empty())
            .map_or(0, |last| last + 1);
        if record.iter().skip(named).any(|cell| !cell.trim_matches(is_padding).is_empty()) {
            return Err(words!(
                "the row has more values than there are headings",
                "見出しより値の多い行です"
            ));
        }
        let mut sample = Sample::default();
        for &(channel, index, scale) in &self.layout.columns {
            let (cell, key) = (record.get(index).unwrap_or_default(), channel.key);
            let value = match self.number(cell) {
                Some(Some(value)) => Some(value * scale),
                _ if key == "time" => self.clock(&plain(cell)),
                Some(None) => continue,
                None => None,
            };
            let value = value.ok_or_else(|| {
                let given = excerpt(cell);
                words!(
                    "{key} = \"{given}\" cannot be read as a number",
                    "{key} = \"{given}\" は数値として読めません"
                )
            })?;
            (channel.store)(&mut sample, value);
        }
        Ok(sample)
    }

    /// A cell's number, `Some(None)` if it marks an absent reading, and `None` if it is neither.
    fn number(&mut self, cell: &str) -> Option<Option<f64>> {
        if let Ok(value) = cell.trim_ascii().parse::<f64>() {
            return Some((!value.is_nan()).then_some(value));
        }
        let text = plain(cell.trim_matches(is_padding));
        if ["NA", "N/A", "#N/A", "null", "欠測"].iter().any(|mark| mark.eq_ignore_ascii_case(&text))
        {
            return Some(None);
        }
        let text = if self.decimal_comma { text.replacen(',', ".", 1) } else { text };
        let value = cell_number(&text, self.layout.separator != b',');
        self.decimal_comma |= value.is_some() && text.contains(',');
        value
    }

    /// `hh:mm:ss`, perhaps after `yyyy-mm-dd` or `yyyy/mm/dd`, in ms.
    fn clock(&mut self, text: &str) -> Option<f64> {
        let (date, time) = text.rsplit_once([' ', 'T']).unwrap_or(("", text));
        let [hours, minutes, seconds] =
            three(time.trim_end_matches('Z'), &[':'], [24.0, 60.0, 61.0])?;
        let time = ((hours * 60.0 + minutes) * 60.0 + seconds) * 1e3;
        if date.is_empty() {
            // The day that keeps the clock nearest to the row before, so that it runs past midnight.
            self.time_of_day = time + DAY * ((self.time_of_day - time) / DAY).round().max(0.0);
            return Some(self.time_of_day);
        }
        let [year, month, day] =
            three(date, &['-', '/'], [1e4, 13.0, 32.0])?.map(|part| part as i64);
        // Counted from March, so that a leap day ends its year.
        let (year, month) = if month < 3 { (year - 1, month + 9) } else { (year, month - 3) };
        let days = 365 * year + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5 + day;
        Some(days as f64 * DAY + time)
    }
}

/// Three numbers between `marks`, each from 0 to less than its limit.
fn three(text: &str, marks: &[char], limits: [f64; 3]) -> Option<[f64; 3]> {
    let mut parts = text.split(marks);
    let mut next = |limit| parts.next()?.parse().ok().filter(|value| (0.0..limit).contains(value));
    let values = [next(limits[0])?, next(limits[1])?, next(limits[2])?];
    parts.next().is_none().then_some(values)
}
