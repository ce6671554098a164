//! A report's first page, for a screen that lays it out itself.

use jiban_core::Status;
use jiban_core::describe::Lang;
use jiban_files::case_file::Loaded;
use jiban_files::{Refusal, Warning};

use super::content::with_unit;
use super::{Block, CheckLine, Column, Report, Table, conditions, svg, utilisation};
use crate::outcome::Outcome;

/// A result at a glance, worded and rounded as in the printed report.
#[derive(Clone, Debug, Default)]
pub struct Glance {
    pub status: Status,
    /// The governing check, or what is open.
    pub cause: String,
    /// What is built, then the main results.
    pub design: Vec<String>,
    pub governing: Option<GlanceCheck>,
    pub checks: Vec<GlanceCheck>,
    pub open: Vec<OpenItem>,
    /// Each waived item, with its reason.
    pub waived: Vec<(jiban_core::Open, String)>,
    pub notes: Vec<String>,
    /// The overview, as an SVG file.
    pub figure: Option<String>,
    /// The tables that go with the verdict.
    pub listings: Vec<Listing>,
    /// The layers, tests and measurements that files gave.
    pub read: Vec<Listing>,
}

/// A check, with each side in its unit.
#[derive(Clone, Debug)]
pub struct GlanceCheck {
    pub label: String,
    pub demand: String,
    pub capacity: String,
    /// Rounded up, as it is printed.
    pub utilisation: Option<f64>,
    pub holds: bool,
    pub decisive: bool,
}

/// What keeps a verdict from OK without failing a check.
#[derive(Clone, Debug)]
pub struct OpenItem {
    /// As JSON gives it, naming keys.
    pub warning: Warning,
    pub label: &'static str,
    /// Its message, naming inputs by their labels.
    pub printed: String,
}

/// A table in plain text.
#[derive(Clone, Debug, Default)]
pub struct Listing {
    pub title: String,
    pub columns: Vec<String>,
    pub rows: Vec<Vec<String>>,
    /// What its marks mean.
    pub note: String,
}

impl Listing {
    fn of(title: &str, mut table: Table) -> Self {
        table.drop_blank_columns();
        let heading = |column: &Column| match column.unit {
            "" => column.label.into(),
            unit => format!("{} ({unit})", column.label),
        };
        let columns = table.columns.iter().map(heading).collect();
        Self { title: title.into(), columns, rows: table.rows, note: String::new() }
    }
}

impl OpenItem {
    pub(super) fn of(warning: &Warning, printed: String, lang: Lang) -> Self {
        Self { warning: warning.clone(), label: crate::outcome::open_label(warning, lang), printed }
    }
}

impl Glance {
    /// Of a case whose `outcome` is known.
    pub(crate) fn of(loaded: &Loaded, outcome: Outcome, lang: Lang) -> Result<Self, Refusal> {
        let loaded = loaded.rounded(outcome.rounding)?;
        Ok(Report::alone(loaded, outcome, lang)?.glance(loaded))
    }
}

impl Report {
    pub(super) fn glance(&self, loaded: &Loaded) -> Glance {
        let (outcome, lang) = (&self.outcome, self.lang);
        let check = |line: &CheckLine| GlanceCheck {
            label: line.title(lang),
            demand: with_unit(&line.demand.1, line.unit),
            capacity: with_unit(&line.capacity.1, line.unit),
            utilisation: line.utilisation.parse().ok(),
            holds: line.verdict.is_ok(),
            decisive: line.decisive,
        };
        let governing = outcome.governing().and_then(|worst| {
            let printed = (&*worst.label, &utilisation(worst.utilisation), worst.verdict);
            let mut decisive = self.checks.iter().filter(|line| line.decisive);
            decisive.find(|line| (line.label, &line.utilisation, line.verdict) == printed)
        });
        let mut listings = Vec::new();
        for table in self.search.iter().chain(&self.options) {
            let title = self.original(table).map_or(table.title, |it| it.title);
            listings.push(Listing::of(title, table.clone()));
        }
        listings.extend(self.printed_envelope().map(|table| Listing::of(table.title, table)));
        listings.extend(self.day.clone().map(|table| Listing::of(self.day_title(), table)));
        let mut read = Vec::<Listing>::new();
        for block in conditions::read_from_files(loaded, lang) {
            match (block, read.last_mut()) {
                (Block::Table(table), _) => read.push(Listing::of(table.title, table)),
                (Block::Note(note), Some(listing)) => listing.note = note,
                _ => {}
            }
        }
        let open = |item: &Warning| OpenItem::of(item, self.relabel(&item.message), lang);
        let headlines = self.headlines.iter();
        Glance {
            status: outcome.status(),
            cause: outcome.cause(lang),
            design: headlines.map(|line| format!("{} {}", line.label, line.amount())).collect(),
            governing: governing.map(check),
            checks: self.checks.iter().map(check).collect(),
            open: outcome.open().map(open).collect(),
            waived: outcome.waived().map(|(item, reason)| (item, reason.into())).collect(),
            notes: outcome.notes().map(|note| self.relabel(&note.message)).collect(),
            figure: self.overview.as_ref().map(svg::file),
            listings,
            read,
        }
    }
}
