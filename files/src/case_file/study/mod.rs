//! A study: one design under several load cases, on several holes.
//!
//! Each cell is the file with its hole and load case laid over it, read as any case is.

mod document;
mod envelope;
mod holes;
pub(super) mod keys;
pub(super) mod levelling;
pub(super) mod load_cases;

use std::sync::Arc;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

pub(super) use self::document::Lines;
pub(crate) use self::document::{Content, Tree};
pub(super) use self::envelope::Study;
pub use self::envelope::{Cell, Finding};
use self::holes::{Collar, Hole, Reader};
use self::load_cases::LoadCase;
use super::{Loaded, Setting, check_format, load_alone, method};
use crate::boring::Logs;
use crate::input::{Files, Remembered, Source};
use crate::message::refusal::{Problem, Refusal};
use crate::message::words::words;

/// The most cells in a study.
const MOST_CELLS: usize = 2000;

/// The share of a study's time that reading takes, roughly.
const READING: f64 = 0.3;

/// Reads the study in `file`, or returns `None` if that is no study. `progress` gets the share done.
pub(super) fn load(
    files: &dyn Files,
    file: &str,
    source: &Source,
    progress: &mut dyn FnMut(f64),
) -> Result<Option<Loaded>, Refusal> {
    let refuse = |problem: Problem| problem.in_file(&source.path);
    // The reader of a single case explains bad syntax, and tables that its method does not have.
    let Ok(root) = DeTable::parse(file).map(Spanned::into_inner) else { return Ok(None) };
    if !["holes", "load_cases", "fill"].iter().any(|&key| root.contains_key(key)) {
        return Ok(None);
    }
    check_format(&root, file).map_err(refuse)?;
    let method = method(&root, file).map_err(refuse)?;
    if !keys::takes(method) {
        return Ok(None);
    }
    let mut base = Tree::of(&Spanned::new(0..0, DeValue::Table(root)), file);
    let hole_rows = rows(&mut base, "holes", file).map_err(refuse)?;
    if let (Some(fill), None) = (base.get("fill"), &hole_rows) {
        let message = words!("[fill] needs [[holes]]", "[fill] には [[holes]] が必要です");
        return Err(refuse(Problem::new(message).at(file, fill.offset)));
    }
    let load_cases = match rows(&mut base, "load_cases", file).map_err(refuse)? {
        Some(rows) => (rows.into_iter().map(|row| LoadCase::read(row, method, file)))
            .collect::<Result<_, _>>()
            .map_err(refuse)?,
        None => vec![LoadCase::only()],
    };
    if base.get("ground").is_some_and(|ground| !ground.is_table()) {
        return Ok(None);
    }
    let (files, logs) = (&Remembered::new(files), &Logs::default());
    let shared = &base.take("ground").unwrap_or(Tree::empty(0));
    let holes = match hole_rows {
        Some(rows) => Reader { files, logs, path: &source.path, file, shared }.read(rows)?,
        None => vec![Hole::only()],
    };
    distinct("holes", holes.iter().map(|hole| &hole.name)).map_err(refuse)?;
    distinct("load_cases", load_cases.iter().map(|case| &case.name)).map_err(refuse)?;
    let count = holes.len() * load_cases.len();
    if count > MOST_CELLS {
        return Err(refuse(Problem::new(words!(
            "holes × load cases = {count} is more than the limit of {MOST_CELLS}",
            "調査地点数 × 荷重ケース数 = {count} が上限の {MOST_CELLS} を超えています"
        ))));
    }
    let (file, mut cells) = (Arc::<str>::from(file), Vec::new());
    for (hole, load_case) in
        holes.iter().flat_map(|hole| load_cases.iter().map(move |it| (hole, it)))
    {
        let case = hole.ground.as_ref().map_err(Clone::clone).and_then(|(own, collar)| {
            let ground = match hole.name.is_empty() {
                true => shared.clone(),
                false => holes::ground_of(shared, own, *collar),
            };
            let (text, offsets) = document(&base, ground, load_case, *collar).write();
            let lines = Arc::new(Lines { file: file.clone(), offsets });
            let levels = match *collar {
                Collar::Followed => None,
                Collar::Levelled { collar, design } => Some([collar, design]),
            };
            let mut loaded = load_alone(files, text, source.clone(), &Setting { logs, levels })
                .map_err(|refusal| lines.place(refusal, &source.path))?;
            loaded.lines = Some(lines);
            Ok(loaded)
        });
        let (hole, load_case) = (hole.name.clone(), load_case.name.clone());
        cells.push(Cell { hole, load_case, case, finding: Finding::NONE });
        progress(READING * cells.len() as f64 / count as f64);
    }
    let rest = &mut |share| progress(READING + (1.0 - READING) * share);
    envelope::envelope(Arc::new(cells), None, rest).map(Some)
}

/// The case of one cell: `base` on `ground`, under `load_case`.
fn document(base: &Tree, mut ground: Tree, load_case: &LoadCase, collar: Collar) -> Tree {
    let (mut cell, mut changes) = (base.clone(), load_case.changes.clone());
    if let Some(water) = changes.take("ground") {
        holes::lay_ground(&mut ground, &holes::from_collar(&water, collar));
    }
    cell.lay_over(&changes);
    // What the load case lacks is then asked for in the load case.
    if let Content::Table(entries) = &mut cell.content {
        for (key, table) in entries {
            table.offset = changes.get(key).map_or(table.offset, |own| own.offset);
        }
    }
    if !ground.entries().is_empty() {
        cell.put("ground", ground);
    }
    cell
}

/// Takes the list of tables `key` out of `root`.
fn rows(root: &mut Tree, key: &str, file: &str) -> Result<Option<Vec<Tree>>, Problem> {
    match root.take(key) {
        None => Ok(None),
        Some(Tree { content: Content::Rows(rows), .. }) => Ok(Some(rows)),
        Some(other) => Err(Problem::new(words!(
            "{key} must be one or more tables, each under [[{key}]]",
            "{key} は、[[{key}]] で始まる表を1つ以上入力してください"
        ))
        .at(file, other.offset)),
    }
}

fn distinct<'a>(list: &str, mut names: impl Iterator<Item = &'a String>) -> Result<(), Problem> {
    let mut seen = std::collections::BTreeSet::new();
    names.find(|&name| !seen.insert(name)).map_or(Ok(()), |name| {
        Err(Problem::new(words!(
            "two of [[{list}]] are named \"{name}\"",
            "[[{list}]] に同じ名前「{name}」が2つあります"
        )))
    })
}
