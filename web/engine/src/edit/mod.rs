//! Reads and changes the text of a case by the paths of its keys.

mod fault;
pub(crate) mod inputs;
pub(crate) mod layout;
mod paste;
mod splice;
mod typed;
mod written;

use jiban_core::describe::Kind;
use jiban_files::case_file::listed;
use jiban_files::message::refusal::Problem;
use jiban_files::message::words::words;
use jiban_report::reference::Key;
use serde_json::{Value as Json, json};

pub use self::fault::path_of;
use self::inputs::{Inputs, key_at, kind_at};
use self::layout::{Node, Shape};
use self::splice::{Text, misplaced};

/// One step of a path.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Step {
    Key(String),
    Row(usize),
}

impl From<&str> for Step {
    fn from(name: &str) -> Self {
        Self::Key(name.into())
    }
}

impl Step {
    pub fn key(&self) -> Option<&str> {
        if let Self::Key(name) = self { Some(name) } else { None }
    }

    /// `path`, and then this.
    pub fn after(self, path: &[Self]) -> Vec<Self> {
        [path, &[self]].concat()
    }
}

pub(crate) fn path_json(path: &[Step]) -> Json {
    let step = |step: &Step| match step {
        Step::Key(name) => json!(name),
        Step::Row(row) => json!(row),
    };
    path.iter().map(step).collect()
}

/// What the case `text` holds, and the keys that do not count as it stands.
///
/// # Errors
/// It is not TOML, or names no method.
pub fn values(text: &str) -> Result<Json, Problem> {
    let inputs = Inputs::read(text)?;
    let idle: Json = inputs.idle().iter().map(|path| path_json(path)).collect();
    Ok(json!({ "values": inputs.values, "idle": idle }))
}

/// The case `text` after `edits`, each as `Edit` of `protocol.ts`. Every other byte stays.
///
/// # Errors
/// The text is not TOML, or an edit has no place in it. Then none is made.
pub fn edit(text: &str, edits: &[Json]) -> Result<String, Problem> {
    let mut text = Text::new(text.into(), &[])?;
    text.keys = Inputs::of(&text.root).map_or(&[], |inputs| inputs.keys);
    for edit in edits {
        let malformed =
            || Problem::new(words!("{edit} is not an edit", "{edit} は編集の指示として読めません"));
        let row = |row: &Json| usize::try_from(row.as_u64()?).ok();
        let step = |step: &Json| step.as_str().map(Step::from).or_else(|| row(step).map(Step::Row));
        let path =
            edit["path"].as_array().and_then(|it| it.iter().map(step).collect::<Option<Vec<_>>>());
        let path = path.filter(|path| !path.is_empty()).ok_or_else(malformed)?;
        let value = &edit["value"];
        match (edit["op"].as_str().unwrap_or_default(), edit["text"].as_str()) {
            ("set", _) if !value.is_null() => put(&mut text, &path, value)?,
            ("remove" | "set", _) => remove(&mut text, &path)?,
            ("type", Some(typed)) => {
                let value = typed::read(typed, kind_at(text.keys, &path));
                put(&mut text, &path, &value)?;
            }
            ("insert", _) if !value.is_null() && matches!(path.last(), Some(Step::Row(_))) => {
                let path = as_written(&mut text, &path)?;
                text.add(&path, value)?;
            }
            ("paste", Some(cells)) => {
                let list = key_at(text.keys, &path).ok_or_else(|| misplaced(&path))?;
                let columns = edit["columns"].as_array().into_iter().flatten();
                let columns: Vec<_> = columns.filter_map(Json::as_str).collect();
                let rows = paste::rows(list, &columns, cells, Inputs::of(&text.root)?.basis())?;
                enter_rows(&mut text, &path, row(&edit["row"]).ok_or_else(malformed)?, rows)?;
            }
            _ => return Err(malformed()),
        }
    }
    Ok(text.typed)
}

fn enter_rows(
    text: &mut Text,
    list: &[Step],
    first: usize,
    rows: Vec<Json>,
) -> Result<(), Problem> {
    for (row, value) in rows.into_iter().enumerate() {
        let path = Step::Row(first.saturating_add(row)).after(list);
        match value {
            Json::Object(cells) if text.root.at(&path).is_some() => {
                for (name, value) in cells {
                    put(text, &Step::Key(name).after(&path), &value)?;
                }
            }
            Json::Object(mut cells) => {
                cells.retain(|_, value| !value.is_null());
                text.add(&path, &cells.into())?;
            }
            value => put(text, &path, &value)?,
        }
    }
    Ok(())
}

/// Sets `path` or, for null, removes it alone.
fn put(text: &mut Text, path: &[Step], value: &Json) -> Result<(), Problem> {
    if let (Some(node), Some(key)) = (text.root.at(path), key_at(text.keys, path))
        && inputs::canonical(node.json(), key) == *value
    {
        return Ok(());
    }
    let path = as_written(text, path)?;
    if value.is_null() { text.remove(&path) } else { text.set(&path, value) }
}

/// Removes `path` with the tables and lists that this empties. A row stays.
fn remove(text: &mut Text, path: &[Step]) -> Result<(), Problem> {
    let path = as_written(text, path)?;
    if text.root.at(&path).is_none() {
        return Ok(());
    }
    text.remove(&path)?;
    for outer in (1..path.len()).rev().map(|depth| &path[..depth]) {
        // A required table whose keys are all optional would be missed.
        let needed = key_at(text.keys, outer).is_some_and(|key| {
            matches!(key.field.kind, Kind::Table(_))
                && key.field.required
                && !key.keys.iter().any(|it| it.field.required)
        });
        if needed
            || outer[outer.len() - 1].key().is_none()
            || text.root.at(outer).is_some_and(|it| !it.children.is_empty())
        {
            break;
        }
        text.remove(outer)?;
    }
    Ok(())
}

/// The key of the list that the file has at `path` in place of its whole table, if it has.
fn listed_name(keys: &[Key], root: &Node, path: &[Step]) -> Option<&'static str> {
    let (_, list) = listed(kind_at(keys, path)?)?;
    (root.at(path)?.shape == Shape::Array).then_some(list.quantity.key)
}

/// `path` as the file has it. A list that stands for its table becomes one when another key needs it.
fn as_written(text: &mut Text, path: &[Step]) -> Result<Vec<Step>, Problem> {
    for depth in 1..path.len() {
        let (table, rest) = path.split_at(depth);
        let Some(name) = listed_name(text.keys, &text.root, table) else { continue };
        if rest[0].key() == Some(name) {
            return Ok([table, &rest[1..]].concat());
        }
        let list = text.root.at(table).map(Node::json);
        text.set(table, &json!({ name: list }))?;
    }
    Ok(path.to_vec())
}
