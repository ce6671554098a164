//! A whole delivery: every hole in a folder or a zip archive.

use std::path::{Path, PathBuf};

use super::Boring;
use crate::input::archive::ENTRY_LIMIT;
pub use crate::input::archive::is_archive;
use crate::input::source::TextStream;
use crate::input::{Archives, Files};
use crate::message::refusal::{Problem, Refusal};
use crate::message::system::because;
use crate::message::words::words;

/// The most holes in a delivery.
const HOLE_LIMIT: usize = 1000;

/// The holes of a delivery, in the order of their paths. Names are relative to it, with `/`.
#[derive(Default)]
pub struct Delivery {
    /// Each log's name and what it holds.
    pub holes: Vec<(String, Boring)>,
    /// The logs and folders that could not be read.
    pub refused: Vec<(String, Refusal)>,
    /// The archives within it, which are not opened.
    pub archives: Vec<String>,
    /// Every XML file in it, of whatever kind.
    pub xml: Vec<PathBuf>,
}

impl Delivery {
    /// Reads each log at any depth under `root`, with `laboratory` as [`Boring::read`] takes it.
    /// Only files and folders that `admit` allows are looked at, which keeps links from looping.
    pub fn read(
        files: &dyn Files,
        root: &Path,
        laboratory: Option<&Path>,
        admit: &mut dyn FnMut(&Path) -> bool,
    ) -> Result<Self, Refusal> {
        let (files, mut delivery) = (Archives::new(files), Self::default());
        delivery.search(&files, root, admit)?;
        let logs = delivery.xml.iter().filter(|path| is_log(&files, path));
        let logs: Vec<_> = logs.take(HOLE_LIMIT + 1).collect();
        if logs.len() > HOLE_LIMIT {
            let message = words!(
                "there are more holes than the limit of {HOLE_LIMIT}",
                "ボーリングの本数が上限の {HOLE_LIMIT} を超えています"
            );
            return Err(Problem::new(message).in_file(root));
        }
        for path in logs {
            match files.read(|files| Boring::read(files, path, laboratory)) {
                Ok(boring) => delivery.holes.push((name(root, path), boring)),
                Err(refusal) => delivery.refused.push((name(root, path), refusal)),
            }
        }
        if delivery.holes.is_empty() && delivery.refused.is_empty() {
            let message = words!(
                "there is no borehole log (exchange XML) in it",
                "ボーリング交換用データ（XML）がありません"
            );
            let hint = delivery.archives.first().map(|archive| {
                words!(
                    "archives within it, such as {archive}, are not opened",
                    "中にある ZIP ファイル（{archive} など）は開きません"
                )
            });
            return Err(Problem::new(message).hint(hint).in_file(root));
        }
        Ok(delivery)
    }

    /// Finds the XML files and the archives.
    fn search(
        &mut self,
        files: &Archives<'_>,
        root: &Path,
        admit: &mut dyn FnMut(&Path) -> bool,
    ) -> Result<(), Refusal> {
        let (mut waiting, mut count) = (vec![root.to_owned()], 0);
        while let Some(path) = waiting.pop() {
            if !admit(&path) {
                continue;
            }
            if path != root && is_archive(&path) {
                self.archives.push(name(root, &path));
                continue;
            }
            let mut names = match files.list(&path) {
                Ok(names) if !names.is_empty() => names,
                _ if path.extension().is_some_and(|end| end.eq_ignore_ascii_case("xml")) => {
                    self.xml.push(path);
                    continue;
                }
                Err(error)
                    if path == root || error.kind() == std::io::ErrorKind::PermissionDenied =>
                {
                    let refusal = files.refusal_of(&path).unwrap_or_else(|| {
                        Problem::new(because(
                            words!("cannot read the folder", "フォルダを読めません"),
                            &error,
                        ))
                        .in_file(&path)
                    });
                    if path == root {
                        return Err(refusal);
                    }
                    self.refused.push((name(root, &path), refusal));
                    continue;
                }
                _ => continue,
            };
            count += names.len();
            if count > ENTRY_LIMIT {
                let message = words!(
                    "it holds more files and folders than the limit of {ENTRY_LIMIT}",
                    "ファイルとフォルダの数が上限の {ENTRY_LIMIT} を超えています"
                );
                return Err(Problem::new(message).in_file(root));
            }
            // macOS adds a `._NAME` for each file that it packs.
            names.retain(|name| !name.as_encoded_bytes().starts_with(b"."));
            names.sort();
            waiting.extend(names.iter().rev().map(|name| path.join(name)));
        }
        Ok(())
    }
}

fn name(root: &Path, path: &Path) -> String {
    let parts = path.strip_prefix(root).unwrap_or(path).iter().map(|part| part.to_string_lossy());
    parts.collect::<Vec<_>>().join("/")
}

/// Whether the XML file at `path` is a log, or is too damaged to say that it is not.
pub(crate) fn is_log(files: &dyn Files, path: &Path) -> bool {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy().to_uppercase();
    let numbered = |lead| stem.strip_prefix(lead).is_some_and(|rest| rest.parse::<u32>().is_ok());
    if numbered("BED") {
        return true;
    }
    match root_element(&TextStream::head(files, path).unwrap_or_default()) {
        Some(root) => root == "ボーリング情報" || root.contains('\u{fffd}'),
        // A damaged summary is reported with its hole.
        None => !(numbered("STB") || stem == "STLIST" || stem.ends_with(".STB")),
    }
}

/// The name of the first element. A delivery's index has a log's root among its inner elements.
fn root_element(mut text: &str) -> Option<&str> {
    loop {
        text = text.split_once('<')?.1;
        if text.starts_with("!--") {
            text = text.split_once("-->")?.1;
        } else if !text.starts_with(['!', '?']) {
            return Some(text.split_once(|c: char| c.is_whitespace() || c == '>' || c == '/')?.0);
        }
    }
}
