//! A study's part of a report: the envelope, and a report for each load case.

use jiban_core::describe::Lang;
use jiban_files::Refusal;
use jiban_files::case_file::{Cell, Loaded};
use jiban_files::message::words::words;

use super::{BLANK, Block, Column, ColumnKind, Report, Table, conditions, utilisation};
use crate::outcome::Outcome;
use crate::study::cause;

/// The ground of each hole but the governing one, under the governing load case.
fn other_holes(cells: &[Cell], governing: &Cell, lang: Lang) -> Vec<Block> {
    let others =
        cells.iter().filter(|it| it.load_case == governing.load_case && it.hole != governing.hole);
    let ground = |cell: &Cell| {
        let mut blocks = conditions::blocks(cell.case.as_ref().ok()?, lang);
        // The ground runs from its heading to its log.
        let log = blocks.iter().position(|it| matches!(it, Block::Figure(_)))?;
        let heading = blocks[..log].iter().rposition(|it| matches!(it, Block::Heading(_)))?;
        let hole = &cell.hole;
        let title = words!("Ground at another hole: {hole}", "他の調査地点の地盤条件: {hole}");
        blocks[heading] = Block::Heading(title.get(lang).into());
        Some(blocks.drain(heading..=log).collect::<Vec<_>>())
    };
    others.filter_map(ground).flatten().collect()
}

impl Report {
    /// Makes the report of the governing cell that of the study, if `loaded` is one.
    pub(super) fn add_study(&mut self, loaded: &Loaded) -> Result<(), Refusal> {
        let Some(governing) = loaded.governing() else { return Ok(()) };
        if let Some(conditions) = self.sections.first_mut() {
            let lead = jiban_files::message::words::pick(
                self.lang,
                "This calculation is that of the governing case: ",
                "以下は決定ケースの計算です: ",
            );
            conditions.blocks.insert(0, Block::Note(format!("{lead}{}", governing.name())));
            conditions.blocks.extend(other_holes(loaded.cells(), governing, self.lang));
        }
        let mut shown = vec![&governing.load_case];
        for cell in loaded.cells() {
            if shown.contains(&&cell.load_case) {
                continue;
            }
            shown.push(&cell.load_case);
            let same = loaded.cells().iter().filter(|other| other.load_case == cell.load_case);
            let worst = same.min_by(|a, b| a.worst_first(b)).unwrap_or(cell);
            let alone = worst.case.as_ref().map_err(Clone::clone)?;
            let mut outcome = Outcome::without_rows(alone, self.outcome.rounding, self.lang)
                .map_err(|error| alone.refusal(&error))?;
            outcome.warnings.extend(alone.warnings(self.lang));
            let (report, name) = (Self::new(alone, outcome, self.lang)?, worst.name());
            let own = words!(
                "This hole and load case alone: {name}",
                "この地点・荷重ケースのみの計算: {name}"
            );
            let subtitle = match report.subtitle.as_str() {
                "" => own.get(self.lang).into(),
                subtitle => format!("{subtitle} — {}", own.get(self.lang)),
            };
            self.load_cases.push(Self { subtitle, ..report });
        }
        Ok(())
    }

    /// A row for each load case on each hole.
    pub(super) fn envelope_table(&self, cells: &[Cell], governing: &Cell) -> Table {
        let columns = vec![
            Column::named(self.pick("Hole", "調査地点"), ColumnKind::Text),
            Column::named(self.pick("Load case", "荷重ケース"), ColumnKind::Text),
            Column::named(self.pick("Verdict", "判定"), ColumnKind::Verdict),
            Column::named(self.pick("Utilisation", "検定比"), ColumnKind::Number),
            Column::named(self.pick("Decided by", "決定要因"), ColumnKind::Text),
            Column::named(self.pick("Remark", "備考"), ColumnKind::Text),
        ];
        let name = |name: &str| if name.is_empty() { BLANK } else { name }.to_owned();
        let row = |cell: &Cell| {
            let mark = if std::ptr::eq(cell, governing) {
                self.pick("governs", "決定ケース")
            } else {
                ""
            };
            vec![
                name(&cell.hole),
                name(&cell.load_case),
                cell.finding.status.choice().label.get(self.lang).into(),
                utilisation(cell.finding.utilisation()),
                cause(cell, self.lang),
                mark.into(),
            ]
        };
        let title = self.pick("Holes and load cases", "調査地点・荷重ケース別の結果");
        let mut table = Table { title, columns, rows: cells.iter().map(row).collect() };
        table.drop_blank_columns();
        table
    }
}
