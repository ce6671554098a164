//! The keys of case files, and what is written from them: templates, the schema and the manual.

mod editable;
mod job;
mod manual;
mod schema;
mod template;

use std::sync::LazyLock;

use jiban_core::case::{DesktopCase, MethodId};
use jiban_core::describe::{Field, Kind, Lang, Node, Units, Value};
use jiban_files::case_file::{self, Extras, SITE_FIELDS, accepted};
use jiban_files::message::catalogue::Catalogue;
use jiban_files::message::range::range;
use jiban_files::message::words::pick;
use serde_json::Value as Json;

#[doc(hidden)]
pub use self::{
    editable::editable_keys,
    template::{Draft, design_water, draft_on_hole, template_on_hole},
};
pub use self::{
    job::job_template, manual::job_manual, manual::manual, schema::schema, template::template,
};

/// More choices than this are codes, which a result gives and nobody picks from a list.
const MOST_LISTED_CHOICES: usize = 16;

/// A key of a case file.
#[derive(Clone, Debug, PartialEq)]
#[doc(hidden)]
#[non_exhaustive]
pub struct Key {
    pub field: &'static Field,
    /// What holds if it is left out, or null.
    pub default: Json,
    /// The keys of its table, or of each row of its list.
    pub keys: Vec<Key>,
}

/// Every key of a case of `method`, less `format` and `method`. Templates, the schema and the
/// manual know keys from here alone.
fn keys_of(method: MethodId) -> Vec<Key> {
    let case: &mut dyn Node = &mut DesktopCase::new(method);
    let fields: Vec<_> = case.fields().collect();
    let mut keys = table_keys(fields, Some(case));
    if let Some(ground) = keys.iter_mut().find(|key| key.name() == "ground") {
        ground.keys.extend(table_keys(&SITE_FIELDS, None));
    }
    if let Some((_, fields)) = case_file::table_keys(method) {
        keys.extend(table_keys(fields, None));
    }
    let extras: &mut dyn Node = &mut Extras::new(method);
    let fields: Vec<_> = extras.fields().collect();
    let absent = |key| Key { default: Json::Null, ..key };
    keys.extend(table_keys(fields, Some(extras)).into_iter().map(absent));
    keys
}

/// The keys of a table, with the defaults that `blank` holds.
fn table_keys(
    fields: impl IntoIterator<Item = &'static Field>,
    mut blank: Option<&mut dyn Node>,
) -> Vec<Key> {
    let key = |field: &'static Field| {
        let node = blank.as_mut().and_then(|table| {
            let (index, _) = table.find(field.quantity.key)?;
            table.child_mut(index)
        });
        let default = match &node {
            Some(node) if !field.required => contents(&**node, field.kind),
            _ => Json::Null,
        };
        Key { field, default, keys: inner_keys(field.kind, node) }
    };
    fields.into_iter().map(key).collect()
}

fn inner_keys(kind: Kind, blank: Option<&mut dyn Node>) -> Vec<Key> {
    match kind {
        Kind::Table(fields) => table_keys(fields, blank),
        Kind::List(&item) => inner_keys(item, blank.and_then(|list| list.child_mut(0))),
        _ => Vec::new(),
    }
}

/// What `node` holds. An absent value or table and an empty list are null.
pub(crate) fn contents(node: &dyn Node, kind: Kind) -> Json {
    match (kind, node.value()) {
        (Kind::Table(_) | Kind::List(_), _) if node.child(0).is_none() => Json::Null,
        (Kind::Table(_), _) => (node.fields().zip(node.children()))
            .map(|(field, child)| (field.quantity.key, contents(child, field.kind)))
            .collect(),
        (Kind::List(&item), _) => node.children().map(|row| contents(row, item)).collect(),
        (Kind::Count, Some(Value::Number(count))) => (count as u64).into(),
        (_, Some(Value::Number(number))) => number.into(),
        (_, Some(Value::Flag(flag))) => flag.into(),
        (_, Some(Value::Text(text))) => text.into(),
        _ => Json::Null,
    }
}

impl Key {
    pub fn name(&self) -> &'static str {
        self.field.quantity.key
    }

    pub fn label(&self, lang: Lang) -> &'static str {
        self.field.quantity.label.get(lang)
    }

    fn is_table(&self) -> bool {
        matches!(self.field.kind, Kind::Table(_))
    }

    /// The values that it takes in a kN file, with their unit. A table's keys speak for it.
    fn takes(&self, lang: Lang) -> Option<String> {
        Some(match self.field.kind {
            Kind::Table(_) => return None,
            Kind::List(Kind::Table(_)) => pick(lang, "a list of tables", "表の並び").into(),
            Kind::Number => range(self.field, Units::Kn).get(lang).into(),
            Kind::Choice(choices) if choices.len() > MOST_LISTED_CHOICES => {
                pick(lang, "a code", "コード").into()
            }
            Kind::Choice(choices) => {
                let named = choices.iter().map(|choice| match choice.label.get(lang) {
                    label if label == choice.key => format!("\"{label}\""),
                    label => format!("\"{}\" ({label})", choice.key),
                });
                named.collect::<Vec<_>>().join(", ")
            }
            kind => accepted(self.field, kind, Units::Kn).get(lang).into(),
        })
    }

    pub fn help(&self, lang: Lang) -> &'static str {
        static NOTES: LazyLock<Catalogue> =
            LazyLock::new(|| Catalogue::new(include_str!("help.ja.txt")));
        if lang == Lang::Ja { NOTES.japanese(self.field.help) } else { self.field.help }
    }

    /// Its label, what it takes and its help.
    fn description(&self, lang: Lang) -> String {
        let takes = self.takes(lang).map(|takes| format!(": {takes}")).unwrap_or_default();
        match self.help(lang) {
            "" => format!("{}{takes}", self.label(lang)),
            help => format!("{}{takes}{}{help}", self.label(lang), pick(lang, ". ", "。")),
        }
    }
}
