//! One method of a job, designed and priced.

use jiban_core::describe::Event;
use jiban_core::mechanics::quantities::{Item, TakeOff};

use super::check;
use super::keys::{self, NO_IMPROVEMENT};
use super::translate::Translation;
use super::tree::{Content, Lines, Tree};
use crate::case_file::{self, Loaded};
use crate::input::{Files, Source};
use crate::message::refusal::{Problem, Refusal};
use crate::message::words::words;

/// One column of the comparison.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Candidate {
    /// Its name in the job file.
    pub name: String,
    /// The key of its method, or `none` for no improvement.
    pub method: &'static str,
    /// Its design, or why it has none.
    pub design: Design,
    /// What it builds over the job's extent, if anything.
    pub quantities: Option<TakeOff>,
    /// Its cost over the job's extent, if there are rates for it.
    pub cost: Option<Price>,
    /// Its CO₂ likewise.
    pub co2: Option<Price>,
}

/// What came of a candidate.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Design {
    /// A case, which may fail. Whatever of the job its method does not check is open in it.
    Made(Box<Loaded>),
    /// The method is not for this structure or site, for this reason.
    NotApplicable(crate::message::words::Words),
    /// The method refused the site or the structure.
    Refused(Refusal),
}

/// A sum of quantities times the user's rates.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Price {
    /// The sum over the items that have a rate.
    pub amount: f64,
    /// The items that have none, and so are missing from the sum.
    pub unpriced: Vec<Item>,
}

impl Price {
    /// The work is priced by any one of its measures, and the binder dry or as slurry.
    fn new(amount: f64, take_off: &TakeOff, unrated: &[Item]) -> Self {
        let rated = |item: &Item| {
            take_off.amount(*item).is_some_and(|it| it > 0.0) && !unrated.contains(item)
        };
        let covered = |item: &Item| match item {
            Item::Columns
            | Item::DrilledLength
            | Item::DryLength
            | Item::ImprovedLength
            | Item::ImprovedVolume => {
                [Item::Columns, Item::DrilledLength, Item::ImprovedLength, Item::ImprovedVolume]
                    .iter()
                    .any(rated)
            }
            Item::Binder | Item::Water | Item::Slurry => {
                [Item::Binder, Item::Slurry].iter().any(rated)
            }
            _ => false,
        };
        Self { amount, unpriced: unrated.iter().copied().filter(|item| !covered(item)).collect() }
    }
}

impl Candidate {
    /// Designs the candidate `row` of `job`. A fault in the keys refuses the whole job.
    pub(super) fn design(
        files: &dyn Files,
        lines: &Lines<'_>,
        [job, row]: [&Tree; 2],
        source: &Source,
        watch: &mut dyn FnMut(usize, usize),
    ) -> Result<Self, Refusal> {
        let name = row.text_at("name").unwrap_or_default();
        let method = check::method(row.text_at("method").unwrap_or_default()).unwrap_or_default();
        let design = match Translation::new(job, method, row) {
            Err(reason) => Design::NotApplicable(reason),
            Ok(Translation { mut case, unchecked, notes, .. }) => {
                let mut own = row.clone();
                let waivers = [job, row].map(|it| it.rows_of("waivers")).concat();
                ["name", "method"].iter().for_each(|key| drop(own.take(key)));
                let restated = own.pairs().find(|&(key, item)| {
                    !item.is_table() && !keys::has(keys::fields(), key) && case.get(key).is_some()
                });
                let improved = own.get("improvement").filter(|_| method.is_none());
                if let Some(item) =
                    restated.map(|(_, item)| item).or(improved.and_then(|it| it.get("thickness")))
                {
                    let message = words!(
                        "this follows from the job and the method, and cannot be given for a candidate",
                        "この値は共通の条件と計算法から決まるため、比較案には書けません"
                    );
                    return Err(lines.problem(item, message).in_file(&source.path));
                }
                case.set("subtitle", row.saying(name));
                case.lay_over(&own);
                if !waivers.is_empty() {
                    case.set("waivers", row.derive(Content::Rows(waivers)));
                }
                match case_file::from_source(files, &lines.write(&case), source.clone(), watch) {
                    Ok(loaded) => Design::Made(Box::new(loaded.restated(unchecked, notes))),
                    Err(refusal) if refusal.problems.iter().any(|it| it.in_keys) => {
                        // What is missing from the top of the case is missing from the candidate.
                        let placed = |problem: Problem| match problem.line {
                            Some(_) => problem,
                            None => lines.place(row, problem),
                        };
                        let problems = refusal.problems.into_iter().map(placed).collect();
                        return Err(Refusal { file: refusal.file, problems });
                    }
                    Err(refusal) => Design::Refused(refusal),
                }
            }
        };
        let method = method.map_or(NO_IMPROVEMENT, |method| method.key());
        let mut this =
            Self { name: name.into(), method, design, quantities: None, cost: None, co2: None };
        let Some(loaded) = this.loaded() else { return Ok(this) };
        let quantities = loaded.quantities().ok().flatten();
        let is_ok = || {
            let verdict = loaded.report_with(loaded.case.header.rounding, &mut |_: Event<'_>| {});
            verdict.is_ok_and(|verdict| verdict.is_ok())
        };
        (this.cost, this.co2) = match &quantities {
            Some(take_off) => (
                loaded.cost().map(|sum| Price::new(sum, take_off, &loaded.unpriced())),
                loaded.co2().map(|sum| Price::new(sum, take_off, &loaded.unpriced_co2())),
            ),
            // Building nothing is free, but finding no design is not.
            None if method == NO_IMPROVEMENT || is_ok() => {
                let rows = job.rows_of("candidates");
                let rated = |key| rows.iter().chain([job]).any(|table| table.at(key).is_some());
                let free = |key| rated(key).then(|| Price { amount: 0.0, unpriced: Vec::new() });
                (free("rates.cost"), free("rates.co2"))
            }
            None => (None, None),
        };
        this.quantities = quantities;
        Ok(this)
    }

    /// Its case, if it has one.
    pub fn loaded(&self) -> Option<&Loaded> {
        if let Design::Made(loaded) = &self.design { Some(loaded) } else { None }
    }

    /// Why its method refused it, if it did.
    pub fn refusal(&self) -> Option<&Refusal> {
        if let Design::Refused(refusal) = &self.design { Some(refusal) } else { None }
    }
}
