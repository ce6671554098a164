//! Case files: TOML, format 1.

mod design;
mod document;
mod elevation;
mod explain;
mod extras;
mod fill;
mod logged;
mod normalise;
mod outline;
mod quantities;
mod restated;
mod search;
mod site;
mod site_keys;
mod site_table;
mod study;
mod syntax;
mod table;
mod wall;
mod water;

use std::path::Path;
use std::sync::Arc;

use jiban_core::case::{DesktopCase, MethodId};
use jiban_core::describe::{Event, Lang, Sink};
use jiban_core::rig_log::{Job, Replay};
use jiban_core::{Error, Rounding, Verdict};
use toml::de::{DeTable, DeValue};

use crate::boring::origin::Origins;
use crate::boring::{Logs, Notes};
use crate::input::{Archives, Files, Source};
use crate::message::refusal::{Problem, Refusal};
use crate::message::warning::Warning;
use crate::message::words::{Words, excerpt, words};

#[doc(hidden)]
pub use self::{explain::accepted, site::possibly_named, site_keys::FIELDS as SITE_FIELDS};
pub use crate::rig_log::LoggedColumn;
pub(crate) use design::{ceil_mm, floor_mm};
#[doc(hidden)]
pub use document::TABLE as DOCUMENT;
#[doc(hidden)]
pub use extras::Extras;
pub(crate) use logged::log_of;
pub use logged::samples;
pub use quantities::Built;
#[doc(hidden)]
pub use search::keys::listed;
pub use study::{Cell, Finding};
#[doc(hidden)]
pub use table::table_keys;

#[doc(hidden)]
pub use self::{
    elevation::LEVELS,
    fill::same_word,
    normalise::{narrow, normalise},
    study::load_cases::{SHORT_FORMS, varies},
    table::heading,
};

pub(crate) use self::explain::one_of;
pub(crate) use self::fill::problems_against;
pub(crate) use self::study::{Content, Tree};
pub(crate) use self::table::holds_list_of;

/// The `method` of a [job file](crate::job).
pub const JOB: &str = "job";

/// The format of case files and JSON results.
pub const FORMAT: u32 = 1;

/// The largest case file, in MiB.
pub(crate) const SIZE_LIMIT: u64 = 1;

/// A case and where it came from.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded {
    /// The case, in kN and m.
    pub case: Box<DesktopCase>,
    /// The case file, then any files that it names.
    pub sources: Vec<Source>,
    /// That of the design ground level, if `ground.elevation` gives it, m.
    pub(crate) elevation: Option<f64>,
    extras: Extras,
    text: String,
    notes: Notes,
    origins: Origins,
    /// Warnings about its elevations and the design that it names, with their codes.
    remarks: Vec<(&'static str, Words)>,
    /// What the monitor made of each column in the case's log.
    columns: Vec<LoggedColumn>,
    /// Every hole and load case, if the file has several.
    study: Option<Arc<study::Study>>,
    /// What `[search]` found.
    searched: Option<Arc<search::Searched>>,
    /// The inputs that a search has filled in, each with its path.
    found: Vec<(String, f64)>,
    /// For a cell of a study, whose text is put together: where its lines stand in the file.
    lines: Option<Arc<study::Lines>>,
    /// By how many rows a cut or fill has moved its layers and its tests up their lists.
    rows_moved: [isize; 2],
}

/// What a case is read in, besides its own text.
struct Setting<'a> {
    logs: &'a Logs,
    /// The elevations of the top of its hole and of the design's ground, if it is a cell of a study.
    levels: Option<[f64; 2]>,
}

/// Reads the case file at `path`, and any others that it names.
///
/// # Errors
/// Whatever can be told without calculating: syntax, unknown or missing keys, values out of range.
pub fn read(files: &dyn Files, path: &Path) -> Result<Loaded, Refusal> {
    read_watched(files, path, &mut |_, _| {})
}

/// The same, telling `progress` how many of how many parts of a study are done.
///
/// # Errors
/// As [`read`].
pub fn read_watched(
    files: &dyn Files,
    path: &Path,
    progress: &mut dyn FnMut(usize, usize),
) -> Result<Loaded, Refusal> {
    let (source, text) = Source::read(files, path, SIZE_LIMIT)?;
    from_source(files, &text, source, progress)
}

/// The text of the case file at `path`, with LF line ends.
#[doc(hidden)]
pub fn text(files: &dyn Files, path: &Path) -> Result<String, Refusal> {
    Source::read(files, path, SIZE_LIMIT).map(|(_, text)| text)
}

/// Reads a case from `text`, which is what `source` holds or was made from it.
pub(crate) fn from_source(
    files: &dyn Files,
    text: &str,
    source: Source,
    progress: &mut dyn FnMut(usize, usize),
) -> Result<Loaded, Refusal> {
    with_log(files, load(files, text, source, progress)?)
}

/// The same, leaving any log and design unread.
pub(crate) fn read_without_log(files: &dyn Files, path: &Path) -> Result<Loaded, Refusal> {
    let (source, text) = Source::read(files, path, SIZE_LIMIT)?;
    load(files, &text, source, &mut |_, _| {})
}

fn with_log(files: &dyn Files, mut loaded: Loaded) -> Result<Loaded, Refusal> {
    logged::import(files, &mut loaded)?;
    Ok(loaded)
}

/// Reads a case from `text`, as if it stood at `path` among `files`.
///
/// # Errors
/// As [`read`].
pub fn parse(files: &dyn Files, text: &str, path: &Path) -> Result<Loaded, Refusal> {
    parse_watched(files, text, path, &mut |_, _| {})
}

/// The same, telling `progress` what [`read_watched`] does.
///
/// # Errors
/// As [`read`].
pub fn parse_watched(
    files: &dyn Files,
    text: &str,
    path: &Path,
    progress: &mut dyn FnMut(usize, usize),
) -> Result<Loaded, Refusal> {
    from_source(files, text, Source::new(path, text.as_bytes()), progress)
}

fn load(
    files: &dyn Files,
    text: &str,
    source: Source,
    progress: &mut dyn FnMut(usize, usize),
) -> Result<Loaded, Refusal> {
    const PARTS: usize = 1000;
    let text = normalise::normalise(text).map_err(|problem| problem.in_file(&source.path))?;
    let progress = &mut |share: f64| progress((share * PARTS as f64).round() as usize, PARTS);
    if let Some(study) = study::load(files, &text, &source, progress)? {
        return Ok(study);
    }
    let mut loaded =
        load_alone(files, text, source, &Setting { logs: &Logs::default(), levels: None })?;
    loaded.searched = search::run(&mut [([""; 2], &mut loaded)], progress)?.map(Arc::new);
    Ok(loaded)
}

/// Reads one case on one ground: a whole file, or a cell of a study.
fn load_alone(
    files: &dyn Files,
    text: String,
    source: Source,
    setting: &Setting<'_>,
) -> Result<Loaded, Refusal> {
    let refuse = |problem: Problem| problem.in_file(&source.path);
    let (text, remarks) = Archives::new(files)
        .read(|files| elevation::to_depths(files, text, &source.path, setting))?;
    let root =
        DeTable::parse(&text).map_err(|error| refuse(syntax::problem(&error, &text)))?.into_inner();
    check_format(&root, &text).map_err(refuse)?;
    let mut case = Box::new(DesktopCase::new(method(&root, &text).map_err(refuse)?));
    let mut extras = Extras::new(case.method());
    let (entries, problems) = fill::fill(&mut case, &mut extras, &root, &text);
    if !problems.is_empty() {
        return Err(Refusal { file: Some(source.path), problems });
    }
    let elevation = setting
        .levels
        .map(|[_, design]| design)
        .or_else(|| fill::number(root.get("ground")?.get_ref().get("elevation")?.get_ref()));
    drop(root);
    let mut loaded = Loaded {
        case,
        elevation,
        sources: vec![source],
        extras,
        text,
        notes: Notes::default(),
        origins: Origins::default(),
        remarks,
        columns: Vec::new(),
        study: None,
        searched: None,
        found: Vec::new(),
        lines: None,
        rows_moved: [0; 2],
    };
    Archives::new(files).read(|files| {
        site::import(files, &mut loaded, &entries, setting.logs)?;
        if let Some([collar, design]) = setting.levels {
            loaded.rows_moved = study::levelling::level(&mut loaded, collar, design)?;
        }
        table::import(files, &mut loaded)
    })?;
    loaded.enter_wall().map_err(|error| loaded.refusal(&error))?;
    Ok(loaded)
}

fn check_format(root: &DeTable<'_>, text: &str) -> Result<(), Problem> {
    let Some(format) = root.get("format") else {
        return Err(Problem::new(words!("format is required but missing", "format がありません")).hint(words!(
            "start the file with `format = 1`; `jiban new METHOD` writes one to edit",
            "ファイルの先頭に `format = 1` と書いてください。`jiban new 計算法` でひな形を作れます"
        )));
    };
    if fill::number(format.get_ref()) == Some(FORMAT.into()) {
        return Ok(());
    }
    let given = excerpt(&text[format.span()]);
    let message = words!(
        "format = {given} is not known: this version reads format = 1",
        "format = {given} は読めません。この版が読めるのは format = 1 です"
    );
    Err(Problem::new(message)
        .at(text, format.span().start)
        .hint(explain::quoted_value(format.get_ref())))
}

fn method(root: &DeTable<'_>, text: &str) -> Result<MethodId, Problem> {
    let methods = || MethodId::WITH_LOGGED.iter().map(|id| (id.key(), id.name().get(Lang::Ja)));
    let Some(value) = root.get("method") else {
        return Err(Problem::new(words!("method is required but missing", "method がありません"))
            .hint(explain::one_named("", methods())));
    };
    let name = value.get_ref().as_str().unwrap_or_default();
    if same_word(JOB, name) {
        let message = words!(
            "this is a job, which compares methods, and a single case is needed here",
            "工法比較のファイルです。ここには単独のケースが必要です"
        );
        return Err(Problem::new(message).at(text, value.span().start));
    }
    MethodId::WITH_LOGGED.iter().copied().find(|id| fill::same_word(id.key(), name)).ok_or_else(
        || {
            let given = excerpt(&text[value.span()]);
            Problem::new(words!(
                "method = {given} is not known",
                "method = {given} という計算法はありません"
            ))
            .at(text, value.span().start)
            .hint(explain::one_named(name, methods()))
        },
    )
}

impl Loaded {
    /// A case that was read from a record in `source`, and has no text.
    #[doc(hidden)]
    pub fn stored(case: Box<DesktopCase>, source: Source) -> Self {
        Self {
            elevation: None,
            extras: Extras::new(case.method()),
            case,
            sources: vec![source],
            text: String::new(),
            notes: Notes::default(),
            origins: Origins::default(),
            remarks: Vec::new(),
            columns: Vec::new(),
            study: None,
            searched: None,
            found: Vec::new(),
            lines: None,
            rows_moved: [0; 2],
        }
    }

    /// The case file.
    pub fn path(&self) -> &Path {
        &self.sources[0].path
    }

    /// What was assumed or left unused in reading the site data that the case names. It belongs
    /// with the warnings of any result.
    pub fn warnings(&self, lang: Lang) -> impl Iterator<Item = Warning> {
        let remark = move |(code, message): &(&str, Words)| Warning {
            code: (*code).into(),
            message: message.get(lang).into(),
        };
        self.notes.warnings(lang).chain(self.remarks.iter().map(remark))
    }

    /// Where each value of the layers and tests came from.
    #[doc(hidden)]
    pub fn origins(&self) -> &Origins {
        &self.origins
    }

    /// The replay of the case's log, if its method has one. Of several [`Self::columns`] it is the
    /// first that fails, so that it passes only if all do.
    pub fn replay(&self) -> Option<&Replay> {
        let replays = self.columns.iter().map(|column| &*column.replay);
        replays.min_by_key(|replay| replay.monitor().passes())
    }

    /// Calculates under `rounding`, or judges the log if there is one, and walks through the result.
    /// A study gives its governing cell, the warnings of the others, and the verdict of them all.
    ///
    /// # Errors
    /// The calculation refused the case. [`Self::refusal`] gives the error its place.
    pub fn report_with(
        &self,
        rounding: Rounding,
        sink: &mut dyn Sink,
    ) -> jiban_core::Result<Verdict> {
        self.minding_remarks(sink, |sink| match self.study {
            Some(_) => self.report_envelope(rounding, sink),
            None => self.report_alone(rounding, sink),
        })
    }

    fn report_alone(&self, rounding: Rounding, sink: &mut dyn Sink) -> jiban_core::Result<Verdict> {
        let mut holds = true;
        self.report_before(rounding, &mut |event: Event<'_>| {
            holds &= match event {
                Event::Check(check) => !check.decisive || check.verdict.is_ok(),
                Event::Warning(warning) => !warning.is_open(),
                _ => true,
            };
            sink.emit(event);
        })?;
        let verdict = match (Job::of(&self.case.input), self.columns()) {
            (None, _) | (_, []) => self.report_method(rounding, sink),
            (Some(job), [only]) => job.report(&only.replay, sink),
            (Some(job), columns) => {
                let named: Vec<_> = columns.iter().map(|it| (&*it.name, &*it.replay)).collect();
                job.report_day(&named, sink)
            }
        }?;
        self.report_after(rounding, sink)?;
        Ok(Verdict::of(holds && verdict.is_ok()))
    }

    /// A calculation's error, at its line and in the file's units.
    pub fn refusal(&self, error: &Error) -> Refusal {
        let problem = explain::refused(error, &self.case, &self.extras);
        let (offset, given) = self.offset_of(error);
        let problem = if given { problem } else { problem.lacking(error.field) };
        let refusal = match offset {
            Some(offset) => problem.at(&self.text, offset),
            None => problem,
        }
        .in_file(self.path());
        match &self.lines {
            Some(lines) => lines.place(refusal, self.path()),
            None => refusal,
        }
    }

    /// Where the error's field stands, or else the nearest table or row that holds it, and whether it is the field.
    fn offset_of(&self, error: &Error) -> (Option<usize>, bool) {
        let Ok(root) = DeTable::parse(&self.text) else { return (None, false) };
        let root = DeValue::Table(root.into_inner());
        let (mut value, mut offset) = (&root, None);
        let mut rows = [error.row, error.inner_row()].into_iter();
        for segment in error.field.split('.') {
            let Some(child) = value.get(segment.trim_end_matches("[]")) else {
                return (offset, false);
            };
            let moved = match segment {
                "layers[]" => self.rows_moved[0],
                "spt[]" => self.rows_moved[1],
                _ => 0,
            };
            let row = segment
                .ends_with("[]")
                .then(|| rows.next()?)
                .flatten()
                .and_then(|row| usize::from(row).checked_add_signed(moved))
                .and_then(|row| child.get_ref().get(row));
            let child = row.unwrap_or(child);
            (value, offset) = (child.get_ref(), Some(child.span().start));
        }
        (offset, true)
    }
}
