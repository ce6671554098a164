//! The keys of a job file. Most are those of the methods that it can compare.

use std::sync::LazyLock;

use jiban_core::case::{DesktopCase, MethodId};
use jiban_core::describe::{Choice, Field, Kind, Label, Node, Quantity, Units};

use crate::case_file::{Extras, SITE_FIELDS, table_keys};

/// The method of a candidate that improves nothing.
pub const NO_IMPROVEMENT: &str = "none";

/// The methods whose keys describe a site or a structure. Of two with one key, the first defines it.
const DESCRIBING: [MethodId; 5] = [
    MethodId::ShallowMixing,
    MethodId::Liquefaction,
    MethodId::HouseColumns,
    MethodId::ShallowMixingBuilding,
    MethodId::SlopeFooting,
];

/// Their keys that describe the works or the calculation, and so belong to a candidate.
const OWN: [&str; 6] = ["improvement", "columns", "layout", "chart", "embedment", "bearing"];

/// Their keys that are derived from the structure.
pub(super) const DERIVED: [&str; 2] = ["long_term", "short_term"];

/// The job's tables that a candidate may lay its own keys over.
pub(super) const OVERLAID: [&str; 4] = ["search", "quantities", "rates", "site"];

/// The tables in which a load case may differ from the job.
pub(super) const VARIED: [&str; 6] =
    ["sliding", "overturning", "wall", "earthquake", "assessment", "effects"];

const fn key(
    key: &'static str,
    [en, ja]: [&'static str; 2],
    kind: Kind,
    help: &'static str,
) -> Field {
    Field::optional(Quantity::named(key, Label::new(en, ja)), kind, help)
}

const fn required(mut field: Field) -> Field {
    field.required = true;
    field
}

const fn choice(key: &'static str, en: &'static str, ja: &'static str) -> Choice {
    // Only the core makes one from nothing.
    let mut choice = Units::Kn.choice();
    (choice.key, choice.label) = (key, Label::new(en, ja));
    choice
}

const NAME: Field = required(key("name", ["Name", "名称"], Kind::Text(96), ""));

const TERMS: [Choice; 2] =
    [choice("long", "long term", "常時・長期"), choice("short", "short term", "地震時・短期")];

const TERM: Field = key(
    "term",
    ["Duration", "荷重の継続期間"],
    Kind::Choice(&TERMS),
    "Left out, it is long. Each method takes its own safety factor for it.",
);

const ADOPT: Field = key(
    "adopt",
    ["Adopted candidate", "採用案"],
    Kind::Text(96),
    "The name of the one that decides the verdict and goes to site. Left out, it is the cheapest that is OK.",
);

/// The keys that every candidate has.
pub(super) const CANDIDATE: [Field; 2] = [
    NAME,
    required(key(
        "method",
        ["Method", "計算法"],
        Kind::Text(96),
        "shallow-mixing, shallow-mixing-building, deep-mixing-footing, house-columns, sand-compaction, or none for the ground as it is.",
    )),
];

const CANDIDATE_ROW: Kind = Kind::Table(&CANDIDATE);

const CANDIDATES: Field = required(key(
    "candidates",
    ["Candidates", "比較する工法"],
    Kind::List(&CANDIDATE_ROW),
    "Each also takes its method's own keys, such as improvement, columns or piles, and its own search, quantities, rates and waivers.",
));

/// Whether a candidate may give `key` of its method, rather than take it from the job.
pub fn is_own(key: &str) -> bool {
    OVERLAID.contains(&key)
        || matches!(key, "waivers" | "subtitle")
        || !(has(fields(), key) || DERIVED.contains(&key) || key == "format")
}

/// Whether `method` designs for some structure of a job.
pub fn is_compared(method: MethodId) -> bool {
    use MethodId::{
        DeepMixingFooting, HouseColumns, SandCompaction, ShallowMixing, ShallowMixingBuilding,
    };
    matches!(
        method,
        ShallowMixing | ShallowMixingBuilding | DeepMixingFooting | HouseColumns | SandCompaction
    )
}

/// The keys at the top of a case of `method`.
pub(super) fn of_method(method: MethodId) -> Vec<&'static Field> {
    let case: &dyn Node = &DesktopCase::new(method);
    let extras: &dyn Node = &Extras::new(method);
    case.fields().chain(table_keys(method).unwrap_or_default().1).chain(extras.fields()).collect()
}

/// The keys in the table `key` among `fields`.
pub(super) fn within<'a>(
    fields: impl IntoIterator<Item = &'a Field>,
    key: &str,
) -> &'static [Field] {
    match fields.into_iter().find(|field| field.quantity.key == key).map(|field| field.kind) {
        Some(Kind::Table(inner) | Kind::List(&Kind::Table(inner))) => inner,
        _ => &[],
    }
}

/// Whether `fields` have `key`.
pub(super) fn has<'a>(fields: impl IntoIterator<Item = &'a Field>, key: &str) -> bool {
    fields.into_iter().any(|field| field.quantity.key == key)
}

fn optional(field: &Field) -> Field {
    let mut field = *field;
    field.required = false;
    field
}

fn load_cases(shared: &[Field]) -> Field {
    let water = within(shared, "ground").iter().chain(&SITE_FIELDS);
    let water = water.filter(|it| {
        matches!(
            it.quantity.key,
            "water_depth" | "water_elevation" | "low_water_depth" | "low_water_elevation" | "dry"
        )
    });
    let varied = (shared.iter())
        .filter(|it| it.quantity.key == "safety_factor" || VARIED.contains(&it.quantity.key));
    let others = within(shared, "load").iter().chain(water).chain(varied).map(optional);
    let fields: Vec<_> = [NAME, TERM].into_iter().chain(others).collect();
    let row = Box::leak(Box::new(Kind::Table(fields.leak())));
    key(
        "load_cases",
        ["Load cases", "荷重ケース"],
        Kind::List(row),
        "Every candidate is designed for all of them.",
    )
}

/// Every key of a job file, less `format` and `method`.
pub fn fields() -> &'static [Field] {
    static FIELDS: LazyLock<Vec<Field>> = LazyLock::new(|| {
        let mut fields = Vec::new();
        for field in DESCRIBING.into_iter().chain([MethodId::SandCompaction]).flat_map(of_method) {
            let key = field.quantity.key;
            let own = OWN.contains(&key) || matches!(key, "piles" | "measured" | "load_cases");
            if !own && !DERIVED.contains(&key) && !has(&fields, key) {
                fields.push(optional(field));
            }
        }
        fields.extend([load_cases(&fields), ADOPT, CANDIDATES]);
        fields
    });
    &FIELDS
}

/// The methods that [`fields`] takes keys from, in the order in which it looks.
pub fn describing() -> impl Iterator<Item = MethodId> {
    DESCRIBING.into_iter()
}
