//! Reading files on disk.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;

use jiban_files::Files;

/// The file system, as the readers of [`jiban_files`] take it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Disk;

impl Files for Disk {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>> {
        Ok(Box::new(File::open(path)?))
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<OsString>> {
        Ok(fs::read_dir(folder)?.flatten().map(|entry| entry.file_name()).collect())
    }
}

/// The file on disk that holds `path`: itself, or the archive that it leads into.
pub(crate) fn holding_file(path: &Path) -> Option<&Path> {
    path.ancestors().find(|path| path.is_file())
}
