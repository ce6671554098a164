//! The JIS A 1204 grain-size sheets under a delivery's `TEST/BRGnnnn`.

use std::path::{Path, PathBuf};

use roxmltree::Node;

use super::laboratory::same_hole;
use super::sample::{Sample, least, values};
use super::{Boring, xml};
use crate::input::{Files, Source};
use crate::message::refusal::Refusal;
use crate::message::words::{excerpt, words};

/// The most XML files read for one hole.
const SHEET_LIMIT: usize = 1000;

/// What a sheet of a grading test holds.
pub(super) const GRADING: &str = "<粒径加積曲線_";

/// A sheet is of the summary's sample that starts within this of it, in m.
const SAME_DEPTH: f64 = 0.011;

/// Fills in what the summary lacks from the sheets in `folder` that are of the hole `name`.
pub(super) fn add(files: &dyn Files, folder: &Path, name: &str, boring: &mut Boring) {
    let mut unused = Vec::new();
    let paths = xml_files(files, folder, 2);
    for path in paths.iter().take(SHEET_LIMIT) {
        if !add_sheet(files, path, name, boring).unwrap_or(false) {
            unused.push(excerpt(&path.file_name().unwrap_or_default().to_string_lossy()));
        }
    }
    if paths.len() > SHEET_LIMIT {
        unused.push(format!("… (> {SHEET_LIMIT})"));
    }
    boring.notes.list("laboratory-sheet-not-used", words!(
        "Test sheets that cannot be read, have no depth, are of another hole or are too many are not used",
        "読めない、深度がない、別の孔のもの、または件数の上限を超えたデータシートは使いません"), &unused);
}

/// The XML files in `folder`, and in the folders down to `levels` below it.
fn xml_files(files: &dyn Files, folder: &Path, levels: usize) -> Vec<PathBuf> {
    let mut names = files.list(folder).unwrap_or_default();
    names.sort();
    let within = |path: PathBuf| match path.extension() {
        Some(extension) if extension.eq_ignore_ascii_case("xml") => vec![path],
        None if levels > 0 => xml_files(files, &path, levels - 1),
        _ => Vec::new(),
    };
    names.into_iter().map(|name| folder.join(name)).flat_map(within).collect()
}

/// Whether the sheet was used, or is of another test.
fn add_sheet(
    files: &dyn Files,
    path: &Path,
    name: &str,
    boring: &mut Boring,
) -> Result<bool, Refusal> {
    let (source, text) = Source::read(files, path, xml::SIZE_LIMIT)?;
    if !text.contains(GRADING) {
        return Ok(true);
    }
    // A sheet is known by its fields, whatever its root is called.
    let first = text.split('<').skip(1).find(|tag| !tag.starts_with(['?', '!']));
    let root = first.and_then(|tag| tag.split(['>', ' ', '\t', '\r', '\n']).next());
    let document = xml::parse(text.trim_start(), path, root.unwrap_or_default())?;
    let root: Node<'_, '_> = document.root_element();
    if xml::text(root, "地点名").is_some_and(|hole| !same_hole(&excerpt(&hole), name)) {
        return Ok(false);
    }
    let notes = &mut boring.notes;
    let mut value = |name, from, to| least(&values(root, &[name], from, to, notes));
    let Some(top) = value("上端深度", 0.0, 500.0) else { return Ok(false) };
    let bottom = value("下端深度", 0.0, 500.0);
    let samples = &mut boring.samples;
    let same = |sample: &Sample| sample.top.is_some_and(|other| (other - top).abs() < SAME_DEPTH);
    let index = samples.iter().position(same).unwrap_or_else(|| {
        samples.push(Sample { top: Some(top), bottom, ..Sample::default() });
        samples.len() - 1
    });
    let sample = &mut samples[index];
    sample.fines = sample.fines.or_else(|| value("粒径加積曲線_ふるい通過百分率75", 1e-6, 100.0));
    sample.d50 = sample.d50.or_else(|| value("粒径加積曲線_粒径50", 1e-6, 300.0));
    sample.d10 = sample.d10.or_else(|| value("粒径加積曲線_粒径10", 1e-6, 300.0));
    boring.sources.push(source);
    Ok(true)
}
