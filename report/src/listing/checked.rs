//! A case or a job, ready for any format.

use jiban_core::describe::Lang;
use jiban_files::Refusal;
use jiban_files::case_file::Loaded;
use serde_json::Value as Json;

use super::cases::{Digest, Sheets};
use crate::document::Report;
use crate::document::comparison::Comparison;
pub use crate::document::glance::{Glance, GlanceCheck, Listing, OpenItem};
use crate::outcome::Outcome;
#[cfg(feature = "xlsx")]
use crate::workbook::Workbook;

/// A file, calculated.
pub enum Checked {
    Case(Box<Loaded>, Box<Outcome>),
    Job(Box<Comparison>),
}

impl Checked {
    pub fn digest(&self, lang: Lang) -> Digest {
        match self {
            Self::Case(_, outcome) => Digest::of(outcome, lang),
            Self::Job(comparison) => Digest::of_job(comparison, lang),
        }
    }

    /// Why any of a job's candidates was refused.
    pub fn refusals(&self) -> Vec<Refusal> {
        match self {
            Self::Case(..) => Vec::new(),
            Self::Job(comparison) => comparison.refusals().cloned().collect(),
        }
    }

    pub fn json(&self) -> Json {
        match self {
            Self::Case(_, outcome) => outcome.to_json(),
            Self::Job(comparison) => comparison.to_json(),
        }
    }

    #[cfg(feature = "xlsx")]
    pub fn workbook(&self, file: &std::path::Path, lang: Lang) -> Result<Workbook, Refusal> {
        let (mut workbook, file) = (Workbook::new(lang), file.to_string_lossy());
        match self {
            Self::Case(loaded, outcome) => workbook.add_case(&file, loaded, outcome)?,
            Self::Job(comparison) => workbook.add_job(&file, comparison)?,
        }
        Ok(workbook)
    }

    pub fn sheets(self, lang: Lang) -> Result<Sheets, Refusal> {
        Ok(match self {
            Self::Case(loaded, outcome) => {
                Sheets::Case(Report::new(&loaded, *outcome, lang)?.into())
            }
            Self::Job(comparison) => Sheets::Job(comparison.with_reports()?.into()),
        })
    }

    pub fn html(self, lang: Lang) -> Result<String, Refusal> {
        Ok(match self.sheets(lang)? {
            Sheets::Case(report) => report.html(),
            Sheets::Job(comparison) => comparison.html(),
        })
    }

    pub fn glance(self, lang: Lang) -> Result<Glance, Refusal> {
        match self {
            Self::Case(loaded, outcome) => Glance::of(&loaded, *outcome, lang),
            Self::Job(comparison) => comparison.glance(),
        }
    }

    pub fn text(self, full: bool, lang: Lang) -> Result<String, Refusal> {
        if let (Self::Job(comparison), false) = (&self, full) {
            return Ok(comparison.text());
        }
        Ok(match self.sheets(lang)? {
            Sheets::Case(report) if full => report.full_text(),
            Sheets::Case(report) => report.summary_text(),
            Sheets::Job(comparison) => comparison.text(),
        })
    }
}
