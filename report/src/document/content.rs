//! The parts of a report, with every number already printed.

use jiban_core::describe::{
    Basis, Cell, Check, Decimal, Lang, Origin, Place, Quantity, Step, Term,
};
use jiban_core::{Status, Verdict};
use jiban_files::message::words::pick;

use super::markup::escape;
use super::math::{Equation, Operand};
use super::numerals::Numerals;

/// What stands where there is no value.
pub(crate) const BLANK: &str = "–";

#[derive(Clone, Debug)]
pub(crate) struct Section {
    pub title: &'static str,
    pub blocks: Vec<Block>,
}

#[derive(Clone, Debug)]
pub(crate) enum Block {
    Heading(String),
    Lines(Vec<Line>),
    Table(Table),
    Check(CheckLine),
    Note(String),
    Figure(super::drawing::Drawing),
}

impl Block {
    /// Adds `line` to the run of lines that `blocks` ends with.
    pub fn push_line(blocks: &mut Vec<Self>, line: Line) {
        match blocks.last_mut() {
            Some(Self::Lines(lines)) => lines.push(line),
            _ => blocks.push(Self::Lines(vec![line])),
        }
    }
}

/// A part of a label.
#[derive(Clone, Debug)]
pub(crate) enum Span {
    Text(String),
    /// With `_` before its subscript.
    Symbol(&'static str),
}

/// One value: `symbol = formula = substituted numbers = value unit`.
#[derive(Clone, Debug)]
pub(crate) struct Line {
    pub label: &'static str,
    pub symbol: &'static str,
    pub equation: Option<Equation>,
    pub value: String,
    pub unit: &'static str,
    /// Where the value comes from, if not from a formula.
    pub remark: &'static str,
}

fn printed(term: &Term, numerals: Numerals) -> String {
    numerals.of(term).unwrap_or_else(|| BLANK.into())
}

impl Line {
    /// A value with no working.
    pub fn plain(quantity: &Quantity, value: String, lang: Lang, basis: Basis) -> Self {
        let (label, unit) = (quantity.label.get(lang), quantity.unit.symbol(basis));
        Self { label, symbol: quantity.symbol, equation: None, value, unit, remark: "" }
    }

    pub fn step(step: &Step<'_>, lang: Lang, numerals: Numerals) -> Self {
        let (result, basis) = (&step.result, numerals.basis);
        let line = Self::plain(result.quantity, printed(result, numerals), lang, basis);
        let line = Self { symbol: result.symbol, ..line };
        let operand = |term: &Term| Operand {
            symbol: term.symbol,
            value: term.shown(basis.units).unwrap_or(f64::NAN),
            printed: printed(term, numerals),
            unit: term.quantity.unit,
        };
        match step.origin {
            Origin::Formula(formula) => {
                let operands: Vec<_> = formula.terms.iter().map(operand).collect();
                Self { equation: Equation::new(formula.template, &operands), ..line }
            }
            Origin::Entered => Self { remark: pick(lang, "entered", "入力値"), ..line },
            Origin::Computed(how) => Self { remark: how.get(lang), ..line },
            _ => line,
        }
    }

    /// What follows the first equals sign, in HTML.
    pub fn html(&self, lang: Lang) -> String {
        let amount = self.amount();
        self.equation.as_ref().map_or_else(|| escape(&amount), |it| it.html(&amount, lang))
    }

    /// The value with its unit.
    pub fn amount(&self) -> String {
        with_unit(&self.value, self.unit)
    }
}

pub(crate) fn with_unit(value: &str, unit: &str) -> String {
    if unit.is_empty() || unit == "°" || value == BLANK {
        format!("{value}{unit}")
    } else if unit == "1/m" {
        // Its 1 would read as another digit.
        format!("{value} m⁻¹")
    } else {
        format!("{value} {unit}")
    }
}

/// A column, specimen or step of a sounding, in words.
pub(crate) fn place_text(place: &Place<'_>, lang: Lang) -> String {
    let name = match (place.name, place.depth) {
        ("", Some(_)) => None,
        ("", None) => Some(format!("No. {}", place.row + 1)),
        (name, _) if name.parse::<u32>().is_ok() => Some(format!("No. {name}")),
        (name, _) => Some(name.into()),
    };
    let specimen =
        place.specimen.map(|index| format!("{} {}", pick(lang, "specimen", "供試体"), index + 1));
    let depth = (place.depth)
        .map(|depth| format!("{} {} m", pick(lang, "depth", "深度"), Decimal::shortest(depth, 2)));
    Vec::from_iter([name, specimen, depth].into_iter().flatten()).join(pick(lang, ", ", "、"))
}

/// A check, with its two sides printed.
#[derive(Clone, Debug)]
pub(crate) struct CheckLine {
    pub label: &'static str,
    /// The footing, node, layer or measurement that governs it.
    pub place: Option<String>,
    /// Symbol and value.
    pub demand: (&'static str, String),
    pub capacity: (&'static str, String),
    /// The relation that the two sides do have.
    pub relation: &'static str,
    pub unit: &'static str,
    pub utilisation: String,
    pub verdict: Verdict,
    pub decisive: bool,
}

impl CheckLine {
    pub fn new(check: &Check, place: Option<String>, lang: Lang, numerals: Numerals) -> Self {
        let basis = numerals.basis;
        let mut sides = [printed(&check.demand, numerals), printed(&check.capacity, numerals)];
        if let (Some(demand), Some(capacity)) =
            (check.demand.shown(basis.units), check.capacity.shown(basis.units))
        {
            // A failure too narrow for the usual decimals gets as many as it needs to show.
            for decimals in check.demand.quantity.decimals..=9 {
                if check.verdict.is_ok() || demand == capacity || sides[0] != sides[1] {
                    break;
                }
                sides = [demand, capacity].map(|side| Decimal::new(side, decimals).to_string());
            }
        }
        let [demand, capacity] = sides;
        Self {
            label: check.name.label.get(lang),
            place,
            demand: (check.demand.symbol, demand),
            capacity: (check.capacity.symbol, capacity),
            relation: check.relation(),
            unit: check.demand.quantity.unit.symbol(basis),
            utilisation: utilisation(check.utilisation()),
            verdict: check.verdict,
            decisive: check.decisive,
        }
    }
}

/// How a printed verdict is coloured. An OK or NG with a remark, or any verdict with a star, stays plain,
/// and any other word, such as "missing", is a failure.
pub(crate) fn decided(text: &str) -> Option<Status> {
    let remarked =
        text.ends_with('*') || text.len() > 2 && (text.starts_with("OK") || text.starts_with("NG"));
    let reads =
        |status: &Status| Lang::ALL.iter().any(|&lang| status.choice().label.get(lang) == text);
    (!remarked && text != BLANK)
        .then(|| Status::ALL.iter().copied().find(reads).unwrap_or_default())
}

/// Demand over capacity, rounded up so that a failure never reads 1.000.
pub(crate) fn utilisation(share: Option<f64>) -> String {
    share.map_or_else(
        || BLANK.into(),
        |share| Decimal::new((share * 1000.0 - 1e-9).ceil() / 1000.0, 3).to_string(),
    )
}

#[derive(Clone, Debug)]
pub(crate) struct Column {
    pub label: &'static str,
    pub symbol: &'static str,
    pub unit: &'static str,
    pub kind: ColumnKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ColumnKind {
    Number,
    Text,
    /// Text that starts with OK or NG.
    Verdict,
}

impl Column {
    pub const fn named(label: &'static str, kind: ColumnKind) -> Self {
        Self { label, symbol: "", unit: "", kind }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Table {
    pub title: &'static str,
    pub columns: Vec<Column>,
    pub rows: Vec<Vec<String>>,
}

impl Table {
    pub const fn new(title: &'static str) -> Self {
        Self { title, columns: Vec::new(), rows: Vec::new() }
    }

    /// Adds a row. The first one gives the columns.
    pub fn push_cells(&mut self, cells: &[Cell<'_>], lang: Lang, numerals: Numerals) {
        if self.columns.is_empty() {
            self.columns.extend(cells.iter().map(|cell| {
                let quantity = cell.column();
                let (symbol, kind) = match cell {
                    Cell::Number(term) => (term.symbol, ColumnKind::Number),
                    _ if quantity.key == "verdict" => ("", ColumnKind::Verdict),
                    _ => ("", ColumnKind::Text),
                };
                Column {
                    label: quantity.label.get(lang),
                    symbol,
                    unit: quantity.unit.symbol(numerals.basis),
                    kind,
                }
            }));
        }
        let text = |cell: &Cell<'_>| match cell {
            Cell::Number(term) if term.quantity.key == "utilisation" => utilisation(term.value),
            Cell::Number(term) => printed(term, numerals),
            Cell::Word(_, choice) => choice.label.get(lang).into(),
            Cell::Text(_, text) if !text.is_empty() => (*text).into(),
            _ => BLANK.into(),
        };
        let row: Vec<_> = cells.iter().map(text).collect();
        // Two bands of one layer meet at one depth, which is printed once if they agree there.
        let has = |key| cells.iter().any(|cell| cell.column().key == key);
        if !(has("layer") && has("depth") && self.rows.last() == Some(&row)) {
            self.rows.push(row);
        }
    }

    /// Drops the columns that are blank in every row.
    pub fn drop_blank_columns(&mut self) {
        for index in (0..self.columns.len()).rev() {
            if self.rows.iter().all(|row| row[index] == BLANK) {
                self.columns.remove(index);
                self.rows.iter_mut().for_each(|row| drop(row.remove(index)));
            }
        }
    }
}
