//! Copies a TOML document into a case, guided by the field definitions.

use jiban_core::case::{DesktopCase, MethodInput};
use jiban_core::describe::{Choice, Field, KN_PER_TF, Kind, Node, Rejected, Units, Value};
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::explain;
use super::extras::{Extras, Top};
use super::normalise::narrow;
use super::search::keys::{listed, searched};
use super::site_keys::{self, Entries, GroundTable};
use super::table::table_keys;
use crate::message::range::range;
use crate::message::refusal::Problem;
use crate::message::words::{Words, excerpt, words};

/// After this many problems, more would only bury the first.
const MOST_PROBLEMS: usize = 20;

/// The keys at the top that choose the reader and the method.
const PREAMBLE: [&str; 2] = ["format", "method"];

/// Tables that are required unless the second of the pair stands in for them.
const ALTERNATIVES: [[&str; 2]; 1] = [["seismic", "short_term"]];

/// What a wall stands in for.
const FROM_WALL: [&str; 2] = ["load", "footing.width"];

/// Fills `case` and `extras` from `root`, and returns the site data that it names and what is wrong.
pub(super) fn fill(
    case: &mut DesktopCase,
    extras: &mut Extras,
    root: &DeTable<'_>,
    text: &str,
) -> (Entries, Vec<Problem>) {
    let units = units(root);
    if units == Units::Tf {
        case.ground.water_unit_weight = KN_PER_TF;
    }
    let mut filler = Filler {
        text,
        units,
        listed: table_keys(case.method()).unwrap_or_default().1,
        searched: searched(case.method(), root),
        walled: root.contains_key("wall") && super::wall::takes(case.method()),
        site: Entries::new(&site_keys::FIELDS),
        problems: Vec::new(),
    };
    filler.table(&mut Top { case, extras }, root, "", None);
    // A number left unset is NaN, which would keep a whole case from equalling its copy.
    if let MethodInput::DeepMixing(input) = &mut case.input
        && input.short_term.is_some()
        && input.seismic.foundation_weight.is_nan()
    {
        input.seismic.foundation_weight = 0.0;
    }
    (filler.site, filler.problems)
}

/// What is wrong with the TOML `text` as a table of `fields`.
pub(crate) fn problems_against(fields: &'static [Field], text: &str) -> Vec<Problem> {
    let root = match DeTable::parse(text) {
        Ok(root) => root.into_inner(),
        Err(error) => return vec![super::syntax::problem(&error, text)],
    };
    let (units, site) = (units(&root), Entries::default());
    let mut filler = Filler {
        text,
        units,
        listed: &[],
        searched: Vec::new(),
        walled: false,
        site,
        problems: Vec::new(),
    };
    filler.table(&mut Entries::new(fields), &root, "", None);
    filler.problems
}

fn units(root: &DeTable<'_>) -> Units {
    let named = root.get("units").and_then(|units| units.get_ref().as_str()).unwrap_or_default();
    Units::ALL.iter().copied().find(|units| same_word(units.key(), named)).unwrap_or_default()
}

/// An integer or a real.
pub(super) fn number(value: &DeValue<'_>) -> Option<f64> {
    match value {
        DeValue::Integer(integer) if integer.radix() == 10 => integer.as_str().parse().ok(),
        DeValue::Float(float) => float.as_str().parse().ok(),
        _ => None,
    }
}

/// Whether `typed` is the word `key`, in either case and either width.
pub fn same_word(key: &str, typed: &str) -> bool {
    key.eq_ignore_ascii_case(typed.chars().map(narrow).collect::<String>().trim())
}

struct Filler<'a> {
    text: &'a str,
    units: Units,
    /// The keys at the top that name a table of measurements.
    listed: &'static [Field],
    /// The inputs that `[search]` sets.
    searched: Vec<&'static str>,
    /// Whether a wall gives the load.
    walled: bool,
    site: Entries,
    problems: Vec<Problem>,
}

impl Filler<'_> {
    fn report(&mut self, offset: Option<usize>, message: Words, hint: Option<Words>) {
        self.add(offset, Problem::new(message).hint(hint));
    }

    fn add(&mut self, offset: Option<usize>, problem: Problem) {
        if self.problems.len() < MOST_PROBLEMS {
            let problem = Problem { in_keys: true, ..problem };
            self.problems.push(match offset {
                Some(offset) => problem.at(self.text, offset),
                None => problem,
            });
        }
    }

    /// `prefix` is the table's place with a dot after it, and `offset` where it starts.
    fn table(
        &mut self,
        node: &mut dyn Node,
        table: &DeTable<'_>,
        prefix: &str,
        offset: Option<usize>,
    ) {
        let mut misspelt = Vec::new();
        for (key, value) in table {
            let name: &str = key.get_ref();
            let naming = self.listed.iter().find(|field| field.quantity.key == name);
            if let Some(field) = naming.filter(|_| prefix.is_empty()) {
                self.value(&mut Entries::default(), field, field.kind, value, name);
                continue;
            }
            match node.find(name) {
                Some((index, field)) => {
                    if let Some(child) = node.child_mut(index) {
                        self.value(child, field, field.kind, value, &format!("{prefix}{name}"));
                    }
                }
                None if prefix.is_empty() && PREAMBLE.contains(&name) => {}
                None => {
                    let (meant, hint) = explain::unknown_key(name, node, prefix);
                    let place = excerpt(&format!("{prefix}{name}"));
                    self.report(
                        Some(key.span().start),
                        words!("unknown key {place}", "{place} というキーはありません"),
                        Some(hint),
                    );
                    misspelt.extend(meant);
                }
            }
        }
        for field in node.fields() {
            let key = field.quantity.key;
            let absent = |key| !table.contains_key(key) && !misspelt.contains(&key);
            let unreplaced = ALTERNATIVES
                .iter()
                .any(|&[one, other]| one == key && node.find(other).is_some() && absent(other));
            if self.walled && FROM_WALL.contains(&&*format!("{prefix}{key}")) {
                if let Some(value) = table.get(key) {
                    let message = words!(
                        "{prefix}{key} cannot be given together with [wall], from which it is computed",
                        "{prefix}{key} は [wall] から計算するため、同時には指定できません"
                    );
                    self.report(Some(value.span().start), message, None);
                }
            } else if (field.required || unreplaced)
                && absent(key)
                && !self.is_searched(prefix, field)
            {
                let message = words!(
                    "{prefix}{key} is required but missing",
                    "必須の {prefix}{key} がありません"
                );
                let hint = explain::expected(field, field.kind, self.units);
                self.add(
                    offset,
                    Problem::new(message).hint(hint).lacking(&format!("{prefix}{key}")),
                );
            }
        }
    }

    /// Whether `[search]` gives all that `field` requires.
    fn is_searched(&self, prefix: &str, field: &Field) -> bool {
        let place = format!("{prefix}{}", field.quantity.key);
        let Kind::Table(fields) = field.kind else { return self.searched.contains(&&*place) };
        let mut required = fields.iter().filter(|inner| inner.required).peekable();
        required.peek().is_some() && required.all(|it| self.is_searched(&format!("{place}."), it))
    }

    fn value(
        &mut self,
        node: &mut dyn Node,
        field: &Field,
        kind: Kind,
        value: &Spanned<DeValue<'_>>,
        place: &str,
    ) {
        let offset = Some(value.span().start);
        match (kind, value.get_ref()) {
            (Kind::Table(_), DeValue::Table(table)) if place == "ground" => {
                let mut site = std::mem::take(&mut self.site);
                self.table(
                    &mut GroundTable { site: &mut site, model: node },
                    table,
                    "ground.",
                    offset,
                );
                self.site = site;
            }
            (Kind::Table(_), DeValue::Table(table)) => {
                self.table(node, table, &format!("{place}."), offset)
            }
            (Kind::Table(_), DeValue::Array(_)) if listed(kind).is_some() => {
                if let Some((index, list)) = listed(kind)
                    && let Some(child) = node.child_mut(index)
                {
                    self.value(child, list, list.kind, value, place);
                }
            }
            (Kind::List(&item), DeValue::Array(rows)) => {
                for (index, row) in rows.iter().enumerate() {
                    let Some(child) = node.child_mut(index) else {
                        let message = words!(
                            "{place} has more than the limit of {index} rows",
                            "{place} の行数が上限の {index} を超えています"
                        );
                        return self.report(Some(row.span().start), message, None);
                    };
                    self.value(child, field, item, row, &format!("{place}[{}]", index + 1));
                }
            }
            (_, leaf) => {
                if let Err((cause, hint)) = self.leaf(node, field, kind, leaf) {
                    let given = excerpt(self.text[value.span()].lines().next().unwrap_or_default());
                    let (en, ja) = (cause.en, cause.ja);
                    self.report(
                        offset,
                        words!("{place} = {given} {en}", "{place} = {given}: {ja}"),
                        hint,
                    );
                }
            }
        }
    }

    /// Stores a single value, or says what is wrong with it and what was probably meant.
    fn leaf(
        &self,
        node: &mut dyn Node,
        field: &Field,
        kind: Kind,
        leaf: &DeValue<'_>,
    ) -> Result<(), (Words, Option<Words>)> {
        let expected = || Some(explain::expected(field, kind, self.units));
        let wrong_kind = || {
            let unquoted = matches!(kind, Kind::Number | Kind::Count | Kind::Flag);
            let hint = explain::quoted_value(leaf).filter(|_| unquoted).or_else(expected);
            (words!("is the wrong kind of value", "値の種類が違います"), hint)
        };
        let date;
        let value = match (kind, leaf) {
            (Kind::Number | Kind::Count, _) => {
                Value::Number(self.in_range(field, number(leaf).ok_or_else(wrong_kind)?)?)
            }
            (Kind::Flag, &DeValue::Boolean(flag)) => Value::Flag(flag),
            (Kind::Text(_), DeValue::String(text)) => Value::Text(text),
            // A cover's date and revision need no quotes.
            (Kind::Text(_), DeValue::Datetime(typed)) if field.quantity.key == "date" => {
                date = typed.to_string();
                Value::Text(&date)
            }
            (Kind::Text(_), DeValue::Integer(typed)) if field.quantity.key == "revision" => {
                Value::Text(typed.as_str())
            }
            (Kind::Choice(choices), DeValue::String(typed)) => {
                let mut keys = choices.iter().map(|choice: &Choice| choice.key);
                let unknown = || {
                    (
                        words!("is not one of the choices", "選択肢にありません"),
                        Some(explain::one_named(typed, choices.iter().map(explain::named))),
                    )
                };
                Value::Text(keys.find(|key| same_word(key, typed)).ok_or_else(unknown)?)
            }
            _ => return Err(wrong_kind()),
        };
        node.set(value).map_err(|rejected| match rejected {
            Rejected::NoRoom => (words!("is too long", "長すぎます"), expected()),
            _ => wrong_kind(),
        })
    }

    /// A number as the core takes it.
    fn in_range(&self, field: &Field, given: f64) -> Result<f64, (Words, Option<Words>)> {
        let stored = field.quantity.unit.stored(given, self.units);
        if field.range.contains(stored) {
            return Ok(stored);
        }
        let range = range(field, self.units);
        let (en, ja) = (range.en, range.ja);
        let cause = if given.is_finite() {
            words!("is outside the allowed range, {en}", "入力範囲（{ja}）の外です")
        } else {
            words!(
                "is not a finite number; the allowed range is {en}",
                "有限の数値ではありません。入力範囲は {ja} です"
            )
        };
        Err((cause, explain::unit_slip(field, given, self.units)))
    }
}
