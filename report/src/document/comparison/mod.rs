//! A job's candidates side by side (工法比較表).

mod glance;
mod page;
mod section;

use jiban_core::describe::{Decimal, Lang, Term, Value, field_at, value_at};
use jiban_core::mechanics::quantities::Item;
use jiban_core::mechanics::works::Per;
use jiban_core::{Status, Verdict};
use jiban_files::case_file::{FORMAT, JOB, Loaded};
use jiban_files::job::{Candidate, Design, Job, NO_IMPROVEMENT, Price};
use jiban_files::message::words::{pick, printable};
use jiban_files::{Refusal, Warning};
use serde_json::{Map, Value as Json, json};

use super::chapters::chapter_name;
use super::{BLANK, Report, utilisation};
use crate::outcome::Outcome;

/// A comparison of methods in one language.
#[derive(Clone, Debug)]
pub struct Comparison {
    lang: Lang,
    pub(crate) job: Job,
    pub(crate) entries: Vec<Entry>,
    /// The place of the candidate that decides the verdict.
    pub(crate) choice: Option<usize>,
    cheapest: Option<usize>,
    /// The report of each candidate that has one, once they are asked for.
    reports: Vec<Report>,
}

/// What came of one candidate.
#[derive(Clone, Debug)]
pub(crate) enum Entry {
    Designed(Box<Outcome>, Vec<Amount>),
    NotApplicable(String),
    Refused(Refusal),
}

/// A line of a candidate's quantities.
#[derive(Clone, Debug)]
pub(crate) struct Amount {
    item: Item,
    /// The item and its unit.
    heading: String,
    printed: String,
}

/// A row of the comparison, with a cell for each candidate. A cell has a line for each thing it says.
struct Row {
    heading: String,
    class: &'static str,
    cells: Vec<Vec<String>>,
}

impl Entry {
    fn new(candidate: &Candidate, job: &Job, lang: Lang) -> Self {
        let designed = |loaded: &Loaded| {
            let outcome = Outcome::checked(loaded, job.rounding, lang)?;
            Ok(Self::Designed(Box::new(outcome), amounts(candidate, lang)))
        };
        match (&candidate.design, candidate.loaded(), candidate.refusal()) {
            (_, Some(loaded), _) => designed(loaded).unwrap_or_else(Self::Refused),
            (.., Some(refusal)) => Self::Refused(refusal.clone()),
            (Design::NotApplicable(reason), ..) => Self::NotApplicable(reason.get(lang).into()),
            _ => Self::NotApplicable(String::new()),
        }
    }

    pub fn outcome(&self) -> Option<&Outcome> {
        if let Self::Designed(outcome, _) = self { Some(outcome) } else { None }
    }

    fn is_ok(&self) -> bool {
        self.outcome().is_some_and(|outcome| outcome.status() == Status::Ok)
    }

    fn amounts(&self) -> &[Amount] {
        if let Self::Designed(_, amounts) = self { amounts } else { &[] }
    }

    pub fn status_key(&self) -> &'static str {
        match self {
            Self::Designed(outcome, _) => outcome.status().key(),
            Self::NotApplicable(_) => "not-applicable",
            Self::Refused(_) => "refused",
        }
    }

    pub fn status_text(&self, lang: Lang) -> &'static str {
        match self {
            Self::Designed(outcome, _) => outcome.status().choice().label.get(lang),
            Self::NotApplicable(_) => pick(lang, "does not apply", "適用外"),
            Self::Refused(_) => pick(lang, "refused", "計算不能"),
        }
    }

    /// Each thing that keeps it from OK.
    pub fn obstacles(&self, lang: Lang) -> Vec<String> {
        self.obstacles_as(lang, &|item| item.message.clone())
    }

    /// The same, with what is open worded by `open`.
    fn obstacles_as(&self, lang: Lang, open: &dyn Fn(&Warning) -> String) -> Vec<String> {
        let outcome = match self {
            Self::Designed(outcome, _) => outcome,
            Self::NotApplicable(reason) => return vec![reason.clone()],
            Self::Refused(refusal) => return vec![refusal.brief(lang)],
        };
        let failed = outcome.checks.iter().filter(|it| it.decisive && !it.verdict.is_ok());
        let mut failed: Vec<_> = failed.map(|check| check.label.as_str()).collect();
        failed.dedup();
        let failed = (!failed.is_empty()).then(|| match lang {
            Lang::Ja => format!("NG の照査: {}。", failed.join("、")),
            _ => format!("Fails: {}.", failed.join("; ")),
        });
        let mut obstacles = Vec::from_iter(failed);
        for item in outcome.open().map(open) {
            if !obstacles.contains(&item) {
                obstacles.push(item);
            }
        }
        obstacles
    }

    /// The hole and the load case that govern, where the job has several.
    fn place(&self, candidate: &Candidate) -> [String; 2] {
        let cell = self.outcome().and(candidate.loaded()).and_then(Loaded::governing);
        cell.map(|cell| [cell.hole.clone(), cell.load_case.clone()]).unwrap_or_default()
    }
}

fn amounts(candidate: &Candidate, lang: Lang) -> Vec<Amount> {
    let Some(take_off) = &candidate.quantities else { return Vec::new() };
    let per = take_off.works.per;
    let amount = |(item, amount): (Item, f64)| Amount {
        item,
        heading: format!("{} ({})", item.choice().label.get(lang), item.unit(per).label.get(lang)),
        printed: grouped(
            amount,
            if per == Per::Whole { u8::from(item != Item::Columns) } else { 3 },
        ),
    };
    take_off.items().map(amount).collect()
}

/// What is built: the design, then the strength and diameter where they were entered.
fn specification(outcome: &Outcome, loaded: &Loaded, lang: Lang) -> Vec<String> {
    let (case, basis) = (&*loaded.case, loaded.case.basis());
    let entered = |path: &str| {
        let quantity = &field_at(case, path)?.quantity;
        let Value::Number(number) = value_at(case, path)? else { return None };
        let value = Term::input(quantity, Some(number)).printed(basis.units)?;
        let stated = outcome.design.iter().any(|it| it.key.contains(quantity.key));
        let (label, unit) = (quantity.label.get(lang), quantity.unit.symbol(basis));
        (!stated).then(|| format!("{label} {value} {unit}"))
    };
    let builds = outcome.value("improved_volume").is_some_and(|volume| volume > 0.0);
    let paths = ["improvement.strength", "columns.strength", "columns.diameter", "piles.diameter"];
    let entered = paths.into_iter().filter(|_| builds).filter_map(entered);
    outcome.design.iter().map(|it| it.text.clone()).chain(entered).collect()
}

/// A number with its thousands marked.
fn grouped(value: f64, decimals: u8) -> String {
    let mut text = Decimal::new(value, decimals).to_string();
    let mut end = text.find('.').unwrap_or(text.len());
    while end > 3 + usize::from(value < 0.0) {
        end -= 3;
        text.insert(end, ',');
    }
    text
}

impl Report {
    /// Makes it the report of untreated ground, which a method checks as a block of no thickness.
    fn improves_nothing(&mut self, kind: &'static str) {
        self.kind = kind;
        self.headlines.retain(|line| line.value.parse() != Ok(0.0));
        self.load_cases.iter_mut().for_each(|it| it.improves_nothing(kind));
    }
}

impl Comparison {
    /// Judges each candidate of `job`.
    ///
    /// # Errors
    /// No candidate could be calculated, and the calculation refused one.
    pub fn new(job: Job, lang: Lang) -> Result<Self, Refusal> {
        let entries: Vec<_> = job.candidates.iter().map(|it| Entry::new(it, &job, lang)).collect();
        let ok = |index: usize| entries[index].is_ok();
        let (choice, cheapest) = (job.choice(&ok), job.cheapest(&ok));
        let this = Self { lang, job, entries, choice, cheapest, reports: Vec::new() };
        let calculated = this.entries.iter().any(|entry| entry.outcome().is_some());
        let refusal = this.refusals().next().filter(|_| !calculated).cloned();
        refusal.map_or(Ok(this), Err)
    }

    /// The same with each candidate's own report, which then follows in full text and in HTML.
    ///
    /// # Errors
    /// The calculation refused a candidate.
    pub fn with_reports(mut self) -> Result<Self, Refusal> {
        let report = |(candidate, entry): (&Candidate, &Entry)| {
            let mut report = Report::new(candidate.loaded()?, entry.outcome()?.clone(), self.lang);
            if let (Ok(report), NO_IMPROVEMENT) = (&mut report, candidate.method) {
                report.improves_nothing(method_name(candidate, self.lang));
            }
            Some(report)
        };
        self.reports = self.columns().filter_map(report).collect::<Result<_, _>>()?;
        Ok(self)
    }

    /// How many chapters its candidates' reports take.
    pub(crate) fn chapters(&self) -> usize {
        self.reports.iter().map(Report::chapters).sum()
    }

    /// Why any candidate was refused.
    pub fn refusals(&self) -> impl Iterator<Item = &Refusal> {
        self.entries
            .iter()
            .filter_map(|it| if let Entry::Refused(why) = it { Some(why) } else { None })
    }

    pub(crate) fn columns(&self) -> impl Iterator<Item = (&Candidate, &Entry)> {
        self.job.candidates.iter().zip(&self.entries)
    }

    /// The outcome of the candidate that decides the verdict.
    pub(crate) fn chosen(&self) -> Option<&Outcome> {
        self.entries[self.choice?].outcome()
    }

    /// The verdict as people read it: that of the adopted candidate, or else the best of any.
    pub fn status(&self) -> Status {
        let mut outcomes = self.entries.iter().filter_map(Entry::outcome);
        match self.choice {
            Some(_) => self.chosen().map_or(Status::Ng, Outcome::status),
            None if outcomes.any(|it| it.status() == Status::NotShown) => Status::NotShown,
            None => Status::Ng,
        }
    }

    /// Whether the job is OK.
    pub fn verdict(&self) -> Verdict {
        Verdict::of(self.status() == Status::Ok)
    }

    fn pick(&self, en: &'static str, ja: &'static str) -> &'static str {
        pick(self.lang, en, ja)
    }

    /// Which candidate decides the verdict, and why that one.
    pub(crate) fn decision(&self) -> String {
        let Some(choice) = self.choice else {
            return self.pick("No candidate is OK.", "OK の比較案はありません。").into();
        };
        let lead = if self.job.adopt.is_some() {
            self.pick("Adopted", "採用案")
        } else if self.cheapest.is_some() {
            self.pick(
                "Cheapest that is OK and priced in full",
                "OK で単価のそろった案のうち最も安価な案",
            )
        } else {
            self.pick("First that is OK", "OK の案のうち最初の案")
        };
        format!("{lead}: {}", self.job.candidates[choice].name)
    }

    /// What the comparison itself warns of.
    pub(crate) fn warnings(&self) -> Vec<Warning> {
        let mut warnings = Vec::new();
        for (candidate, entry) in self.columns() {
            let name = &candidate.name;
            if let Entry::Refused(refusal) = entry {
                let lead = self.pick(" could not be calculated: ", " は計算できませんでした: ");
                let message = format!("{name}{lead}{}", refusal.brief(self.lang));
                warnings.push(Warning::new("candidate-refused", message));
            }
            let others_priced = self.job.candidates.iter().any(|it| it.cost.is_some());
            if others_priced && entry.is_ok() && candidate.cost.is_none() {
                let why = self.pick(
                    "It has no cost and is not ranked: it lacks rates, the amount of a rated item, or the extent of the others.",
                    "単価、単価のある項目の数量、他案と同じ施工範囲のいずれかがないため、工事費を求めず、順位を付けていません。",
                );
                warnings.push(Warning::new("cost-incomplete", format!("{name}: {why}")));
            }
            let prices = [
                (
                    &candidate.cost,
                    "cost-incomplete",
                    self.pick(
                        "The cost is too low and is not ranked, for want of a rate for",
                        "単価がない項目があるため、工事費は過小で、順位を付けていません",
                    ),
                ),
                (
                    &candidate.co2,
                    "co2-incomplete",
                    self.pick(
                        "The CO₂ is too low, for want of a rate for",
                        "原単位がない項目があるため、CO₂ は過小です",
                    ),
                ),
            ];
            for (price, code, lead) in prices {
                let items = price
                    .iter()
                    .flat_map(|it| &it.unpriced)
                    .map(|it| it.choice().label.get(self.lang));
                let items = items.collect::<Vec<_>>().join(self.pick(", ", "、"));
                if entry.outcome().is_some() && !items.is_empty() {
                    warnings.push(Warning::new(code, format!("* {name}: {lead}: {items}")));
                }
            }
        }
        warnings
    }

    /// The rows of the comparison that say anything. With `first_chapter`, the candidates' reports
    /// follow from that chapter on, and what they explain is only named.
    fn rows(&self, first_chapter: Option<usize>) -> Vec<Row> {
        let lang = self.lang;
        let mut rows = Vec::new();
        let mut row =
            |heading: &str, class, cell: &dyn Fn(usize, &Candidate, &Entry) -> Vec<String>| {
                let said = |(index, (candidate, entry))| {
                    let mut lines = cell(index, candidate, entry);
                    lines.retain(|line| !line.is_empty());
                    lines
                };
                let mut cells: Vec<_> = self.columns().enumerate().map(said).collect();
                if cells.iter().any(|lines| !lines.is_empty()) {
                    cells
                        .iter_mut()
                        .filter(|it| it.is_empty())
                        .for_each(|it| it.push(BLANK.into()));
                    rows.push(Row { heading: heading.into(), class, cells });
                }
            };
        row(self.pick("Method", "工法"), "text", &|_, candidate, _| {
            vec![method_name(candidate, lang).into()]
        });
        row(self.pick("Verdict", "判定"), "verdict", &|_, _, entry| {
            vec![entry.status_text(lang).into()]
        });
        row(self.pick("Design", "改良仕様"), "text", &|_, candidate, entry| {
            let improved = entry.outcome().filter(|_| candidate.method != NO_IMPROVEMENT);
            improved
                .zip(candidate.loaded())
                .map_or_else(Vec::new, |(it, loaded)| specification(it, loaded, lang))
        });
        let places = [
            self.pick("Governing hole", "決定ボーリング"),
            self.pick("Governing load case", "決定荷重ケース"),
        ];
        for (part, heading) in places.into_iter().enumerate() {
            row(heading, "text", &|_, candidate, entry| vec![entry.place(candidate)[part].clone()]);
        }
        row(self.pick("Governing check", "決定要因"), "text", &|_, _, entry| {
            Vec::from_iter(entry.outcome().and_then(Outcome::governing).map(|it| it.label.clone()))
        });
        row(self.pick("Utilisation", "検定比"), "number", &|_, _, entry| {
            let check = entry.outcome().and_then(Outcome::governing);
            Vec::from_iter(check.map(|it| utilisation(it.utilisation)))
        });
        let mut headings = Vec::new();
        let mut amounts: Vec<_> = self.entries.iter().flat_map(Entry::amounts).collect();
        amounts.sort_by_key(|amount| amount.item as usize);
        for amount in amounts {
            if !headings.contains(&&amount.heading) {
                headings.push(&amount.heading);
                row(&amount.heading, "number", &|_, _, entry| {
                    let same = entry.amounts().iter().filter(|it| it.heading == amount.heading);
                    same.map(|it| it.printed.clone()).collect()
                });
            }
        }
        let priced = |price: &Option<Price>, entry: &Entry| {
            let price = price.as_ref().filter(|_| entry.outcome().is_some())?;
            let decimals = if price.amount < 100.0 && price.amount > 0.0 { 2 } else { 0 };
            Some(
                grouped(price.amount, decimals) + if price.unpriced.is_empty() { "" } else { " *" },
            )
        };
        let per = match self.job.per {
            Per::Metre => "/m",
            Per::SquareMetre => "/m²",
            _ => "",
        };
        let unit = format!(" ({}{per})", printable(&self.job.currency)).replace(" ()", "");
        row(
            &format!("{}{unit}", self.pick("Cost", "概算工事費")),
            "number",
            &|index, candidate, entry| {
                let rank = (self.cheapest == Some(index))
                    .then(|| self.pick("cheapest OK", "OK の案で最安"));
                priced(&candidate.cost, entry).into_iter().chain(rank.map(String::from)).collect()
            },
        );
        row(&format!("CO₂ (kg{per})"), "number", &|_, candidate, entry| {
            Vec::from_iter(priced(&candidate.co2, entry))
        });
        row(self.pick("Waived", "別途検討"), "reason", &|_, _, entry| {
            let waived = entry.outcome().into_iter().flat_map(Outcome::waived);
            waived
                .map(|(item, reason)| format!("{}: {reason}", item.choice().label.get(lang)))
                .collect()
        });
        row(self.pick("Why not", "不適の理由"), "reason", &|_, _, entry| {
            entry.obstacles_as(lang, &|open| match open
                .item()
                .and_then(|it| first_chapter.and(Some(it)))
            {
                Some(item) => {
                    let status = Status::NotShown.choice().label.get(lang);
                    format!("{status}: {}", item.choice().label.get(lang))
                }
                None => open.message.clone(),
            })
        });
        row(self.pick("Calculation", "計算書"), "text", &|index, _, entry| {
            let before = self.entries[..index].iter().filter_map(Entry::outcome).count();
            let earlier: usize = self.reports.iter().take(before).map(Report::chapters).sum();
            let first = first_chapter.filter(|_| entry.outcome().is_some());
            Vec::from_iter(first.map(|first| chapter_name(first + earlier, lang)))
        });
        rows
    }

    /// The row of each candidate in the table `candidates`.
    pub(crate) fn records(&self) -> Vec<Map<String, Json>> {
        let record = |(index, (candidate, entry)): (usize, (&Candidate, &Entry))| {
            let outcome = entry.outcome();
            let [hole, load_case] =
                entry.place(candidate).map(|it| Some(it).filter(|it| !it.is_empty()));
            let [cost, co2] = [&candidate.cost, &candidate.co2].map(|it| outcome.and(it.as_ref()));
            let check = outcome.and_then(Outcome::governing);
            let record = json!({
                "name": candidate.name,
                "method": candidate.method,
                "verdict": Verdict::of(entry.is_ok()).key(),
                "status": entry.status_key(),
                "chosen": self.choice == Some(index),
                "cheapest": self.cheapest == Some(index),
                "hole": hole,
                "load_case": load_case,
                "check": check.map(|it| &it.key),
                "utilisation": check.and_then(|it| it.utilisation),
                "improved_volume": outcome.and_then(|it| it.value("improved_volume")),
                "cost": cost.map(|it| it.amount),
                "cost_complete": cost.map(|it| it.unpriced.is_empty()),
                "co2": co2.map(|it| it.amount),
                "co2_complete": co2.map(|it| it.unpriced.is_empty()),
                "why_not": Some(entry.obstacles(self.lang).join(" ")).filter(|it| !it.is_empty()),
            });
            if let Json::Object(record) = record { record } else { Map::new() }
        };
        self.columns().enumerate().map(record).collect()
    }

    /// The JSON result, format 1: that of the candidate that decides, with every candidate's own.
    pub fn to_json(&self) -> Json {
        let blank = || json!({ "format": FORMAT, "design": [], "values": {}, "tables": {}, "checks": [], "warnings": [], "open": [], "waived": [] });
        let mut json = self.chosen().map_or_else(blank, Outcome::to_json);
        let name =
            |place: Option<usize>| place.map(|index| self.job.candidates[index].name.as_str());
        let records = self.records();
        let whole = |(record, entry): (&Map<String, Json>, &Entry)| {
            let mut record = Json::from(record.clone());
            record["result"] = entry.outcome().map(Outcome::to_json).into();
            record
        };
        json["method"] = JOB.into();
        json["title"] = self.job.title.as_str().into();
        json["units"] = self.job.units.key().into();
        json["rounding"] = self.job.rounding.key().into();
        json["verdict"] = self.verdict().key().into();
        json["status"] = self.status().key().into();
        json["chosen"] = name(self.choice).into();
        json["cheapest"] = name(self.cheapest).into();
        json["candidates"] = records.iter().zip(&self.entries).map(whole).collect();
        json["tables"]["candidates"] = records.into();
        let item = |code: &str, message: String| json!({ "code": code, "message": message });
        let mut add = |key: &str, item: Json| json[key].as_array_mut().map(|list| list.push(item));
        for warning in self.warnings() {
            add("warnings", item(&warning.code, warning.message));
        }
        // With no candidate to speak for the job, what is open in any is open in it.
        for (candidate, entry) in self.columns().filter(|_| self.choice.is_none()) {
            for open in entry.outcome().into_iter().flat_map(Outcome::open) {
                let open = item(&open.code, format!("{}: {}", candidate.name, open.message));
                add("warnings", open.clone());
                add("open", open);
            }
        }
        json
    }
}

pub(crate) fn method_name(candidate: &Candidate, lang: Lang) -> &'static str {
    let mut methods = jiban_core::case::MethodId::WITH_LOGGED.iter();
    let method = methods.find(|method| method.key() == candidate.method);
    method.map_or(pick(lang, "No improvement", "無改良"), |method| method.name().get(lang))
}
