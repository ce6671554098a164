//! What the printed report of a building, a footing or a house adds to its result.

use std::fs::read_to_string;

use jiban::case_file::Loaded;
use jiban_core::Rounding;
use jiban_core::case::{DesktopCase, MethodId, MethodInput};
use jiban_core::describe::{Cell, Event, Lang, Origin, Units};
use jiban_core::mechanics::works::Element;
use jiban_core::methods::mixing::deep_mixing::Supplement;
use jiban_host_tests::calculator::calculate;
use jiban_host_tests::cases::{Vary, example, repository, seeded};

const SAMPLE: &str = "deep-mixing";

/// Example `name`, with each first text replaced by the second.
fn edited(name: &str, edits: &[(&str, &str)]) -> Loaded {
    let mut text = read_to_string(repository(&format!("examples/{name}.toml"))).unwrap();
    for (old, new) in edits {
        assert!(text.contains(old), "no {old:?} to replace");
        text = text.replacen(old, new, 1);
    }
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("case.toml");
    std::fs::write(&path, text).unwrap();
    jiban::case_file::read(&path).unwrap()
}

/// The words of the Japanese report, figures included, one space apart.
fn printed(loaded: &Loaded) -> String {
    let html = jiban::report::Report::of(loaded, Lang::Ja).unwrap().html();
    let words = html.split('<').filter_map(|part| part.split_once('>')).map(|(_, words)| words);
    words.flat_map(str::split_whitespace).collect::<Vec<_>>().join(" ")
}

#[test]
fn the_japanese_report_shows_what_the_sample_does() {
    let report = printed(&edited(SAMPLE, &[]));
    for (row, parts) in [
        (
            "§1 outline",
            &["2009-11-16", "敷地・建物概要", "中部地方", "1814.4", "地上階数", "ラーメン構造"][..],
        ),
        ("§2 layers", &["層厚", "液性限界", "11 粘性土 20.000 10.000 16.00", "6 11 80.0 80.0"]),
        ("§3 loads", &["上部構造 20624.0 2359.0 1089.0 22983.0 21713.0", "27242.0 25972.0"]),
        ("§5 footings", &["基礎形式", "スラブの厚さ", "2 X2 Y1 2 3.600 6.000 802.3"]),
        ("§6.1 axial forces", &["2822.0 2716.0", "3516.0 3741.0"]),
        ("§7, §8 grids", &["改良体のポアソン比", "改良体の総数", "2 30 1.200 1.200 3.600 12.000"]),
        ("§8.3 whole or divided", &["終局限界での改良地盤の扱い 一体"]),
        ("§9, §10 columns", &["5 1 20 111 130", "130 5 0.600 5.400 28.600 10.800"]),
        ("§11, §17 beams", &["基礎梁の番号と両端の柱", "13 9 10 7.000"]),
        ("§12, §19 circles", &["局部すべりの基礎番号", "全体すべりの通り Y1"]),
        // 20 π 0.6², and a third and two thirds of qu1 = 1130.8 and qu2 = 757.5.
        ("§13 capacity", &["1 2.400 12.000 28.80 22.62", "376.9 252.5", "753.9 505.0"]),
        ("§14, §15 forces", &["基礎の地震時水平力", "425.9", "4768.7", "1064.8", "10836.1"]),
        ("§15 method", &["限界水平力が最小の基礎での計算", "転倒で決まる水平力", "半中心角"]),
        ("§15 results", &["限界水平力のもとでの転倒・せん断・滑動", "2 47.32 47.32 OK"]),
        // 15 √(98 / 52.65) + 9.5.
        ("§18 Na", &["各深度の補正N値", "20.465 9.500 29.965"]),
        ("working", &["頭部モーメントの係数", "地中部モーメントの係数", "1:2 で分散した短辺"]),
        // 50 × 5 down to the clay at 10 m, and 30 × 107.9.
        ("sums", &["5.000 10.000 50.00 250.00", "水平抵抗力の集計（X方向）", "30.0 107.9"]),
        ("plans", &["X5", "Y2", "7.00 m", "10.80 m", "F2 (3.6×12.0)", "C10"]),
    ] {
        for part in parts {
            assert!(report.contains(part), "{row}: no {part:?}");
        }
    }
    let passing = printed(&edited("deep-mixing-passing", &[]));
    assert!(passing.contains("隅角部の値") && passing.contains("各基礎の寄与"));
}

#[test]
fn a_check_names_its_footing_and_follows_the_working_of_that_footing() {
    let (mut named, mut worked, mut shear, mut checks) = (None, None, None, 0);
    let mut take = |event: Event<'_>| match event {
        Event::Governs(note) if note.text.get(Lang::En) == "Footing {0}" => {
            named = note.terms[0].value;
        }
        Event::Step(step) if step.result.quantity.key == "footing" => worked = step.result.value,
        Event::Step(step) if step.result.quantity.key == "shear" => shear = step.result.value,
        Event::Check(check) => {
            let footing = named.take();
            checks += usize::from(footing.is_some());
            if check.name.key.ends_with("_shear") {
                assert_eq!((footing, check.demand.value), (worked, shear));
            }
        }
        _ => {}
    };
    edited("deep-mixing-passing", &[]).report_in_full(Rounding::Exact, &mut take).unwrap();
    // Two in each of five states, and four in each direction.
    assert_eq!(checks, 18);
}

#[test]
fn columns_are_numbered_as_they_are_set_out() {
    let (loaded, mut listed) = (edited(SAMPLE, &[]), Vec::new());
    let mut take = |event: Event<'_>| {
        if let Event::Row([first, .., Cell::Number(x), Cell::Number(y)]) = event
            && first.column().key == "column"
        {
            listed.push([x.value.unwrap(), y.value.unwrap()]);
        }
    };
    loaded.report_in_full(Rounding::Exact, &mut take).unwrap();
    let elements = loaded.works().unwrap().unwrap().elements;
    let set_out = elements.iter().filter_map(|element| match element {
        Element::Column(column) => Some([column.x, column.y]),
        _ => None,
    });
    assert_eq!((listed.len(), set_out.clone().count()), (130, 130));
    for (one, other) in listed.iter().zip(set_out) {
        assert!((one[0] - other[0]).hypot(one[1] - other[1]) < 1e-9, "{one:?} {other:?}");
    }
}

#[test]
fn an_outline_that_disagrees_is_said_and_a_wrong_one_is_refused() {
    let said = |edits: &[(&str, &str)]| {
        let mut codes = Vec::new();
        let mut take = |event: Event<'_>| match event {
            Event::Warning(it) if it.code.starts_with("outline-") => codes.push(it.code),
            _ => {}
        };
        let verdict = edited(SAMPLE, edits).report_with(Rounding::Exact, &mut take);
        verdict.map(|_| codes).map_err(|error| error.field)
    };
    assert_eq!(said(&[]), Ok(vec![]));
    for (old, new, code) in [
        ("live = 2359.0", "live = 4359.0", "outline-load-disagrees"),
        ("seismic_live = 1089.0", "seismic_live = 2089.0", "outline-weight-disagrees"),
        (
            "foundation_weight = 4259.0",
            "foundation_weight = 4000.0",
            "outline-foundation-disagrees",
        ),
        ("storeys = 6", "storeys = 7", "outline-storeys-disagree"),
        ("\"whole\"", "\"divided\"", "outline-ground-divided"),
        ("ultimate_load_x = 3516.0", "ultimate_load_x = 35160.0", "outline-ultimate-load"),
    ] {
        assert_eq!(said(&[(old, new)]), Ok(vec![code]));
    }
    for (old, new, field) in [
        ("node = 10,", "node = 11,", "outline.nodes[].node"),
        ("node = 2,", "node = 1,", "outline.nodes[].node"),
        ("layer = 11, water", "layer = 12, water", "outline.soils[].layer"),
        ("local_footing = 1", "local_footing = 6", "outline.circles.local_footing"),
    ] {
        assert_eq!(said(&[(old, new)]), Err(field));
    }
}

/// Works `event` on a calculator if it is a formula, or those in it if it is an aside. Counts them.
fn work(name: &str, event: Event<'_>) -> usize {
    let mut count = 0;
    if let Event::Aside(aside) = event {
        aside.walk(&mut |event: Event<'_>| count += work(name, event));
    } else if let Event::Step(step) = event
        && let Origin::Formula(formula) = step.origin
    {
        for units in [Units::Kn, Units::Tf] {
            let term = |index: &str| formula.terms.get(index.parse::<usize>().ok()?)?.shown(units);
            let (found, shown) = (calculate(formula.template, &term), step.result.shown(units));
            let (found, shown) = (found.unwrap(), shown.unwrap());
            let close = (found - shown).abs() <= 1e-6 * shown.abs().max(1.0);
            assert!(close, "{name}: {} gives {found}, not {shown}", formula.template);
        }
        count += 1;
    }
    count
}

/// Works every formula of the printed report on a calculator, and counts them.
fn work_formulas(name: &str, case: &DesktopCase) -> usize {
    let MethodInput::DeepMixing(input) = &case.input else { panic!("{name} is no building") };
    let Ok(ground) = case.ground.profile() else { return 0 };
    let Ok(mut supplement) = Supplement::new(input, &ground, None) else { return 0 };
    let mut count = 0;
    let mut take = |event: Event<'_>| count += work(name, event);
    case.report(&mut |event: Event<'_>| supplement.relay(event, &mut take)).unwrap();
    count
}

#[test]
fn the_printed_working_of_a_footing_and_of_a_house_gives_its_results() {
    for method in [
        MethodId::DeepMixingFooting,
        MethodId::HouseColumns,
        MethodId::HouseGround,
        MethodId::ShallowMixingBuilding,
    ] {
        let mut count = 0;
        for (name, case) in seeded(method, 60) {
            // A random case may be refused.
            let _ = case.report(&mut |event: Event<'_>| {
                if matches!(event, Event::Aside(_)) {
                    count += work(&name, event);
                }
            });
        }
        assert!(count > 40, "{method:?}: {count}");
    }
}

#[test]
fn every_formula_gives_its_result() {
    let clay = "ground.layers.10.compression_index=0.4 ground.layers.10.void_ratio=1.5 ground.layers.10.yield_stress=120";
    let settling = example(SAMPLE).with(&"settlement.free= ".repeat(10)).with(clay);
    assert!(work_formulas("the sample", &settling) > 100);
    assert!(work_formulas("short term", &example("deep-mixing-small-building")) > 50);
    let random = seeded(MethodId::DeepMixing, 60);
    assert!(random.map(|(name, case)| work_formulas(&name, &case)).sum::<usize>() > 2000);
}
