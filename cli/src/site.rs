//! Boreholes on disk: one log, or a delivery in a folder or a zip.

use std::collections::HashSet;
use std::path::{Component, Path, PathBuf};
use std::{fs, io};

use jiban_files::boring::Boring;
use jiban_files::boring::delivery::{Delivery, is_archive};
use jiban_files::message::refusal::Problem;
use jiban_files::message::words::words;
use jiban_files::{Archives, Files, Refusal};

use crate::disk::{Disk, holding_file};

/// Whether `path` is a folder, an archive or a folder in an archive.
pub(crate) fn is_delivery(path: &Path) -> bool {
    let is_xml = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("xml"));
    let holds_files = || Archives::new(&Disk).list(path).is_ok_and(|names| !names.is_empty());
    path.is_dir() || is_archive(path) || (!is_xml && holds_files())
}

/// The log at `path`, which may lead into an archive.
pub(crate) fn hole(path: &Path, laboratory: Option<&Path>) -> Result<Boring, Refusal> {
    Archives::new(&Disk).read(|files| Boring::read(files, path, laboratory))
}

/// Every hole under `root`. What links reach twice is read once, and no pipe or device is read.
pub(crate) fn delivery(root: &Path, laboratory: Option<&Path>) -> Result<Delivery, Refusal> {
    let mut seen = HashSet::new();
    let mut admit = |path: &Path| match fs::canonicalize(path) {
        Ok(real) => (real.is_dir() || real.is_file()) && seen.insert(real),
        Err(_) => true,
    };
    Delivery::read(&Disk, root, laboratory, &mut admit)
}

/// The refusal of the delivery at `root` where one log is needed.
pub(crate) fn name_one_hole(root: &Path, delivery: &Delivery) -> Refusal {
    let hint = delivery.holes.first().map(|(name, _)| {
        let path = root.join(name);
        words!("name one, such as {}", "{} のように一本を指定してください", path.display())
    });
    let message = words!(
        "this is a delivery, and one log is needed",
        "これは成果品全体です。ボーリング一本のファイルが必要です"
    );
    Problem::new(message).hint(hint).in_file(root)
}

/// How a case at `case` names the file at `path`.
pub(crate) fn name_from(case: &Path, path: &Path) -> io::Result<String> {
    let real_folder = |file: &Path| {
        let folder = file.parent().filter(|folder| *folder != Path::new(""));
        fs::canonicalize(folder.unwrap_or(Path::new(".")))
    };
    // Only folders are resolved: a link to a log has its own laboratory file beside it.
    let file = holding_file(path).unwrap_or(path);
    let rest = path.strip_prefix(file.parent().unwrap_or(Path::new(""))).unwrap_or(path);
    let (from, to) = (real_folder(case)?, real_folder(file)?.join(rest));
    let shared = from.components().zip(to.components()).take_while(|(a, b)| a == b).count();
    let name = if shared == 0 {
        // Another drive.
        std::path::absolute(path)?
    } else {
        let up = from.components().skip(shared).map(|_| Component::ParentDir);
        up.chain(to.components().skip(shared)).collect::<PathBuf>()
    };
    Ok(name.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/"))
}
