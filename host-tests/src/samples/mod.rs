//! The values printed in sample reports, held as data in `host-tests/samples/*.toml`.
//!
//! `docs/development/verification.md` describes the files, and [`page`] writes its tables from them.

pub mod page;

use std::fs;

use serde::Deserialize;

use crate::calculator::calculate;
use crate::cases::{Vary, example, repository};
use crate::results::Results;

/// One sample report.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Sample {
    /// The key of the method that it verifies.
    pub method: String,
    /// Its name in the tables.
    pub report: String,
    /// Its values, grouped by the case that gives them.
    pub sets: Vec<Set>,
}

/// Printed values that one case should give.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Set {
    /// Its name in the tables.
    pub name: String,
    /// The case, as `examples/NAME.toml`.
    pub example: String,
    /// Changes to it, as [`Vary::with`] takes them.
    #[serde(default)]
    pub with: String,
    /// The values.
    pub entries: Vec<Entry>,
}

/// One printed value. It is exact unless it has `within`, `correct` or `not_reproduced`.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Entry {
    /// Its place in the report.
    pub at: String,
    /// A path of [`Results`], or a formula with such paths in braces.
    pub key: Option<String>,
    /// The digits printed, or a word such as `ok`.
    pub printed: String,
    /// The greatest residual, in percent of the printed value.
    pub within: Option<f64>,
    /// What the report should have printed, worked out independently.
    pub correct: Option<String>,
    /// Whether the program gives another value, or none.
    #[serde(default)]
    pub not_reproduced: bool,
    /// The reason for any status but exact.
    #[serde(default)]
    pub why: String,
}

/// How a printed value stands to the program's.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Status<'a> {
    /// The same to the printed digits.
    Exact,
    /// Within this percentage.
    Within(f64),
    /// The report is wrong, and this is right.
    Erratum(&'a str),
    /// Neither.
    NotReproduced,
}

/// What the program gives for an entry.
#[derive(Clone, Debug, PartialEq)]
pub enum Computed {
    /// A number.
    Number(f64),
    /// A word.
    Word(String),
    /// The entry has no key.
    Nothing,
}

/// Every data file, in the order of their names.
pub fn all() -> Vec<Sample> {
    let folder = fs::read_dir(repository("host-tests/samples")).expect("the samples folder");
    let mut paths: Vec<_> = folder.map(|file| file.expect("a sample").path()).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "toml"));
    paths.sort();
    let read = |path: &std::path::PathBuf| {
        let text = fs::read_to_string(path).expect("a readable sample");
        toml::from_str(&text).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
    };
    paths.iter().map(read).collect()
}

impl Set {
    /// Calculates its case.
    pub fn results(&self) -> Results {
        Results::of(&example(&self.example).with(&self.with))
    }
}

impl Entry {
    /// The status that the data claims.
    pub fn status(&self) -> Status<'_> {
        match (self.within, &self.correct, self.not_reproduced) {
            (None, None, false) => Status::Exact,
            (Some(percent), None, false) => Status::Within(percent),
            (None, Some(correct), false) => Status::Erratum(correct),
            (None, None, true) => Status::NotReproduced,
            _ => panic!("{} has more than one status", self.at),
        }
    }

    /// The program's value.
    ///
    /// # Errors
    /// The key is not in `results`.
    pub fn computed(&self, results: &Results) -> Result<Computed, String> {
        let Some(key) = &self.key else { return Ok(Computed::Nothing) };
        if let Some(word) = results.words.get(key) {
            return Ok(Computed::Word(word.clone()));
        }
        let formula = if key.contains('{') { key.clone() } else { format!("{{{key}}}") };
        calculate(&formula, &|path| results.numbers.get(path).copied()).map(Computed::Number)
    }

    /// Confirms that the entry has the status it claims, and no better one.
    ///
    /// # Errors
    /// It has not.
    pub fn verify(&self, results: &Results) -> Result<(), String> {
        let (computed, status) = (self.computed(results)?, self.status());
        if status != Status::Exact && self.why.is_empty() {
            return Err("it needs a `why`".to_owned());
        }
        let exact = computed.prints_as(&self.printed);
        let holds = match status {
            Status::Exact => exact,
            Status::Within(percent) => {
                !exact && computed.residual(&self.printed).is_some_and(|r| r.abs() <= percent)
            }
            Status::Erratum(correct) => !exact && computed.prints_as(correct),
            Status::NotReproduced => !exact,
        };
        if holds {
            return Ok(());
        }
        Err(format!("printed {} is not {status:?}: the program gives {computed:?}", self.printed))
    }
}

impl Computed {
    /// The value with the decimals of `printed`, a decimal tie rounded away from zero.
    pub fn like(&self, printed: &str) -> String {
        match self {
            Self::Number(number) => {
                let decimals = printed.split_once('.').map_or(0, |(_, digits)| digits.len());
                let scale = 10_f64.powi(decimals as i32);
                let rounded = (number * scale * (1.0 + 1e-12)).round() / scale + 0.0;
                format!("{rounded:.decimals$}")
            }
            Self::Word(word) => word.clone(),
            Self::Nothing => "–".to_owned(),
        }
    }

    fn prints_as(&self, printed: &str) -> bool {
        self.like(printed) == printed
    }

    /// By how many percent it exceeds `printed`.
    pub fn residual(&self, printed: &str) -> Option<f64> {
        let Self::Number(number) = self else { return None };
        Some(100.0 * (number / printed.parse::<f64>().ok()? - 1.0)).filter(|r| r.is_finite())
    }
}
