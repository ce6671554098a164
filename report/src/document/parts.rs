//! A report as a part of an HTML document: its first page, its sections and its sheets.

use std::fmt::Write;

use jiban_core::case::MethodId;
use jiban_core::methods::mixing::deep_mixing::Habits;
use jiban_files::Warning;
use jiban_files::message::words::pick;

use super::audience::{Audience, MEASURES, split_note, split_request, split_standard};
use super::content::{ColumnKind, with_unit};
use super::html::{Page, symbol, verdict_class};
use super::labels::relabel;
use super::markup::escape;
use super::{Block, Report, Section, Table};

impl Report {
    /// The table of a section that the first page shows as `table`.
    pub(super) fn original(&self, table: &Table) -> Option<&Table> {
        self.sections.iter().flat_map(|section| &section.blocks).find_map(|block| match block {
            Block::Table(other) if other.rows == table.rows => Some(other),
            _ => None,
        })
    }

    /// The envelope of a study, whose causes may name keys.
    pub(super) fn printed_envelope(&self) -> Option<Table> {
        let mut table = self.envelope.clone()?;
        let verdict = table.columns.iter().position(|it| it.kind == ColumnKind::Verdict)?;
        for cell in table.rows.iter_mut().flat_map(|row| &mut row[verdict..]) {
            *cell = self.relabel(cell);
        }
        Some(table)
    }

    pub(super) fn day_title(&self) -> &'static str {
        self.pick("Columns of the day", "施工記録一覧")
    }

    pub(super) fn relabel(&self, message: &str) -> String {
        relabel(message, Some(self.outcome.method), self.lang)
    }
}

impl Page {
    /// A sheet with a titled `summary`, then `reports`.
    pub fn book(&mut self, summary: Option<(&str, &Table)>, reports: &[Report]) {
        if let Some((title, summary)) = summary {
            self.out.push_str("<article>\n");
            self.heading(1, "", title);
            self.table(summary);
            self.out.push_str("</article>\n");
        }
        if summary.is_some() || reports.iter().any(|report| !report.load_cases.is_empty()) {
            self.chapters.start();
        }
        for report in reports {
            self.chapters.forget();
            self.report(report, None);
        }
    }

    /// A report. For a load case, `study` is how many warnings came before its study's.
    pub(super) fn report(&mut self, report: &Report, study: Option<usize>) {
        self.binding.add(report.identity.clone(), &report.sources);
        let earlier = study.unwrap_or(self.binding.warnings.len());
        self.out.push_str("<article>\n");
        let shown = self.summary(report, study);
        for (number, section) in (2..).zip(&report.sections) {
            self.section(report, number, section, &shown);
        }
        let mut basis: Vec<_> =
            report.standards.iter().filter_map(|it| self.standard(it)).collect();
        basis.extend(report.conventions().into_iter().map(|(name, value)| (name.into(), value)));
        if let Some(chapter) = self.chapters.present() {
            self.binding.add_basis(chapter, basis);
            self.out.push_str("</article>\n");
        } else {
            let title = report.pick("Basis of this report", "計算の根拠");
            self.section_heading(report.sections.len() + 2, title);
            self.out.push_str("<table class=\"basis\">\n");
            basis.iter().for_each(|(name, value)| self.named_row(name, value));
            self.out.push_str("</table>\n</article>\n");
            self.binding.end_of_basis = self.out.len();
        }
        report.columns.iter().for_each(|column| self.column(column));
        report.load_cases.iter().for_each(|load_case| self.report(load_case, Some(earlier)));
    }

    /// A row of the basis. The appendix gives its status under its number.
    fn standard(&mut self, standard: &'static str) -> Option<(String, String)> {
        let word = pick(self.lang, "Standard", "準拠基準");
        match split_standard(standard) {
            ("", status) => {
                self.binding.add_status(status.into());
                None
            }
            (name, "") => Some((word.into(), name.into())),
            (name, status) => {
                let cited = format!("{word} [{}]", self.binding.cite(standard));
                self.binding.add_status(format!("{cited}: {status}"));
                Some((cited, name.into()))
            }
        }
    }

    /// A section, which refers to the tables `shown` on the first page by their numbers.
    fn section(
        &mut self,
        report: &Report,
        number: usize,
        section: &Section,
        shown: &[(&Table, usize)],
    ) {
        self.section_heading(number, section.title);
        let number = self.chapters.section(number);
        if self.cites(&number, section.title, &section.blocks) {
            return;
        }
        let (mut subsection, mut cited) = (0, false);
        for (index, block) in section.blocks.iter().enumerate() {
            match block {
                Block::Heading(title) => {
                    subsection += 1;
                    let number = format!("{number}.{subsection}");
                    self.heading(3, "", &format!("{number} {title}"));
                    let rest = &section.blocks[index + 1..];
                    let own = rest.split(|it| matches!(it, Block::Heading(_))).next();
                    let title = format!("{} {title}", section.title);
                    cited = self.cites(&number, &title, own.unwrap_or_default());
                }
                _ if cited => {}
                Block::Note(note) => {
                    let (note, status) = split_note(&report.relabel(note), self.lang);
                    let (note, request) = split_request(&note, self.lang);
                    if !request.is_empty() {
                        self.binding.tell_designer(format!(
                            "{}: {}",
                            section.title,
                            request.trim_end()
                        ));
                    }
                    if !note.is_empty() {
                        self.element("p", "note", note.trim_end());
                    }
                    if !status.is_empty() {
                        self.binding.add_status(format!(
                            "{}: {}",
                            section.title,
                            status.trim_end()
                        ));
                    }
                }
                Block::Table(table) => match shown.iter().find(|it| it.0.rows == table.rows) {
                    Some((_, number)) => {
                        let lead = report.pick(": see Table", ": 表");
                        let end = report.pick(".", " のとおり。");
                        self.element("p", "", &format!("{}{lead} {number}{end}", table.title));
                    }
                    None => self.section_table(report, table),
                },
                _ => self.block(block),
            }
        }
    }

    /// A table of a section, less the rows that only ask the designer for input.
    fn section_table(&mut self, report: &Report, table: &Table) {
        let mut asks: Vec<_> =
            report.requests.iter().filter(|it| it.table == table.title).collect();
        let is_priced = |name: &str| {
            table.rows.iter().any(|row| row[0] == name) && asks.iter().all(|it| it.item != name)
        };
        // The checker must see a sum that leaves out the work itself.
        if !MEASURES.iter().any(|it| is_priced(it.choice().label.get(self.lang))) {
            asks.retain(|it| !it.is_measure);
        }
        if asks.is_empty() {
            return self.table(table);
        }
        let items = Vec::from_iter(asks.iter().map(|it| format!("{} ({})", it.item, it.lack)));
        self.binding.tell_designer(format!(
            "{}: {}",
            table.title,
            items.join(report.pick(", ", "、"))
        ));
        let mut rows = table.rows.clone();
        rows.retain(|row| asks.iter().all(|it| it.item != row[0]));
        self.table(&Table { rows, ..table.clone() });
    }

    /// The sheet of one column of a day.
    fn column(&mut self, report: &Report) {
        self.out.push_str("<article>\n<header>\n");
        self.element("p", "kind", report.title());
        let verdict = report.status_text();
        self.heading(1, verdict_class(verdict), &format!("{}\u{2003}{verdict}", report.subtitle));
        self.element("p", "", &report.outcome.design_text(self.lang));
        let targets = report.checks.iter().filter(|check| check.demand.0.ends_with("_req"));
        let targets: Vec<_> = targets
            .map(|check| format!("{} {}", check.label, with_unit(&check.demand.1, check.unit)))
            .collect();
        let targets = targets.join(report.pick(", ", "、"));
        self.element("p", "", &format!("{}: {targets}", report.pick("Targets", "管理値")));
        report.governing_text().iter().for_each(|text| self.element("p", "", text));
        self.out.push_str("</header>\n");
        report.overview.iter().for_each(|drawing| self.figure(drawing));
        report.record().for_each(|block| self.block(block));
        self.warnings(report.outcome.notes(), Some(report.outcome.method), None);
        self.out.push_str("</article>\n");
    }

    /// The first page. Gives the tables that it takes from the sections, with their numbers.
    fn summary<'a>(&mut self, report: &'a Report, study: Option<usize>) -> Vec<(&'a Table, usize)> {
        self.out.push_str("<header>\n");
        self.element("p", "kind", report.method_name());
        if let Some(heading) = self.chapters.open(report) {
            self.heading(1, "part", &heading);
        } else {
            self.heading(1, "", report.title());
            if !report.subtitle.is_empty() {
                self.element("p", "", &report.subtitle);
            }
        }
        self.out.push_str("</header>\n");
        self.section_heading(1, report.pick("Summary", "結果の概要"));
        let verdict = report.status_text();
        let _ = writeln!(
            self.out,
            "<div class=\"verdict\">\n<p class=\"stamp {}\"><small>{}</small>{verdict}</p>\n<div>",
            verdict_class(verdict),
            match study {
                Some(_) => report.pick("This case alone", "このケースの判定"),
                None => report.pick("Verdict", "総合判定"),
            }
        );
        for line in &report.headlines {
            let name = format!("{} {}", escape(line.label), symbol(line.symbol));
            let _ = writeln!(self.out, "<p>{name} = <b>{}</b></p>", escape(&line.amount()));
        }
        report.governing_text().iter().for_each(|text| self.element("p", "", text));
        report.governing_cell_text().iter().for_each(|text| self.element("p", "", text));
        report.dry_ground().iter().for_each(|text| self.element("p", "", text));
        self.out.push_str("</div>\n</div>\n");
        let open = |item: &Warning| report.relabel(&item.message);
        let waived = |item: jiban_core::Open, reason: &str| {
            format!("{}: {reason}", item.choice().label.get(report.lang))
        };
        for list in report.reservations_as(open, waived) {
            self.element("h3", "", list.title);
            self.list(list.class, &list.items);
        }
        let mut shown = Vec::new();
        for table in report.search.iter().chain(&report.options) {
            let title = report.original(table).map_or(table.title, |it| it.title);
            self.titled_table(title, table);
            shown.push((table, self.tables));
        }
        report.printed_envelope().iter().for_each(|table| self.table(table));
        self.titled_table(report.pick("Checks", "照査結果一覧"), &report.checks_table());
        if let Some(day) = &report.day {
            self.titled_table(report.day_title(), day);
        }
        self.warnings(report.outcome.notes(), Some(report.outcome.method), study);
        report.overview.iter().for_each(|drawing| self.figure(drawing));
        shown
    }

    /// Sends each of `notes` to its audience. One that is already printed is cited by its number.
    /// From the warning `study` on, those printed have the names of their cells before them.
    pub(super) fn warnings<'a>(
        &mut self,
        notes: impl Iterator<Item = &'a Warning>,
        method: Option<MethodId>,
        study: Option<usize>,
    ) {
        let (lang, start) = (self.lang, self.binding.warnings.len());
        let mut cited = Vec::new();
        let notes: Vec<_> = notes.collect();
        let habit = |note: &Warning| {
            Habits::FIELDS.iter().map(|it| it.quantity).find(|it| it.key == note.code)
        };
        for note in notes.iter().filter(|note| habit(note).is_none()) {
            let mut text = relabel(&note.message, method, lang);
            if note.code == "unconservative-options" {
                for habit in notes.iter().filter_map(|note| habit(note)) {
                    let _ = write!(text, "\n{}", habit.label.get(lang));
                }
            }
            match Audience::of(&note.code) {
                // A study has said these for all its load cases.
                Audience::Designer | Audience::Appendix if study.is_some() => {}
                Audience::Designer => self.binding.tell_designer(note.message.clone()),
                Audience::Appendix => self.binding.add_status(text),
                Audience::Checker => {
                    let same = |(index, said): (usize, &String)| {
                        let named = study.is_some_and(|first| {
                            index >= first || self.binding.cited_by_study.contains(&index)
                        });
                        *said == text || (named && said.ends_with(&format!(": {text}")))
                    };
                    match self.binding.warnings.iter().enumerate().position(same) {
                        Some(index) if index < start => cited.push(index),
                        Some(_) => {}
                        None => self.binding.warnings.push(text),
                    }
                }
            }
        }
        cited.sort_unstable();
        cited.dedup();
        if study.is_none() {
            self.binding.cited_by_study.clone_from(&cited);
        }
        let cited: Vec<_> = cited.iter().map(|index| (index + 1).to_string()).collect();
        let new = self.binding.warnings[start..].to_vec();
        if !new.is_empty() || !cited.is_empty() {
            self.element("h3", "", pick(lang, "Warnings", "注意事項"));
        }
        if !new.is_empty() {
            let _ = writeln!(self.out, "<ol class=\"warnings\" start=\"{}\">", start + 1);
            for text in &new {
                // The lines after the first are what it lists.
                let (first, rest) = text.split_once('\n').unwrap_or((text, ""));
                let _ = write!(self.out, "<li>{}", escape(first));
                if !rest.is_empty() {
                    self.list("", &Vec::from_iter(rest.lines().map(String::from)));
                }
                self.out.push_str("</li>\n");
            }
            self.out.push_str("</ol>\n");
        }
        if !cited.is_empty() {
            let lead = pick(
                lang,
                "Earlier warnings that apply here too",
                "既出の注意事項のうち該当するもの",
            );
            self.element("p", "", &format!("{lead}: {}", cited.join(", ")));
        }
    }
}
