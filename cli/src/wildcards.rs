//! `*` and `?` in lists of files, which the shells of Windows leave to the program.

use std::ffi::OsStr;
use std::fs;
use std::path::{Component, Path, PathBuf};

use glob::{MatchOptions, Pattern};
use jiban_files::message::refusal::{Problem, Refusal};
use jiban_files::message::words::words;

/// `arguments`, with each pattern replaced by its matches. One that has none stays, for [`unmatched`].
pub(crate) fn expand(arguments: &[PathBuf]) -> Vec<PathBuf> {
    let expanded = |argument: &PathBuf| {
        let found = if is_pattern(argument) { matches(argument) } else { Vec::new() };
        if found.is_empty() { vec![argument.clone()] } else { found }
    };
    arguments.iter().flat_map(expanded).collect()
}

/// The refusal of `path`, if it is a pattern that [`expand`] left.
pub(crate) fn unmatched(path: &Path) -> Option<Refusal> {
    let message = words!(
        "cannot read the file: no name matches this pattern",
        "ファイルを読めません: このパターンに一致する名前がありません"
    );
    is_pattern(path).then(|| Problem::new(message).in_file(path))
}

/// What sorts day2 before day10, and C-5 before C-5-again.
pub(crate) fn in_order(path: &Path) -> Vec<String> {
    let name = if path.is_dir() { path.file_name() } else { path.file_stem() };
    let letters: Vec<_> = name.unwrap_or_default().to_string_lossy().chars().collect();
    let run = |run: &[char]| {
        format!(
            "{:0>width$}",
            String::from_iter(run),
            width = if run[0].is_ascii_digit() { 20 } else { 0 }
        )
    };
    letters.chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()).map(run).collect()
}

/// A file that is really called so is no pattern.
fn is_pattern(path: &Path) -> bool {
    path.components().any(|part| pattern(part).is_some()) && fs::symlink_metadata(path).is_err()
}

/// Brackets stand for themselves, as in `[改訂]擁壁.toml`, and so does the `?` of the prefix `\\?\`.
fn pattern(part: Component<'_>) -> Option<Pattern> {
    let Component::Normal(name) = part else { return None };
    let name = Some(folded(name)).filter(|name| name.contains(['*', '?']))?;
    let mut text = String::new();
    for letter in name.chars() {
        match letter {
            '*' if text.ends_with('*') => {}
            '[' | ']' => text.extend(['[', letter, ']']),
            _ => text.push(letter),
        }
    }
    Pattern::new(&text).ok()
}

/// Windows does not tell A from a, nor Ａ from ａ.
fn folded(name: &OsStr) -> String {
    let name = name.to_string_lossy();
    if cfg!(windows) { name.to_lowercase() } else { name.into_owned() }
}

fn matches(path: &Path) -> Vec<PathBuf> {
    let mut found = vec![PathBuf::new()];
    for part in path.components() {
        match pattern(part) {
            Some(pattern) => found = found.iter().flat_map(|it| within(it, &pattern)).collect(),
            None => found.iter_mut().for_each(|it| it.push(part)),
        }
    }
    // Components leave out the last separator, which asks for folders alone.
    let folders_only = path.to_string_lossy().ends_with(std::path::is_separator);
    found.retain(|it| if folders_only { it.is_dir() } else { fs::symlink_metadata(it).is_ok() });
    found
}

/// What matches in `folder`, in order. As in a shell, a wildcard is never a name's leading dot.
fn within(folder: &Path, pattern: &Pattern) -> Vec<PathBuf> {
    let options = MatchOptions { require_literal_leading_dot: true, ..MatchOptions::new() };
    let entries = fs::read_dir(folder.join(".")).into_iter().flatten().flatten();
    let mut found: Vec<_> = entries
        .map(|entry| entry.file_name())
        .filter(|name| pattern.matches_with(&folded(name), options))
        .map(|name| folder.join(name))
        .collect();
    found.sort_by_cached_key(|path| (in_order(path), path.clone()));
    found
}
