//! What a result says as it walks through its steps.

use core::fmt;

use super::{Basis, Choice, Figure, Label, Lang, Piece, Quantity, Term, Unit, pieces};
use crate::{Open, OpenItems, Verdict};

/// Receives a calculation, step by step. It should ignore events that it does not know.
pub trait Sink {
    /// Takes the next event.
    fn emit(&mut self, event: Event<'_>);
}

impl<F: FnMut(Event<'_>)> Sink for F {
    fn emit(&mut self, event: Event<'_>) {
        self(event);
    }
}

/// One item of a calculation report.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub enum Event<'a> {
    /// A standard, with its edition, that the calculation follows.
    Standard(Label),
    /// Starts a section.
    Section(Label),
    /// Starts a part of a section.
    Heading(Label),
    /// From here to the next scope or section, values are keyed `scope_key`.
    Scope(&'a str),
    /// A value and where it comes from.
    Step(Step<'a>),
    /// A comparison of demand with capacity.
    Check(Check),
    /// Starts a table, named by the quantity's key and label. Its rows follow.
    Table(&'static Quantity),
    /// A row of the current table. Every row has the same columns.
    Row(&'a [Cell<'a>]),
    /// A figure. The first of a report is its overview.
    Figure(Figure<'a>),
    /// An explanation in its place.
    Note(Message<'a>),
    /// Something the engineer must know before relying on the verdict. It may be an open item.
    Warning(Message<'a>),
    /// The row of measurements that governs the check which comes next.
    Place(Place<'a>),
    /// A part of the printed report alone. It holds no check or warning, and is in no result.
    #[cfg(feature = "rig-log")]
    Aside(Aside<'a>),
    /// The footing, node or layer that governs the next check, in words. Only a printed report has it.
    #[cfg(feature = "rig-log")]
    Governs(Message<'a>),
}

/// Events that are worked out only for a sink that asks.
#[cfg(feature = "rig-log")]
#[derive(Clone, Copy)]
pub struct Aside<'a>(&'a dyn Fn(&mut dyn Sink));

#[cfg(feature = "rig-log")]
impl Aside<'_> {
    /// Hands them to `sink`.
    pub fn walk(&self, sink: &mut dyn Sink) {
        (self.0)(sink);
    }
}

/// A column, sampling location or step of a sounding.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Place<'a> {
    /// Its position in the input's list, from 0.
    pub row: usize,
    /// The user's name for it, which may be empty.
    pub name: &'a str,
    /// The specimen there, from 0, if one governs.
    pub specimen: Option<usize>,
    /// The depth in m at which a step ends.
    pub depth: Option<f64>,
}

impl<'a> Place<'a> {
    pub(crate) const fn new(row: usize, name: &'a str) -> Self {
        Self { row, name, specimen: None, depth: None }
    }
}

/// A value and where it comes from.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Step<'a> {
    /// The value, which is never absent.
    pub result: Term,
    /// Where it comes from.
    pub origin: Origin<'a>,
    /// Its part in the summary.
    pub role: Role,
}

/// Where a value comes from.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Origin<'a> {
    /// A formula that a pocket calculator can follow.
    Formula(Formula<'a>),
    /// The conditions, an earlier step or the table above; without the `working` feature, a formula too.
    Carried,
    /// The user gave it, though it could have been computed.
    Entered,
    /// A chart, solver or search of the program's own, as the label says.
    Computed(Label),
}

/// A formula with `{0}`, `{1}`, … for its terms. It uses `+ − × / ^ √ π`, brackets and the
/// functions `min`, `max`, `exp`, `ln`, `log10`, and `sin`, `cos`, `tan`, `asin`, `acos`, `atan` in
/// degrees. `ceil(x, step)` and `floor(x, step)` round to a multiple. It holds in kN and in tf.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Formula<'a> {
    /// The right-hand side.
    pub template: &'static str,
    /// What the numbers in braces stand for.
    pub terms: &'a [Term],
}

/// A value's part in the summary.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// It stays in the body of the report.
    Working,
    /// A main result.
    Headline,
    /// A dimension or strength to be built. The two roundings should agree on it.
    Design,
}

/// A comparison of demand with capacity (照査).
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Check {
    /// Its key and label.
    pub name: &'static Quantity,
    /// What must be the smaller.
    pub demand: Term,
    /// What must be the larger.
    pub capacity: Term,
    /// Whether it holds.
    pub verdict: Verdict,
    /// Whether equality fails.
    pub strict: bool,
    /// Whether the design's verdict depends on it. The check of untreated ground does not.
    pub decisive: bool,
}

impl Check {
    /// A decisive check of `demand` ≤ `capacity`, with the verdict that the calculation reached.
    #[inline(never)]
    pub(crate) fn new(name: &'static Quantity, demand: Term, capacity: Term, holds: bool) -> Self {
        Self { name, demand, capacity, verdict: Verdict::of(holds), strict: false, decisive: true }
    }

    /// The sign that stands between demand and capacity, or a comma where one is missing.
    pub const fn relation(&self) -> &'static str {
        match (self.verdict.is_ok(), self.strict) {
            _ if self.demand.value.is_none() || self.capacity.value.is_none() => ",",
            (true, false) => "≤",
            (true, true) => "<",
            (false, false) => ">",
            (false, true) => "≥",
        }
    }

    /// What ranks checks: the one with the greatest governs.
    pub fn severity(&self) -> (bool, f64) {
        Self::severity_of(self.verdict, self.utilisation())
    }

    /// The same from a check's verdict and utilisation. A failure outranks any pass.
    pub fn severity_of(verdict: Verdict, utilisation: Option<f64>) -> (bool, f64) {
        let fails = !verdict.is_ok();
        (fails, utilisation.unwrap_or(if fails { f64::MAX } else { 0.0 }))
    }

    /// Demand over capacity, where there is a capacity to divide by.
    pub fn utilisation(&self) -> Option<f64> {
        let (demand, capacity) = (self.demand.value?, self.capacity.value?);
        Some(demand / capacity).filter(|share| capacity > 0.0 && share.is_finite())
    }
}

/// One cell of a table, with its column's definition.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Cell<'a> {
    /// A number, or a blank.
    Number(Term),
    /// One of a fixed set of words.
    Word(&'static Quantity, Choice),
    /// The user's own text.
    Text(&'static Quantity, &'a str),
}

impl From<Term> for Cell<'_> {
    #[inline(never)]
    fn from(term: Term) -> Self {
        Self::Number(term)
    }
}

impl Cell<'_> {
    /// Fixed words in an aside, where they need no key.
    pub(crate) fn words(column: &'static Quantity, words: [&'static str; 2]) -> Self {
        Self::Word(column, Choice { key: "", label: words.into() })
    }

    /// The definition of its column.
    pub const fn column(&self) -> &'static Quantity {
        match *self {
            Self::Number(term) => term.quantity,
            Self::Word(column, _) | Self::Text(column, _) => column,
        }
    }

    /// The cell of a row's `verdict` column.
    pub(crate) fn verdict(holds: bool) -> Self {
        Self::Word(super::quantity!("verdict", ["Verdict", "判定"]), Verdict::of(holds).choice())
    }
}

/// A sentence with `{0}`, `{1}`, … for values.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Message<'a> {
    /// A warning's stable name for programs; empty for a note.
    pub code: &'static str,
    /// The sentence.
    pub text: Label,
    /// What the numbers in braces stand for.
    pub terms: &'a [Term],
    /// The open item that a warning is. Its sentence says what would close it.
    pub open: Option<Open>,
    /// The reason of the waiver that closes that item.
    pub waiver: Option<&'a str>,
}

impl<'a> Message<'a> {
    const fn new(code: &'static str, [en, ja]: [&'static str; 2], terms: &'a [Term]) -> Self {
        Self { code, text: Label::new(en, ja), terms, open: None, waiver: None }
    }

    /// Whether it keeps the verdict from OK.
    pub const fn is_open(&self) -> bool {
        self.open.is_some() && self.waiver.is_none()
    }

    /// Writes the sentence, each value with its unit.
    pub fn write(&self, out: &mut dyn fmt::Write, lang: Lang, basis: Basis) -> fmt::Result {
        pieces(self.text.get(lang), self.terms).try_for_each(|piece| match piece {
            Piece::Text(text) => out.write_str(text),
            Piece::Term(term) => {
                let Some(number) = term.printed(basis.units) else { return out.write_str("–") };
                let unit = term.quantity.unit.symbol(basis);
                let tight = unit.is_empty() || term.quantity.unit == Unit::Degree;
                write!(out, "{number}{}{unit}", if tight { "" } else { " " })
            }
        })
    }
}

impl<'a> Origin<'a> {
    #[inline(always)]
    pub(crate) const fn formula(template: &'static str, terms: &'a [Term]) -> Self {
        if cfg!(feature = "working") {
            Self::Formula(Formula { template, terms })
        } else {
            Self::Carried
        }
    }
}

/// The words in which methods write their reports. A step without a value is left out.
///
/// They stay calls, to keep reports small in flash, unless a feature may drop their arguments. Words
/// go by reference, so that a caller need not build the pair.
impl dyn Sink + '_ {
    #[inline(never)]
    pub(crate) fn section(&mut self, &title: &[&'static str; 2]) {
        self.emit(Event::Section(title.into()));
    }

    #[inline(never)]
    /// A [`TERSE`](super::TERSE) build leaves it out.
    pub(crate) fn heading(&mut self, &title: &[&'static str; 2]) {
        if !super::TERSE {
            self.emit(Event::Heading(title.into()));
        }
    }

    /// A [`TERSE`](super::TERSE) build leaves it out.
    #[inline(always)]
    pub(crate) fn standard(&mut self, name: Label) {
        if !super::TERSE {
            self.emit(Event::Standard(name));
        }
    }

    #[inline(never)]
    pub(crate) fn scope(&mut self, scope: &str) {
        self.emit(Event::Scope(scope));
    }

    #[inline(always)]
    pub(crate) fn step_as(&mut self, role: Role, result: Term, origin: Origin<'_>) {
        let bare = super::TERSE && matches!(origin, Origin::Computed(_));
        self.emit_step(role, result, if bare { Origin::Carried } else { origin });
    }

    #[inline(never)]
    fn emit_step(&mut self, role: Role, result: Term, origin: Origin<'_>) {
        if result.value.is_some() {
            let entered = result.entered || matches!(origin, Origin::Entered);
            self.emit(Event::Step(Step { result: Term { entered, ..result }, origin, role }));
        }
    }

    #[inline(always)]
    pub(crate) fn step(&mut self, result: Term, origin: Origin<'_>) {
        self.step_as(Role::Working, result, origin);
    }

    #[cfg_attr(feature = "working", inline(never))]
    #[cfg_attr(not(feature = "working"), inline(always))]
    pub(crate) fn formula(&mut self, result: Term, template: &'static str, terms: &[Term]) {
        match Origin::formula(template, terms) {
            Origin::Carried => self.carried(result),
            origin => self.step(result, origin),
        }
    }

    #[inline(never)]
    pub(crate) fn carried(&mut self, result: Term) {
        self.step(result, Origin::Carried);
    }

    #[inline(never)]
    pub(crate) fn check(&mut self, check: Check) {
        self.emit(Event::Check(check));
    }

    #[inline(never)]
    pub(crate) fn place(&mut self, place: Option<Place<'_>>) {
        if let Some(place) = place {
            self.emit(Event::Place(place));
        }
    }

    #[inline(never)]
    pub(crate) fn table(&mut self, name: &'static Quantity) {
        self.emit(Event::Table(name));
    }

    #[inline(never)]
    pub(crate) fn row(&mut self, cells: &[Cell<'_>]) {
        self.emit(Event::Row(cells));
    }

    #[inline(always)]
    pub(crate) fn note(&mut self, text: [&'static str; 2], terms: &[Term]) {
        if cfg!(feature = "working") {
            self.emit(Event::Note(Message::new("", text, terms)));
        }
    }

    /// What only the desktop prints. A device links none of it.
    #[inline(always)]
    #[cfg_attr(not(feature = "rig-log"), allow(unused_variables, clippy::unused_self))]
    pub(crate) fn aside(&mut self, walk: &dyn Fn(&mut dyn Sink)) {
        #[cfg(feature = "rig-log")]
        self.emit(Event::Aside(Aside(walk)));
    }

    /// Names what governs the next check, in an aside.
    #[inline(always)]
    #[cfg_attr(not(feature = "rig-log"), allow(unused_variables, clippy::unused_self))]
    pub(crate) fn governs(&mut self, text: [&'static str; 2], terms: &[Term]) {
        #[cfg(feature = "rig-log")]
        self.emit(Event::Governs(Message::new("", text, terms)));
    }

    #[inline(never)]
    pub(crate) fn warn(&mut self, code: &'static str, &text: &[&'static str; 2], terms: &[Term]) {
        self.emit(Event::Warning(Message::new(code, text, terms)));
    }

    /// Reports `item`, if it is among the `open` ones. `text` says what would close it.
    #[inline(never)]
    pub(crate) fn open(
        &mut self,
        open: OpenItems,
        item: Open,
        &text: &[&'static str; 2],
        terms: &[Term],
    ) {
        if open.contains(item) {
            let message = Message { open: Some(item), ..Message::new(item.key(), text, terms) };
            self.emit(Event::Warning(message));
        }
    }
}
