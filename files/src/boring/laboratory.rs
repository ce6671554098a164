//! Finds a hole's laboratory results: its summary (土質試験結果一覧表データ), its test sheets, and
//! those in the log itself.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use roxmltree::Node;

use super::sample::EMBEDDED;
pub use super::sample::Sample;
use super::{Boring, sheets, xml};
use crate::input::spreadsheet::plain;
use crate::input::{Files, Source};
use crate::message::refusal::Refusal;
use crate::message::words::{excerpt, words};

/// The name that asks for no laboratory results.
pub(crate) const NONE: &str = "none";

/// The summary that goes with the log at `path`: `NAME.stb.xml`, or for `BEDnnnn.XML` an
/// `STBnnnn.XML` or else the job's `STLIST.XML`, beside it or in the delivery's `TEST` folder.
pub fn beside(files: &dyn Files, path: &Path) -> Option<PathBuf> {
    let stem = path.file_stem()?.to_string_lossy();
    entry(files, folder_of(path), &format!("{stem}.stb.xml"))
        .or_else(|| delivered(files, path, &format!("STB{}.XML", number(path)?)))
        .or_else(|| delivered(files, path, "STLIST.XML"))
}

/// Whether the XML file at `path` is a summary, or a test sheet that adds to one.
pub(crate) fn is_result(files: &dyn Files, path: &Path) -> Result<bool, Refusal> {
    let (_, text) = Source::read(files, path, xml::SIZE_LIMIT)?;
    Ok(text.contains("<SOILTESTLIST") || text.contains(sheets::GRADING))
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."))
}

/// The nnnn of `BEDnnnn.XML`.
fn number(log: &Path) -> Option<String> {
    Some(log.file_stem()?.to_string_lossy().to_uppercase().strip_prefix("BED")?.into())
}

/// What stands under `name` beside the `log`, or in its delivery's `TEST` folder.
fn delivered(files: &dyn Files, log: &Path, name: &str) -> Option<PathBuf> {
    let folder = folder_of(log);
    let in_test = |parent: &Path| entry(files, &entry(files, parent, "TEST")?, name);
    entry(files, folder, name).or_else(|| in_test(&folder.join(".."))).or_else(|| in_test(folder))
}

/// What `folder` holds under `name`, in either case.
fn entry(files: &dyn Files, folder: &Path, name: &str) -> Option<PathBuf> {
    let names = files.list(folder).ok()?.into_iter();
    names.filter(|found| found.eq_ignore_ascii_case(name)).map(|found| folder.join(found)).min()
}

/// Whether two names differ only in width, case and spaces.
pub(super) fn same_hole(one: &str, other: &str) -> bool {
    let squeezed = |name| plain(name).to_lowercase().replace(' ', "");
    squeezed(one) == squeezed(other)
}

/// Gives `boring`, whose log is at `log`, its samples. The summary is that `named`, or else the one
/// beside it.
pub(super) fn add(
    files: &dyn Files,
    log: &Path,
    named: Option<&Path>,
    boring: &mut Boring,
) -> Result<(), Refusal> {
    if named == Some(Path::new(NONE)) {
        return Ok(());
    }
    if boring.log.version.starts_with("1.") {
        let (_, text) = Source::read(files, log, xml::SIZE_LIMIT)?;
        let document = xml::parse(text.trim_start(), log, "ボーリング情報")?;
        let records = xml::records(document.root_element(), EMBEDDED, log)?.into_iter();
        let samples = records.map(|record| Sample::read(record, &mut boring.notes));
        boring.samples.extend(samples.filter(|sample| sample.top.is_some()));
    }
    let mut hole = Hole {
        name: boring.log.name.clone().unwrap_or_default(),
        folder: number(log).map(|number| format!("BRG{number}")),
    };
    let summary = named.map(Path::to_owned).or_else(|| beside(files, log));
    if let Some(path) = &summary {
        add_summary(files, path, named.is_some(), &mut hole, boring)?;
    }
    let sheets = hole.folder.and_then(|name| {
        let by_summary = summary.and_then(|path| entry(files, folder_of(&path), &name));
        by_summary.or_else(|| delivered(files, log, &name))
    });
    if let Some(folder) = sheets {
        sheets::add(files, &folder, &hole.name, boring);
    }
    Ok(())
}

/// A hole as the laboratory calls it.
#[derive(Clone, Default)]
struct Hole {
    name: String,
    /// That of its test sheets.
    folder: Option<String>,
}

/// The hole of each of `records`: that which it names, or else the heading before it.
fn holes(root: Node<'_, '_>, records: &[Node<'_, '_>]) -> Vec<Hole> {
    let named = |node: Node<'_, '_>, outer: &Hole| match xml::text(node, "地点名") {
        Some(name) => Hole { name: excerpt(&name), folder: xml::text(node, "フォルダ名") },
        None => Hole {
            folder: xml::text(node, "フォルダ名").or(outer.folder.clone()),
            ..outer.clone()
        },
    };
    let (mut heading, mut holes) = (Hole::default(), Vec::new());
    for node in root.descendants() {
        if records.get(holes.len()) == Some(&node) {
            holes.push(named(node, &heading));
        } else if !node.ancestors().any(|outer| outer.has_tag_name("試験情報")) {
            match node.tag_name().name() {
                "地点名" => heading.name = named(node, &Hole::default()).name,
                "フォルダ名" => heading.folder = xml::text(node, "フォルダ名"),
                _ => {}
            }
        }
    }
    holes
}

/// Adds the samples of `hole` in the summary at `path`, and learns what the laboratory calls it.
fn add_summary(
    files: &dyn Files,
    path: &Path,
    named: bool,
    hole: &mut Hole,
    boring: &mut Boring,
) -> Result<(), Refusal> {
    let (source, text) = Source::read(files, path, xml::SIZE_LIMIT)?;
    let document = xml::parse(text.trim_start(), path, "SOILTESTLIST")?;
    boring.sources.push(source);
    let records = xml::records(document.root_element(), "試験情報", path)?;
    let holes = holes(document.root_element(), &records);
    let names: BTreeSet<_> = holes.iter().map(|other| other.name.as_str()).collect();
    if !names.is_empty() && !names.iter().any(|name| same_hole(name, &hole.name)) {
        let (ours, several) = (&hole.name, names.len() > 1);
        let theirs = names.into_iter().collect::<Vec<_>>().join(", ");
        if several {
            boring.notes.add("laboratory-not-used", words!(
                "The laboratory summary is of holes {theirs}. None is \"{ours}\", so it is not used.",
                "土質試験結果一覧の地点名（{theirs}）にボーリング名「{ours}」がないため使いません。"
            ));
            return Ok(());
        }
        if !named {
            boring.notes.add("laboratory-not-used", words!(
                "The laboratory summary beside the log is for hole \"{theirs}\", not \"{ours}\", and is not used. Name it as laboratory to use it.",
                "土質試験結果一覧の地点名「{theirs}」がボーリング名「{ours}」と違うため使いません。使うには laboratory で指定してください。"
            ));
            return Ok(());
        }
        boring.notes.add(
            "laboratory-other-hole",
            words!(
                "The laboratory summary is for hole \"{theirs}\", but the log is of \"{ours}\".",
                "土質試験結果一覧の地点名「{theirs}」がボーリング名「{ours}」と違います。"
            ),
        );
        hole.name = theirs;
    }
    let mut own: Vec<_> = records.into_iter().zip(holes).collect();
    own.retain(|(_, other)| same_hole(&other.name, &hole.name));
    // Two holes of a job may share a name, but not a folder.
    if hole.folder.is_some() && own.iter().any(|(_, other)| other.folder == hole.folder) {
        own.retain(|(_, other)| other.folder.is_none() || other.folder == hole.folder);
    } else if let Some(folder) = own.iter().find_map(|(_, other)| other.folder.clone()) {
        hole.folder = Some(folder);
    }
    let samples = own.into_iter().map(|(record, _)| Sample::read(record, &mut boring.notes));
    boring.samples.extend(samples);
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::MemoryFiles;

    #[test]
    fn a_summary_is_found_in_the_test_folder() {
        let mut files = MemoryFiles::new();
        files.insert("site/DATA/BED0001.XML", "");
        files.insert("site/test/stb0001.xml", "");
        let found = beside(&files, "site/DATA/BED0001.XML".as_ref());
        assert_eq!(found.unwrap(), Path::new("site/DATA/../test/stb0001.xml"));
    }
}
