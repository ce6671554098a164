//! Where bytes come from.

use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsString;
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};

/// Bytes by name: a disk, an archive, or the files that were dropped on a page.
///
/// A name that a case gives is joined to the case's folder and passed on as it is, so it may be
/// absolute or hold `.` and `..`. The implementation decides what it may reach.
pub trait Files {
    /// Opens the file at `path`, to be read once from its start.
    ///
    /// # Errors
    /// It cannot be read. The refusal quotes the error.
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>>;

    /// The names of the files and folders directly in `folder`, in any order. The folder of a bare
    /// name is `.`.
    ///
    /// # Errors
    /// It cannot be listed, which readers take as an empty folder.
    fn list(&self, folder: &Path) -> io::Result<Vec<OsString>>;
}

/// Files held in memory. A folder exists where a file lies in it.
#[derive(Clone, Debug, Default)]
pub struct MemoryFiles(BTreeMap<PathBuf, Vec<u8>>);

impl MemoryFiles {
    /// No files.
    pub fn new() -> Self {
        Self::default()
    }

    /// Stores `bytes` at `path`, in place of any that were there.
    pub fn insert(&mut self, path: impl AsRef<Path>, bytes: impl Into<Vec<u8>>) {
        self.0.insert(direct(path.as_ref()), bytes.into());
    }
}

impl Files for MemoryFiles {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>> {
        let bytes = self.0.get(&direct(path)).ok_or_else(not_found)?;
        Ok(Box::new(bytes.as_slice()))
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<OsString>> {
        let folder = direct(folder);
        let name = |path: &PathBuf| match path.strip_prefix(&folder).ok()?.components().next()? {
            Component::Normal(name) => Some(name.to_owned()),
            _ => None,
        };
        let names: BTreeSet<_> = self.0.keys().filter_map(name).collect();
        Ok(names.into_iter().collect())
    }
}

pub(super) fn not_found() -> io::Error {
    io::Error::new(io::ErrorKind::NotFound, "no such file")
}

/// `path` without `.`, and without each `..` that follows a folder's name.
pub(super) fn direct(path: &Path) -> PathBuf {
    let mut direct = PathBuf::new();
    for part in path.components() {
        match part {
            Component::CurDir => {}
            Component::ParentDir if direct.file_name().is_some() => _ = direct.pop(),
            part => direct.push(part),
        }
    }
    direct
}

#[cfg(test)]
mod tests {
    use super::*;

    fn delivery() -> MemoryFiles {
        let mut files = MemoryFiles::new();
        for name in ["site/DATA/BED0001.XML", "site/test/stb0001.xml", "./case.toml", "../up.csv"] {
            files.insert(name, name);
        }
        files
    }

    #[test]
    fn a_file_is_found_by_any_spelling_of_its_path() {
        let read = |path: &str| io::read_to_string(delivery().open(path.as_ref())?);
        assert_eq!(read("site/DATA/../../case.toml").unwrap(), "./case.toml");
        assert_eq!(read("site/../../up.csv").unwrap(), "../up.csv");
        assert_eq!(read("up.csv").unwrap_err().kind(), io::ErrorKind::NotFound);
        assert_eq!(delivery().list(".".as_ref()).unwrap(), ["case.toml", "site"]);
    }
}
