//! A case's result, looked up by the keys of the JSON result.

use std::collections::BTreeMap;

use jiban::outcome::Outcome;
use jiban_core::case::DesktopCase;
use jiban_core::describe::Lang;
use jiban_core::{Result, Verdict};
use serde_json::Value as Json;

/// Everything in a result under one flat set of paths: `KEY` for a value, `TABLE.ROW.COLUMN` for a
/// cell (rows from 0), `checks.KEY.demand`, `.capacity` and `.verdict`, and `verdict`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Results {
    /// The numbers, in the case's units.
    pub numbers: BTreeMap<String, f64>,
    /// Verdicts and other words.
    pub words: BTreeMap<String, String>,
    /// The codes of the warnings, in order.
    pub warnings: Vec<String>,
    /// Those of them that are open.
    pub open: Vec<String>,
}

impl Results {
    /// Calculates `case`.
    ///
    /// # Errors
    /// The case is refused.
    pub fn try_of(case: &DesktopCase) -> Result<Self> {
        let outcome = Outcome::of(case, case.header.rounding, Lang::En)?.to_json();
        let mut results = Self::default();
        results.put("verdict", &outcome["verdict"]);
        results.put("status", &outcome["status"]);
        results.put("", &outcome["values"]);
        results.put("", &outcome["tables"]);
        let list = |key| outcome[key].as_array().expect("a list").iter();
        let text = |json: &Json| json.as_str().expect("a text").to_owned();
        for check in list("checks") {
            results.put(&format!("checks.{}", text(&check["key"])), check);
        }
        results.warnings = list("warnings").map(|warning| text(&warning["code"])).collect();
        results.open = list("open").map(|item| text(&item["code"])).collect();
        Ok(results)
    }

    /// The same for a case that must not be refused.
    #[track_caller]
    pub fn of(case: &DesktopCase) -> Self {
        Self::try_of(case).expect("the case should be valid")
    }

    fn put(&mut self, path: &str, json: &Json) {
        let mut under = |segment: &str, json| {
            self.put(format!("{path}.{segment}").trim_start_matches('.'), json);
        };
        match json {
            Json::Object(table) => table.iter().for_each(|(key, json)| under(key, json)),
            Json::Array(rows) => {
                rows.iter().enumerate().for_each(|(index, json)| under(&index.to_string(), json));
            }
            Json::String(word) => self.words.extend([(path.to_owned(), word.clone())]),
            _ => self.numbers.extend(json.as_f64().map(|number| (path.to_owned(), number))),
        }
    }

    /// The number at `path`, which must be there.
    #[track_caller]
    pub fn number(&self, path: &str) -> f64 {
        *self.numbers.get(path).unwrap_or_else(|| panic!("no {path} in {:?}", self.numbers.keys()))
    }

    /// Whether the design holds.
    pub fn is_ok(&self) -> bool {
        self.words["verdict"] == Verdict::Ok.key()
    }

    /// `ok`, `ng` or `not-shown`.
    pub fn status(&self) -> &str {
        &self.words["status"]
    }

    /// Whether the item with `code` is open.
    pub fn is_open(&self, code: &str) -> bool {
        self.open.iter().any(|item| item == code)
    }

    /// Whether there is a warning with `code`.
    pub fn warns(&self, code: &str) -> bool {
        self.warnings.iter().any(|warning| warning == code)
    }

    /// Asserts that the number at `path` is `expected`, but for binary noise.
    #[track_caller]
    pub fn assert(&self, path: &str, expected: f64) {
        let number = self.number(path);
        assert!(same(number, expected), "{path} is {number}, not {expected}");
    }
}

/// Whether two numbers agree to nine digits.
pub fn same(a: f64, b: f64) -> bool {
    (a - b).abs() <= 1e-9 * a.abs().max(b.abs()).max(1.0)
}

/// Asserts that `value` is within `share` of `expected`.
#[track_caller]
pub fn assert_near(value: f64, expected: f64, share: f64) {
    assert!((value - expected).abs() <= share * expected.abs(), "{value} is not {expected}");
}
