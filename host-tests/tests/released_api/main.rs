//! A program written against release `ecc929f`. It is frozen: every later release must compile it
//! without a warning, and pass it.
#![deny(warnings)]

mod members;
mod paths;

use std::path::Path;
use std::process::ExitCode;

use jiban::case_file::{self, Loaded};
use jiban::device::{self, Device};
use jiban::outcome::Outcome;
use jiban::refusal::Refusal;
use jiban::report::Report;
use jiban_core::case::{DesktopCase, DeviceCase, MethodId};
use jiban_core::describe::{Event, Lang, Sink};
use jiban_core::factors::{self, LevelFactors};
use jiban_core::ground::{Ground, Layer, Profile};
use jiban_core::{Result, Rounding, Verdict, shallow_mixing, slope_footing};
use jiban_link::{Decoder, Encoder, Reply, Request};
use jiban_rig::{Received, Signals, Timing};

type Design<I, D> = fn(&I, &Profile<'_>, Rounding) -> Result<D>;
type Refusable<T> = std::result::Result<T, Refusal>;
type Remote<T> = std::result::Result<T, device::Error>;

const _: Design<shallow_mixing::Input, shallow_mixing::Design> = shallow_mixing::design;
const _: Design<slope_footing::Input, slope_footing::Design> = slope_footing::design;
const _: fn(f64, f64) -> Result<LevelFactors> = factors::level_factors;
const _: fn(&DesktopCase, Rounding, &mut dyn Sink) -> Result<Verdict> = DesktopCase::report_with;
const _: fn() -> ExitCode = jiban::run;
const _: fn(&Path) -> Refusable<Loaded> = case_file::read;
const _: fn(&str, &Path) -> Refusable<Loaded> = case_file::parse;
const _: fn(&Refusal, Lang) -> String = Refusal::explain;
const _: fn(&DesktopCase, Rounding, Lang) -> Result<Outcome> = Outcome::of;
const _: fn(&Loaded, Outcome, Lang) -> Refusable<Report> = Report::new;
const _: fn(&str) -> Remote<Device> = Device::connect;
const _: fn(&mut Device, &DesktopCase, Lang) -> Remote<Outcome> = Device::run;

#[test]
fn the_documented_block_reaches_the_stiff_clay() -> Result<()> {
    let mut ground = Ground::<4, 0>::default();
    ground.push_layer(Layer::new(1.5, 16.0).with_strength(0.0, 15.0))?;
    ground.push_layer(Layer::new(10.0, 17.0).with_strength(0.0, 80.0))?;

    let mut input = shallow_mixing::Input::default();
    input.load.vertical = 100.0;
    input.footing.width = 2.0;
    input.footing.depth = 0.5;
    input.improvement.strength = 300.0;

    let design = shallow_mixing::design(&input, &ground.profile()?, Rounding::Exact)?;
    assert_eq!(design.verdict(), Verdict::Ok);
    assert_eq!(design.thickness(), Some(1.0));
    Ok(())
}

#[test]
fn the_readme_example_goes_from_file_to_report() {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../examples/shallow-mixing.toml");
    let loaded = case_file::read(&path).unwrap();
    assert_eq!(loaded.path(), path);
    let outcome = Outcome::of_loaded(&loaded, Rounding::Exact, Lang::En).unwrap();
    assert_eq!(outcome.to_json()["verdict"], "ok");
    assert!(outcome.value("thickness").is_some_and(|thickness| thickness > 0.0));
    assert!(Report::new(&loaded, outcome, Lang::En).unwrap().html().contains("<svg"));
}

#[test]
fn a_template_reports_its_verdict_to_a_closure() -> Result<()> {
    let mut case = DeviceCase::new(MethodId::ShallowMixing);
    case.load_template(MethodId::ShallowMixing)?;
    let mut figures = 0;
    let verdict = case.report(&mut |event: Event<'_>| {
        figures += usize::from(matches!(event, Event::Figure(_)));
    })?;
    assert_eq!(verdict, case.evaluate()?);
    assert!(figures > 0);
    Ok(())
}

#[test]
fn the_handheld_answers_hello() {
    let mut server = jiban_handheld::Server::new();
    let mut case = DeviceCase::new(MethodId::ShallowMixing);
    let mut sent = [0_u8; jiban_link::MAX_FRAME];
    let mut port = sent.as_mut_slice();
    for &byte in Encoder::new().encode(1, &Request::Hello).unwrap() {
        server.receive(byte, &mut case, &mut port).unwrap();
    }
    let mut decoder = Decoder::new();
    assert!(sent.iter().any(|&byte| match decoder.push(byte) {
        Some(Ok(frame)) => matches!(frame.message(), Ok(Reply::Identity(_))),
        _ => false,
    }));
}

#[test]
fn an_idle_rig_sends_and_signals_nothing() {
    let mut server = jiban_rig::Server::new(1, Timing::RELAYED);
    assert!(server.poll(0, Received::Nothing).is_empty());
    assert_eq!(server.signals(), Signals::default());
}
