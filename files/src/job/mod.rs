//! Job files: one site and one structure, with the methods to compare on them (工法比較).

mod candidate;
mod check;
mod keys;
mod structure;
mod translate;
mod tree;

use std::path::Path;

use jiban_core::Rounding;
use jiban_core::describe::{Event, Lang, Units};
use jiban_core::mechanics::works::Per;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

pub use self::candidate::{Candidate, Design, Price};
#[doc(hidden)]
pub use self::keys::{NO_IMPROVEMENT, describing, fields, is_compared, is_own};
use self::tree::{Lines, Tree};
use crate::case_file::{self, JOB, Loaded, SIZE_LIMIT, normalise, same_word};
use crate::input::{Files, Source};
use crate::message::refusal::{Problem, Refusal};
use crate::message::words::words;

/// A job, with each of its candidates designed.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Job {
    /// Its title.
    pub title: String,
    /// Its subtitle.
    pub subtitle: String,
    /// The unit of force.
    pub units: Units,
    /// The rounding of every candidate.
    pub rounding: Rounding,
    /// The unit of cost, which may be empty.
    pub currency: String,
    /// What cost and CO₂ are counted over.
    pub per: Per,
    /// The job file, then any files that it names.
    pub sources: Vec<Source>,
    /// In the order of the file.
    pub candidates: Vec<Candidate>,
    /// The place of the candidate that is adopted by name.
    pub adopt: Option<usize>,
}

/// What a file holds.
#[derive(Clone, Debug)]
#[expect(clippy::exhaustive_enums, reason = "callers must deal with every kind of file")]
pub enum Opened {
    /// One case.
    Case(Box<Loaded>),
    /// A job.
    Job(Job),
}

/// Reads the case or job at `path`. `rounding` replaces a job's own, and `watch` is told how many
/// steps are done of how many.
///
/// # Errors
/// As [`case_file::read`]. A job is refused for a fault in its keys, or if every candidate is.
pub fn open(
    files: &dyn Files,
    path: &Path,
    rounding: Option<Rounding>,
    watch: &mut dyn FnMut(usize, usize),
) -> Result<Opened, Refusal> {
    let (source, typed) = Source::read(files, path, SIZE_LIMIT)?;
    if let Some(text) = may_be_job(&typed).then(|| normalise(&typed).ok()).flatten()
        && let Ok(root) = DeTable::parse(&text)
    {
        let lines = Lines::new(&text);
        let mut root = Tree::of(&Spanned::new(0..0, DeValue::Table(root.into_inner())), &text);
        if root.text_at("method").is_some_and(|method| same_word(JOB, method)) {
            if let Some(rounding) = rounding {
                root.set("rounding", root.saying(rounding.key()));
            }
            return design(files, &lines, &root, source, watch).map(Opened::Job);
        }
    }
    case_file::from_source(files, &typed, source, watch).map(|it| Opened::Case(Box::new(it)))
}

/// A quick test that spares most cases a second parsing.
fn may_be_job(text: &str) -> bool {
    text.as_bytes().windows(3).any(|word| word.eq_ignore_ascii_case(JOB.as_bytes()))
        || text.contains(['ｊ', 'Ｊ'])
}

/// Reads the job at `path`, and designs each candidate.
///
/// # Errors
/// As [`open`], or the file is a case.
pub fn read(files: &dyn Files, path: &Path) -> Result<Job, Refusal> {
    match open(files, path, None, &mut |_, _| {})? {
        Opened::Job(job) => Ok(job),
        Opened::Case(_) => Err(not_a_job(path)),
    }
}

/// The case at `path` or, of a job, the design that [`Job::adopted`] gives.
///
/// # Errors
/// As [`open`] and [`Job::adopted`], or a `name` is given for a case.
pub fn read_adopted(files: &dyn Files, path: &Path, name: Option<&str>) -> Result<Loaded, Refusal> {
    open(files, path, None, &mut |_, _| {})?.adopted(name)
}

impl Opened {
    /// The case, or the design that [`Job::adopted`] gives.
    ///
    /// # Errors
    /// As [`Job::adopted`], or a `name` is given for a case.
    pub fn adopted(self, name: Option<&str>) -> Result<Loaded, Refusal> {
        match self {
            Self::Job(job) => job.adopted(name).cloned(),
            Self::Case(case) if name.is_some() => Err(not_a_job(case.path())),
            Self::Case(case) => Ok(*case),
        }
    }
}

fn not_a_job(path: &Path) -> Refusal {
    let message = words!(
        "this is a single case, with no candidates: a job has method = \"job\"",
        "単独のケースで、比較案がありません。工法比較は method = \"job\" のファイルです"
    );
    Problem::new(message).in_file(path)
}

fn design(
    files: &dyn Files,
    lines: &Lines<'_>,
    root: &Tree,
    source: Source,
    watch: &mut dyn FnMut(usize, usize),
) -> Result<Job, Refusal> {
    let problems = check::problems(lines, root);
    if !problems.is_empty() {
        return Err(Refusal { file: Some(source.path), problems });
    }
    let rows = root.rows_of("candidates");
    let (mut candidates, mut sources) = (Vec::new(), vec![source.clone()]);
    for (index, row) in rows.iter().enumerate() {
        let mut watch =
            |done: usize, total: usize| watch(index * total + done, rows.len() * total.max(1));
        let candidate = Candidate::design(files, lines, [root, row], &source, &mut watch)?;
        for named in candidate.loaded().iter().flat_map(|loaded| &loaded.sources) {
            if !sources.contains(named) {
                sources.push(named.clone());
            }
        }
        candidates.push(candidate);
    }
    if candidates.iter().all(|it| it.loaded().is_none())
        && let Some(refusal) = candidates.iter().find_map(Candidate::refusal)
    {
        return Err(refusal.clone());
    }
    // An amount per metre or per m² does not compare with one over the whole work.
    let pers: Vec<_> = candidates.iter().filter_map(|it| Some(it.quantities?.works.per)).collect();
    let per =
        if pers.contains(&Per::Whole) { Per::Whole } else { *pers.first().unwrap_or(&Per::Whole) };
    for candidate in &mut candidates {
        if candidate.quantities.is_some_and(|it| it.works.per != per) {
            (candidate.cost, candidate.co2) = (None, None);
        }
    }
    let text = |key| root.text_at(key).unwrap_or_default();
    let named = |name: &str| candidates.iter().position(|it| it.name == name);
    Ok(Job {
        title: text("title").into(),
        subtitle: text("subtitle").into(),
        units: if same_word("tf", text("units")) { Units::Tf } else { Units::Kn },
        rounding: if same_word("sheet", text("rounding")) {
            Rounding::Sheet
        } else {
            Rounding::Exact
        },
        adopt: root.text_at("adopt").and_then(named),
        currency: text("rates.currency").into(),
        per,
        sources,
        candidates,
    })
}

impl Job {
    /// The job file.
    pub fn path(&self) -> &Path {
        &self.sources[0].path
    }

    /// The place of the cheapest candidate among those that are `ok` and priced in full.
    pub fn cheapest(&self, ok: &dyn Fn(usize) -> bool) -> Option<usize> {
        let priced = self.candidates.iter().enumerate().filter_map(|(index, candidate)| {
            let cost = candidate.cost.as_ref().filter(|cost| cost.unpriced.is_empty())?;
            ok(index).then_some((index, cost.amount))
        });
        priced.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(index, _)| index)
    }

    /// The place of the candidate that decides the verdict: the one adopted by name, or else the
    /// cheapest of those that are `ok`, or else the first of them.
    pub fn choice(&self, ok: &dyn Fn(usize) -> bool) -> Option<usize> {
        let first = || (0..self.candidates.len()).find(|&index| ok(index));
        self.adopt.or_else(|| self.cheapest(ok)).or_else(first)
    }

    /// The design of the candidate `name` or, without one, that of [`Self::choice`]. One that is
    /// named need not be OK.
    ///
    /// # Errors
    /// There is no such candidate, it has no design, or none is named and none is OK.
    pub fn adopted(&self, name: Option<&str>) -> Result<&Loaded, Refusal> {
        let names = || self.candidates.iter().map(|it| it.name.as_str());
        let ok = |index: usize| {
            let verdict = |it: &Loaded| it.report_with(self.rounding, &mut |_: Event<'_>| {});
            self.candidates[index].loaded().is_some_and(|it| verdict(it).is_ok_and(|it| it.is_ok()))
        };
        let index = match name {
            Some(name) => names().position(|it| it == name).ok_or_else(|| {
                let (message, hint) = check::no_such_candidate(name, names());
                Problem::new(message).hint(hint)
            }),
            None => self.choice(&ok).ok_or_else(|| {
                Problem::new(words!(
                    "no candidate is OK, and none is adopted by name",
                    "OK の比較案がなく、採用案の指定もありません"
                ))
            }),
        };
        let candidate = &self.candidates[index.map_err(|problem| problem.in_file(self.path()))?];
        match &candidate.design {
            Design::Made(loaded) => Ok(loaded),
            Design::Refused(refusal) => Err(refusal.clone()),
            Design::NotApplicable(reason) => {
                let (name, en, ja) = (&candidate.name, reason.get(Lang::En), reason.get(Lang::Ja));
                let message = words!("{name} does not apply: {en}", "{name} は適用外です。{ja}");
                Err(Problem::new(message).in_file(self.path()))
            }
        }
    }
}
