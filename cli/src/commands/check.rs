//! `jiban check`.

use std::fs;
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use jiban_core::describe::Lang;
use jiban_core::{Rounding, Verdict};
use jiban_files::Refusal;
use jiban_files::job::Opened;
use jiban_files::message::words::{printable, words};
use jiban_report::listing::cases::{self as summary, Digest, Entry, Sheets};
use jiban_report::listing::checked::Checked;
use jiban_report::pretty_json;
use jiban_report::{Comparison, Outcome, Workbook};
use serde_json::Value as Json;

use super::device_check::Connection;
use super::{Status, complain, keyed};
use crate::batch::{self, Job, Progress, destinations};
use crate::browser::Browser;
use crate::case_file::Loaded;
use crate::output::{self, Document};
use crate::wildcards;

/// Design or check cases, and write their reports
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Check {
    /// Case or job files, or folders of *.toml
    #[arg(value_name = "CASE.toml", required = true)]
    cases: Vec<PathBuf>,
    /// What to write
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    /// In text, show the conditions and every step, not just the summary
    #[arg(long)]
    full: bool,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Write one report a case into this folder, and print the summary table
    #[arg(long, value_name = "DIR", conflicts_with = "output")]
    output_dir: Option<PathBuf>,
    /// Override the case's rounding
    #[arg(long, value_parser = keyed(Rounding::ALL, Rounding::key))]
    rounding: Option<Rounding>,
    /// Judge only this column of a day's rig log: its number there, or its place if it has none
    #[arg(long, value_name = "NAME")]
    column: Option<String>,
    /// Of a job, check only this candidate, as a case
    #[arg(long, value_name = "NAME")]
    candidate: Option<String>,
    /// Send the case to a device and calculate it there: a serial port (/dev/ttyUSB0, COM3) or tcp:127.0.0.1:PORT
    #[arg(long, value_name = "PORT")]
    device: Option<String>,
}

const EXAMPLES: &str = "\
Examples:
  jiban check wall.toml --full --lang ja
  jiban check wall.toml --format html -o wall.html
  jiban check wall.toml --format pdf -o wall.pdf
  jiban check wall.toml --format xlsx -o wall.xlsx
  jiban check wall.toml --rounding exact --format json
  jiban check north.toml south.toml --format csv -o summary.csv
  jiban check cases --format html --output-dir reports
  jiban check job.toml --format html -o comparison.html
  jiban check day.toml --column C-12 --format html -o C-12.html
  jiban check wall.toml --device /dev/ttyUSB0

Exit status: 0 the design passes, 1 it fails a check or is not shown to pass, 2 the input was
refused. Several cases give the worst of theirs.";

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    /// For a terminal
    Text,
    /// Every value at full precision
    Json,
    /// One page to print, with figures
    Html,
    /// One line a case, for a spreadsheet
    Csv,
    /// The HTML report on A4 with bookmarks, printed by Edge, Chrome or Chromium
    Pdf,
    /// An Excel workbook of every check, value and table
    Xlsx,
}

/// What a case adds to a batch's one document, besides its line in the summary.
enum Part {
    Text(String),
    Json(Json),
    Sheets(Sheets),
    Workbook(Workbook),
}

impl Check {
    pub fn run(mut self, lang: Lang) -> Result<Status, Refusal> {
        self.cases = wildcards::expand(&self.cases);
        if matches!(self.format, Format::Pdf | Format::Xlsx) {
            output::refuse_terminal(self.output.as_deref().or(self.output_dir.as_deref()))?;
        }
        if self.format == Format::Pdf {
            Browser::find()?;
        }
        let mut device = self.device.as_deref().map(Connection::new);
        let jobs = batch::jobs(&self.cases);
        if let Some(file) = &self.output {
            destinations::protect(&jobs, std::slice::from_ref(file))?;
        }
        let summed_up = self.format == Format::Csv || self.output_dir.is_some();
        match self.cases.as_slice() {
            [case] if !summed_up && !case.is_dir() => {
                let progress = Progress::new(0);
                let watch = &mut |done, total: usize| progress.set(100 * done / total.max(1), 100);
                let checked = self.checked(&jobs[0], device.as_mut(), watch, lang)?;
                let (status, refusals) = (checked.digest(lang).verdict.into(), checked.refusals());
                let document = self.document(checked, case, lang)?;
                drop(progress);
                refusals.iter().for_each(|refusal| complain(refusal, lang));
                output::write(self.output.as_deref(), &document)?;
                Ok(status)
            }
            _ => self.run_batch(&jobs, device, lang),
        }
    }

    fn checked(
        &self,
        job: &Job,
        device: Option<&mut Connection<'_>>,
        watch: &mut dyn FnMut(usize, usize),
        lang: Lang,
    ) -> Result<Checked, Refusal> {
        let loaded = match job.open(self.rounding, watch)? {
            Opened::Job(read) if self.candidate.is_none() => {
                if device.is_some() || self.column.is_some() {
                    let message = words!(
                        "--device and --column take one case: name one of the job's with --candidate",
                        "--device と --column は単独のケース用です。--candidate で比較案を指定してください"
                    );
                    return Err(Refusal::new(message).extended(&job.path, []));
                }
                return Ok(Checked::Job(Comparison::new(read, lang)?.into()));
            }
            opened => self.narrowed(opened.adopted(self.candidate.as_deref())?)?,
        };
        let outcome = self.outcome(&loaded, device, lang)?;
        Ok(Checked::Case(loaded.into(), outcome.into()))
    }

    fn narrowed(&self, loaded: Loaded) -> Result<Loaded, Refusal> {
        match &self.column {
            Some(name) => loaded.only_column(name),
            None => Ok(loaded),
        }
    }

    fn outcome(
        &self,
        loaded: &Loaded,
        device: Option<&mut Connection<'_>>,
        lang: Lang,
    ) -> Result<Outcome, Refusal> {
        let rounding = self.rounding.unwrap_or(loaded.case.header.rounding);
        if let Some(device) = device {
            if loaded.is_study() {
                // The device must give each cell exactly as the desktop does, which sums them up.
                for cell in loaded.rounded(rounding)?.cells().iter().flat_map(|cell| &cell.case) {
                    device.confirm(cell, rounding, lang)?;
                }
                return self.outcome(loaded, None, lang);
            }
            let mut outcome =
                device.outcome(loaded, rounding, lang, self.format != Format::Json)?;
            outcome.warnings.extend(loaded.warnings(lang));
            // The device knows nothing of what a job leaves open.
            outcome.verdict =
                Verdict::of(outcome.verdict.is_ok() && outcome.open().next().is_none());
            return Ok(outcome);
        }
        match self.format {
            Format::Json => Outcome::checked(loaded, rounding, lang),
            _ => Outcome::checked_without_rows(loaded, rounding, lang),
        }
    }

    /// The document of one file alone.
    fn document(&self, checked: Checked, file: &Path, lang: Lang) -> Result<Document, Refusal> {
        Ok(match self.format {
            Format::Json => Document::Data(pretty_json(&checked.json())),
            Format::Html | Format::Pdf => {
                Document::page(checked.html(lang)?, self.format == Format::Pdf)
            }
            Format::Xlsx => Document::Binary(checked.workbook(file, lang)?.xlsx()?),
            Format::Text | Format::Csv => Document::Text(checked.text(self.full, lang)?),
        })
    }

    fn run_batch(
        &self,
        jobs: &[Job],
        device: Option<Connection<'_>>,
        lang: Lang,
    ) -> Result<Status, Refusal> {
        let files = self.report_files(jobs)?;
        let tasks: Vec<_> = jobs.iter().enumerate().map(|(n, job)| (job, files.get(n))).collect();
        let progress = Progress::new(jobs.len());
        let work = |&(job, file): &(&Job, Option<&PathBuf>),
                    device: Option<&mut Connection<'_>>| {
            let file = file.map(PathBuf::as_path);
            let result = self.run_job(job, file, device, lang);
            progress.advance();
            result.map_err(|refusal| destinations::noting_stale(refusal, &job.path, file))
        };
        let results = match device {
            Some(mut device) => tasks.iter().map(|task| work(task, Some(&mut device))).collect(),
            None => batch::on_all_cores(&tasks, |task| work(task, None)),
        };
        drop(progress);

        let (mut entries, mut parts, mut worst) = (Vec::new(), Vec::new(), Status::Passed);
        for (job, result) in jobs.iter().zip(results) {
            let (result, part) = match result {
                Ok((digest, part)) => (Ok(digest), part),
                Err(refusal) => {
                    complain(&refusal, lang);
                    (Err(refusal), None)
                }
            };
            worst = worst.max(result.as_ref().map_or(Status::Refused, |case| case.verdict.into()));
            entries.push(Entry { file: &job.path, result });
            parts.push(part);
        }
        output::write(self.output.as_deref(), &self.batch_document(&entries, parts, lang)?)?;
        Ok(worst)
    }

    /// Each job's file under `--output-dir`, or none without it.
    fn report_files(&self, jobs: &[Job]) -> Result<Vec<PathBuf>, Refusal> {
        let Some(folder) = &self.output_dir else { return Ok(Vec::new()) };
        let extension = match self.format {
            Format::Text => "txt",
            Format::Json => "json",
            Format::Html => "html",
            Format::Pdf => "pdf",
            Format::Xlsx => "xlsx",
            Format::Csv => {
                return Err(Refusal::new(words!(
                    "CSV is one summary of all cases: use -o FILE, not --output-dir",
                    "CSV は全ケースの一覧です。--output-dir ではなく -o を使ってください"
                )));
            }
        };
        let files = destinations::in_folder(jobs, folder, extension)?;
        destinations::protect(jobs, &files)?;
        fs::create_dir_all(folder).map_err(|error| output::unwritable(folder, &error))?;
        Ok(files)
    }

    /// Calculates one case of a batch, and writes its report if it has a `file` of its own.
    fn run_job(
        &self,
        job: &Job,
        file: Option<&Path>,
        device: Option<&mut Connection<'_>>,
        lang: Lang,
    ) -> Result<(Digest, Option<Part>), Refusal> {
        let checked = self.checked(job, device, &mut |_, _| {}, lang)?;
        let digest = checked.digest(lang);
        let part = match self.format {
            _ if file.is_some() => {
                output::write(file, &self.document(checked, &job.path, lang)?)?;
                None
            }
            Format::Json => Some(Part::Json(checked.json())),
            Format::Html | Format::Pdf => Some(Part::Sheets(checked.sheets(lang)?)),
            Format::Xlsx => Some(Part::Workbook(checked.workbook(&job.path, lang)?)),
            Format::Text if self.full => Some(Part::Text(checked.text(true, lang)?)),
            Format::Text | Format::Csv => None,
        };
        Ok((digest, part))
    }

    fn batch_document(
        &self,
        entries: &[Entry<'_>],
        parts: Vec<Option<Part>>,
        lang: Lang,
    ) -> Result<Document, Refusal> {
        let format = if self.output_dir.is_some() { Format::Text } else { self.format };
        let cases = entries.iter().zip(parts);
        Ok(match format {
            Format::Csv => Document::Data(summary::csv(entries, lang)),
            Format::Json => {
                let cases = cases.map(|(entry, part)| match part {
                    Some(Part::Json(result)) => summary::json(entry, Some(result), lang),
                    _ => summary::json(entry, None, lang),
                });
                Document::Data(pretty_json(&cases.collect()))
            }
            Format::Xlsx => {
                let mut workbook = Workbook::new(lang);
                for (entry, part) in cases {
                    if let Some(Part::Workbook(part)) = part {
                        workbook.append(part);
                    } else if let Err(refusal) = &entry.result {
                        workbook.add_refused(&entry.file.to_string_lossy(), refusal);
                    }
                }
                Document::Binary(workbook.xlsx()?)
            }
            Format::Html | Format::Pdf => {
                let reports = cases.filter_map(|(_, part)| match part {
                    Some(Part::Sheets(sheets)) => Some(sheets),
                    _ => None,
                });
                let page = summary::html(entries, &reports.collect::<Vec<_>>(), lang);
                Document::page(page, format == Format::Pdf)
            }
            Format::Text => {
                let mut text = summary::text(entries, lang);
                for (entry, part) in cases {
                    if let Some(Part::Text(report)) = part {
                        let file = entry.file.to_string_lossy();
                        text.extend(["\n==== ", &printable(&file), " ====\n\n", &report]);
                    }
                }
                Document::Text(text)
            }
        })
    }
}
