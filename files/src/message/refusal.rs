//! Why a file or a request was refused.

use std::fmt::{self, Write};
use std::path::{Path, PathBuf};

use jiban_core::describe::Lang;

use crate::message::words::{Words, excerpt, pick, printable};

/// Starts a comment that says where a line of generated TOML comes from: the number of the user's
/// own line, a colon, [`Problem::marks`], a space, and the line's text.
pub(crate) const ORIGIN: &str = " #\u{e000}";

/// One thing wrong, and where.
#[derive(Clone, Debug)]
pub struct Problem {
    /// The line's number and text.
    pub line: Option<(usize, String)>,
    pub message: Words,
    pub hint: Option<Box<Words>>,
    /// Whether a key is unknown, missing or has a value that it cannot take.
    pub(crate) in_keys: bool,
    /// Which key or value of its line: the one with this many of `= , [ {` before it. Unlike a column,
    /// that stays as it is when characters are narrowed and elevations become depths.
    pub marks: u32,
    /// The dotted key at fault, if the file does not give it. The line is then that of what should hold it.
    pub absent: Option<Box<str>>,
}

/// [`Problem::marks`] for what starts at byte `offset` of `text`.
pub fn marks_before(text: &str, offset: usize) -> u32 {
    let before = text.as_bytes()[..offset.min(text.len())].iter().rev();
    before.take_while(|&&byte| byte != b'\n').filter(|byte| b"=,[{".contains(byte)).count() as u32
}

impl Problem {
    pub fn new(message: Words) -> Self {
        Self { line: None, message, hint: None, in_keys: false, marks: 0, absent: None }
    }

    /// The same at byte `offset` of `text`.
    pub fn at(self, text: &str, offset: usize) -> Self {
        let before = &text.as_bytes()[..offset.min(text.len())];
        let index = before.iter().filter(|&&byte| byte == b'\n').count();
        let line = text.lines().nth(index).unwrap_or_default().trim();
        let origin = line.split_once(ORIGIN).and_then(|(_, origin)| {
            let (number, typed) = origin.split_once(' ').unwrap_or((origin, ""));
            let (number, marks) = number.split_once(':')?;
            Some((number.parse().ok().filter(|&number| number > 0)?, marks.parse().ok()?, typed))
        });
        let (number, marks, line) = origin.unwrap_or((index + 1, marks_before(text, offset), line));
        Self { line: Some((number, excerpt(line))), marks, ..self }
    }

    /// The same of the dotted `key`, which the file does not give.
    pub(crate) fn lacking(self, key: &str) -> Self {
        Self { absent: Some(key.into()), ..self }
    }

    pub fn hint(self, hint: impl Into<Option<Words>>) -> Self {
        Self { hint: hint.into().map(Box::new), ..self }
    }

    /// The refusal of `file` for this alone.
    pub fn in_file(self, file: &Path) -> Refusal {
        Refusal { file: Some(file.to_owned()), problems: vec![self] }
    }
}

/// An input that cannot be used. The command exits with status 2.
#[derive(Clone, Debug)]
pub struct Refusal {
    pub(crate) file: Option<PathBuf>,
    pub(crate) problems: Vec<Problem>,
}

impl Refusal {
    /// A refusal that concerns no file.
    #[doc(hidden)]
    pub fn new(message: Words) -> Self {
        Self { file: None, problems: vec![Problem::new(message)] }
    }

    /// The same with `more` problems. It concerns `file` if it concerned none.
    #[doc(hidden)]
    pub fn extended(mut self, file: &Path, more: impl IntoIterator<Item = Problem>) -> Self {
        self.file.get_or_insert_with(|| file.to_owned());
        self.problems.extend(more);
        self
    }

    /// The file that it concerns.
    #[doc(hidden)]
    pub fn file(&self) -> Option<&Path> {
        self.file.as_deref()
    }

    /// Each thing wrong.
    #[doc(hidden)]
    pub fn problems(&self) -> &[Problem] {
        &self.problems
    }

    fn headline(&self, problem: &Problem, lang: Lang) -> String {
        let place = match (&self.file, &problem.line) {
            (Some(file), Some((line, _))) => format!("{}:{line}: ", file.display()),
            (Some(file), None) => format!("{}: ", file.display()),
            (None, _) => String::new(),
        };
        printable(&(place + problem.message.get(lang))).into_owned()
    }

    /// The first problem, on one line.
    pub fn brief(&self, lang: Lang) -> String {
        self.problems.first().map_or_else(String::new, |problem| self.headline(problem, lang))
    }

    /// Every problem, with its line and any advice. It is safe to print on a terminal.
    pub fn explain(&self, lang: Lang) -> String {
        let mut text = String::new();
        for problem in &self.problems {
            let _ = writeln!(
                text,
                "{}: {}",
                pick(lang, "error", "エラー"),
                self.headline(problem, lang)
            );
            if let Some((number, line)) = problem.line.as_ref().filter(|(_, line)| !line.is_empty())
            {
                let _ = writeln!(text, "{number:>5} | {}", printable(&line.replace('\t', " ")));
            }
            if let Some(hint) = &problem.hint {
                let _ = writeln!(
                    text,
                    "  {}: {}",
                    pick(lang, "hint", "ヒント"),
                    printable(hint.get(lang))
                );
            }
        }
        text
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.explain(Lang::En).trim_end())
    }
}

impl std::error::Error for Refusal {}
