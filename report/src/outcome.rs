//! A result as the JSON format holds it.

use jiban_core::case::{DesktopCase, MethodId};
use jiban_core::describe::{self, Decimal, Lang, Sink, Units, Value};
use jiban_core::record::{Record, Recorder};
use jiban_core::{Open, Rounding, Status, Verdict};
use jiban_files::case_file::{FORMAT, Loaded};
use jiban_files::message::words::pick;
use jiban_files::{Refusal, Warning};
use serde_json::{Map, Value as Json, json};

use crate::study::{self, NOT_CHECKED};

/// What can be calculated: a case alone, or a [`Loaded`] one with its log.
trait Subject {
    /// The case.
    fn case(&self) -> &DesktopCase;

    /// Calculates under `rounding`, and walks through the result.
    ///
    /// # Errors
    /// The calculation refused the case.
    fn report_with(&self, rounding: Rounding, sink: &mut dyn Sink) -> jiban_core::Result<Verdict> {
        DesktopCase::report_with(self.case(), rounding, sink)
    }
}

impl Subject for DesktopCase {
    fn case(&self) -> &DesktopCase {
        self
    }
}

impl Subject for Loaded {
    fn case(&self) -> &DesktopCase {
        &self.case
    }

    fn report_with(&self, rounding: Rounding, sink: &mut dyn Sink) -> jiban_core::Result<Verdict> {
        Loaded::report_with(self, rounding, sink)
    }
}

/// The name of one of [`Outcome::open`].
pub(crate) fn open_label(warning: &Warning, lang: Lang) -> &'static str {
    let unchecked = pick(lang, "a hole that was not checked", "照査できていない調査地点");
    warning.item().map_or(unchecked, |item| item.choice().label.get(lang))
}

/// One row of a table.
pub type Row = Map<String, Json>;

/// A dimension or strength to be built.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct DesignValue {
    /// Its key in [`Outcome::values`].
    pub key: String,
    /// Its value.
    pub value: f64,
    /// Its name, value and unit for people.
    pub text: String,
}

/// A comparison of demand with capacity.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Check {
    /// Its key.
    pub key: String,
    /// Its name for people.
    pub label: String,
    /// What must be the smaller.
    pub demand: Option<f64>,
    /// What must be the larger.
    pub capacity: Option<f64>,
    /// The unit of both.
    pub unit: String,
    /// Demand over capacity.
    pub utilisation: Option<f64>,
    /// Whether it holds.
    pub verdict: Verdict,
    /// Whether the design's verdict depends on it.
    pub decisive: bool,
}

/// The result of a case, in the case's units.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Outcome {
    /// The method.
    pub method: MethodId,
    /// The case's title.
    pub title: String,
    /// The unit of force.
    pub units: Units,
    /// The rounding used.
    pub rounding: Rounding,
    /// Whether the design holds.
    pub verdict: Verdict,
    /// Every scalar, in the order of the report.
    pub values: Vec<(String, f64)>,
    /// The scalars that are built.
    pub design: Vec<DesignValue>,
    /// Every table.
    pub tables: Vec<(String, Vec<Row>)>,
    /// Every check.
    pub checks: Vec<Check>,
    /// Every warning, the open and the waived items among them.
    pub warnings: Vec<Warning>,
    /// The case's waivers, each an item and its reason.
    waivers: Vec<(Open, String)>,
    /// A study's governing cell: its name for people, and its hole and load case.
    governing_cell: Option<(String, Row)>,
}

impl Outcome {
    /// An outcome with no records yet. Its verdict is NG until it is set.
    pub fn empty(case: &DesktopCase, rounding: Rounding) -> Self {
        Self {
            method: case.method(),
            title: case.header.title.to_string(),
            units: case.header.units,
            rounding,
            verdict: Verdict::Ng,
            values: Vec::new(),
            design: Vec::new(),
            tables: Vec::new(),
            checks: Vec::new(),
            warnings: Vec::new(),
            waivers: case
                .waivers
                .iter()
                .map(|waiver| (waiver.code, waiver.reason.to_string()))
                .collect(),
            governing_cell: None,
        }
    }

    /// Calculates `case` under `rounding`.
    ///
    /// # Errors
    /// The calculation refused the case.
    pub fn of(case: &DesktopCase, rounding: Rounding, lang: Lang) -> jiban_core::Result<Self> {
        Self::collect(case, rounding, lang, true)
    }

    /// The same for a case as it was read, with its log if it has one.
    ///
    /// # Errors
    /// The calculation refused the case.
    pub fn of_loaded(loaded: &Loaded, rounding: Rounding, lang: Lang) -> jiban_core::Result<Self> {
        Self::collect_loaded(loaded, rounding, lang, true)
    }

    /// The same with the tables left empty, which is much quicker.
    #[doc(hidden)]
    pub fn without_rows(case: &Loaded, rounding: Rounding, lang: Lang) -> jiban_core::Result<Self> {
        Self::collect_loaded(case, rounding, lang, false)
    }

    /// The outcome as `jiban check` gives it: that of [`Self::of_loaded`], with a warning if the
    /// other rounding decides otherwise, and with the notes of the readers.
    ///
    /// # Errors
    /// The calculation refused the case.
    pub fn checked(loaded: &Loaded, rounding: Rounding, lang: Lang) -> Result<Self, Refusal> {
        Self::check(loaded, rounding, lang, true)
    }

    /// The same with the tables left empty, for a summary or a report, which collects its own.
    #[doc(hidden)]
    pub fn checked_without_rows(
        loaded: &Loaded,
        rounding: Rounding,
        lang: Lang,
    ) -> Result<Self, Refusal> {
        Self::check(loaded, rounding, lang, false)
    }

    fn check(loaded: &Loaded, rounding: Rounding, lang: Lang, rows: bool) -> Result<Self, Refusal> {
        // The summary of a day's log lists its columns.
        let rows = rows || loaded.columns().len() > 1;
        let own = loaded.rounded(rounding)?;
        let mut outcome =
            Self::collect_loaded(own, rounding, lang, rows).map_err(|error| own.refusal(&error))?;
        if let Ok(other) = Self::without_rows(loaded, rounding.other(), lang) {
            outcome.compare_rounding(&other, lang);
        }
        outcome.warnings.extend(study::notes(
            own.cells(),
            &Vec::from_iter(own.warnings(lang)),
            lang,
        ));
        Ok(outcome)
    }

    /// The records of `loaded` and, if it is a study, its cells.
    fn collect_loaded(
        loaded: &Loaded,
        rounding: Rounding,
        lang: Lang,
        rows: bool,
    ) -> jiban_core::Result<Self> {
        let mut outcome = Self::collect(loaded, rounding, lang, rows)?;
        let Ok(loaded) = loaded.rounded(rounding) else { return Ok(outcome) };
        if let Some(governing) = loaded.governing() {
            let cells = loaded.cells().iter().map(|cell| study::row(cell, lang));
            outcome.tables.insert(0, ("cells".into(), cells.collect()));
            study::attribute(&mut outcome.warnings, loaded.cells());
            outcome.warnings.splice(..0, study::unchecked(loaded.cells(), lang));
            outcome.governing_cell = Some((governing.name(), study::place(governing)));
        }
        Ok(outcome)
    }

    /// The hole and load case that govern a study, in a few words.
    pub fn governing_cell(&self) -> Option<&str> {
        self.governing_cell.as_ref().map(|(name, _)| name.as_str())
    }

    fn collect(
        subject: &dyn Subject,
        rounding: Rounding,
        lang: Lang,
        rows: bool,
    ) -> jiban_core::Result<Self> {
        let case = subject.case();
        let mut outcome = Self::empty(case, rounding);
        let take = |record: Record<'_>| {
            if rows || !matches!(record, Record::Row | Record::Cell { .. }) {
                outcome.push(record);
            }
        };
        outcome.verdict =
            subject.report_with(rounding, &mut Recorder::new(lang, case.basis(), take))?;
        Ok(outcome)
    }

    /// Adds to a device's outcome of the case what the desktop calculates around it.
    ///
    /// # Errors
    /// That calculation refused the case.
    #[doc(hidden)]
    pub fn add_extras(&mut self, loaded: &Loaded, lang: Lang) -> jiban_core::Result<()> {
        let (rounding, basis) = (self.rounding, loaded.case.basis());
        let mut ahead = Self::empty(&loaded.case, rounding);
        loaded.report_before(rounding, &mut Recorder::new(lang, basis, |it| ahead.push(it)))?;
        self.values.splice(..0, ahead.values);
        self.design.splice(..0, ahead.design);
        self.tables.splice(..0, ahead.tables);
        self.checks.splice(..0, ahead.checks);
        self.warnings.splice(..0, ahead.warnings);
        loaded.report_after(rounding, &mut Recorder::new(lang, basis, |it| self.push(it)))
    }

    /// Adds the next record.
    pub fn push(&mut self, record: Record<'_>) {
        let rows = self.tables.last_mut().map(|(_, rows)| rows);
        match record {
            Record::Value { key, value } => self.values.push((key.into(), value)),
            Record::Design { label, unit, decimals } => {
                self.design.extend(self.values.last().map(|(key, value)| {
                    DesignValue {
                        key: key.clone(),
                        value: *value,
                        text: format!("{label} {} {unit}", Decimal::new(*value, decimals))
                            .trim_end()
                            .into(),
                    }
                }));
            }
            Record::Table { key } => self.tables.push((key.into(), Vec::new())),
            Record::Row => rows.into_iter().for_each(|rows| rows.push(Row::new())),
            Record::Cell { key, value } => {
                let value = match value {
                    Some(Value::Number(number)) => number.into(),
                    Some(Value::Flag(flag)) => flag.into(),
                    Some(Value::Text(text)) => text.into(),
                    _ => Json::Null,
                };
                if let Some(row) = rows.and_then(|rows| rows.last_mut()) {
                    row.insert(key.into(), value);
                }
            }
            Record::Check { key, label, demand, capacity, unit, utilisation, holds, decisive } => {
                let (key, label, unit, verdict) =
                    (key.into(), label.into(), unit.into(), Verdict::of(holds));
                self.checks.push(Check {
                    key,
                    label,
                    demand,
                    capacity,
                    unit,
                    utilisation,
                    verdict,
                    decisive,
                });
            }
            Record::Warning { code, message } => {
                let warning = Warning::new(code, message);
                if !self.warnings.contains(&warning) {
                    self.warnings.push(warning);
                }
            }
            _ => {}
        }
    }

    /// The scalar `key`.
    pub fn value(&self, key: &str) -> Option<f64> {
        self.values.iter().find(|(name, _)| name == key).map(|&(_, value)| value)
    }

    /// The rows of table `key`.
    pub fn table(&self, key: &str) -> Option<&[Row]> {
        self.tables.iter().find(|(name, _)| name == key).map(|(_, rows)| rows.as_slice())
    }

    /// The items that keep the verdict from OK without failing a check.
    pub fn open(&self) -> impl Iterator<Item = &Warning> {
        let waived = |item| self.waivers.iter().any(|&(code, _)| code == item);
        self.warnings.iter().filter(move |warning| {
            warning.code == NOT_CHECKED || warning.item().is_some_and(|item| !waived(item))
        })
    }

    /// The items that would be open but for a waiver, each with its reason.
    pub fn waived(&self) -> impl Iterator<Item = (Open, &str)> {
        let raised = |item| self.warnings.iter().any(|warning| warning.item() == Some(item));
        let used = self.waivers.iter().filter(move |&&(item, _)| raised(item));
        used.map(|(item, reason)| (*item, reason.as_str()))
    }

    /// The warnings that are neither open nor waived, and have no effect on the verdict.
    pub fn notes(&self) -> impl Iterator<Item = &Warning> {
        self.warnings
            .iter()
            .filter(|warning| warning.item().is_none() && warning.code != NOT_CHECKED)
    }

    /// What keeps the verdict from OK or, if nothing does, the check with the least margin.
    pub fn cause(&self, lang: Lang) -> String {
        if self.status() != Status::NotShown {
            let label = self.governing().map_or("", |check| &check.label);
            return self.governing_cell().map_or(label.into(), |cell| format!("{label} ({cell})"));
        }
        let mut names: Vec<_> = self.open().map(|item| open_label(item, lang)).collect();
        names.dedup();
        format!("{}: {}", pick(lang, "Open", "要検討"), names.join(pick(lang, ", ", "、")))
    }

    /// The verdict as people read it.
    pub fn status(&self) -> Status {
        let failed = self.checks.iter().any(|check| check.decisive && !check.verdict.is_ok());
        Status::of(self.verdict, failed, self.open().next().is_some())
    }

    /// The decisive check that fails worst or, if all hold, has the least margin.
    pub fn governing(&self) -> Option<&Check> {
        let rank = |check: &Check| describe::Check::severity_of(check.verdict, check.utilisation);
        let decisive = self.checks.iter().filter(|check| check.decisive);
        decisive.reduce(|worst, check| if rank(check) > rank(worst) { check } else { worst })
    }

    /// What is built, in a few words.
    pub fn design_text(&self, lang: Lang) -> String {
        self.design
            .iter()
            .map(|value| value.text.as_str())
            .collect::<Vec<_>>()
            .join(pick(lang, ", ", "、"))
    }

    /// Warns if the same case under the `other` rounding has another design or verdict.
    pub fn compare_rounding(&mut self, other: &Self, lang: Lang) {
        let built = |outcome: &Self| {
            outcome.design.iter().map(|value| value.text.clone()).collect::<Vec<_>>()
        };
        if self.verdict == other.verdict && built(self) == built(other) {
            return;
        }
        let side = |outcome: &Self| {
            let (rounding, verdict) =
                (outcome.rounding.key(), outcome.status().choice().label.get(lang));
            match (lang, outcome.design_text(lang)) {
                (Lang::Ja, design) if design.is_empty() => format!("{rounding} では {verdict}"),
                (Lang::Ja, design) => format!("{rounding} では {verdict}（{design}）"),
                (_, design) if design.is_empty() => format!("{rounding} rounding gives {verdict}"),
                (_, design) => format!("{rounding} rounding gives {verdict} ({design})"),
            }
        };
        let (this, that) = (side(self), side(other));
        let message = match lang {
            Lang::Ja => format!("丸め方で結果が変わります。{this}、{that}です。"),
            _ => format!("Rounding decides the design: {this}, but {that}."),
        };
        self.warnings.insert(0, Warning::new("rounding-decides", message));
    }

    /// The JSON result, format 1.
    pub fn to_json(&self) -> Json {
        let checks = self.checks.iter().map(|check| {
            json!({
                "key": check.key, "label": check.label, "demand": check.demand, "capacity": check.capacity,
                "unit": check.unit, "utilisation": check.utilisation, "verdict": check.verdict.key(),
                "decisive": check.decisive,
            })
        });
        let warning_json =
            |warning: &Warning| json!({ "code": warning.code, "message": warning.message });
        let waived =
            self.waived().map(|(item, reason)| json!({ "code": item.key(), "reason": reason }));
        let mut result = json!({
            "format": FORMAT,
            "method": self.method.key(),
            "title": self.title,
            "units": self.units.key(),
            "rounding": self.rounding.key(),
            "verdict": self.verdict.key(),
            "status": self.status().key(),
            "design": self.design.iter().map(|value| value.key.as_str()).collect::<Json>(),
            "values": self.values.iter().cloned().collect::<Json>(),
            "tables": self.tables.iter().cloned().collect::<Json>(),
            "checks": checks.collect::<Json>(),
            "warnings": self.warnings.iter().map(warning_json).collect::<Json>(),
            "open": self.open().map(warning_json).collect::<Json>(),
            "waived": waived.collect::<Json>(),
        });
        if let Some((_, place)) = &self.governing_cell {
            result["governing"] = place.clone().into();
        }
        result
    }
}
