//! Values as TOML writes them.

use jiban_core::describe::Kind;
use jiban_report::reference::Key;
use serde_json::Value as Json;

use super::Step;
use super::inputs::item_kind;
use super::layout::{Node, Shape};

/// How to write a value: by its key, and after the pattern of a neighbour.
#[derive(Clone, Copy)]
pub(super) struct Style<'a> {
    pub key: Option<&'a Key>,
    pub like: Option<&'a Node>,
}

impl Style<'_> {
    fn within(self, name: &str) -> Self {
        Self {
            key: self.key.and_then(|key| key.keys.iter().find(|it| it.name() == name)),
            like: self.like.and_then(|like| like.child(&name.into())),
        }
    }

    /// `value` on one line.
    pub fn inline(self, value: &Json) -> String {
        match value {
            Json::Number(number) => {
                let number = number.as_f64().unwrap_or_default();
                let whole = match (self.like.map(|it| &it.shape), self.key) {
                    (_, Some(key)) if item_kind(key).0 == Kind::Count => true,
                    (Some(Shape::Leaf(Json::Number(like))), _) => !like.is_f64(),
                    (_, key) => key.is_none() && !value.is_f64(),
                };
                if whole && number.abs() < 1e15 {
                    format!("{number}")
                } else {
                    format!("{number:?}")
                }
            }
            Json::Array(rows) => {
                let style = Self { like: self.like.and_then(|it| it.children.last()), ..self };
                format!(
                    "[{}]",
                    rows.iter().map(|row| style.inline(row)).collect::<Vec<_>>().join(", ")
                )
            }
            Json::Object(table) if table.is_empty() => "{}".into(),
            Json::Object(_) => format!("{{ {} }}", self.pairs(value, Self::inline).join(", ")),
            // JSON's escapes are TOML's, which also forbids a bare DEL.
            other => other.to_string().replace('\u{7f}', "\\u007F"),
        }
    }

    /// The same with a line for each row, if it is a list of tables.
    pub fn spread(self, value: &Json) -> String {
        match value.as_array().filter(|rows| rows.iter().any(Json::is_object)) {
            Some(rows) => {
                let style = Self { like: self.like.and_then(|it| it.children.last()), ..self };
                let lines: Vec<_> =
                    rows.iter().map(|row| format!("  {},\n", style.inline(row))).collect();
                format!("[\n{}]", lines.concat())
            }
            None => self.inline(value),
        }
    }

    /// `table` under `heading`, with no line end after it.
    pub fn headed(self, heading: &str, table: &Json) -> String {
        [vec![heading.to_owned()], self.pairs(table, Self::spread)].concat().join("\n")
    }

    fn pairs(self, table: &Json, write: fn(Self, &Json) -> String) -> Vec<String> {
        let given = table.as_object().into_iter().flatten();
        let mut pairs: Vec<_> = given.filter(|(_, value)| !value.is_null()).collect();
        pairs.sort_by_key(|(name, _)| self.within(name).like.map_or(usize::MAX, |it| it.key));
        let pair = |(name, value): (&String, _)| {
            format!("{} = {}", bare(name), write(self.within(name), value))
        };
        pairs.into_iter().map(pair).collect()
    }
}

fn bare(name: &str) -> String {
    let plain = |c: char| c.is_ascii_alphanumeric() || "_-".contains(c);
    if !name.is_empty() && name.chars().all(plain) {
        name.into()
    } else {
        Json::from(name).to_string()
    }
}

/// The keys of `path` with dots between them.
pub(super) fn dotted(path: &[Step]) -> String {
    path.iter().filter_map(Step::key).map(bare).collect::<Vec<_>>().join(".")
}
