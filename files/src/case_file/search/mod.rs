//! `[search]`: the cheapest design within the designer's limits.

pub(super) mod keys;
mod limits;

use std::cell::Cell;

use jiban_core::Rounding;
use jiban_core::case::DesktopCase;
use jiban_core::case::search::{self, Found, Objective, Slot, Variable};
use jiban_core::describe::{Event, Role, Sink, Value, for_each_value};
use jiban_core::mechanics::works::Per;

use self::limits::{Limits, refuse};
use super::Loaded;
use super::site_keys::Entries;
use crate::message::refusal::Refusal;
use crate::message::words::words;

/// A finished search.
#[derive(Debug)]
pub(super) struct Searched {
    found: Found,
    /// The hole and load case of each case that took part.
    names: Vec<[String; 2]>,
    per: Per,
    /// Whether it was for cost, and some design had none.
    unpriced: bool,
}

/// Enters the design that `[search]` finds into all `cells`, each of which has the names of its hole
/// and load case. `None` without that table. `progress` gets the share that is done.
pub(super) fn run(
    cells: &mut [([&str; 2], &mut Loaded)],
    progress: &mut dyn FnMut(f64),
) -> Result<Option<Searched>, Refusal> {
    let Some((_, first)) = cells.first() else { return Ok(None) };
    let Some(table) = first.extras().get::<Entries>("search") else { return Ok(None) };
    let limits = Limits::read(first, table)?;
    let grid = limits.grid(first)?;
    // A case that no design can be calculated in is reported by itself, and does not stop the rest.
    let (mut names, mut cases, mut refused) = (Vec::new(), Vec::new(), None);
    for (name, loaded) in &*cells {
        for mut case in loaded.arranged_cases() {
            match grid.refusal(&mut case) {
                Some(error) => refused = refused.or_else(|| Some(loaded.refusal(&error))),
                None => {
                    names.push(name.map(String::from));
                    cases.push(case);
                }
            }
        }
    }
    if let (Some(refusal), []) = (refused, &cases[..]) {
        return Err(refusal);
    }
    let unpriced = Cell::new(false);
    let price = |case: &DesktopCase, objective| match objective {
        Objective::Cost => first.cost_of(case).or_else(|| {
            if limits.objective == objective && first.volume_of(case).is_some() {
                unpriced.set(true);
            }
            None
        }),
        _ => first.volume_of(case),
    };
    let room = &mut vec![Slot::default(); grid.size()];
    let hook = &mut |percent| {
        progress(f64::from(percent) / 100.0);
        true
    };
    let found = search::cheapest(&mut cases, &grid, limits.objective, &price, room, hook)
        .map_err(|error| first.refusal(&error))?;
    if limits.objective == Objective::Cost && found.chosen.cost.is_none() {
        let message = words!(
            "search.objective = \"cost\" needs the unit rates of this work in [rates]",
            "search.objective = \"cost\" には、この工法の単価が [rates] に必要です"
        );
        return Err(refuse(first, "search.objective", message, None));
    }
    // The chosen design may build nothing.
    let (case, extent) = (&mut cases[0], first.dosing().extent());
    let per = [&found.chosen].into_iter().chain(&found.runners_up).find_map(|design| {
        design.enter(&grid, case);
        Some(case.works_with(case.header.rounding, &extent, None).ok()??.per)
    });
    let per = per.unwrap_or(Per::Whole);
    for (_, loaded) in cells {
        loaded.enter_found(|case| found.chosen.enter(&grid, case));
        // A wall that is refused was so when it was read.
        let _ = loaded.enter_wall();
    }
    Ok(Some(Searched { found, names, per, unpriced: unpriced.get() }))
}

/// Walks through the search, if there was one.
pub(super) fn report(
    loaded: &Loaded,
    rounding: Rounding,
    sink: &mut dyn Sink,
) -> jiban_core::Result<()> {
    let Some(Searched { found, names, per, unpriced }) = loaded.searched.as_deref() else {
        return Ok(());
    };
    found.report(*per, &|case| names[case].each_ref().map(String::as_str), sink);
    if *unpriced {
        Found::warn_of_unpriced(sink);
    }
    if found.chosen.volume == Some(0.0) {
        return Ok(());
    }
    let mut stated = String::new();
    loaded.case.report_with(rounding, &mut |event: Event<'_>| match event {
        Event::Step(step) if step.role == Role::Design => stated += step.result.quantity.key,
        _ => {}
    })?;
    let stated = stated.replace("spacing", Variable::Pitch.key());
    for &variable in Variable::ALL.iter().filter(|it| !stated.contains(it.key())) {
        found.report_choice(variable, sink);
    }
    Ok(())
}

impl Loaded {
    /// Lets a search `enter` its design, and remembers which inputs that changes.
    pub(super) fn enter_found(&mut self, enter: impl FnOnce(&mut DesktopCase)) {
        let numbers = |case: &DesktopCase| {
            let mut numbers = Vec::new();
            for_each_value(case, |path, value| {
                if let Value::Number(number) = value {
                    numbers.push((path.to_owned(), number));
                }
            });
            numbers
        };
        let given = numbers(&self.case);
        enter(&mut self.case);
        self.found = numbers(&self.case);
        self.found.retain(|input| !given.contains(input));
    }

    /// The path and value of each input of [`Self::case`] that a search found, and nobody typed.
    pub fn found_inputs(&self) -> &[(String, f64)] {
        &self.found
    }

    /// What `[search]` found, if the file has one. [`Self::case`] holds its design.
    pub fn search(&self) -> Option<&Found> {
        self.searched.as_deref().map(|searched| &searched.found)
    }
}
