//! The conditions of a report, from the input tree of any method.

use jiban_core::case::{DesktopCase, Header};
use jiban_core::describe::{Basis, Field, Kind, Lang, Node, Term, Value};
use jiban_files::message::words::pick;

use super::content::{BLANK, ColumnKind};
use super::{Block, Column, Line, Table};

/// Every input that has a value, defaults included.
pub(super) fn blocks(case: &DesktopCase, lang: Lang) -> Vec<Block> {
    let mut conditions = Conditions { lang, basis: case.basis(), blocks: Vec::new() };
    conditions.table(case, Header::FIELDS.len());
    conditions.blocks
}

struct Conditions {
    lang: Lang,
    basis: Basis,
    blocks: Vec<Block>,
}

impl Conditions {
    /// A table's own values, then the tables and lists within it.
    fn table(&mut self, node: &dyn Node, skip: usize) {
        let entries = || node.fields().zip(node.children()).skip(skip);
        for (field, child) in entries() {
            if let Some(text) = self.text(field, child) {
                Block::push_line(
                    &mut self.blocks,
                    Line::plain(&field.quantity, text, self.lang, self.basis),
                );
            }
        }
        for (field, child) in entries() {
            let title = field.quantity.label.get(self.lang);
            match field.kind {
                Kind::Table(_) => {
                    let start = self.blocks.len();
                    self.blocks.push(Block::Heading(title.into()));
                    self.table(child, 0);
                    // A heading needs content of its own.
                    if matches!(self.blocks.get(start + 1), None | Some(Block::Heading(_))) {
                        self.blocks.remove(start);
                    }
                }
                Kind::List(&Kind::Table(fields)) => self.list(title, fields, child),
                _ => {}
            }
        }
    }

    fn list(&mut self, title: &'static str, fields: &'static [Field], node: &dyn Node) {
        let mut table = Table::new(title);
        table.columns.push(Column::named("No.", ColumnKind::Number));
        table.columns.extend(fields.iter().map(|field| Column {
            label: field.quantity.label.get(self.lang),
            symbol: field.quantity.symbol,
            unit: field.quantity.unit.symbol(self.basis),
            kind: if matches!(field.kind, Kind::Number | Kind::Count) {
                ColumnKind::Number
            } else {
                ColumnKind::Text
            },
        }));
        for (index, row) in node.children().enumerate() {
            let cells = fields
                .iter()
                .zip(row.children())
                .map(|(field, cell)| self.text(field, cell).unwrap_or_else(|| BLANK.into()));
            table.rows.push([(index + 1).to_string()].into_iter().chain(cells).collect());
        }
        if !table.rows.is_empty() {
            self.blocks.push(Block::Table(table));
        }
    }

    /// A single value, or a list of them, as printed.
    fn text(&self, field: &'static Field, node: &dyn Node) -> Option<String> {
        Some(match (node.value(), field.kind) {
            (Some(Value::Number(number)), _) => {
                Term::input(&field.quantity, Some(number)).printed(self.basis.units)?.to_string()
            }
            (Some(Value::Flag(true)), _) => pick(self.lang, "yes", "する").into(),
            (Some(Value::Flag(false)), _) => pick(self.lang, "no", "しない").into(),
            (Some(Value::Text(key)), Kind::Choice(choices)) => {
                choices.iter().find(|choice| choice.key == key)?.label.get(self.lang).into()
            }
            (Some(Value::Text(text)), _) => text.into(),
            (None, Kind::List(Kind::Number | Kind::Count)) if node.child(0).is_some() => node
                .children()
                .filter_map(|item| self.text(field, item))
                .collect::<Vec<_>>()
                .join(", "),
            _ => return None,
        })
    }
}
