//! What makes reports one document: the cover, the contents, the running heads and the appendices.

use std::fmt::Write;
use std::path::Path;

use jiban_core::describe::{Field, Kind, Lang, Value, value_at};
use jiban_files::Source;
use jiban_files::case_file::{DOCUMENT, Loaded};
use jiban_files::message::words::{pick, printable, words};
use unicode_width::UnicodeWidthChar;

use super::html::{self, Page};
use super::markup::escape;

const PAGINATE: &str = include_str!("paginate.js");

/// Contents with more lines than this leave the subsections out.
const MOST_CONTENTS: usize = 40;

/// The half-width characters in two lines of a running head.
const WIDEST_HEAD: usize = 120;

/// The lines of the cover that stay when they are blank, to be filled in by hand.
const SIGNED: [&str; 6] = ["project", "client", "company", "designer", "checker", "date"];

fn cover_fields() -> &'static [Field] {
    if let Kind::Table(fields) = DOCUMENT.kind { fields } else { &[] }
}

/// What a case gives for each line of the cover.
#[derive(Clone, Debug)]
pub(super) struct Identity(Vec<String>);

impl Identity {
    pub fn of(loaded: &Loaded) -> Self {
        let given = |field: &Field| match value_at(
            loaded.extras(),
            &format!("document.{}", field.quantity.key),
        ) {
            Some(Value::Text(text)) => text.trim().into(),
            _ => String::new(),
        };
        Self(cover_fields().iter().map(given).collect())
    }
}

/// What a document is called.
#[derive(Clone, Copy)]
pub(crate) struct Titles<'a> {
    pub kind: &'a str,
    pub title: &'a str,
    pub subtitle: &'a str,
}

impl<'a> Titles<'a> {
    pub const fn plain(title: &'a str) -> Self {
        Self { kind: "", title, subtitle: "" }
    }
}

/// What is gathered while the parts of a document are written.
#[derive(Default)]
pub(super) struct Binding {
    identities: Vec<Identity>,
    sources: Vec<Source>,
    /// Each heading's level and text. Its place is its anchor.
    headings: Vec<(u8, String)>,
    /// The warnings printed so far, which are numbered through the document.
    pub warnings: Vec<String>,
    /// The places of those that the last study cited.
    pub cited_by_study: Vec<usize>,
    statuses: Vec<String>,
    /// The standards that the statuses refer to by number.
    cited: Vec<&'static str>,
    for_designer: Vec<String>,
    /// Each row of the chapters' bases, with the chapters that have it.
    basis: Vec<((String, String), Vec<usize>)>,
    /// Where the sheet of a lone calculation ends. The appendices may go on there.
    pub end_of_basis: usize,
}

fn add_once<T: PartialEq>(list: &mut Vec<T>, item: T) {
    if !list.contains(&item) {
        list.push(item);
    }
}

impl Binding {
    /// Takes in a calculation.
    pub fn add(&mut self, identity: Identity, sources: &[Source]) {
        self.identities.push(identity);
        sources.iter().for_each(|source| add_once(&mut self.sources, source.clone()));
    }

    pub fn has_calculations(&self) -> bool {
        !self.identities.is_empty()
    }

    pub fn add_basis(&mut self, chapter: usize, rows: Vec<(String, String)>) {
        for row in rows {
            match self.basis.iter_mut().find(|it| it.0 == row) {
                Some((_, chapters)) => add_once(chapters, chapter),
                None => self.basis.push((row, vec![chapter])),
            }
        }
    }

    pub fn add_status(&mut self, text: String) {
        add_once(&mut self.statuses, text);
    }

    /// The number of `standard` in the document.
    pub fn cite(&mut self, standard: &'static str) -> usize {
        add_once(&mut self.cited, standard);
        self.cited.iter().take_while(|it| **it != standard).count() + 1
    }

    pub fn tell_designer(&mut self, text: String) {
        add_once(&mut self.for_designer, text);
    }

    /// Line `index` of the cover, unless the calculations differ in it.
    fn agreed(&self, index: usize) -> &str {
        let mut given = self.identities.iter().map(|it| it.0[index].as_str());
        let first = given.next().unwrap_or_default();
        if given.all(|other| other == first) { first } else { "" }
    }

    /// The SHA-256 of the files' own, sorted and one to a line.
    fn inputs_hash(&self) -> String {
        let mut lines: Vec<_> = self.sources.iter().map(|it| format!("{}\n", it.sha256)).collect();
        lines.sort();
        lines.dedup();
        sha256(&lines.concat())
    }
}

fn sha256(text: &str) -> String {
    Source::new(Path::new(""), text.as_bytes()).sha256
}

/// The policy that lets `script` run, and no other.
fn script_policy(script: &str) -> String {
    const BASE64: &[u8; 64] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    // Three hexadecimal digits are two of base 64.
    let hex = sha256(script) + "00";
    let digits = (0..hex.len()).step_by(3).flat_map(|at| {
        let bits = usize::from_str_radix(&hex[at..at + 3], 16).unwrap_or(0);
        [bits >> 6, bits & 63].map(|digit| char::from(BASE64[digit]))
    });
    format!("; script-src 'sha256-{}='", digits.take(43).collect::<String>())
}

/// A running head, as a CSS string that can end neither itself nor the style sheet.
fn css_string(text: &str) -> String {
    let mut out = String::from('"');
    let mut width = 0;
    for c in printable(&text.replace('\n', " ")).chars() {
        width += c.width().unwrap_or(0);
        if width > WIDEST_HEAD {
            out.push('…');
            break;
        }
        if c.is_ascii() && !c.is_ascii_alphanumeric() && c != ' ' {
            let _ = write!(out, "\\{:x} ", u32::from(c));
        } else {
            out.push(c);
        }
    }
    out + "\""
}

/// A document whose parts `fill` writes. With no calculation among them it is those parts alone.
pub(crate) fn document(
    titles: Titles<'_>,
    style: &str,
    lang: Lang,
    fill: impl FnOnce(&mut Page),
) -> String {
    let mut page = Page::new(titles.title, lang);
    fill(&mut page);
    let (project, title) = (css_string(page.binding.agreed(0)), css_string(titles.title));
    let style = format!(
        "{style}@page {{ @top-left {{ content: {project}; }} @top-right {{ content: {title}; }} }}\n"
    );
    if !page.binding.has_calculations() {
        return html::wrap(titles.title, &style, "", lang, &page.out);
    }
    page.appendices();
    let parts = std::mem::take(&mut page.out);
    page.designers_panel();
    page.cover(titles);
    page.contents();
    // A browser hashes the script with its line ends made LF.
    let script = PAGINATE.replace('\r', "");
    let body = format!("{}{parts}<script>{script}</script>\n", page.out);
    html::wrap(titles.title, &style, &script_policy(&script), lang, &body)
}

impl Page {
    /// A heading of `level` 1 to 3, which the contents list.
    pub fn heading(&mut self, level: u8, class: &str, text: &str) {
        let anchor = self.binding.headings.len();
        self.binding.headings.push((level, text.into()));
        let class = if class.is_empty() { String::new() } else { format!(" class=\"{class}\"") };
        let _ = writeln!(self.out, "<h{level} id=\"h{anchor}\"{class}>{}</h{level}>", escape(text));
    }

    /// A row of a table of names and values.
    pub(super) fn named_row(&mut self, name: &str, value: &str) {
        let lines: Vec<_> = value.lines().map(escape).collect();
        let _ =
            writeln!(self.out, "<tr><th>{}</th><td>{}</td></tr>", escape(name), lines.join("<br>"));
    }

    fn designers_panel(&mut self) {
        let notes = std::mem::take(&mut self.binding.for_designer);
        if !notes.is_empty() {
            self.out.push_str("<aside class=\"designer\">\n");
            let title = pick(
                self.lang,
                "Notes for the designer (not printed)",
                "設計者へのメモ（印刷されません）",
            );
            self.element("b", "", title);
            self.list("", &notes);
            self.out.push_str("</aside>\n");
        }
    }

    fn cover(&mut self, titles: Titles<'_>) {
        self.out.push_str("<article class=\"cover\">\n<div class=\"titles\">\n");
        let name = pick(self.lang, "Calculation report", "計算書");
        let kind = if titles.kind == titles.title { "" } else { titles.kind };
        for (class, text) in
            [("name", name), ("title", titles.title), ("", titles.subtitle), ("kind", kind)]
        {
            if !text.is_empty() {
                self.element("p", class, text);
            }
        }
        self.out.push_str("</div>\n<table>\n");
        for (index, field) in cover_fields().iter().enumerate() {
            let value = self.binding.agreed(index).to_owned();
            if !value.is_empty() || SIGNED.contains(&field.quantity.key) {
                self.named_row(field.quantity.label.get(self.lang), &value);
            }
        }
        self.out.push_str("</table>\n");
        let inputs = pick(self.lang, "inputs", "入力データ");
        let (version, hash) = (env!("CARGO_PKG_VERSION"), self.binding.inputs_hash());
        self.element("p", "remark", &format!("jiban {version}\u{2003}{inputs} SHA-256 {hash}"));
        self.out.push_str("</article>\n");
    }

    fn contents(&mut self) {
        self.out.push_str("<article class=\"contents\">\n");
        self.element("h1", "", pick(self.lang, "Contents", "目次"));
        let headings = &self.binding.headings;
        let deepest = if headings.len() > MOST_CONTENTS { 2 } else { 3 };
        for (anchor, (level, text)) in headings.iter().enumerate().filter(|it| it.1.0 <= deepest) {
            let _ = writeln!(
                self.out,
                "<a class=\"level{level}\" href=\"#h{anchor}\"><span>{}</span><span></span></a>",
                escape(text)
            );
        }
        self.out.push_str("</article>\n");
    }

    /// The standards, then the conventions. A row that is not of every chapter names its own.
    fn basis_of_chapters(&mut self) {
        let (lang, mut basis) = (self.lang, std::mem::take(&mut self.binding.basis));
        basis.sort_by_key(|((name, _), _)| !name.starts_with(pick(lang, "Standard", "準拠基準")));
        self.out.push_str("<table class=\"basis\">\n");
        for ((name, value), chapters) in basis {
            if Some(chapters.len()) == self.chapters.present() {
                self.named_row(&name, &value);
            } else {
                let list = Vec::from_iter(chapters.iter().map(usize::to_string)).join(", ");
                let value = words!("{value} (ch. {list})", "{value}（第{list}章）");
                self.named_row(&name, value.get(lang));
            }
        }
        self.out.push_str("</table>\n");
    }

    fn appendices(&mut self) {
        let lang = self.lang;
        if self.binding.end_of_basis == self.out.len() {
            self.out.truncate(self.out.len() - "</article>\n".len());
            self.out.push_str("<hr class=\"appendix\">\n");
        } else {
            self.out.push_str("<article class=\"appendix\">\n");
        }
        self.heading(1, "", pick(lang, "Appendices", "付録"));
        if self.binding.basis.is_empty() {
            self.heading(
                2,
                "",
                pick(lang, "A. Input files (SHA-256)", "A. 入力ファイル（SHA-256）"),
            );
        } else {
            self.heading(2, "", pick(lang, "A. Basis of this report", "A. 計算の根拠"));
            self.basis_of_chapters();
            self.element("h3", "", pick(lang, "Input files (SHA-256)", "入力ファイル（SHA-256）"));
        }
        self.out.push_str("<table class=\"basis files\">\n");
        for source in self.binding.sources.clone() {
            let name = source.path.file_name().unwrap_or_default().to_string_lossy();
            self.named_row(&name, &source.sha256);
        }
        self.out.push_str("</table>\n");
        let statuses = std::mem::take(&mut self.binding.statuses);
        if !statuses.is_empty() {
            self.heading(2, "", pick(lang, "B. Status of the formulas", "B. 計算式の確認状況"));
            self.list("", &statuses);
        }
        self.out.push_str("</article>\n");
    }
}
