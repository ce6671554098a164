//! One design for all the cells of a study, and the worst of what it gives.

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::sync::{Arc, OnceLock};

use jiban_core::case::DesktopCase;
use jiban_core::describe::{Check, Event, Label, Lang, Role, Sink, value_at};
use jiban_core::{Open, Rounding, Status, Verdict};

use crate::case_file::{Loaded, search};
use crate::message::refusal::Refusal;
use crate::message::words::{Words, words};

/// One load case on one hole.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Cell {
    /// The hole's name, which is empty if the file has no `[[holes]]`.
    pub hole: String,
    /// The load case's name, which is empty if the file has no `[[load_cases]]`.
    pub load_case: String,
    /// The case, with the design that all cells share, or why it could not be read or calculated.
    pub case: Result<Loaded, Refusal>,
    /// What the calculation found. A refused cell is not shown.
    pub finding: Finding,
}

/// What a cell's calculation found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Finding {
    /// The verdict as people read it.
    pub status: Status,
    /// The decisive check that fails worst or has the least margin.
    pub check: Option<Check>,
    /// What is open and not waived.
    pub open: Vec<Open>,
    /// How near each decisive check is to failing, the nearest first. The later ones break a tie.
    severities: Vec<(bool, f64)>,
    /// The codes of its warnings.
    codes: BTreeSet<&'static str>,
    /// What it builds.
    built: Vec<(Label, Option<f64>)>,
}

impl Finding {
    pub(super) const NONE: Self = Self {
        status: Status::NotShown,
        check: None,
        open: Vec::new(),
        severities: Vec::new(),
        codes: BTreeSet::new(),
        built: Vec::new(),
    };

    fn of(loaded: &Loaded) -> Result<Self, Refusal> {
        let mut found = Self::NONE;
        let mut take = |event: Event<'_>| match event {
            Event::Check(check) if check.decisive => {
                found.severities.push(check.severity());
                if found.check.is_none_or(|worst| check.severity() > worst.severity()) {
                    found.check = Some(check);
                }
            }
            Event::Warning(warning) => {
                let is_new = found.codes.insert(warning.code);
                found.open.extend(warning.open.filter(|_| is_new && warning.is_open()));
            }
            Event::Step(step) if step.role == Role::Design => {
                found.built.push((step.result.quantity.label, step.result.value));
            }
            _ => {}
        };
        let verdict = (loaded.report_with(loaded.case.header.rounding, &mut take))
            .map_err(|error| loaded.refusal(&error))?;
        found.severities.sort_by(|a, b| b.0.cmp(&a.0).then(b.1.total_cmp(&a.1)));
        let failed = found.check.is_some_and(|check| !check.verdict.is_ok());
        Ok(Self { status: Status::of(verdict, failed, !found.open.is_empty()), ..found })
    }

    /// Whether it gives the warning or open item `code`.
    pub fn warns(&self, code: &str) -> bool {
        self.codes.contains(code)
    }

    /// The utilisation of the governing check.
    pub fn utilisation(&self) -> Option<f64> {
        self.check?.utilisation()
    }
}

impl Cell {
    /// Its hole and load case, as reports write them.
    pub fn name(&self) -> String {
        let names = [&self.hole, &self.load_case].into_iter().filter(|name| !name.is_empty());
        names.map(String::as_str).collect::<Vec<_>>().join(" / ")
    }

    /// Orders cells with the worst first and the refused last, whatever their order in the file.
    pub fn worst_first(&self, other: &Self) -> Ordering {
        let rank = |cell: &Self| {
            let status = cell.finding.status;
            (cell.case.is_ok(), status == Status::Ng, status != Status::Ok)
        };
        // A short-term case repeats the checks of a long-term one, to which a tie on them belongs.
        let [own, others] = [self, other].map(|cell| {
            let all = &cell.finding.severities;
            (all.first(), !cell.is_short_term(), all)
        });
        let by_checks = others.partial_cmp(&own);
        rank(other)
            .cmp(&rank(self))
            .then(by_checks.unwrap_or(Ordering::Equal))
            .then_with(|| self.key().cmp(&other.key()))
    }

    /// Whether its method checks a short-term load beside the long-term one.
    fn is_short_term(&self) -> bool {
        let given = |path| self.case.as_ref().is_ok_and(|it| value_at(&*it.case, path).is_some());
        given("short_term.pressure") || given("load.damage")
    }

    fn key(&self) -> (&str, &str) {
        (&self.hole, &self.load_case)
    }
}

/// The cells of a file.
#[derive(Debug)]
pub(in crate::case_file) struct Study {
    cells: Vec<Cell>,
    /// The same as they were read, before the design was entered.
    read: Arc<Vec<Cell>>,
    /// The study under the other rounding.
    other: OnceLock<Result<Loaded, Refusal>>,
}

/// Designs and judges the cells that were `read`. `progress` gets the share that is done.
pub(super) fn envelope(
    read: Arc<Vec<Cell>>,
    rounding: Option<Rounding>,
    progress: &mut dyn FnMut(f64),
) -> Result<Loaded, Refusal> {
    let mut cells = Vec::clone(&read);
    for loaded in cells.iter_mut().flat_map(|cell| &mut cell.case) {
        loaded.case.header.rounding = rounding.unwrap_or(loaded.case.header.rounding);
    }
    let designing = &mut |share| progress(0.8 * share);
    let within_limits = search::run(&mut usable(&mut cells), designing)?;
    let searched = within_limits.is_some() || design(&mut cells, designing);
    let count = cells.len() as f64;
    for (cell, done) in cells.iter_mut().zip(1..) {
        if let Ok(loaded) = &mut cell.case
            && let Err(error) = loaded.enter_wall()
        {
            cell.case = Err(loaded.refusal(&error));
        }
        match cell.case.as_ref().map(Finding::of) {
            Ok(Ok(finding)) => cell.finding = finding,
            Ok(Err(refusal)) => cell.case = Err(refusal),
            Err(_) => {}
        }
        progress(0.8 + 0.2 * f64::from(done) / count);
    }
    // A load case that no hole can take is a fault of the file.
    for cell in &cells {
        let same = || cells.iter().filter(|other| other.load_case == cell.load_case);
        if let (Err(refusal), true) = (&cell.case, same().all(|other| other.case.is_err())) {
            return Err(together(refusal, same()));
        }
    }
    let governing = cells.iter().min_by(|a, b| a.worst_first(b));
    let mut loaded = governing.expect("a study has a cell").case.clone()?;
    loaded.searched = within_limits.map(Arc::new);
    loaded.sources.truncate(1);
    for source in read.iter().flat_map(|cell| &cell.case).flat_map(|case| &case.sources) {
        if loaded.sources.iter().all(|known| known.path != source.path) {
            loaded.sources.push(source.clone());
        }
    }
    loaded.remarks.extend(searched.then(|| ("design-for-all", words!(
        "The dimensions that the case leaves out were searched for once, for all holes and load cases together. Each calculation takes them as given.",
        "未入力の寸法は、すべての調査地点・荷重ケースに共通の値として求めました。各計算ではその値を用いています。"
    ))));
    loaded.remarks.extend(differences(&cells).map(|message| ("design-differs", message)));
    loaded.study = Some(Arc::new(Study { cells, read, other: OnceLock::new() }));
    Ok(loaded)
}

/// One refusal for `cells`, which are all refused, the first of them for `first`.
fn together<'a>(first: &Refusal, cells: impl Iterator<Item = &'a Cell>) -> Refusal {
    let mut all = first.clone();
    for refusal in cells.filter_map(|cell| cell.case.as_ref().err()) {
        for problem in refusal.problems.iter().filter(|_| refusal.file == first.file) {
            if all.problems.len() < 20
                && all.problems.iter().all(|it| it.message != problem.message)
            {
                all.problems.push(problem.clone());
            }
        }
    }
    all
}

/// The cells that could be read, with their names, in an order that is not the file's.
fn usable(cells: &mut [Cell]) -> Vec<([&str; 2], &mut Loaded)> {
    let named = cells.iter_mut().filter_map(|Cell { hole, load_case, case, .. }| {
        Some(([hole.as_str(), load_case.as_str()], case.as_mut().ok()?))
    });
    let mut usable: Vec<_> = named.collect();
    usable.sort_by_key(|&(names, _)| names);
    usable
}

/// Enters one design into every cell. Returns whether anything was searched for.
fn design(cells: &mut [Cell], progress: &mut dyn FnMut(f64)) -> bool {
    let mut usable: Vec<_> = usable(cells).into_iter().map(|(_, loaded)| loaded).collect();
    let mut cases: Vec<DesktopCase> =
        usable.iter().flat_map(|loaded| loaded.arranged_cases()).collect();
    let drawn = cases.first().map(DesktopCase::dimensions);
    // Nothing cancels it, and a cell that it cannot satisfy is judged with the rest.
    let _ = jiban_core::case::search::design(&mut cases, &mut |percent| {
        progress(f64::from(percent) / 100.0);
        true
    });
    let searched = cases.first().map(DesktopCase::dimensions) != drawn;
    if let Some(found) = cases.first().map(DesktopCase::dimensions) {
        usable.iter_mut().for_each(|loaded| loaded.enter_found(|case| case.set_dimensions(&found)));
    }
    searched
}

/// Names the results that are built and are not the same in all `cells`, such as a jet's diameter.
fn differences(cells: &[Cell]) -> Option<Words> {
    let mut labels: Vec<Label> = Vec::new();
    let mut all = cells.iter().filter(|cell| cell.case.is_ok()).map(|cell| &cell.finding.built);
    let first = all.next()?;
    for (one, other) in all.flat_map(|built| first.iter().zip(built)) {
        if one != other && !labels.contains(&one.0) {
            labels.push(one.0);
        }
    }
    let list = |lang| labels.iter().map(|label| label.get(lang)).collect::<Vec<_>>();
    let (en, ja) = (list(Lang::En).join(", "), list(Lang::Ja).join("、"));
    (!labels.is_empty()).then(|| words!(
        "These depend on the hole or the load case, and the summary gives those of the governing one: {en}.",
        "次の値は調査地点・荷重ケースにより異なります。概要には決定ケースの値を示しています: {ja}。"
    ))
}

impl Loaded {
    /// Whether the file has `[[load_cases]]` or `[[holes]]`. [`Self::case`] is then its governing
    /// cell, and the verdict of the whole is that of [`Self::report_with`].
    pub const fn is_study(&self) -> bool {
        self.study.is_some()
    }

    /// Each load case on each hole, hole by hole in the file's order. There are none unless it is a study.
    pub fn cells(&self) -> &[Cell] {
        self.study.as_ref().map_or(&[], |study| &study.cells)
    }

    /// The worst of the cells that could be calculated.
    pub fn governing(&self) -> Option<&Cell> {
        self.cells().iter().min_by(|a, b| a.worst_first(b))
    }

    /// A study as it is designed and judged under `rounding`. Any other case is the same under both.
    ///
    /// # Errors
    /// Under that rounding, a load case is refused on every hole.
    pub fn rounded(&self, rounding: Rounding) -> Result<&Self, Refusal> {
        let Some(study) = self.study.as_ref().filter(|_| rounding != self.case.header.rounding)
        else {
            return Ok(self);
        };
        let again = || envelope(study.read.clone(), Some(rounding), &mut |_| {});
        study.other.get_or_init(again).as_ref().map_err(Clone::clone)
    }

    /// Walks through the governing cell, and adds each warning that only other cells give.
    pub(in crate::case_file) fn report_envelope(
        &self,
        rounding: Rounding,
        sink: &mut dyn Sink,
    ) -> jiban_core::Result<Verdict> {
        let Ok(study) = self.rounded(rounding) else {
            return self.report_alone(rounding, sink).map(|_| Verdict::Ng);
        };
        let mut cells: Vec<_> = study.cells().iter().collect();
        cells.sort_by(|a, b| a.worst_first(b));
        let raised = |code| cells.iter().any(|cell| cell.finding.codes.contains(code));
        let waivers_used = study.case.waivers.iter().all(|waiver| raised(waiver.code.key()));
        let mut said = BTreeSet::from_iter(waivers_used.then_some("waiver-unused"));
        let verdict = study.report_alone(rounding, &mut |event: Event<'_>| match event {
            Event::Warning(warning) if said.contains(warning.code) => {}
            _ => sink.emit(event),
        })?;
        said.extend(cells.first().iter().flat_map(|cell| &cell.finding.codes));
        for cell in &cells {
            let (Ok(loaded), false) = (&cell.case, cell.finding.codes.is_subset(&said)) else {
                continue;
            };
            loaded.report_with(rounding, &mut |event: Event<'_>| match event {
                Event::Warning(warning) if !said.contains(warning.code) => sink.emit(event),
                _ => {}
            })?;
            said.extend(&cell.finding.codes);
        }
        let all_hold = cells.iter().all(|cell| cell.finding.status == Status::Ok);
        Ok(Verdict::of(verdict.is_ok() && all_hold))
    }
}
