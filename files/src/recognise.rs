//! Tells what a file is from what it holds.

use std::io::Read;
use std::path::Path;

use jiban_core::case::{DesktopCase, MethodId};
use jiban_core::rig_log::Job;

use crate::boring::delivery::{Delivery, is_archive, is_log};
use crate::boring::{Boring, laboratory, spt_csv};
use crate::case_file::{self, holds_list_of, narrow};
use crate::input::sheet::Sheet;
use crate::input::source::TextStream;
use crate::input::workbook::is_workbook;
use crate::input::{Archives, Files, archive};
use crate::message::refusal::{Problem, Refusal};
use crate::message::words::words;
use crate::rig_log::readings_lacking;

/// The size of the largest file that any reader but that of rig logs takes, in bytes.
pub const LARGEST_FILE: u64 = archive::SIZE_LIMIT << 20;

/// What a file holds.
pub enum Recognised {
    /// A case or a job, with its text.
    Case(String),
    Borehole(Box<Boring>),
    /// A zip, of which at least one hole can be read.
    Delivery(Delivery),
    /// Results that are read with a borehole.
    Laboratory,
    Soundings,
    PenetrationTests,
    /// The list of measurements that this method judges.
    Measurements(MethodId),
    /// A rig's log, with the methods whose readings it has.
    Log(Vec<MethodId>),
}

/// What the file at `path` holds. It may lie in a zip.
///
/// # Errors
/// No reader takes it, or its own refuses it as too large or damaged.
pub fn recognise(files: &dyn Files, path: &Path) -> Result<Recognised, Refusal> {
    if is_archive(path) {
        let mut delivery = Delivery::read(files, path, None, &mut |_| true)?;
        return match delivery.holes.is_empty().then(|| delivery.refused.pop()).flatten() {
            Some((_, refusal)) => Err(refusal),
            None => Ok(Recognised::Delivery(delivery)),
        };
    }
    let found = Archives::new(files).read(|files| single_file(files, path))?;
    found.ok_or_else(|| {
        let message = words!(
            "this is no kind of file that jiban reads",
            "jiban が読める種類のファイルではありません"
        );
        let hint = words!(
            "it reads a case (TOML), a borehole log (exchange XML), a delivery (zip), a table of soundings or tests with headings (CSV, XLSX, XLS) and a rig's log (CSV)",
            "読めるのは、ケース（TOML）、ボーリング交換用データ（XML）、電子成果品（ZIP）、見出しのある SWS試験や試験結果の表（CSV、XLSX、XLS）、施工記録（CSV）です"
        );
        Problem::new(message).hint(hint).in_file(path)
    })
}

fn single_file(files: &dyn Files, path: &Path) -> Result<Option<Recognised>, Refusal> {
    let (head, mut mark) = (TextStream::head(files, path)?, [0; 8]);
    if files.open(path).and_then(|mut file| file.read_exact(&mut mark)).is_ok()
        && is_workbook(&mark)
    {
        return table(files, path);
    }
    if head.trim_start_matches('\u{feff}').trim_start().starts_with('<') {
        if is_log(files, path) {
            return Ok(Some(Recognised::Borehole(Boring::read(files, path, None)?.into())));
        }
        return Ok(laboratory::is_result(files, path)?.then_some(Recognised::Laboratory));
    }
    if head.lines().any(opens_case) {
        return case_file::text(files, path).map(|text| Some(Recognised::Case(text)));
    }
    if head.trim_end_matches('\0').contains('\0') {
        return Ok(None);
    }
    if let Some(log) = log(&head, 0) {
        return Ok(Some(log));
    }
    // The case can name the column of a reading whose heading is the rig's own.
    match (table(files, path), log(&head, 1)) {
        (Ok(None) | Err(_), Some(log)) => Ok(Some(log)),
        (table, _) => table,
    }
}

/// Whether `line` gives one of the two keys that every case has.
fn opens_case(line: &str) -> bool {
    let line: String = line.chars().take(64).map(narrow).collect();
    let key = line.split_once('=').map_or("", |(key, _)| key);
    matches!(key.trim_matches([' ', '\t', '"', '\'', '\u{feff}']), "format" | "method")
}

/// The log that starts with `head`, if it lacks just so many of some method's readings.
fn log(head: &str, lacking: usize) -> Option<Recognised> {
    let fits = |&method: &MethodId| {
        Job::of(&DesktopCase::new(method).input)
            .is_some_and(|job| readings_lacking(head, job) == lacking)
    };
    let methods: Vec<_> = MethodId::WITH_LOGGED.iter().copied().filter(fits).collect();
    (!methods.is_empty()).then_some(Recognised::Log(methods))
}

fn table(files: &dyn Files, path: &Path) -> Result<Option<Recognised>, Refusal> {
    Sheet::check_file(files, path)?;
    // Soundings go first, since their tables often give a converted N or a level too.
    if holds_list_of(files, path, MethodId::Sounding) {
        return Ok(Some(Recognised::Soundings));
    }
    if spt_csv::holds_tests(files, path) {
        return Ok(Some(Recognised::PenetrationTests));
    }
    let mut methods = [MethodId::CoreStrength, MethodId::AsBuilt].into_iter();
    Ok(methods.find(|&method| holds_list_of(files, path, method)).map(Recognised::Measurements))
}
