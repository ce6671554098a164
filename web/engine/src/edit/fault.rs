//! The input that a problem is about.

use jiban_files::case_file::normalise;
use jiban_files::message::refusal::{Problem, marks_before};
use jiban_report::reference::Key;
use serde_json::Value as Json;

use super::inputs::{Inputs, is_described, key_at};
use super::layout::Node;
use super::{Step, listed_name, path_json};

/// The path of the key at fault in the case `text`, or null if `problem` is about none.
pub fn path_of(text: &str, problem: &Problem) -> Json {
    find(text, problem).filter(|path| !path.is_empty()).map_or(Json::Null, |path| path_json(&path))
}

fn find(text: &str, problem: &Problem) -> Option<Vec<Step>> {
    let text = normalise(text).ok()?;
    let root = Node::parse(&text).ok()?;
    let keys = Inputs::of(&root).map_or(&[][..], |inputs| inputs.keys);
    let mut path = Vec::new();
    if let Some((number, _)) = problem.line {
        let mut lines = text.split_inclusive('\n');
        let start: usize = lines.by_ref().take(number.saturating_sub(1)).map(str::len).sum();
        let line = start..start + lines.next().map_or(0, str::len);
        let is_here =
            |offset| line.contains(&offset) && marks_before(&text, offset) == problem.marks;
        path = deepest(&root, &is_here).unwrap_or_default();
    }
    // What has no line of its own is put on the first.
    if path == ["format".into()] {
        path.clear();
    }
    if let Some(absent) = problem.absent.as_deref().and_then(|key| place_for(keys, &path, key)) {
        return Some(absent);
    }
    for depth in 1..=path.len() {
        if let Some(name) = listed_name(keys, &root, &path[..depth]) {
            path.insert(depth, name.into());
            break;
        }
    }
    Some(path)
}

/// The path to the innermost key or value that starts where `is_here` says.
fn deepest(node: &Node, is_here: &dyn Fn(usize) -> bool) -> Option<Vec<Step>> {
    node.steps().find_map(|(step, child)| {
        let own = || (is_here(child.key) || is_here(child.span.start)).then(Vec::new);
        Some([vec![step], deepest(child, is_here).or_else(own)?].concat())
    })
}

/// Where the dotted key `absent` belongs: in the innermost table on the way to `near` that takes it.
/// A hole, a load case and a candidate take it by the end of its name.
fn place_for(keys: &[Key], near: &[Step], absent: &str) -> Option<Vec<Step>> {
    let names: Vec<Step> =
        absent.split('.').map(|it| it.split('[').next().unwrap_or(it).into()).collect();
    let within = |depth: usize| {
        let table = near[..depth].iter().rev().find_map(Step::key);
        let stands_in = matches!(table, Some("holes" | "load_cases" | "candidates"));
        let fits = |&skip: &usize| skip == 0 || stands_in || names[skip - 1].key() == table;
        let paths =
            (0..names.len()).filter(fits).map(|skip| [&near[..depth], &names[skip..]].concat());
        paths.into_iter().find(|path| is_described(keys, path))
    };
    (0..=near.len()).rev().find_map(within).or_else(|| {
        let known = (1..names.len()).rev().map(|depth| &names[..depth]);
        let mut known = known.filter(|path| near.is_empty() && key_at(keys, path).is_some());
        known.find(|path| is_described(keys, path)).map(<[Step]>::to_vec)
    })
}
