//! A case as it is typed, whether or not it can be calculated: its keys, its values, and which of them count.

use std::sync::OnceLock;

use jiban_core::case::{DesktopCase, MethodId};
use jiban_core::describe::{self, Basis, Kind, Units, Value};
use jiban_files::case_file::{JOB, LEVELS, listed, normalise, same_word, table_keys};
use jiban_files::message::refusal::Problem;
use jiban_files::message::words::words;
use jiban_report::reference::{Key, editable_keys};
use serde_json::{Value as Json, json};

use super::Step;
use super::layout::Node;

pub(crate) struct Inputs {
    /// None for a job.
    pub method: Option<MethodId>,
    pub keys: &'static [Key],
    pub values: Json,
}

fn method_named(name: &str) -> Option<MethodId> {
    MethodId::WITH_LOGGED.iter().copied().find(|it| same_word(it.key(), name))
}

fn keys_of(method: Option<MethodId>) -> &'static [Key] {
    const METHODS: usize = MethodId::WITH_LOGGED.len();
    static KEYS: [OnceLock<Vec<Key>>; METHODS + 1] = [const { OnceLock::new() }; METHODS + 1];
    let index = MethodId::WITH_LOGGED.iter().position(|&it| Some(it) == method);
    KEYS[index.unwrap_or(METHODS)].get_or_init(|| editable_keys(method))
}

impl Inputs {
    pub fn read(text: &str) -> Result<Self, Problem> {
        Self::of(&Node::parse(&normalise(text)?)?)
    }

    pub fn of(root: &Node) -> Result<Self, Problem> {
        let mut values = root.json();
        let name = values["method"].as_str().unwrap_or_default();
        let method = method_named(name);
        if method.is_none() && !same_word(JOB, name) {
            return Err(Problem::new(words!(
                "method = \"{name}\" is not known",
                "method = \"{name}\" という計算法はありません"
            )));
        }
        let keys = keys_of(method);
        canonical_table(&mut values, keys);
        Ok(Self { method, keys, values })
    }

    fn units(&self) -> Units {
        if self.values["units"] == Units::Tf.key() { Units::Tf } else { Units::Kn }
    }

    /// The case with every value that it can take.
    fn case(&self) -> Option<Box<DesktopCase>> {
        let mut case = Box::new(DesktopCase::new(self.method?));
        fill(&mut *case, &self.values, &|number| number, self.units());
        Some(case)
    }

    /// Its unit of force, and whether its loads are per metre.
    pub fn basis(&self) -> Basis {
        let footing = &self.values["footing"];
        let strip =
            footing["length"].is_null() && footing["shape"].as_str().is_none_or(|it| it == "strip");
        self.case()
            .map_or(Basis::new(self.units(), strip && !footing.is_null()), |case| case.basis())
    }

    /// The keys that cannot change the result as the others stand, row by row.
    pub fn idle(&self) -> Vec<Vec<Step>> {
        let (case, mut idle) = (self.case(), Vec::new());
        walk(self.keys, &self.values, &[], &mut |path, key, table| {
            let names: Vec<_> = path.iter().filter_map(Step::key).collect();
            let unused = match (&names[..], &case) {
                (["candidates"] | ["candidates", "name" | "method", ..], None) => false,
                (["candidates", own @ ..], None) => {
                    let row = value_at(&self.values, &path[..2]);
                    let method = row["method"].as_str().and_then(method_named);
                    let own: Vec<Step> = own.iter().map(|&name| name.into()).collect();
                    // The ground as it is is checked as under a block of no thickness.
                    key_at(keys_of(method.or(Some(MethodId::ShallowMixing))), &own).is_none()
                }
                // What a hole's layers decide is not known from the case alone.
                ([.., "holes", "layers" | "spt", _], _) | (_, None) => false,
                (["load_cases" | "fill", ..], _) => false,
                (["ground", "layers" | "spt", _], _) if self.has_wall() => false,
                ([.., table, name], Some(case)) => !case.uses(table, name),
                (_, Some(case)) => !case.uses("", key.name()),
            };
            if unused || (table[key.name()].is_null() && self.is_replaced(&names, table)) {
                idle.push(path.to_vec());
            }
        });
        idle
    }

    /// Whether a retaining wall is given, from which the load follows.
    fn has_wall(&self) -> bool {
        let optional = key_at(self.keys, &["wall".into()]).is_some_and(|it| !it.field.required);
        optional && !self.values["wall"].is_null()
    }

    /// Whether another key of the file, or of its own `table`, stands in for the one of these `names`.
    fn is_replaced(&self, names: &[&str], table: &Json) -> bool {
        let given = |keys: &[&str]| keys.iter().any(|&key| !table[key].is_null());
        let name = names[names.len() - 1];
        let level = |[_, elevation, depth]: [&str; 3]| {
            (name == depth && given(&[elevation])) || (name == elevation && given(&[depth]))
        };
        match names {
            ["load"] | ["footing", "width"] => self.has_wall(),
            ["ground", "layers" | "spt" | "boring"] if !self.values["holes"].is_null() => true,
            ["ground" | "holes", "layers"] => given(&["boring", "sws", "delivery"]),
            ["ground" | "holes", "spt"] => given(&["boring", "sws", "delivery", "spt_csv"]),
            [_] => {
                given(&["table"]) && self.method.and_then(table_keys).is_some_and(|it| it.0 == name)
            }
            _ => LEVELS.into_iter().any(level),
        }
    }
}

/// Visits each of `keys` at `path`, and those within them in every row, with the table that would hold it.
pub(crate) fn walk<'a>(
    keys: &'a [Key],
    table: &Json,
    path: &[Step],
    visit: &mut dyn FnMut(&[Step], &'a Key, &Json),
) {
    for key in keys {
        let path = Step::from(key.name()).after(path);
        visit(&path, key, table);
        match (key.field.kind, &table[key.name()]) {
            (Kind::Table(_), inner) => walk(&key.keys, inner, &path, visit),
            (_, Json::Array(rows)) => {
                for (row, inner) in rows.iter().enumerate() {
                    walk(&key.keys, inner, &Step::Row(row).after(&path), visit);
                }
            }
            _ => {}
        }
    }
}

pub(crate) fn value_at<'a>(values: &'a Json, path: &[Step]) -> &'a Json {
    path.iter().fold(values, |value, step| match step {
        Step::Key(name) => &value[name],
        Step::Row(row) => &value[*row],
    })
}

/// The key at `path`, or the list of which that is a row.
pub(crate) fn key_at<'a>(mut keys: &'a [Key], path: &[Step]) -> Option<&'a Key> {
    let mut found = None;
    for name in path.iter().filter_map(Step::key) {
        let key = keys.iter().find(|key| key.name() == name)?;
        (keys, found) = (&key.keys, Some(key));
    }
    found
}

/// What `path` holds, if it has a row's number just where there is a list.
pub(crate) fn kind_at(mut keys: &[Key], path: &[Step]) -> Option<Kind> {
    path.iter().try_fold(Kind::Table(&[]), |kind, step| match (kind, step) {
        (Kind::List(&item), Step::Row(_)) => Some(item),
        (Kind::Table(_), Step::Key(name)) => {
            let key = keys.iter().find(|key| key.name() == name)?;
            keys = &key.keys;
            Some(key.field.kind)
        }
        _ => None,
    })
}

pub(crate) fn is_described(keys: &[Key], path: &[Step]) -> bool {
    kind_at(keys, path).is_some()
}

/// The kind of `key` or of its rows, and how many lists deep that is.
pub(crate) fn item_kind(key: &Key) -> (Kind, usize) {
    let (mut kind, mut lists) = (key.field.kind, 0);
    while let Kind::List(&item) = kind {
        (kind, lists) = (item, lists + 1);
    }
    (kind, lists)
}

/// `value` of `key` in the one spelling that a form knows, of the several that the readers take.
pub(crate) fn canonical(mut value: Json, key: &Key) -> Json {
    match (item_kind(key).0, &mut value) {
        (kind, Json::Array(rows)) => match listed(kind) {
            Some((_, list)) => return json!({ list.quantity.key: rows }),
            None => rows.iter_mut().for_each(|row| *row = canonical(row.take(), key)),
        },
        (Kind::Choice(choices), Json::String(typed)) => {
            if let Some(choice) = choices.iter().find(|it| same_word(it.key, typed)) {
                return choice.key.into();
            }
        }
        (_, table) => canonical_table(table, &key.keys),
    }
    value
}

fn canonical_table(table: &mut Json, keys: &[Key]) {
    for key in keys {
        if let Some(value) = table.get_mut(key.name()) {
            *value = canonical(value.take(), key);
        }
    }
}

/// Stores as much of `value` as `node` takes.
fn fill(node: &mut dyn describe::Node, value: &Json, stored: &dyn Fn(f64) -> f64, units: Units) {
    let leaf = match value {
        Json::Object(table) => {
            for (name, value) in table {
                if let Some((index, field)) = node.find(name)
                    && let Some(child) = node.child_mut(index)
                {
                    fill(child, value, &|number| field.quantity.unit.stored(number, units), units);
                }
            }
            return;
        }
        Json::Array(rows) => {
            for (index, row) in rows.iter().enumerate() {
                if let Some(child) = node.child_mut(index) {
                    fill(child, row, stored, units);
                }
            }
            return;
        }
        Json::String(text) => Value::Text(text),
        Json::Bool(flag) => Value::Flag(*flag),
        other => Value::Number(stored(other.as_f64().unwrap_or(f64::NAN))),
    };
    // The reader of the case says what is wrong with it.
    let _ = node.set(leaf);
}
