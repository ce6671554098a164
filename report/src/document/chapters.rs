//! Several calculations in one document: each is a chapter, and a later one cites an earlier one.

use std::collections::HashMap;

use jiban_core::describe::Lang;
use jiban_files::message::words::words;

use super::html::Page;
use super::{Block, Report};

/// Where a document has got to.
#[derive(Default)]
pub(super) struct Chapters {
    /// The document's title, which its chapters need not repeat.
    title: String,
    /// How many it has had, unless it is one calculation alone.
    count: Option<usize>,
    /// The number of each passage that may be cited, by its content.
    passages: HashMap<String, String>,
}

/// What chapter `number` is called.
pub(crate) fn chapter_name(number: usize, lang: Lang) -> String {
    words!("Chapter {number}", "第{number}章").get(lang).into()
}

impl Report {
    /// How many chapters it takes: its own, and one for each other load case.
    pub(crate) fn chapters(&self) -> usize {
        1 + self.load_cases.len()
    }
}

impl Chapters {
    pub fn of(title: &str) -> Self {
        Self { title: title.into(), ..Self::default() }
    }

    /// Numbers the calculations from here on, and gives the number of the next.
    pub fn start(&mut self) -> usize {
        *self.count.get_or_insert(0) + 1
    }

    /// The calculations that follow have nothing to do with those before.
    pub fn forget(&mut self) {
        self.passages.clear();
    }

    /// Opens the chapter of `report` and gives its heading, if the document has chapters.
    pub fn open(&mut self, report: &Report) -> Option<String> {
        let count = self.count.as_mut()?;
        *count += 1;
        let name = match (report.title(), report.subtitle.as_str()) {
            (title, "") => title.into(),
            (title, subtitle) if title == self.title => subtitle.into(),
            (title, subtitle) => format!("{title} — {subtitle}"),
        };
        Some(format!("{}\u{2003}{name}", chapter_name(*count, report.lang)))
    }

    /// The number of the present chapter, if the document has chapters.
    pub const fn present(&self) -> Option<usize> {
        self.count
    }

    /// What the present calculation's section `number` is cited as.
    pub fn section(&self, number: usize) -> String {
        self.count.map_or(number.to_string(), |chapter| format!("{chapter}.{number}"))
    }
}

impl Page {
    /// The heading of the present calculation's section `number`.
    pub(super) fn section_heading(&mut self, number: usize, title: &str) {
        let stop = if self.chapters.count.is_some() { "" } else { "." };
        self.heading(2, "", &format!("{}{stop} {title}", self.chapters.section(number)));
    }

    /// Cites the passage of an earlier chapter that has the same `title` and `blocks`, and says
    /// whether there is one. A mere list of values is quicker read again than looked up.
    pub(super) fn cites(&mut self, number: &str, title: &str, blocks: &[Block]) -> bool {
        let plain = |block: &Block| match block {
            Block::Lines(lines) => lines.iter().all(|line| line.equation.is_none()),
            _ => matches!(block, Block::Heading(_) | Block::Note(_)),
        };
        let Some(chapter) = self.chapters.count.filter(|_| !blocks.iter().all(plain)) else {
            return false;
        };
        let content = format!("{title}{blocks:?}");
        let first = self.chapters.passages.entry(content).or_insert_with(|| number.into()).clone();
        let is_earlier = !first.starts_with(&format!("{chapter}."));
        if is_earlier {
            let text = words!("As in section {first}.", "{first} に同じ。");
            self.element("p", "cited", text.get(self.lang));
        }
        is_earlier
    }
}
