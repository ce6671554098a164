//! Site data: borehole logs, laboratory summaries and tables of penetration tests.

pub mod delivery;
pub mod ground;
pub mod laboratory;
mod log;
pub mod soil;
pub(crate) mod spt;
pub(crate) mod spt_csv;
mod xml;

use std::path::Path;

use jiban_core::describe::Lang;
use laboratory::Sample;
use log::Log;

use crate::input::{Files, Source};
use crate::message::refusal::Refusal;
use crate::message::warning::Warning;
use crate::message::words::{Words, words};

/// What was assumed, doubted or left unused in reading site data.
#[derive(Clone, Debug, Default)]
pub struct Notes(Vec<(&'static str, Words)>);

impl Notes {
    pub fn add(&mut self, code: &'static str, message: Words) {
        self.0.push((code, message));
    }

    /// One note that lists `items` after `lead`, if there are any.
    fn list(&mut self, code: &'static str, lead: Words, items: &[String]) {
        if !items.is_empty() {
            self.add(code, Words::each(|lang| format!("{}: {}", lead.get(lang), items.join(", "))));
        }
    }

    pub fn find(&self, code: &str) -> Option<&Words> {
        self.0.iter().find(|note| note.0 == code).map(|note| &note.1)
    }

    pub fn warnings(&self, lang: Lang) -> impl Iterator<Item = Warning> {
        self.0.iter().map(move |(code, words)| Warning {
            code: (*code).into(),
            message: words.get(lang).into(),
        })
    }
}

/// One borehole with its laboratory results.
pub struct Boring {
    pub log: Log,
    pub samples: Vec<Sample>,
    pub sources: Vec<Source>,
    pub notes: Notes,
}

impl Boring {
    /// Reads the log at `path` with the `laboratory` summary named, or else the one beside it.
    /// The name `none` asks for no summary.
    pub fn read(
        files: &dyn Files,
        path: &Path,
        laboratory: Option<&Path>,
    ) -> Result<Self, Refusal> {
        let mut notes = Notes::default();
        let (source, log) = Log::read(files, path, &mut notes)?;
        let mut boring = Self { log, samples: Vec::new(), sources: vec![source], notes };
        let file = laboratory.map(Path::to_owned).or_else(|| laboratory::beside(files, path));
        let Some(file) = file.filter(|file| file != Path::new(laboratory::NONE)) else {
            return Ok(boring);
        };
        let (source, summary) = laboratory::read(files, &file, &mut boring.notes)?;
        boring.sources.push(source);
        let (theirs, ours) = (summary.hole, boring.log.name.clone().unwrap_or_default());
        if !laboratory::same_hole(&theirs, &ours) {
            if laboratory.is_none() {
                boring.notes.add("laboratory-not-used", words!(
                    "The laboratory summary beside the log is for hole \"{theirs}\", not \"{ours}\", and is not used. Name it as laboratory to use it.",
                    "土質試験結果一覧の地点名「{theirs}」がボーリング名「{ours}」と違うため使いません。使うには laboratory で指定してください。"
                ));
                return Ok(boring);
            }
            boring.notes.add("laboratory-other-hole", words!(
                "The laboratory summary is for hole \"{theirs}\", but the log is of \"{ours}\".",
                "土質試験結果一覧の地点名「{theirs}」がボーリング名「{ours}」と違います。"
            ));
        }
        boring.samples = summary.samples;
        Ok(boring)
    }
}

/// `value` to three decimals, which is a millimetre in a depth.
fn rounded(value: f64) -> f64 {
    (value * 1000.0).round() / 1000.0
}
