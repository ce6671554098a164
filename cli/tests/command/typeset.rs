//! Typeset formulas give their results on a pocket calculator.

#[path = "../../../host-tests/src/calculator.rs"]
mod calculator;

use std::path::Path;

use jiban::report::Report;
use jiban_core::describe::Lang;
use roxmltree::{Document, Node};

use crate::{SLOPE, WALL, check};

/// `node` as a reader takes it, in the calculator's grammar. Each rounded number goes to `rounded`.
fn read(node: Node<'_, '_>, rounded: &mut Vec<String>) -> String {
    let text = node.text().unwrap_or_default().replace('°', "");
    let children: Vec<_> = node.children().filter(Node::is_element).collect();
    let parts: Vec<_> = children.iter().map(|&child| read(child, rounded)).collect();
    match (node.tag_name().name(), &parts[..]) {
        ("mn", _) if node.has_attribute("class") => {
            rounded.push(text.clone());
            let sign = if text.starts_with('−') { "−" } else { "" };
            format!("{sign}{{{}}}", rounded.len() - 1)
        }
        ("mn" | "mi" | "mo", _) => text.replace("arc", "a").replace('÷', "/"),
        ("mfrac", [above, below]) => format!("(({above}) / ({below}))"),
        ("msqrt", [inner]) => format!("√({inner})"),
        ("msup", [base, power]) => format!("{base}^({power})"),
        ("msub", [name, base]) if name == "log" => format!("log{base}"),
        ("msub", [inner, step]) => {
            let inner = inner.strip_suffix(['⌉', '⌋']).unwrap();
            format!("{inner}, {step})")
        }
        ("mrow", [function, angle]) if function.len() == 7 && angle.starts_with('(') => {
            let squared = function.strip_suffix("^(2)");
            squared.map_or(parts.concat(), |name| format!("({name}{angle})^2"))
        }
        ("span" | "math" | "mrow" | "mspace", _) => parts.concat(),
        other => panic!("{other:?}"),
    }
}

/// A printed number, and half its last digit.
fn number(text: &str) -> (f64, f64) {
    let decimals = text.split_once('.').map_or(0, |(_, decimals)| decimals.len());
    (text.replace('−', "-").parse().unwrap(), 0.5 / 10_f64.powi(decimals as i32))
}

#[test]
fn the_typeset_numbers_of_every_example_give_their_results() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../examples");
    let (mut formulas, mut faults) = (0, Vec::new());
    for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        if path.extension().is_none_or(|end| end != "toml") || path.ends_with("job.toml") {
            continue;
        }
        let report = Report::of(&jiban::case_file::read(&path).unwrap(), Lang::En).unwrap();
        for line in report.html().split("<span class=\"numbers\">").skip(1) {
            let (markup, rest) = line.split_once("</span>").unwrap();
            let markup = format!("<span>{}</span>", markup.replace("<wbr>", ""));
            let mut rounded = Vec::new();
            let formula = read(Document::parse(&markup).unwrap().root_element(), &mut rounded);
            let formula = formula.replace('⌈', "ceil(").replace('⌊', "floor(");
            // With one rounded number moved by a share of half its last digit.
            let value = |moved: usize, share: f64| {
                let term = |name: &str| {
                    let index: usize = name.parse().ok()?;
                    let (value, doubt) = number(&rounded[index]);
                    Some(value.abs() + if index == moved { share * doubt } else { 0.0 })
                };
                calculator::calculate(&formula, &term)
                    .unwrap_or_else(|why| panic!("{formula}: {why}"))
            };
            let middle = value(0, 0.0);
            let effect =
                |index| (value(index, 1.0) - middle).abs().max((value(index, -1.0) - middle).abs());
            let doubt: f64 = (0..rounded.len()).map(effect).sum();
            let printed = rest.split_once("<b>").unwrap().1.split([' ', '°', '<']).next().unwrap();
            let (result, last_digit) = number(printed);
            if middle.is_nan() || (middle - result).abs() > doubt + last_digit + 1e-9 {
                faults
                    .push(format!("{path:?}: {formula} of {rounded:?} is {middle}, not {printed}"));
            }
            formulas += 1;
        }
    }
    assert!(faults.is_empty() && formulas > 500, "{formulas}: {faults:#?}");
}

#[test]
fn a_factor_rounded_to_two_decimals_is_printed_with_two() {
    let sheet = check(SLOPE, "--full --rounding sheet").out;
    assert!(
        sheet.contains("= 0.59\n") && sheet.contains("× 0.59 ") && !sheet.contains("0.590"),
        "{sheet}"
    );
    assert!(check(SLOPE, "--full --rounding exact").out.contains("= 0.593\n"));
    // The sample report reads its charts to one decimal, and rounds κ to two.
    let page = check(WALL, "--format html").out;
    let charts: String =
        page.split("<svg").skip(1).filter_map(|it| it.split("</svg").next()).collect();
    assert!(charts.contains("= 4.2<") && !charts.contains("4.200<"));
    assert!(page.contains(">34.2</td>") && page.contains(">1.22</td>") && !page.contains("1.220"));
    assert!(page.contains("<b>0.63</b>"));
}

#[test]
fn the_full_text_words_its_limits_and_roundings() {
    let text = check(WALL, "--full").out;
    assert!(["min(max(", "ceil(", "floor("].iter().all(|code| !text.contains(code)), "{text}");
    for part in [
        "= (c / p0)^(−1/3)\n",
        "150.000 / 10.000 is above the upper limit 10, which is used)\n",
        "= ⌈5.353⌉ = 5.400 m\n",
        "(⌈ ⌉ rounds up to a multiple of 0.100)\n",
    ] {
        assert!(text.contains(part), "no {part} in {text}");
    }
}
