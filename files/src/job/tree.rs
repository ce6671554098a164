//! A job file as a tree that is rearranged into cases, whose errors still point at the job's lines.

use std::fmt::Write;

pub(super) use crate::case_file::{Content, Tree};
use crate::message::refusal::{ORIGIN, Problem, marks_before};
use crate::message::words::{Words, excerpt, printable};

/// The lines of a job file.
pub(super) struct Lines<'a> {
    text: &'a str,
    starts: Vec<usize>,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a str) -> Self {
        let later = text.match_indices('\n').map(|(offset, _)| offset + 1);
        Self { text, starts: [0].into_iter().chain(later).collect() }
    }

    /// `message`, at the line of `item`.
    pub fn problem(&self, item: &Tree, message: Words) -> Problem {
        self.place(item, Problem::new(message))
    }

    /// `problem`, at the line of `item`.
    pub fn place(&self, item: &Tree, problem: Problem) -> Problem {
        problem.at(self.text, item.offset)
    }

    /// The table `root` as TOML, each line of which ends with its [`ORIGIN`].
    pub fn write(&self, root: &Tree) -> String {
        let ((text, offsets), mut out) = (root.write(), String::new());
        for (line, offset) in text.lines().zip(offsets) {
            let number = self.starts.partition_point(|&start| start <= offset);
            let typed = self.text[self.starts[number - 1]..].lines().next().unwrap_or_default();
            let typed = excerpt(typed.trim()).replace('\t', " ");
            let marks = marks_before(self.text, offset);
            let _ = writeln!(out, "{line}{ORIGIN}{number}:{marks} {}", printable(&typed));
        }
        out
    }
}

/// Values by their dotted paths, and values that are derived from this one and so share its line.
impl Tree {
    pub(super) const fn derive(&self, content: Content) -> Self {
        Self { offset: self.offset, content }
    }

    pub(super) fn giving(&self, number: f64) -> Self {
        Self::from_number(number, self.offset)
    }

    pub(super) fn saying(&self, text: &str) -> Self {
        Self::from_text(text, self.offset)
    }

    pub(super) const fn blank(&self) -> Self {
        Self::empty(self.offset)
    }

    pub(super) fn pairs(&self) -> impl Iterator<Item = (&str, &Self)> {
        self.entries().iter().map(|(key, item)| (key.as_str(), item))
    }

    pub(super) fn at(&self, path: &str) -> Option<&Self> {
        path.split('.').try_fold(self, Self::get)
    }

    pub(super) fn rows(&self) -> &[Self] {
        if let Content::Rows(rows) = &self.content { rows } else { &[] }
    }

    pub(super) fn rows_of(&self, path: &str) -> &[Self] {
        self.at(path).map_or(&[], Self::rows)
    }

    pub(super) fn text_at(&self, path: &str) -> Option<&str> {
        self.at(path)?.text()
    }

    pub(super) fn number_at(&self, path: &str) -> Option<f64> {
        self.at(path)?.number()
    }

    /// Puts `item` at `path`, making the tables that lead to it.
    pub(super) fn set(&mut self, path: &str, item: Self) {
        let nest = |inner: Self, key: &str| {
            let mut table = inner.blank();
            table.put(key, inner);
            table
        };
        self.lay_over(&path.rsplit('.').fold(item, nest));
    }

    pub(super) fn remove(&mut self, path: &str) -> Option<Self> {
        let Some((key, rest)) = path.split_once('.') else { return self.take(path) };
        let mut table = self.take(key)?;
        let item = table.remove(rest);
        self.put(key, table);
        item
    }
}
