//! The conditions of a report, from the input tree of any method.

use std::collections::BTreeSet;

use jiban_core::case::{DesktopCase, Header, MethodInput};
use jiban_core::describe::{
    Basis, Field, Kind, Label, Lang, Node, Quantity, Term, Unit, Value, value_at,
};
use jiban_files::boring::origin::{Origin, Origins};
use jiban_files::case_file::{DOCUMENT, Loaded, table_keys};
use jiban_files::message::words::pick;

use super::audience::without_caveat;
use super::content::{BLANK, ColumnKind};
use super::{Block, Column, Line, Table};

const HOLE: Quantity = Quantity::named("hole", Label::new("Borehole", "ボーリング名"));
const COLLAR: Quantity =
    Quantity::new("collar", Label::new("Ground level at the hole", "孔口標高"), "", Unit::Metre, 2);
const THICKNESS: Quantity =
    Quantity::new("thickness", Label::new("Thickness", "層厚"), "h", Unit::Metre, 3);

/// Every input that has a value, defaults included, but for settings that the case does not use.
pub(super) fn blocks(loaded: &Loaded, lang: Lang) -> Vec<Block> {
    let (case, origins) = (&*loaded.case, loaded.origins());
    let mut conditions =
        Conditions { case, lang, basis: case.basis(), origins, blocks: Vec::new() };
    conditions.table(case, "", Header::FIELDS.len());
    let inputs = loaded.extras().given().filter(|it| it.0.quantity.key != DOCUMENT.quantity.key);
    inputs.for_each(|(field, node)| conditions.inner(field, node, 0));
    conditions.blocks
}

/// The lists that files gave, each followed by any note on the origin of its values.
pub(super) fn read_from_files(loaded: &Loaded, lang: Lang) -> Vec<Block> {
    let (case, origins) = (&*loaded.case, loaded.origins());
    let mut conditions =
        Conditions { case, lang, basis: case.basis(), origins, blocks: Vec::new() };
    let tabled = table_keys(case.method()).filter(|_| loaded.sources.len() > 1);
    let lists: [(&dyn Node, _); 3] = [
        (&case.ground, (origins.of_layer(0, "bottom") != Origin::Typed).then_some("layers")),
        (&case.ground, (origins.of_test("n") != Origin::Typed).then_some("spt")),
        (case, tabled.map(|(list, _)| list)),
    ];
    for (table, key) in lists {
        if let Some((index, field)) = key.and_then(|key| table.find(key))
            && let Some(rows) = table.child(index)
        {
            conditions.inner(field, rows, 0);
        }
    }
    conditions.blocks
}

/// Whether `case` uses the `key` of `table`. Ground with no block has no design strength.
fn uses(case: &DesktopCase, table: &str, key: &str) -> bool {
    let bare = matches!(&case.input, MethodInput::ShallowMixing(it) if it.improvement.thickness == Some(0.0));
    case.uses(table, key) && !(bare && (table, key) == ("improvement", "strength"))
}

/// The mark of an origin in a table, and what it means.
fn legend(origin: Origin, lang: Lang) -> (&'static str, &'static str) {
    let (mark, en, ja) = match origin {
        Origin::Typed => ("T", "typed in the case", "入力値"),
        Origin::Measured => (
            "M",
            "measured in the laboratory (c = qu/2 of the weakest specimen)",
            "室内試験の実測値（c は最も弱い供試体の qu/2）",
        ),
        Origin::Logged => ("L", "read from the borehole log", "柱状図から読んだ値"),
        Origin::Tabled => ("F", "read from the file of tests", "試験の表から読んだ値"),
        Origin::Default => {
            ("D", "default of the soil's class, not measured", "土質区分ごとの仮定値（実測なし）")
        }
        Origin::Split => (
            "S",
            "split within a logged layer, where a sample's reach ends",
            "試料の適用範囲で柱状図の層を分けた深度",
        ),
    };
    (mark, pick(lang, en, ja))
}

struct Conditions<'a> {
    case: &'a DesktopCase,
    origins: &'a Origins,
    lang: Lang,
    basis: Basis,
    blocks: Vec<Block>,
}

impl Conditions<'_> {
    /// A table's own values, then the tables and lists within it.
    fn table(&mut self, node: &dyn Node, key: &str, skip: usize) {
        let (case, start) = (self.case, self.blocks.len());
        let entries = || {
            let all = node.fields().zip(node.children()).skip(skip);
            all.filter(|(field, _)| uses(case, key, field.quantity.key))
        };
        if key == "ground" {
            self.borehole();
        }
        for (field, child) in entries() {
            if let Some(text) = self.text(field, child) {
                Block::push_line(
                    &mut self.blocks,
                    Line::plain(&field.quantity, text, self.lang, self.basis),
                );
            }
        }
        entries().for_each(|(field, child)| self.inner(field, child, start));
    }

    /// The name and level of the borehole that the ground was read from.
    fn borehole(&mut self) {
        let collar = self.origins.collar_elevation.and_then(|it| self.number(&COLLAR, it));
        for (quantity, value) in [(&HOLE, self.origins.borehole.clone()), (&COLLAR, collar)] {
            if let Some(value) = value {
                let line = Line::plain(quantity, value, self.lang, self.basis);
                Block::push_line(&mut self.blocks, line);
            }
        }
    }

    fn number(&self, quantity: &'static Quantity, value: f64) -> Option<String> {
        Some(Term::input(quantity, Some(value)).printed(self.basis.units)?.to_string())
    }

    /// Puts the thickness of each of `layers` into their `table`, as column `place`.
    fn add_thickness(&self, table: &mut Table, place: usize, layers: &dyn Node) {
        let column = Column::named(THICKNESS.label.get(self.lang), ColumnKind::Number);
        table.columns.insert(place, Column { symbol: THICKNESS.symbol, unit: "m", ..column });
        let mut top = 0.0;
        for (row, layer) in table.rows.iter_mut().zip(layers.children()) {
            let thickness = match value_at(layer, "bottom") {
                Some(Value::Number(bottom)) => {
                    let millimetres = (bottom - std::mem::replace(&mut top, bottom)) * 1000.0;
                    self.number(&THICKNESS, millimetres.round() / 1000.0)
                }
                _ => None,
            };
            row.insert(place, thickness.unwrap_or_else(|| BLANK.into()));
        }
    }

    /// A table under its heading, or a list of tables. What holds it starts at the block `holder`.
    fn inner(&mut self, field: &'static Field, child: &dyn Node, holder: usize) {
        let title = field.quantity.label.get(self.lang);
        let is_off = |flag: &dyn Node| matches!(flag.value(), Some(Value::Flag(false)));
        match field.kind {
            Kind::Table(_) if field.quantity.key == "habits" && child.children().all(is_off) => {}
            Kind::Table(_) => {
                let start = self.blocks.len();
                self.blocks.push(Block::Heading(title.into()));
                self.table(child, field.quantity.key, 0);
                // A heading with no content of its own joins those within it.
                if matches!(self.blocks.get(start + 1), None | Some(Block::Heading(_))) {
                    self.blocks.remove(start);
                    for block in &mut self.blocks[start..] {
                        if let Block::Heading(inner) = block {
                            *inner = format!("{title}: {inner}");
                        }
                    }
                }
                if field.quantity.key == "ground" {
                    let log = super::drawing::Drawing::borehole(&self.case.ground, self.lang);
                    self.blocks.extend(log.map(Block::Figure));
                }
            }
            Kind::List(&Kind::Table(fields)) => {
                // It does not belong under the heading of a table before it.
                let headed = self.blocks[holder..].iter().any(|it| matches!(it, Block::Heading(_)));
                if headed && child.child(0).is_some() {
                    self.blocks.push(Block::Heading(title.into()));
                }
                self.list(field, fields, child);
            }
            _ => {}
        }
    }

    fn list(&mut self, list: &'static Field, fields: &'static [Field], node: &dyn Node) {
        let mut table = Table::new(list.quantity.label.get(self.lang));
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
        let origin = |row, field: &Field| match list.quantity.key {
            "layers" => Some(self.origins.of_layer(row, field.quantity.key)),
            "spt" => Some(self.origins.of_test(field.quantity.key)),
            _ => None,
        };
        let cell = |row, (field, cell): (&'static Field, _)| match origin(row, field) {
            // The mark on the cohesion says as much.
            Some(Origin::Measured) if field.quantity.key == "strength_measured" => None,
            origin => Some((self.text(field, cell)?, origin)),
        };
        let rows = node.children().enumerate().map(|(index, row)| {
            fields.iter().zip(row.children()).map(|pair| cell(index, pair)).collect::<Vec<_>>()
        });
        let rows: Vec<_> = rows.collect();
        let cells = rows.iter().flatten().flatten().filter(|(text, _)| !text.is_empty());
        let origins: BTreeSet<_> = cells.filter_map(|cell| cell.1).collect();
        // Values of one origin need no marks.
        let mixed = origins.len() > 1;
        for (index, row) in rows.into_iter().enumerate() {
            let cells = row.into_iter().map(|cell| match cell {
                Some((text, Some(origin))) if mixed && !text.is_empty() => {
                    format!("{text} [{}]", legend(origin, self.lang).0)
                }
                Some((text, _)) => text,
                None => BLANK.into(),
            });
            table.rows.push([(index + 1).to_string()].into_iter().chain(cells).collect());
        }
        let bottom = fields.iter().position(|field| field.quantity.key == "bottom");
        if let Some(bottom) = bottom.filter(|_| list.quantity.key == "layers") {
            self.add_thickness(&mut table, bottom + 2, node);
        }
        if !table.rows.is_empty() {
            self.blocks.push(Block::Table(table));
        }
        if !origins.is_empty() {
            let meanings = origins.into_iter().map(|origin| match legend(origin, self.lang) {
                (mark, meaning) if mixed => format!("[{mark}] {meaning}"),
                (_, meaning) => meaning.into(),
            });
            let meanings = meanings.collect::<Vec<_>>().join(pick(self.lang, "; ", "、"));
            let lead = pick(self.lang, "Origin of the values: ", "値の出所: ");
            self.blocks.push(Block::Note(format!("{lead}{meanings}")));
        }
    }

    /// A single value, or a list of them, as printed.
    fn text(&self, field: &'static Field, node: &dyn Node) -> Option<String> {
        Some(match (node.value(), field.kind) {
            (Some(Value::Number(number)), _) => self.number(&field.quantity, number)?,
            (Some(Value::Flag(true)), _) => pick(self.lang, "yes", "はい").into(),
            (Some(Value::Flag(false)), _) => pick(self.lang, "no", "いいえ").into(),
            (Some(Value::Text(key)), Kind::Choice(choices)) => {
                // A warning gives the status of an unconfirmed choice.
                let choice = choices.iter().find(|choice| choice.key == key)?;
                without_caveat(choice.label.get(self.lang)).into()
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
