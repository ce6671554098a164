//! Where each value stands in a case's text, and in which of TOML's forms.

use std::ops::Range;

use jiban_files::message::refusal::Problem;
use jiban_files::message::words::words;
use serde_json::Value as Json;
use toml_edit::{Document, Item, Table, Value};

use super::Step;

/// A value, table or list.
#[derive(Debug)]
pub(crate) struct Node {
    /// Its key, which is empty for a row.
    pub name: String,
    /// Where the last part of its key starts, or else its value.
    pub key: usize,
    /// Its value, or the start of its heading.
    pub span: Range<usize>,
    pub shape: Shape,
    /// Whether it stands within brackets or braces.
    pub enclosed: bool,
    pub children: Vec<Node>,
}

#[derive(Debug, PartialEq)]
pub(crate) enum Shape {
    Leaf(Json),
    /// `{ key = 1 }`.
    Inline,
    /// The `table` of `table.key = 1`.
    Dotted,
    /// `[table]`, one `[[row]]`, or the top of the file.
    Headed,
    /// The `table` of `[table.inner]`, without a heading of its own.
    Implied,
    /// `[1, 2]`.
    Array,
    /// Every `[[row]]` of one name.
    Rows,
}

impl Node {
    /// The top of `text`, which has been normalised.
    pub fn parse(text: &str) -> Result<Self, Problem> {
        let document = Document::parse(text).map_err(|error| {
            let cause = error.message();
            Problem::new(words!(
                "this is not valid TOML: {cause}",
                "TOML の書式が正しくありません: {cause}"
            ))
            .at(text, error.span().map_or(0, |span| span.start))
        })?;
        Ok(Self { shape: Shape::Headed, span: 0..0, ..Self::of_table(document.as_table()) })
    }

    fn new(span: Option<Range<usize>>, shape: Shape, enclosed: bool, children: Vec<Self>) -> Self {
        let span = span.unwrap_or_default();
        Self { name: String::new(), key: span.start, span, shape, enclosed, children }
    }

    fn named(self, key: Option<&toml_edit::Key>) -> Self {
        let Some(key) = key else { return self };
        Self { name: key.get().into(), key: key.span().map_or(self.key, |it| it.start), ..self }
    }

    fn of_table(table: &Table) -> Self {
        let child = |(name, item): (&str, &Item)| {
            let node = match item {
                Item::None => return None,
                Item::Value(value) => Self::of_value(value, false),
                Item::Table(table) => Self::of_table(table),
                Item::ArrayOfTables(rows) => Self::new(
                    rows.span(),
                    Shape::Rows,
                    false,
                    rows.iter().map(Self::of_table).collect(),
                ),
            };
            Some(node.named(table.key(name)))
        };
        let shape = match (table.is_dotted(), table.is_implicit()) {
            (true, _) => Shape::Dotted,
            (_, true) => Shape::Implied,
            _ => Shape::Headed,
        };
        let start = table.span().map(|span| span.start..span.start);
        Self::new(start, shape, false, table.iter().filter_map(child).collect())
    }

    fn of_value(value: &Value, enclosed: bool) -> Self {
        let leaf = |json: Json| (Shape::Leaf(json), Vec::new());
        let (shape, children) = match value {
            Value::String(text) => leaf(text.value().as_str().into()),
            Value::Integer(number) => leaf((*number.value()).into()),
            Value::Float(number) if number.value().is_finite() => leaf((*number.value()).into()),
            Value::Float(number) => leaf(number.value().to_string().into()),
            Value::Boolean(flag) => leaf((*flag.value()).into()),
            Value::Datetime(date) => leaf(date.value().to_string().into()),
            Value::Array(rows) => {
                (Shape::Array, rows.iter().map(|row| Self::of_value(row, true)).collect())
            }
            Value::InlineTable(table) => (
                if table.is_dotted() { Shape::Dotted } else { Shape::Inline },
                table
                    .iter()
                    .map(|(name, it)| Self::of_value(it, true).named(table.key(name)))
                    .collect(),
            ),
        };
        Self::new(value.span(), shape, enclosed, children)
    }

    pub const fn is_list(&self) -> bool {
        matches!(self.shape, Shape::Array | Shape::Rows)
    }

    pub const fn is_table(&self) -> bool {
        !self.is_list() && !matches!(self.shape, Shape::Leaf(_))
    }

    /// Whether [`Self::span`] is all of it.
    pub const fn is_value(&self) -> bool {
        matches!(self.shape, Shape::Leaf(_) | Shape::Inline | Shape::Array)
    }

    pub fn child(&self, step: &Step) -> Option<&Self> {
        match step {
            Step::Key(name) if self.is_table() => self.children.iter().find(|it| it.name == *name),
            Step::Row(row) if self.is_list() => self.children.get(*row),
            _ => None,
        }
    }

    pub fn at(&self, path: &[Step]) -> Option<&Self> {
        path.iter().try_fold(self, Self::child)
    }

    /// The step to each child, and the child.
    pub fn steps(&self) -> impl Iterator<Item = (Step, &Self)> {
        self.children.iter().enumerate().map(|(row, child)| {
            (if self.is_list() { Step::Row(row) } else { Step::Key(child.name.clone()) }, child)
        })
    }

    /// Where the last of its own `key = value` ends, dotted ones included.
    pub fn last_pair(&self) -> Option<usize> {
        let end = |child: &Self| match child.shape {
            Shape::Dotted => child.last_pair(),
            _ => child.is_value().then_some(child.span.end),
        };
        self.children.iter().filter_map(end).max()
    }

    /// Where the last of all that it holds ends.
    pub fn end(&self) -> usize {
        self.children.iter().map(Self::end).fold(self.span.end, usize::max)
    }

    pub fn json(&self) -> Json {
        match &self.shape {
            Shape::Leaf(value) => value.clone(),
            Shape::Array | Shape::Rows => self.children.iter().map(Self::json).collect(),
            _ => {
                Json::Object(self.children.iter().map(|it| (it.name.clone(), it.json())).collect())
            }
        }
    }
}
