//! Watching a calculation changes nothing, and cancelling one gives no verdict.

use jiban_core::Cause;
use jiban_core::case::DesktopCase;
use jiban_core::describe::record::{Record, Recorder};
use jiban_core::describe::{Event, Hook, Lang};
use jiban_host_tests::cases::example;

use crate::{examples, valid_cases};

fn records(case: &DesktopCase, hook: Option<Hook<'_>>) -> String {
    let mut text = String::new();
    let take = |record: Record<'_>| text += &format!("{record:?}");
    let mut sink = Recorder::new(Lang::En, case.basis(), take);
    let verdict = match hook {
        Some(hook) => case.report_watched(&mut sink, hook),
        None => case.report(&mut sink),
    };
    format!("{verdict:?}{text}")
}

#[test]
fn a_watched_result_is_the_same_and_a_cancelled_one_is_an_error() {
    for (name, case) in examples().chain(valid_cases(3)) {
        let mut seen = Vec::new();
        let watched = records(
            &case,
            Some(&mut |percent| {
                seen.push(percent);
                true
            }),
        );
        assert_eq!(watched, records(&case, None), "{name}");
        assert!(seen.is_sorted() && seen.last().is_some_and(|&last| last <= 100), "{name}");
        for eighths in 0..=8 {
            let (stop, mut calls) = ((seen.len() - 1) * eighths / 8, 0);
            let result = case.report_watched(&mut |_: Event<'_>| {}, &mut |_| {
                calls += 1;
                calls <= stop
            });
            assert_eq!(
                (result.map_err(|error| error.cause), calls),
                (Err(Cause::Cancelled), stop + 1),
                "{name}"
            );
        }
    }
}

#[test]
fn long_searches_say_how_far_they_are() {
    for name in ["deep-mixing-passing", "jet-strut-beam-anchored", "shallow-mixing"] {
        let mut seen = Vec::new();
        let judged = example(name).judge_watched(&mut |percent| {
            seen.push(percent);
            true
        });
        seen.dedup();
        assert!(judged.is_ok() && seen.len() >= 4, "{name}: {seen:?}");
    }
}

#[test]
fn a_cancelled_search_leaves_the_design_as_it_was() {
    let free = example("shallow-mixing");
    let mut case = free.clone();
    assert_eq!(case.hold_design(&mut |percent| percent < 5).unwrap_err().cause, Cause::Cancelled);
    assert_eq!(case, free);
    case.hold_design(&mut |_| true).unwrap();
    let drawn = case.clone();
    for stop in [5, 75] {
        assert_eq!(
            case.propose_design(&mut |percent| percent < stop).unwrap_err().cause,
            Cause::Cancelled
        );
        assert_eq!(case, drawn);
    }
}
