//! Reading a text file in whichever encoding it was saved.

use std::cell::RefCell;
use std::io::{self, Chain, Cursor, Read};
use std::path::{Component, Path, PathBuf};
use std::rc::Rc;

use encoding_rs::{EUC_JP, Encoding, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE};
use encoding_rs_io::{DecodeReaderBytes, DecodeReaderBytesBuilder};
use sha2::{Digest, Sha256};

use super::Files;
use crate::message::refusal::{Problem, Refusal};
use crate::message::system::because;
use crate::message::words::{Words, words};

/// A file that a result was computed from.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Source {
    /// Where it is.
    pub path: PathBuf,
    /// The SHA-256 of its bytes, in hexadecimal.
    pub sha256: String,
}

impl Source {
    /// The file at `path` that holds `bytes`.
    pub fn new(path: &Path, bytes: &[u8]) -> Self {
        Self { path: path.to_owned(), sha256: format!("{:x}", Sha256::digest(bytes)) }
    }

    /// Reads a file of at most `limit_mib` MiB as text with LF line ends.
    pub(crate) fn read(
        files: &dyn Files,
        path: &Path,
        limit_mib: u64,
    ) -> Result<(Self, String), Refusal> {
        let bytes = read_bytes(files, path, limit_mib)?;
        let text = decode(&bytes).map_err(|problem| problem.in_file(path))?;
        Ok((Self::new(path, &bytes), text))
    }
}

/// The bytes of a file of at most `limit_mib` MiB.
pub(super) fn read_bytes(
    files: &dyn Files,
    path: &Path,
    limit_mib: u64,
) -> Result<Vec<u8>, Refusal> {
    let limit = limit_mib << 20;
    let mut bytes = Vec::with_capacity(4096);
    files
        .open(path)
        .and_then(|file| file.take(limit + 1).read_to_end(&mut bytes))
        .map_err(|error| cannot_read(path, &error))?;
    if bytes.len() as u64 > limit { Err(too_large(limit_mib).in_file(path)) } else { Ok(bytes) }
}

pub(super) fn too_large(limit_mib: u64) -> Problem {
    Problem::new(words!(
        "the file is larger than the limit of {limit_mib} MiB",
        "ファイルが上限の {limit_mib} MiB を超えています"
    ))
}

pub(crate) fn cannot_read(path: &Path, error: &io::Error) -> Refusal {
    Problem::new(because(words!("cannot read the file", "ファイルを読めません"), error))
        .hint(misspelling(path))
        .in_file(path)
}

/// What a Windows user may have meant by a `path` that names no file.
fn misspelling(path: &Path) -> Option<Words> {
    let has = |is_odd: fn(char) -> bool| {
        path.components().any(
            |part| matches!(part, Component::Normal(name) if name.to_string_lossy().contains(is_odd)),
        )
    };
    if has(char::is_control) {
        // "data\north.csv" is valid TOML, and its message would look like the right name.
        Some(words!(
            "within \" \", \\n, \\t and the like are control characters: write a path with / or in single quotes",
            "\" \" の中の \\n や \\t などは制御文字になります。パスは / で区切るか、単一引用符 ' で囲んでください"
        ))
    } else if cfg!(windows) && has(|letter| letter == '"') {
        Some(words!(
            "a \\ before the closing quote hides it: leave out the last \\ of the folder",
            "閉じる引用符の直前に \\ は書けません。フォルダ名の最後の \\ を省いてください"
        ))
    } else if has(|letter| matches!(letter, '*' | '?')) {
        Some(words!(
            "name one file here, without * or ?",
            "ここでは * や ? を使わず、ファイルを一つ指定してください"
        ))
    } else {
        None
    }
}

/// A file of any length, read as UTF-8 with LF line ends. Its start decides the encoding, and bytes
/// that do not fit it become U+FFFD.
pub(crate) struct TextStream<'a> {
    text: DecodeReaderBytes<Chain<Cursor<Vec<u8>>, Hashed<'a>>, Vec<u8>>,
    hash: Rc<RefCell<Sha256>>,
    after_return: bool,
}

struct Hashed<'a>(Box<dyn Read + 'a>, Rc<RefCell<Sha256>>);

impl Read for Hashed<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).inspect(|&length| self.1.borrow_mut().update(&buffer[..length]))
    }
}

impl<'a> TextStream<'a> {
    pub fn open(files: &'a dyn Files, path: &Path) -> Result<Self, Refusal> {
        let refuse = |error: io::Error| cannot_read(path, &error);
        let hash = Rc::<RefCell<Sha256>>::default();
        let (mut file, mut head) =
            (Hashed(files.open(path).map_err(refuse)?, hash.clone()), Vec::new());
        file.by_ref().take(1 << 16).read_to_end(&mut head).map_err(refuse)?;
        let is_utf8 =
            std::str::from_utf8(&head).err().is_none_or(|error| error.error_len().is_none());
        let unmarked = if is_utf8 || is_damaged_utf8(&head) { UTF_8 } else { SHIFT_JIS };
        let encoding = marked_encoding(&head).map_or(unmarked, |(encoding, _)| encoding);
        let text = DecodeReaderBytesBuilder::new()
            .encoding(Some(encoding))
            .build(Cursor::new(head).chain(file));
        Ok(Self { text, hash, after_return: false })
    }

    /// The start of the file, which is enough to tell what it is.
    pub fn head(files: &'a dyn Files, path: &Path) -> Result<String, Refusal> {
        let mut head = Vec::new();
        // What was read before a fault still tells.
        let _ = Self::open(files, path)?.take(1 << 16).read_to_end(&mut head);
        Ok(String::from_utf8_lossy(&head).into_owned())
    }

    /// What was read, once all of it has been.
    pub fn finish(self, path: &Path) -> Source {
        Source { path: path.to_owned(), sha256: format!("{:x}", self.hash.take().finalize()) }
    }
}

impl Read for TextStream<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let (length, mut kept) = (self.text.read(buffer)?, 0);
            for index in 0..length {
                let byte = buffer[index];
                if !(byte == b'\n' && self.after_return) {
                    buffer[kept] = if byte == b'\r' { b'\n' } else { byte };
                    kept += 1;
                }
                self.after_return = byte == b'\r';
            }
            if kept > 0 || length == 0 {
                return Ok(kept);
            }
        }
    }
}

/// What the bytes say of themselves: a byte-order mark, or the zero bytes of UTF-16.
fn marked_encoding(bytes: &[u8]) -> Option<(&'static Encoding, usize)> {
    let zeros_at =
        |start: usize| bytes.iter().skip(start).step_by(2).filter(|&&byte| byte == 0).count();
    Encoding::for_bom(bytes).or_else(|| match (zeros_at(0), zeros_at(1)) {
        (even, odd) if odd > even && odd > bytes.len() / 8 => Some((UTF_16LE, 0)),
        (even, odd) if even > odd && even > bytes.len() / 8 => Some((UTF_16BE, 0)),
        _ => None,
    })
}

/// Whether `bytes` are Japanese in UTF-8 but for stray bytes, and so not CP932 even if they fit it.
fn is_damaged_utf8(bytes: &[u8]) -> bool {
    let (mut japanese, mut stray) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        let is_japanese = |c: &char| matches!(c, '\u{3000}'..='\u{9fff}' | '\u{ff00}'..='\u{ffef}');
        japanese += chunk.valid().chars().filter(is_japanese).count();
        stray += usize::from(!chunk.invalid().is_empty());
    }
    stray > 0 && japanese >= stray
}

/// Decodes UTF-8, UTF-16 or CP932. No byte is ever replaced by a guess.
pub(super) fn decode(bytes: &[u8]) -> Result<String, Problem> {
    let strictly = |encoding: &'static Encoding, skip: usize| {
        encoding.decode_without_bom_handling_and_without_replacement(&bytes[skip..])
    };
    let text = match marked_encoding(bytes) {
        Some((encoding, mark)) => strictly(encoding, mark),
        // Bytes that are also EUC-JP would turn into other characters as CP932.
        None => strictly(UTF_8, 0).or_else(|| {
            strictly(SHIFT_JIS, 0)
                .filter(|_| strictly(EUC_JP, 0).is_none() && !is_damaged_utf8(bytes))
        }),
    };
    // DOS editors end a file with Ctrl-Z, and joining files leaves extra marks.
    let text = text
        .as_deref()
        .map(|text| text.trim_start_matches('\u{feff}').trim_end_matches(['\u{1a}', '\0']));
    match text {
        Some(text) if text.contains('\0') => Err(unreadable()),
        Some(text) if text.contains('\r') => {
            Ok(text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n"))
        }
        Some(text) => Ok(text.to_owned()),
        None => {
            let lossy = String::from_utf8_lossy(bytes);
            Err(unreadable().at(&lossy, lossy.find('\u{fffd}').unwrap_or(0)))
        }
    }
}

fn unreadable() -> Problem {
    Problem::new(words!(
        "the file is not text in UTF-8, UTF-16 or CP932 (Shift_JIS), or its encoding is ambiguous",
        "UTF-8、UTF-16、CP932（Shift_JIS）のテキストとして読めないか、文字コードを判別できません"
    ))
    .hint(words!("save it as UTF-8 text", "UTF-8 のテキストとして保存し直してください"))
}
