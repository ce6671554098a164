//! The tables that open and close every report.

use jiban_core::describe::Lang;
use jiban_core::{Open, Rounding, Status};
use jiban_files::Warning;
use jiban_files::message::words::pick;

use super::content::{ColumnKind, with_unit};
use super::{BLANK, CheckLine, Column, Report, Table};

/// A titled list of sentences.
pub(super) struct Remarks {
    pub title: &'static str,
    /// Its kind, as a style sheet names it.
    pub class: &'static str,
    pub items: Vec<String>,
}

impl CheckLine {
    /// Its label, and where it is decided.
    pub fn title(&self, lang: Lang) -> String {
        match (&self.place, lang) {
            (None, _) => self.label.into(),
            (Some(place), Lang::Ja) => format!("{}（{place}）", self.label),
            (Some(place), _) => format!("{} ({place})", self.label),
        }
    }

    /// OK or NG, marked where it does not decide the design.
    pub fn verdict_text(&self, lang: Lang) -> String {
        let aside = if self.decisive { "" } else { pick(lang, " (not decisive)", "（参考）") };
        format!("{}{aside}", self.verdict.choice().label.get(lang))
    }
}

impl Report {
    /// Each check's demand, capacity and utilisation.
    pub(super) fn checks_table(&self) -> Table {
        let columns = vec![
            Column::named(self.pick("Check", "照査項目"), ColumnKind::Text),
            Column::named(self.pick("Demand", "作用・必要値"), ColumnKind::Number),
            Column::named(self.pick("Capacity", "許容・保有値"), ColumnKind::Number),
            Column::named(self.pick("Unit", "単位"), ColumnKind::Text),
            Column::named(self.pick("Utilisation", "検定比"), ColumnKind::Number),
            Column::named(self.pick("Verdict", "判定"), ColumnKind::Verdict),
        ];
        let row = |check: &CheckLine| {
            let (demand, capacity) = (check.demand.1.clone(), check.capacity.1.clone());
            vec![
                check.label.into(),
                demand,
                capacity,
                check.unit.into(),
                check.utilisation.clone(),
                check.verdict_text(self.lang),
            ]
        };
        let mut table = Table { title: "", columns, rows: self.checks.iter().map(row).collect() };
        if self.checks.iter().any(|check| check.place.is_some()) {
            table
                .columns
                .insert(1, Column::named(self.pick("Where", "決定箇所"), ColumnKind::Text));
            for (row, check) in table.rows.iter_mut().zip(&self.checks) {
                row.insert(1, check.place.as_deref().unwrap_or(BLANK).into());
            }
        }
        table
    }

    /// Which values were entered and which computed.
    pub(super) fn origins_table(&self) -> Table {
        let columns = vec![
            Column::named(self.pick("Section", "箇所"), ColumnKind::Text),
            Column::named(self.pick("Quantity", "項目"), ColumnKind::Text),
            Column::named(self.pick("Value", "値"), ColumnKind::Number),
            Column::named(self.pick("Source", "出所"), ColumnKind::Text),
        ];
        let rows = self.origins.iter().map(|(section, line)| {
            vec![
                (*section).into(),
                line.label.into(),
                with_unit(&line.value, line.unit),
                line.remark.into(),
            ]
        });
        Table {
            title: self.pick("Entered and computed values", "入力値と計算値の別"),
            columns,
            rows: rows.collect(),
        }
    }

    /// How the numbers are to be read, as names and values.
    pub(super) fn conventions(&self) -> Vec<(&'static str, String)> {
        let notation = self.pick("Utilisations are rounded up.", "検定比は切り上げて表示。");
        let rounding = match self.outcome.rounding {
            Rounding::Sheet => "Intermediate values are rounded before they are used.",
            _ => "Only the dimensions to be built are rounded.",
        };
        let rounding = self.pick(rounding, self.outcome.rounding.choice().label.get(Lang::Ja));
        vec![
            (self.pick("Notation", "表記"), notation.into()),
            (self.pick("Rounding", "丸め方"), rounding.into()),
            (self.pick("Units", "単位系"), self.basis.units.choice().label.get(self.lang).into()),
        ]
    }

    /// What the report rests on, as names and values.
    pub(super) fn provenance(&self) -> Vec<(&'static str, String)> {
        let standard = self.pick("Standard", "準拠基準");
        let mut rows: Vec<_> =
            self.standards.iter().map(|&name| (standard, name.to_owned())).collect();
        rows.extend(self.conventions());
        rows.push((
            self.pick("Program", "プログラム"),
            format!("jiban {}", env!("CARGO_PKG_VERSION")),
        ));
        for source in &self.sources {
            let name = source.path.file_name().unwrap_or_default().to_string_lossy();
            rows.push((self.pick("Input file", "入力ファイル"), name.into_owned()));
            rows.push(("SHA-256", source.sha256.clone()));
        }
        rows
    }

    /// The verdict in the report's language.
    pub(super) fn status_text(&self) -> &'static str {
        self.outcome.status().choice().label.get(self.lang)
    }

    /// The open items and the waived ones, which stand under the verdict. An empty list is left out.
    pub(super) fn reservations(&self) -> impl Iterator<Item = Remarks> {
        self.reservations_as(
            |item| format!("{} [{}]", item.message, item.code),
            |item, reason| {
                format!("{} [{}]: {reason}", item.choice().label.get(self.lang), item.key())
            },
        )
    }

    /// The same, worded by `open` and `waived`.
    pub(super) fn reservations_as(
        &self,
        open: impl Fn(&Warning) -> String,
        waived: impl Fn(Open, &str) -> String,
    ) -> impl Iterator<Item = Remarks> {
        let open = self.outcome.open().map(open);
        let waived = self.outcome.waived().map(|(item, reason)| waived(item, reason));
        let lists = [
            Remarks {
                title: self.pick("Open items", "要検討事項"),
                class: "open",
                items: open.collect(),
            },
            Remarks {
                title: self.pick("Waived by the engineer", "設計者が別途検討とした事項"),
                class: "waived",
                items: waived.collect(),
            },
        ];
        lists.into_iter().filter(|list| !list.items.is_empty())
    }

    /// The warnings that have no effect on the verdict.
    pub(super) fn notes(&self) -> Remarks {
        let items = self.outcome.notes().map(|note| note.message.clone()).collect();
        Remarks { title: self.pick("Warnings", "注意事項"), class: "warnings", items }
    }

    /// What the first page says of a case with no water table.
    pub(super) fn dry_ground(&self) -> Option<&'static str> {
        let dry = self.outcome.notes().any(|note| note.code == "dry-ground");
        dry.then(|| {
            self.pick(
                "Ground water: none given, taken as dry",
                "地下水位: 入力なし（地下水なしとして計算）",
            )
        })
    }

    /// The hole and load case that govern a study.
    pub(super) fn governing_cell_text(&self) -> Option<String> {
        let lead = self.pick("Governing case: ", "決定ケース: ");
        self.outcome.governing_cell().map(|cell| format!("{lead}{cell}"))
    }

    /// What decides the verdict, in a sentence.
    pub(super) fn governing_text(&self) -> Option<String> {
        if self.outcome.status() == Status::NotShown {
            let lead = self.pick("No check fails. ", "不合格の照査はありません。");
            return Some(format!("{lead}{}", self.outcome.cause(self.lang)));
        }
        let check = self.outcome.governing()?;
        if check.utilisation.is_none() {
            return Some(format!("{}: {}", self.pick("Governing check", "決定要因"), check.label));
        }
        let (label, share) = (&check.label, super::utilisation(check.utilisation));
        Some(match self.lang {
            Lang::Ja => format!("決定要因: {label}（検定比 {share}）"),
            _ => format!("Governing check: {label} (utilisation {share})"),
        })
    }
}
