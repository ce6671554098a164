//! `jiban log`.

use std::fs;
use std::path::{Path, PathBuf};

use clap::Args;
use jiban_core::describe::Lang;
use jiban_files::Source;
use jiban_files::card_log::stretches;
use jiban_files::message::refusal::{Problem, Refusal};
use jiban_files::message::words::words;
use jiban_link::stored::{LOG_FILE, MAGIC};
use jiban_report::card_log::{Finding, audit, summary};
use jiban_report::pretty_json;

use super::Status;
use super::check::Format;
use super::device_check;
use crate::batch;
use crate::device::Device;
use crate::output::{self, Document, Inputs};

/// Read a handheld's log, recompute every check in it, and write a report
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Log {
    /// The card, or a copy of its JIBAN.LOG
    #[arg(value_name = "FOLDER|FILE", required_unless_present = "device")]
    log: Option<PathBuf>,
    /// Read it from a handheld: a serial port (/dev/ttyUSB0, COM3) or tcp:127.0.0.1:PORT
    #[arg(long, value_name = "PORT", conflicts_with = "log")]
    device: Option<String>,
    /// What to write
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    /// In text, add the report of each confirmed check
    #[arg(long)]
    full: bool,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

const EXAMPLES: &str = "\
Examples:
  jiban log /media/card
  jiban log --device /dev/ttyUSB0 --format html -o site.html

Exit status: 0 every record is confirmed, be it OK or NG; 1 one differs, is damaged or is missing;
2 there is no log to read.";

impl Log {
    pub fn run(&self, lang: Lang) -> Result<Status, Refusal> {
        let (path, bytes) = self.read()?;
        if let Some(output) = &self.output {
            Inputs::new([&path]).protect_from(output)?;
        }
        let named_so = path.file_name().is_some_and(|name| name.eq_ignore_ascii_case(LOG_FILE));
        let marked = bytes.windows(MAGIC.len()).any(|start| start == MAGIC);
        if bytes.is_empty() || !(named_so || marked) {
            let message = words!("there is no logged check here", "照査の記録がありません");
            return Err(Problem::new(message).in_file(&path));
        }

        let source = Source::new(&path, &bytes);
        let with_reports = self.format == Format::Html || self.format == Format::Text && self.full;
        let audited = batch::on_all_cores(&stretches(&bytes), |stretch| {
            let (entry, case) = audit(stretch, lang);
            let report = case
                .filter(|_| with_reports)
                .and_then(|case| summary::report(&entry, case, &source, lang));
            (entry, report)
        });
        let (entries, reports): (Vec<_>, Vec<_>) = audited.into_iter().unzip();
        let reports = reports.into_iter().flatten().collect::<Result<Vec<_>, _>>()?;

        let document = match self.format {
            Format::Csv => Document::Data(summary::csv(&entries, lang)),
            Format::Json => Document::Data(pretty_json(&summary::json(&entries, lang))),
            Format::Html => Document::Data(summary::html(&entries, &reports, lang)),
            Format::Text => {
                let mut text = summary::text(&entries, lang);
                reports.iter().for_each(|report| text.extend(["\n====\n\n", &report.full_text()]));
                Document::Text(text)
            }
        };
        output::write(self.output.as_deref(), &document)?;
        let confirmed = entries.iter().all(|entry| entry.finding == Finding::Confirmed);
        Ok(if confirmed { Status::Passed } else { Status::Failed })
    }

    fn read(&self) -> Result<(PathBuf, Vec<u8>), Refusal> {
        if let Some(address) = &self.device {
            let log = Device::connect(address).and_then(|mut device| device.log());
            let log = log.map_err(|error| device_check::refusal(address, &error))?;
            return Ok((Path::new(address).join(LOG_FILE), log));
        }
        let given = self.log.clone().unwrap_or_default();
        let path = if given.is_dir() { log_in(&given) } else { given };
        match fs::read(&path) {
            Ok(bytes) => Ok((path, bytes)),
            Err(error) => {
                let message = words!("cannot read the log: {error}", "記録を読めません: {error}");
                Err(Problem::new(message).in_file(&path))
            }
        }
    }
}

/// Some systems show a card's short names in lower case.
fn log_in(folder: &Path) -> PathBuf {
    let (upper, lower) = (folder.join(LOG_FILE), folder.join(LOG_FILE.to_lowercase()));
    if !upper.exists() && lower.exists() { lower } else { upper }
}
