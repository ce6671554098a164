//! Inputs as a tree that can be read and changed without knowing their types.

use heapless::{String, Vec};

use super::{Field, Kind, Range};
use crate::Result;

/// A leaf of the input tree. Numbers are in kN, m and degrees; a choice is the text of its key.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Value<'a> {
    /// A real or whole number.
    Number(f64),
    /// True or false.
    Flag(bool),
    /// Words, or the key of a choice.
    Text(&'a str),
}

/// Why a value could not be stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Rejected {
    /// No field has that key.
    UnknownKey,
    /// The field holds another kind of value, or has no such choice.
    WrongKind,
    /// The text or list has no room for it, or the row before is missing.
    NoRoom,
}

/// A leaf, table or list of the input tree. Storing a value does not validate its range; the
/// calculation does.
pub trait Node {
    /// A leaf's value, if it has one. A required number that was never set is NaN.
    fn value(&self) -> Option<Value<'_>> {
        None
    }

    /// Stores a leaf's value.
    fn set(&mut self, _value: Value<'_>) -> core::result::Result<(), Rejected> {
        Err(Rejected::WrongKind)
    }

    /// Empties an optional value or table, or drops a list's last row. False if there is nothing
    /// that can go.
    fn remove(&mut self) -> bool {
        false
    }

    /// Drops any row of a list, and moves up those after it. False if there is no such row.
    fn remove_at(&mut self, _index: usize) -> bool {
        false
    }

    /// Whether it is a value or table that may be left out altogether.
    fn is_optional(&self) -> bool {
        false
    }

    /// The definition of a table's field number `index`.
    fn field(&self, _index: usize) -> Option<&'static Field> {
        None
    }

    /// A table's field or a list's row. An optional table that is absent has none.
    fn child(&self, _index: usize) -> Option<&dyn Node> {
        None
    }

    /// The same for changing. It creates an absent table, and the row just past a list's end.
    fn child_mut(&mut self, _index: usize) -> Option<&mut dyn Node> {
        None
    }
}

impl dyn Node + '_ {
    /// A table's fields, in order.
    pub fn fields(&self) -> impl Iterator<Item = &'static Field> {
        (0..usize::MAX).map_while(|index| self.field(index))
    }

    /// A table's values or a list's rows, in order.
    pub fn children(&self) -> impl Iterator<Item = &dyn Node> {
        (0..usize::MAX).map_while(|index| self.child(index))
    }

    /// The number and definition of a table's field `key`.
    pub fn find(&self, key: &str) -> Option<(usize, &'static Field)> {
        self.fields().enumerate().find(|(_, field)| field.quantity.key == key)
    }
}

/// Whether validation reads each range from its [`Field`]. That links the labels, which a build for a small
/// screen has anyway, and saves it a second copy.
pub(crate) const SHARES_RANGES: bool =
    cfg!(all(any(feature = "terse", feature = "overview"), not(feature = "working")));

/// All that validation needs of a field, kept apart from its labels.
pub(crate) struct Limits {
    pub field: &'static str,
    /// By reference, so that equal ranges share their flash.
    pub range: &'static Range,
}

/// A type that an input field can have.
pub(crate) trait Entry: Node {
    const KIND: Kind;
    /// Whether a case file must give it, unless the field has a default.
    const REQUIRED: bool = true;

    /// Its state before anything is entered.
    fn blank() -> Self;

    /// Whether it is quickly seen to pass [`Self::check`].
    fn is_plainly_in(&self, _range: &Range) -> bool {
        false
    }

    fn check(&self, _limits: &Limits) -> Result<()> {
        Ok(())
    }
}

/// Checks `entry`, unless an earlier one has been refused in `first`.
#[inline(always)]
pub(crate) fn check_entry(entry: &impl Entry, limits: &Limits, first: &mut Result<()>) {
    if first.is_ok()
        && let Err(error) = entry.check(limits)
    {
        *first = Err(error);
    }
}

/// The same as a call. The hint keeps the compiler from loading the number at each of hundreds of callers.
#[inline(never)]
fn check_apart(entry: &impl Entry, limits: &Limits, first: &mut Result<()>) {
    check_entry(core::hint::black_box(entry), limits, first);
}

/// The same for a number. Where code may be large, only a refusal takes the call.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn check_number(entry: &impl Entry, limits: &Limits, first: &mut Result<()>) {
    if !(cfg!(target_pointer_width = "64") && entry.is_plainly_in(limits.range)) {
        check_apart(entry, limits, first);
    }
}

impl Node for f64 {
    fn value(&self) -> Option<Value<'_>> {
        Some(Value::Number(*self))
    }

    fn set(&mut self, value: Value<'_>) -> core::result::Result<(), Rejected> {
        let Value::Number(number) = value else { return Err(Rejected::WrongKind) };
        *self = number;
        Ok(())
    }
}

impl Entry for f64 {
    const KIND: Kind = Kind::Number;

    fn blank() -> Self {
        f64::NAN
    }

    #[inline]
    fn is_plainly_in(&self, range: &Range) -> bool {
        range.contains(*self)
    }

    #[inline(never)]
    fn check(&self, limits: &Limits) -> Result<()> {
        limits.range.check(limits.field, *self)
    }
}

impl Node for u16 {
    fn value(&self) -> Option<Value<'_>> {
        Some(Value::Number(f64::from(*self)))
    }

    fn set(&mut self, value: Value<'_>) -> core::result::Result<(), Rejected> {
        match value {
            Value::Number(number) if f64::from(number as u16) == number => *self = number as u16,
            _ => return Err(Rejected::WrongKind),
        }
        Ok(())
    }
}

impl Entry for u16 {
    const KIND: Kind = Kind::Count;

    fn blank() -> Self {
        0
    }

    fn check(&self, limits: &Limits) -> Result<()> {
        f64::from(*self).check(limits)
    }
}

impl Node for bool {
    fn value(&self) -> Option<Value<'_>> {
        Some(Value::Flag(*self))
    }

    fn set(&mut self, value: Value<'_>) -> core::result::Result<(), Rejected> {
        let Value::Flag(flag) = value else { return Err(Rejected::WrongKind) };
        *self = flag;
        Ok(())
    }
}

impl Entry for bool {
    const KIND: Kind = Kind::Flag;

    fn blank() -> Self {
        false
    }
}

impl<const N: usize> Node for String<N> {
    fn value(&self) -> Option<Value<'_>> {
        (!self.is_empty()).then_some(Value::Text(self))
    }

    fn set(&mut self, value: Value<'_>) -> core::result::Result<(), Rejected> {
        let Value::Text(text) = value else { return Err(Rejected::WrongKind) };
        *self = String::try_from(text).map_err(|_| Rejected::NoRoom)?;
        Ok(())
    }
}

impl<const N: usize> Entry for String<N> {
    const KIND: Kind = Kind::Text(N);
    const REQUIRED: bool = false;

    fn blank() -> Self {
        String::new()
    }
}

impl<T: Entry> Node for Option<T> {
    fn value(&self) -> Option<Value<'_>> {
        self.as_ref()?.value()
    }

    fn set(&mut self, value: Value<'_>) -> core::result::Result<(), Rejected> {
        let mut inner = T::blank();
        inner.set(value)?;
        *self = Some(inner);
        Ok(())
    }

    fn remove(&mut self) -> bool {
        self.take().is_some()
    }

    fn is_optional(&self) -> bool {
        true
    }

    fn field(&self, index: usize) -> Option<&'static Field> {
        let Kind::Table(fields) = T::KIND else { return None };
        fields.get(index)
    }

    fn child(&self, index: usize) -> Option<&dyn Node> {
        self.as_ref()?.child(index)
    }

    fn child_mut(&mut self, index: usize) -> Option<&mut dyn Node> {
        self.field(index)?;
        self.get_or_insert_with(T::blank).child_mut(index)
    }
}

impl<T: Entry> Entry for Option<T> {
    const KIND: Kind = T::KIND;
    const REQUIRED: bool = false;

    fn blank() -> Self {
        None
    }

    #[inline]
    fn is_plainly_in(&self, range: &Range) -> bool {
        self.as_ref().is_none_or(|inner| inner.is_plainly_in(range))
    }

    fn check(&self, limits: &Limits) -> Result<()> {
        self.as_ref().map_or(Ok(()), |inner| inner.check(limits))
    }
}

impl<T: Entry, const N: usize> Node for Vec<T, N> {
    fn remove(&mut self) -> bool {
        self.pop().is_some()
    }

    fn remove_at(&mut self, index: usize) -> bool {
        let mut rest = self.get_mut(index..).unwrap_or_default();
        while let [row, after @ ..] = rest {
            if let Some(next) = after.first_mut() {
                core::mem::swap(row, next);
            }
            rest = after;
        }
        index < self.len() && self.pop().is_some()
    }

    fn child(&self, index: usize) -> Option<&dyn Node> {
        self.get(index).map(|row| row as &dyn Node)
    }

    fn child_mut(&mut self, index: usize) -> Option<&mut dyn Node> {
        if index == self.len() {
            self.push(T::blank()).ok()?;
        }
        self.get_mut(index).map(|row| row as &mut dyn Node)
    }
}

impl<T: Entry, const N: usize> Entry for Vec<T, N> {
    const KIND: Kind = Kind::List(&T::KIND);
    const REQUIRED: bool = false;

    fn blank() -> Self {
        Vec::new()
    }

    fn check(&self, limits: &Limits) -> Result<()> {
        let mut rows = self.iter().enumerate();
        rows.try_for_each(|(index, row)| {
            row.check(limits).map_err(|error| error.in_outer_row(index))
        })
    }
}
