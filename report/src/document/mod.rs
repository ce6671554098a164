//! A calculation report as people read it, ready to be laid out in any format.

mod audience;
pub(crate) mod binding;
pub(crate) mod chapters;
pub(crate) mod comparison;
mod conditions;
mod content;
mod drawing;
#[doc(hidden)]
pub(crate) mod glance;
pub(crate) mod html;
pub(crate) mod labels;
pub(crate) mod markup;
mod material;
mod math;
mod numerals;
mod parts;
mod study;
mod summary;
pub(crate) mod svg;
pub(crate) mod text;

pub(crate) use content::{
    BLANK, Block, CheckLine, Column, ColumnKind, Line, Section, Span, Table, utilisation,
};
use jiban_core::describe::{Basis, Cell, Event, Lang, Message, Origin, Role, Sink};
use jiban_files::Source;
use jiban_files::case_file::Loaded;
use jiban_files::message::refusal::Refusal;
use jiban_files::message::words::pick;

use self::numerals::Numerals;
use crate::outcome::Outcome;

/// A calculation report (計算書) in one language.
#[derive(Clone, Debug)]
pub struct Report {
    lang: Lang,
    basis: Basis,
    outcome: Outcome,
    subtitle: String,
    /// What is calculated: the method, as a rule.
    kind: &'static str,
    identity: binding::Identity,
    sources: Vec<Source>,
    standards: Vec<&'static str>,
    /// What is built, then the main results.
    headlines: Vec<Line>,
    checks: Vec<CheckLine>,
    /// The figure that goes with the summary.
    overview: Option<drawing::Drawing>,
    /// The conditions, then the steps.
    sections: Vec<Section>,
    /// Each value that could be entered or computed, with its section's title.
    origins: Vec<(&'static str, Line)>,
    /// The rows of tables that only ask the designer for input.
    requests: Vec<audience::Request>,
    /// The list of a day's columns, which goes with the summary.
    day: Option<Table>,
    /// The options that a method compares, or the sounding that governs, shown under the verdict too.
    options: Option<Table>,
    /// The report of each of them.
    columns: Vec<Report>,
    /// The design that a search chose and its runners-up, shown under the verdict too.
    search: Option<Table>,
    /// A study's table of hole against load case, which goes with the summary.
    envelope: Option<Table>,
    /// The report of each of its other load cases, on the hole that governs that.
    load_cases: Vec<Report>,
}

/// The tables of a day that the reports of its columns show instead.
const BY_COLUMN: [&str; 3] = ["intervals", "rework", "alarms"];

/// Whether a row of `table` answers the method's question, or names the sounding that governs.
fn goes_with_verdict(table: &str, cells: &[Cell<'_>]) -> bool {
    table == "options" || (table == "governing" && matches!(cells, [Cell::Text(..), ..]))
}

impl Report {
    /// The report as `jiban check` writes it, under the case's own rounding and with the warnings
    /// of [`Outcome::checked`].
    ///
    /// # Errors
    /// The calculation refused the case.
    pub fn of(loaded: &Loaded, lang: Lang) -> Result<Self, Refusal> {
        let outcome = Outcome::checked_without_rows(loaded, loaded.case.header.rounding, lang)?;
        Self::new(loaded, outcome, lang)
    }

    /// The report of a case whose `outcome` is known. The outcome gives the rounding and warnings.
    ///
    /// # Errors
    /// The calculation refused the case.
    pub fn new(loaded: &Loaded, outcome: Outcome, lang: Lang) -> Result<Self, Refusal> {
        let rounding = outcome.rounding;
        let loaded = loaded.rounded(rounding)?;
        let mut report = Self::alone(loaded, outcome, lang)?;
        for column in loaded.columns().iter().filter(|_| loaded.columns().len() > 1) {
            let alone = loaded.with_columns(vec![column.clone()]);
            let mut outcome = Outcome::without_rows(&alone, rounding, lang)
                .map_err(|error| loaded.refusal(&error))?;
            outcome.warnings.extend(alone.warnings(lang));
            let sheet = Self::new(&alone, outcome, lang)?;
            report.columns.push(Self { subtitle: column.name.clone(), ..sheet });
        }
        report.add_study(loaded)?;
        for section in &mut report.sections {
            section
                .blocks
                .retain(|block| !matches!(block, Block::Table(table) if table.rows.is_empty()));
            for block in &mut section.blocks {
                if let Block::Table(table) = block {
                    table.drop_blank_columns();
                }
            }
        }
        Ok(report)
    }

    /// The report without the sheets of a day's columns or of a study's other cells. `loaded` is
    /// under the outcome's rounding.
    fn alone(loaded: &Loaded, outcome: Outcome, lang: Lang) -> Result<Self, Refusal> {
        let (case, rounding) = (&*loaded.case, outcome.rounding);
        let conditions = Section {
            title: pick(lang, "Conditions", "計算条件"),
            blocks: conditions::blocks(loaded, lang),
        };
        let mut report = Self {
            lang,
            basis: case.basis(),
            kind: outcome.method.name().get(lang),
            outcome,
            subtitle: case.header.subtitle.to_string(),
            identity: binding::Identity::of(loaded),
            sources: loaded.sources.clone(),
            standards: Vec::new(),
            headlines: Vec::new(),
            checks: Vec::new(),
            overview: None,
            sections: vec![conditions],
            origins: Vec::new(),
            requests: Vec::new(),
            day: None,
            options: None,
            columns: Vec::new(),
            search: None,
            envelope: None,
            load_cases: Vec::new(),
        };
        let numerals = Numerals::new(case.basis(), report.outcome.method, rounding);
        let mut collector = Collector {
            report: &mut report,
            numerals,
            currency: loaded.currency(),
            found: loaded.found_inputs(),
            place: None,
        };
        let (mut day, mut table) = (Table::new(""), "");
        let (mut options, mut search) = (Table::new(""), Table::new(""));
        let is_day = loaded.columns().len() > 1;
        let mut sort = |event: Event<'_>| match event {
            Event::Table(name) if is_day => table = name.key,
            Event::Row(_) if is_day && BY_COLUMN.contains(&table) => {}
            // A note says why this earthquake gives no rank.
            Event::Row([_, Cell::Word(_, rank), _]) if rank.key == "other-earthquake" => {}
            Event::Row(cells) if is_day => day.push_cells(cells, lang, numerals),
            _ => {
                match event {
                    Event::Table(name) => table = name.key,
                    Event::Row(cells) if table == "search" => {
                        search.push_cells(cells, lang, numerals)
                    }
                    Event::Row(cells) if goes_with_verdict(table, cells) => {
                        options.push_cells(cells, lang, numerals)
                    }
                    _ => {}
                }
                collector.emit(event);
            }
        };
        loaded.report_in_full(rounding, &mut sort).map_err(|error| loaded.refusal(&error))?;
        search.drop_blank_columns();
        report.search = Some(search).filter(|search| !search.rows.is_empty());
        options.drop_blank_columns();
        report.options = Some(options).filter(|options| !options.rows.is_empty());
        match loaded.columns() {
            [] => {}
            [only] if only.name == "#1" => {}
            [only] => report = report.labelled(&only.name),
            _ => {
                day.drop_blank_columns();
                report.day = Some(day);
            }
        }
        report.envelope = loaded.governing().map(|it| report.envelope_table(loaded.cells(), it));
        Ok(report)
    }

    /// The same with `label` before its subtitle.
    pub(crate) fn labelled(self, label: &str) -> Self {
        Self { subtitle: format!("{label} {}", self.subtitle).trim_end().into(), ..self }
    }

    /// The tables of a column's record: its intervals, and any rework and alarms.
    fn record(&self) -> impl Iterator<Item = &Block> {
        let blocks = self.sections.last().into_iter().flat_map(|section| &section.blocks);
        blocks.filter(|block| matches!(block, Block::Table(_)))
    }

    fn method_name(&self) -> &'static str {
        self.kind
    }

    fn pick(&self, en: &'static str, ja: &'static str) -> &'static str {
        pick(self.lang, en, ja)
    }
}

/// Sorts a calculation's events into a report.
struct Collector<'a> {
    report: &'a mut Report,
    numerals: Numerals,
    currency: &'a str,
    /// The inputs that a search filled in, which the method takes for entered.
    found: &'a [(String, f64)],
    /// What governs the next check.
    place: Option<String>,
}

impl Sink for Collector<'_> {
    fn emit(&mut self, event: Event<'_>) {
        let Report {
            lang,
            standards,
            headlines,
            checks,
            sections,
            origins,
            overview,
            requests,
            ..
        } = self.report;
        let (lang, numerals) = (*lang, self.numerals);
        let said = |message: Message<'_>| {
            let mut text = String::new();
            let _ = message.write(&mut text, lang, numerals.basis);
            text
        };
        let Some(Section { title, blocks }) = sections.last_mut() else { return };
        match event {
            Event::Standard(standard) => standards.push(standard.get(lang)),
            Event::Section(title) => {
                sections.push(Section { title: title.get(lang), blocks: Vec::new() })
            }
            Event::Heading(title) => blocks.push(Block::Heading(title.get(lang).into())),
            Event::Step(step) => {
                let mut line = Line::step(&step, lang, numerals);
                let is_found = |(path, value): &(String, f64)| {
                    let key = path.rsplit('.').next().unwrap_or_default();
                    step.result.quantity.key.ends_with(key) && step.result.value == Some(*value)
                };
                if matches!(step.origin, Origin::Entered) && self.found.iter().any(is_found) {
                    line.remark = pick(lang, "search", "探索");
                }
                if step.result.quantity.key == "cost" {
                    line.value = content::with_unit(&line.value, self.currency);
                }
                if step.role != Role::Working {
                    headlines.push(line.clone());
                }
                if matches!(step.origin, Origin::Entered | Origin::Computed(_)) {
                    origins.push((title, line.clone()));
                }
                Block::push_line(blocks, line);
            }
            Event::Check(check) => {
                let line = CheckLine::new(&check, self.place.take(), lang, numerals);
                checks.push(line.clone());
                blocks.push(Block::Check(line));
            }
            Event::Table(name) => blocks.push(Block::Table(Table::new(name.label.get(lang)))),
            Event::Row(cells) => {
                let table = blocks.iter_mut().rev().find_map(|block| match block {
                    Block::Table(table) => Some(table),
                    _ => None,
                });
                if let Some(table) = table {
                    requests.extend(audience::Request::of(table.title, cells, lang));
                    table.push_cells(cells, lang, numerals);
                }
            }
            Event::Figure(figure) => {
                let drawing = drawing::Drawing::of(&figure, lang, numerals);
                match overview {
                    Some(_) => blocks.push(Block::Figure(drawing)),
                    None => *overview = Some(drawing),
                }
            }
            Event::Aside(aside) => aside.walk(self),
            Event::Note(note) => blocks.push(Block::Note(said(note))),
            Event::Place(place) => self.place = Some(content::place_text(&place, lang)),
            Event::Governs(place) => self.place = Some(said(place)),
            _ => {}
        }
    }
}
