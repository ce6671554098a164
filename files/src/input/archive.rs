//! Zip archives as folders. Nothing is unpacked but into memory.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsString;
use std::io::{self, Cursor, Read};
use std::path::{Component, Path, PathBuf};

use encoding_rs::SHIFT_JIS;
use unicode_normalization::UnicodeNormalization;
use zip::ZipArchive;
use zip::result::ZipError;

use super::files::{Files, direct, not_found};
use crate::message::refusal::{Problem, Refusal};
use crate::message::system::because;
use crate::message::words::{Words, excerpt, words};

/// The largest archive, in MiB.
pub(crate) const SIZE_LIMIT: u64 = 256;

/// The most that its files may unpack to, in MiB.
const UNPACKED_LIMIT: u64 = 512;

/// The largest file that is unpacked, in MiB.
const FILE_LIMIT: u64 = 64;

/// The most files and folders in an archive.
pub(crate) const ENTRY_LIMIT: usize = 20_000;

/// The longest path in an archive, in bytes.
const NAME_LIMIT: usize = 1024;

/// Other [`Files`], in which each `NAME.zip` is also a folder: `site.zip/DATA/BED0001.XML`.
///
/// An archive within an archive is a plain file, and `..` does not lead out of one.
pub struct Archives<'a> {
    files: &'a dyn Files,
    opened: RefCell<BTreeMap<PathBuf, Result<Archive, Refusal>>>,
    /// Why each path could not be read, in both languages, which an `io::Error` cannot carry.
    refused: RefCell<BTreeMap<PathBuf, Refusal>>,
}

/// Whether `path` is named as an archive.
pub fn is_archive(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("zip"))
}

impl<'a> Archives<'a> {
    /// `files`, with their archives as folders. Each is read once, when it is first needed.
    pub fn new(files: &'a dyn Files) -> Self {
        Self { files, opened: RefCell::default(), refused: RefCell::default() }
    }

    /// Runs `read` on these files.
    ///
    /// # Errors
    /// Those of `read`. Where an archive was the cause, the refusal is the archive's own.
    pub fn read<T>(
        &self,
        read: impl FnOnce(&dyn Files) -> Result<T, Refusal>,
    ) -> Result<T, Refusal> {
        read(self).map_err(|refusal| {
            refusal.file.as_deref().and_then(|file| self.refusal_of(file)).unwrap_or(refusal)
        })
    }

    /// Why `path` could not be opened or listed, if an archive was the cause.
    pub(crate) fn refusal_of(&self, path: &Path) -> Option<Refusal> {
        self.refused.borrow().get(path).cloned()
    }

    /// The archive that `path` leads into, and the name within it.
    fn split(&self, path: &Path) -> Option<(PathBuf, String)> {
        let is_folder = |path| self.files.list(path).is_ok_and(|names| !names.is_empty());
        let archive =
            path.ancestors().filter(|path| is_archive(path) && !is_folder(path)).last()?;
        let within = direct(path.strip_prefix(archive).ok()?);
        let part = |part: Component<'_>| part.as_os_str().to_string_lossy().nfc().collect();
        Some((archive.to_owned(), within.components().map(part).collect::<Vec<String>>().join("/")))
    }

    /// Does `work` for `path` in the archive at `at`.
    fn within<T>(
        &self,
        at: &Path,
        path: &Path,
        work: impl FnOnce(&mut Archive) -> Result<T, Words>,
    ) -> io::Result<T> {
        let mut opened = self.opened.borrow_mut();
        let archive = opened.entry(at.to_owned()).or_insert_with(|| {
            Archive::read(self.files, at).map_err(|message| Problem::new(message).in_file(at))
        });
        let done = match archive {
            Ok(archive) => work(archive).map_err(|message| Problem::new(message).in_file(path)),
            Err(refusal) => Err(refusal.clone()),
        };
        done.map_err(|refusal| {
            self.refused.borrow_mut().insert(path.to_owned(), refusal.clone());
            io::Error::other(refusal)
        })
    }
}

impl Files for Archives<'_> {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>> {
        let Some((at, name)) = self.split(path).filter(|(_, name)| !name.is_empty()) else {
            return self.files.open(path);
        };
        let bytes = self.within(&at, path, |archive| archive.unpack(&name))?;
        Ok(Box::new(Cursor::new(bytes.ok_or_else(not_found)?)))
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<OsString>> {
        let Some((at, name)) = self.split(folder) else { return self.files.list(folder) };
        self.within(&at, folder, |archive| Ok(archive.list(&name)))
    }
}

struct Archive {
    zip: ZipArchive<Cursor<Vec<u8>>>,
    /// The index of each file, by its path with `/` between folders.
    entries: BTreeMap<String, usize>,
}

impl Archive {
    fn read(files: &dyn Files, path: &Path) -> Result<Self, Words> {
        let mut bytes = Vec::new();
        files
            .open(path)
            .and_then(|file| file.take((SIZE_LIMIT << 20) + 1).read_to_end(&mut bytes))
            .map_err(|error| {
                because(words!("cannot read the file", "ファイルを読めません"), &error)
            })?;
        if bytes.len() as u64 > SIZE_LIMIT << 20 {
            return Err(words!(
                "the archive is larger than the limit of {SIZE_LIMIT} MiB; unpack it and name the folder",
                "ZIP ファイルが上限の {SIZE_LIMIT} MiB を超えています。展開してフォルダを指定してください"
            ));
        }
        check_count(declared_count(&bytes).unwrap_or(0))?;
        let zip = ZipArchive::new(Cursor::new(bytes)).map_err(|_| {
            words!(
                "this is not a zip archive, or it is damaged or cut short",
                "ZIP ファイルでないか、壊れているか、途中で終わっています"
            )
        })?;
        check_count(zip.len() as u64)?;
        let (mut entries, mut unpacked) = (BTreeMap::new(), 0_u64);
        for index in 0..zip.len() {
            let entry = zip.by_index_data(index).map_err(|_| damaged())?;
            unpacked = unpacked.saturating_add(entry.size());
            if unpacked > UNPACKED_LIMIT << 20 {
                return Err(words!(
                    "the archive unpacks to more than the limit of {UNPACKED_LIMIT} MiB",
                    "ZIP ファイルの展開後の大きさが上限の {UNPACKED_LIMIT} MiB を超えています"
                ));
            }
            if entry.name_raw().len() > NAME_LIMIT {
                return Err(words!(
                    "a path in the archive is longer than the limit of {NAME_LIMIT} bytes",
                    "ZIP ファイル内のパスが上限の {NAME_LIMIT} バイトを超えています"
                ));
            }
            let Some(name) = file_name(entry.name_raw()) else { continue };
            if entries.insert(name.clone(), index).is_some() {
                let name = excerpt(&name);
                return Err(words!(
                    "the archive holds two files named {name}",
                    "ZIP ファイルに同じ名前のファイル {name} が二つあります"
                ));
            }
        }
        if zip.has_duplicate_names() {
            return Err(words!(
                "the archive holds two files of one name",
                "ZIP ファイルに同じ名前のファイルが二つあります"
            ));
        }
        Ok(Self { zip, entries })
    }

    fn list(&self, folder: &str) -> Vec<OsString> {
        let prefix = if folder.is_empty() { String::new() } else { format!("{folder}/") };
        let below = self.entries.range(prefix.clone()..);
        let below = below.map_while(|(name, _)| name.strip_prefix(&prefix)?.split('/').next());
        below.collect::<BTreeSet<_>>().into_iter().map(OsString::from).collect()
    }

    /// The bytes of the file `name`, if there is one.
    fn unpack(&mut self, name: &str) -> Result<Option<Vec<u8>>, Words> {
        let Some(&index) = self.entries.get(name) else { return Ok(None) };
        if self.zip.by_index_data(index).is_ok_and(|entry| entry.encrypted()) {
            return Err(words!(
                "the file has a password; unpack the archive and name the folder",
                "パスワード付きのファイルです。ZIP ファイルを展開してフォルダを指定してください"
            ));
        }
        let file = self.zip.by_index(index).map_err(|error| match error {
            ZipError::CompressionMethodNotSupported(_) => words!(
                "the file is neither stored nor deflated; unpack the archive and name the folder",
                "Deflate 以外の方式で圧縮されています。ZIP ファイルを展開してフォルダを指定してください"
            ),
            _ => damaged(),
        })?;
        let (size, mut bytes) = (file.size(), Vec::new());
        if size > FILE_LIMIT << 20 {
            return Err(words!(
                "the file unpacks to more than the limit of {FILE_LIMIT} MiB",
                "ファイルの展開後の大きさが上限の {FILE_LIMIT} MiB を超えています"
            ));
        }
        // The limits rest on the declared size, so a file must keep to it.
        match file.take(size + 1).read_to_end(&mut bytes) {
            Ok(length) if length as u64 == size => Ok(Some(bytes)),
            _ => Err(damaged()),
        }
    }
}

fn damaged() -> Words {
    words!("the archive is damaged here", "ZIP ファイルのこの部分が壊れています")
}

fn check_count(count: u64) -> Result<(), Words> {
    if count > ENTRY_LIMIT as u64 {
        return Err(words!(
            "the archive holds more files and folders than the limit of {ENTRY_LIMIT}",
            "ZIP ファイル内のファイルとフォルダの数が上限の {ENTRY_LIMIT} を超えています"
        ));
    }
    Ok(())
}

/// The number of entries by the archive's last record, known before any of them is read.
fn declared_count(bytes: &[u8]) -> Option<u64> {
    // The record stands before a comment of up to 64 KiB, and after its 64-bit form.
    let tail = &bytes[bytes.len().saturating_sub(66_000)..];
    let record = |mark: &[u8]| tail.get(tail.windows(4).rposition(|four| four == mark)?..);
    match u16::from_le_bytes(record(b"PK\x05\x06")?.get(10..12)?.try_into().ok()?) {
        u16::MAX => Some(u64::from_le_bytes(record(b"PK\x06\x06")?.get(32..40)?.try_into().ok()?)),
        count => Some(count.into()),
    }
}

/// The path of an entry that is a file. It is decoded before it is split, because the second byte
/// of 表 or ソ in CP932 is that of a backslash.
fn file_name(raw: &[u8]) -> Option<String> {
    let name = std::str::from_utf8(raw)
        .map_or_else(|_| SHIFT_JIS.decode_without_bom_handling(raw).0, Into::into);
    let name: String = name.nfc().collect();
    let is_name = |part: &&str| !matches!(*part, "" | "." | "..");
    let parts: Vec<_> = name.split(['/', '\\']).filter(is_name).collect();
    (!name.ends_with(['/', '\\']) && !parts.is_empty()).then(|| parts.join("/"))
}
