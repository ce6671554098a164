//! Who a sentence is for, which decides where the printed report puts it.

use jiban_core::describe::{Cell, Lang};
use jiban_core::mechanics::quantities::Item;

/// The place of a warning that has no effect on the verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Audience {
    /// The report itself.
    Checker,
    /// The panel that does not print.
    Designer,
    /// The appendix on the status of formulas.
    Appendix,
}

impl Audience {
    /// Of the warning `code`. One that is not listed is printed in the report.
    pub fn of(code: &str) -> Self {
        match code {
            // The conditions or the first page show what these four speak of.
            "assumed-value" | "depth-from-elevation" | "dry-ground" | "rounding-decides" => {
                Self::Designer
            }
            "csv-column-not-used"
            | "laboratory-not-used"
            | "total-unknown"
            | "version-unconfirmed"
            | "search-no-limit-helps" => Self::Designer,
            "base-slides"
            | "block-capacity-governs"
            | "block-capacity-may-govern"
            | "closed-form-curve"
            | "slope-factors-computed" => Self::Appendix,
            _ if code.ends_with("-unconfirmed") => Self::Appendix,
            _ if code.split('-').any(|word| word == "unused") => Self::Designer,
            _ => Self::Checker,
        }
    }
}

/// The items by which the work itself may be priced.
pub(super) const MEASURES: [Item; 4] =
    [Item::Columns, Item::DrilledLength, Item::ImprovedLength, Item::ImprovedVolume];

/// A row of the quantities that only asks the designer for input.
#[derive(Clone, Debug)]
pub(super) struct Request {
    /// The title of its table.
    pub table: &'static str,
    /// Its first cell.
    pub item: &'static str,
    /// What it lacks.
    pub lack: &'static str,
    /// Whether it is a measure of the work, any one of which may bear the rate.
    pub is_measure: bool,
}

impl Request {
    /// The row of `cells`, if it is one. A material with no rate is none: the checker must see that
    /// the sum lacks it. The measures of the work overlap, so most of them need no rate.
    pub fn of(table: &'static str, cells: &[Cell<'_>], lang: Lang) -> Option<Self> {
        let [Cell::Word(_, item), .., Cell::Word(column, lack)] = cells else { return None };
        let is_material = ["binder", "sand", "grout", "spoil"].contains(&item.key);
        let is_unpriced = lack.key == "unpriced" && !is_material;
        (column.key == "needs" || is_unpriced).then(|| Self {
            table,
            item: item.label.get(lang),
            lack: lack.label.get(lang),
            is_measure: is_unpriced && MEASURES.iter().any(|it| it.key() == item.key),
        })
    }
}

/// Whether `text` says how far a formula has been compared with its source.
pub(super) fn is_status(text: &str) -> bool {
    ["not checked against", "not confirmed against", "unconfirmed", "未照合"]
        .iter()
        .any(|words| text.contains(words))
}

/// A label without the "unconfirmed" that it ends with.
pub(super) fn without_caveat(label: &str) -> &str {
    let mut caveats = [", unconfirmed", " (unconfirmed)", "（未確認）"].into_iter();
    caveats.find_map(|caveat| label.strip_suffix(caveat)).unwrap_or(label)
}

/// The name of a `standard`, and its status. Either may be empty.
pub(super) fn split_standard(standard: &str) -> (&str, &str) {
    let second_hand = ["secondary sources", "二次資料"].iter().any(|it| standard.contains(it));
    if !is_status(standard) && !second_hand {
        return (standard, "");
    }
    let parts = match standard.strip_suffix('）') {
        Some(open) => open.rsplit_once('（'),
        None => [", as quoted", ", by ", "; "]
            .iter()
            .find_map(|clause| standard.find(clause))
            .map(|end| (&standard[..end], &standard[end + 2..])),
    };
    let is_name = |name: &str| !is_status(name) && !name.contains("sample report");
    parts.filter(|(name, _)| is_name(name)).unwrap_or(("", standard))
}

/// The sentences of a `note` that explain the calculation, and those that give its status.
pub(super) fn split_note(note: &str, lang: Lang) -> (String, String) {
    let stop = if lang == Lang::Ja { "。" } else { ". " };
    note.split_inclusive(stop).partition(|sentence| !is_status(sentence))
}

/// The sentences of a `note` that state something, and those that ask the designer for input.
pub(super) fn split_request(note: &str, lang: Lang) -> (String, String) {
    let stop = if lang == Lang::Ja { "。" } else { ". " };
    let asks =
        |sentence: &str| sentence.starts_with("Give ") || sentence.ends_with("入力してください。");
    note.split_inclusive(stop).partition(|sentence| !asks(sentence))
}
