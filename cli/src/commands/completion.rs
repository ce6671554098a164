//! `jiban completion`.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use clap::Args;
use jiban_core::case::DesktopCase;
use jiban_core::describe::Lang;
use jiban_files::Source;
use jiban_files::handover::{Handover, RECORD_FILE, Record};
use jiban_files::message::refusal::{Problem, Refusal};
use jiban_files::message::system::because;
use jiban_files::message::words::words;
use jiban_link::stored::LOG_FILE;
use jiban_report::pretty_json;
use jiban_report::site::folder::{COLUMNS_FILE, REGISTERS_FILE};
use jiban_report::site::{Completion, Records};

use super::handover::read_design;
use super::log::{Format, files_in, in_folder, with_inspection};
use super::{Status, complain};
use crate::batch::{self, Progress};
use crate::disk::Disk;
use crate::output::{self, Document, Inputs};
use crate::wildcards::{self, in_order};

/// Judge rig logs and inspections against the design, and write the completion report
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Complete {
    /// The folder of `jiban handover`, whose own filled cases and logs are read too; or the design
    #[arg(value_name = "FOLDER|DESIGN.toml")]
    design: PathBuf,
    /// Rig logs, cases and cards, or folders of them, the earliest first
    #[arg(value_name = "RECORD")]
    records: Vec<PathBuf>,
    /// Of a job, this candidate in place of the one adopted
    #[arg(long, value_name = "NAME")]
    candidate: Option<String>,
    /// What to write
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    /// In text, add each reading and file
    #[arg(long)]
    full: bool,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

const EXAMPLES: &str = "\
Examples:
  jiban completion site logs /media/card
  jiban completion house.toml day1.csv day2.csv cores.toml --format html -o completion.html

Exit status: 0 every column and inspection passes, 1 one fails or has no record, 2 a file was refused.";

/// How deep folders are searched. It also ends a loop of links.
const MOST_DEPTH: usize = 4;

fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|end| end.eq_ignore_ascii_case(extension))
}

/// A file that may be a record, and whether it was named or only found in a folder.
struct Found {
    path: PathBuf,
    is_named: bool,
}

/// The cases, logs and card in `folder`, by name, then those of its folders.
fn search(folder: &Path, depth: usize, found: &mut Vec<Found>) {
    let is_list =
        |path: &PathBuf| [COLUMNS_FILE, REGISTERS_FILE].iter().any(|name| path.ends_with(name));
    let card = Some(in_folder(folder, LOG_FILE)).filter(|log| log.exists());
    let mut files: Vec<_> = ["toml", "csv", "tsv"]
        .iter()
        .flat_map(|end| files_in(folder, end))
        .filter(|it| !is_list(it))
        .collect();
    files.sort_by_cached_key(|path| in_order(path));
    found.extend(files.into_iter().chain(card).map(|path| Found { path, is_named: false }));
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let shown = entries.filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
    let mut folders: Vec<_> = shown
        .map(|entry| entry.path())
        .filter(|path| depth < MOST_DEPTH && path.is_dir())
        .collect();
    folders.sort_by_cached_key(|path| in_order(path));
    folders.iter().for_each(|folder| search(folder, depth + 1, found));
}

fn real(path: &Path) -> PathBuf {
    fs::canonicalize(path).unwrap_or_else(|_| path.into())
}

impl Complete {
    pub fn run(&self, lang: Lang) -> Result<Status, Refusal> {
        let (handover, mut inputs) = if self.design.is_dir() {
            let path = self.design.join(RECORD_FILE);
            (Handover::read(&Disk, &path)?, vec![path])
        } else {
            let (design, outcome) = read_design(&self.design, self.candidate.as_deref(), lang)?;
            (
                Handover::of(&design, outcome.verdict.is_ok())?,
                design.sources.into_iter().map(|it| it.path).collect(),
            )
        };
        let (named, mut found) = (wildcards::expand(&self.records), Vec::new());
        for path in self.design.is_dir().then_some(&self.design).into_iter().chain(&named) {
            match path.is_dir() {
                true => search(path, 0, &mut found),
                false => found.push(Found { path: path.clone(), is_named: true }),
            }
        }
        // A folder may hold the design itself, and this report as it was written before.
        let is_no_record = |path: &Path| {
            let bytes = fs::metadata(path)
                .is_ok_and(|it| it.len() < 8 << 20)
                .then(|| fs::read(path).ok())
                .flatten();
            bytes.is_some_and(|bytes| {
                let sha256 = Source::new(path, &bytes).sha256;
                bytes.starts_with(Completion::CSV_START.as_bytes())
                    || handover.sources.iter().any(|[_, own]| *own == sha256)
            })
        };
        found.retain(|it| it.is_named || !is_no_record(&it.path));

        let mut records = Records::new(&handover, lang);
        let refusals = gather(&handover, &found, &mut records, &mut inputs, lang);
        if let Some(output) = &self.output {
            Inputs::new(&inputs).protect_from(output)?;
        }
        for refusal in &refusals {
            complain(refusal, lang);
            records.add_refused(refusal);
        }
        let completion = Completion::of(records);
        let document = match self.format {
            Format::Text => Document::Text(completion.text(self.full)),
            Format::Json => Document::Data(pretty_json(&completion.json())),
            Format::Html => Document::Data(completion.html()),
            Format::Pdf => Document::Printed(completion.html()),
            Format::Csv => Document::Data(completion.csv()),
        };
        output::write(self.output.as_deref(), &document)?;
        Ok(match completion.status() {
            _ if !refusals.is_empty() => Status::Refused,
            jiban_core::Status::Ok => Status::Passed,
            _ => Status::Failed,
        })
    }
}

/// Reads all that was `found` into `records`, adds its files to `inputs`, and gives what was refused.
fn gather(
    handover: &Handover,
    found: &[Found],
    records: &mut Records<'_>,
    inputs: &mut Vec<PathBuf>,
    lang: Lang,
) -> Vec<Refusal> {
    let (mut refusals, mut tables) = (Vec::new(), HashSet::new());
    // Each log, with the rig's case that names it.
    let mut logs: Vec<(PathBuf, Option<Box<DesktopCase>>)> = Vec::new();
    let mut headed = None;
    for Found { path, is_named } in found {
        inputs.push(path.clone());
        let read = if let Some(refusal) = wildcards::unmatched(path) {
            Err(refusal)
        } else if has_extension(path, "toml") {
            Record::read(&Disk, path).and_then(|Record { loaded, log }| {
                let Some(log) = log else {
                    tables.extend(loaded.sources.iter().map(|it| real(&it.path)));
                    return records.add_case(&loaded);
                };
                // A handover's own case names a log before there is one.
                if *is_named || log.exists() || !log.ends_with("log.csv") {
                    logs.push((log, Some(loaded.case.clone())));
                }
                headed.get_or_insert(loaded.case);
                Ok(())
            })
        } else if path.file_name().is_some_and(|name| name.eq_ignore_ascii_case(LOG_FILE)) {
            let bytes = fs::read(path).map_err(|error| {
                Problem::new(because(words!("cannot read the log", "記録を読めません"), &error))
                    .in_file(path)
            });
            bytes.map(|bytes| {
                let source = Source::new(path, &bytes);
                with_inspection(&source, &bytes, lang, |inspection| {
                    records.add_card(&source, inspection)
                });
            })
        } else {
            logs.push((path.clone(), None));
            Ok(())
        };
        refusals.extend(read.err());
    }
    let mut seen = tables.clone();
    let paths: Vec<_> = logs
        .iter()
        .map(|(path, _)| (path, real(path)))
        .filter(|(_, real)| seen.insert(real.clone()))
        .collect();
    let named: Vec<_> =
        logs.iter().filter_map(|(path, case)| Some((real(path), case.as_deref()?))).collect();
    let progress = Progress::new(paths.len());
    let replayed = batch::on_all_cores(&paths, |(path, real)| {
        let own = named.iter().find(|(log, _)| log == real).map(|&(_, case)| case);
        let log = handover.replay(&Disk, path, own.or(headed.as_deref()), records.names());
        progress.advance();
        log
    });
    drop(progress);
    for log in replayed {
        refusals.extend(log.map(|log| records.add_log(log)).err());
    }
    inputs.extend(seen);
    refusals
}
