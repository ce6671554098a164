//! What a checker must find in the Japanese report. Numbers are those of the sample reports.

use std::fs;

use crate::{check, edit};

fn example(name: &str) -> String {
    fs::read_to_string(format!("{}/../examples/{name}.toml", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// A report's HTML, and its text with a bar after each cell and no white space.
struct Printed {
    html: String,
    text: String,
}

impl Printed {
    fn of(case: &str) -> Self {
        let run = check(case, "--format html --lang ja");
        assert!(run.status < 2, "{run:?}");
        let barred = run.out.replace("</td>", "|");
        let parts = barred.split('<').filter_map(|part| Some(part.split_once('>')?.1));
        Self { text: parts.flat_map(str::split_whitespace).collect(), html: run.out }
    }

    #[track_caller]
    fn shows(&self, parts: &[&str]) {
        for part in parts {
            assert!(self.text.contains(part), "no {part} in {}", self.text);
        }
    }

    /// The circles of the plan, which is the last figure.
    fn circles(&self) -> Vec<[f64; 2]> {
        let plan = self.html.rsplit("<svg").next().unwrap().split("</svg>").next().unwrap();
        let centre = |circle: &str| {
            ["cx=\"", "cy=\""].map(|key| {
                circle.split(key).nth(1).unwrap().split('"').next().unwrap().parse().unwrap()
            })
        };
        plan.split("<circle").skip(1).map(centre).collect()
    }
}

#[test]
fn shallow_mixing_shows_its_form_every_layer_and_a_chart_for_each_capacity() {
    let report = Printed::of(&example("shallow-mixing"));
    report.shows(&[
        "帯状|2.120|1.000|0.500|荷重分散角から算定|必要厚さを算定|",
        "上方|1|dt|0.500|0.500|16.00|大気中|",
        "下方|3|Ac1|0.300|0.800|6.00|水中|",
        "下方|6|Sch|1.000|8.000|9.00|水中|",
    ]);
    assert_eq!(report.text.matches("図-解10.3.1、図-解10.3.2、図-解10.3.3").count(), 3);
    let captions =
        report.html.split("<figcaption").skip(1).filter_map(|it| it.split("</figcaption").next());
    assert_eq!(captions.filter(|it| it.contains("支持力係数")).count(), 3);
    let given = edit(&example("shallow-mixing"), "[improvement]", "[improvement]\nthickness = 3.0");
    Printed::of(&given).shows(&["荷重分散角から算定|指定値|"]);
}

#[test]
fn a_slope_shows_its_form_shape_factors_slip_surface_and_charts() {
    Printed::of(&example("slope-footing")).shows(&[
        "帯状|5.000|1.000|0.000|2.500|段切りなし|",
        "e=0.100m",
        "帯状|1.0|1.0|○|",
        "円形|1.3|0.6|",
        "すべり面図（水平地盤）",
        "r′=27.984m", // 5.83 × 4.8
        "Rとφの関係",
        "|4-3-20|",
        "|4-3-21|",
        "|4-3-26|",
        "|4-3-27|",
        "照査の対象となる層はない",
        "粘着力を見込まなくても斜面は安定",
    ]);
    // The sample numbers no single chart for 40°.
    let steeper = Printed::of(&edit(&example("slope-footing"), "29.055", "35.0"));
    steeper.shows(&["|4-3-21|", "図4-3-19〜図4-3-30"]);
    assert!(!steeper.text.contains("4-3-22"));
}

#[test]
fn sand_compaction_shows_boundaries_and_the_increase_beside_fines_and_stress() {
    Printed::of(&example("sand-compaction")).shows(&[
        "地表面|–|0.000|",
        "層下面・水位|砂質土|1.000|1.000|",
        "試験|砂質土|2.000|0.999|4.4|0.838|",
        "層下面|粘性土|26.000|20.000|",
        "試験|砂質土|6.000|1.000|15.0|64.50|6.1|15.0|8.9|0.135|",
        "試験|砂質土|6.000|1.000|15.0|64.50|6.1|15.5|9.4|0.141|層下面|砂質土|6.000|0.000|",
    ]);
}

#[test]
fn a_ring_is_drawn_round_checked_at_its_own_radius_and_repeats_no_row() {
    let report = Printed::of(&example("jet-ring"));
    report.shows(&[
        "パターン4",
        "n=21",
        "連続したリングの厚さ",
        "整数に切り上げ",
        "変形係数（参考値）",
    ]);
    assert!(!report.text.contains("掘削面より外側"));
    assert_eq!(report.text.matches("1|1.000|2.700|").count(), 1);
    let circles = report.circles();
    let ring = &circles[..21];
    let [x, y] = [0, 1].map(|axis| ring.iter().map(|at| at[axis]).sum::<f64>() / 21.0);
    let radii: Vec<_> = ring.iter().map(|at| (at[0] - x).hypot(at[1] - y)).collect();
    assert!(radii.iter().all(|radius| (radius / radii[0] - 1.0).abs() < 0.02), "{radii:?}");
}

#[test]
fn every_jet_design_has_a_plan_on_its_structure() {
    let beam = example("jet-strut-beam") + "\n[quantities]\ndiameter = 2.0\n";
    for (case, pattern) in [
        (example("jet-ring-tunnel"), "パターン1"),
        (example("jet-base-plug-specified"), "パターン1"),
        (beam, "パターン1"),
        (example("jet-wall-gap"), "パターン4"),
        (example("jet-l-wall"), "配置図はその一部を示す"),
    ] {
        let report = Printed::of(&case);
        report.shows(&[pattern, "構造物・掘削の外形", "有効径を定める土質条件"]);
        assert!(report.circles().len() > 3, "{case}");
    }
    Printed::of(&example("jet-base-plug")).shows(&["改良範囲平面図", "12.000m", "側圧分布図"]);
    Printed::of(&example("jet-base-plug-circular")).shows(&["改良範囲平面図"]);
    Printed::of(&example("jet-ring-tunnel")).shows(&["必要改良範囲"]);
}

#[test]
fn a_diameter_stands_beside_the_soil_that_decides_it() {
    let tests = "[ground]\nspt = [{ depth = 4.0, n = 2.0 }, { depth = 9.0, n = 15.0 }]";
    let case = edit(&example("jet-ring"), "[ground]", tests);
    // The JSG table has 1.6 m for clay of N = 2, and 1.8 m for sand of N = 15.
    Printed::of(&edit(&case, "diameter = 1.2", "table = \"jsg\"")).shows(&[
        "20m以浅|2.0|1.600|1.600|",
        "20m以浅|15.0|1.800|1.600|",
        "JSG工法の標準径の最小値",
    ]);
    Printed::of(&edit(&case, "n = 2.0", "n = 6.0")).shows(&["表の範囲より硬い", "設計者の指定値"]);
    Printed::of(&example("jet-wall-gap")).shows(&["22.000|20m超|", "砂質土の10%減"]);
}

#[test]
fn a_micropile_lists_its_friction_by_zone() {
    Printed::of(&example("jet-micropile"))
        .shows(&["10.000|10.000|30.0|300.00|", "11.300|1.300|120.0|156.00|"]);
}

#[test]
fn the_specification_is_printed_and_changes_no_result() {
    let case = example("jet-base-plug-specified");
    Printed::of(&case).shows(&[
        "プレカット方式",
        "プレカット|30.00|180|4.0|",
        "造成（引上げ）|30.00|150|12.0|",
        "700|769|10.0|",
        "同じ砂層での試験施工による",
        "バキューム車",
        "一軸圧縮試験を行う",
    ]);
    let [with, without] = [&case, case.split("[jetting]").next().unwrap()]
        .map(|it| check(it, "--format json").json());
    for key in ["values", "tables", "checks", "warnings"] {
        assert!(!with[key].is_null() && with[key] == without[key], "{key}");
    }
    check(edit(&case, "air_pressure = 0.7", "air_pressure = 70.0"), "")
        .assert_refused(&["jetting.air_pressure"]);
}

#[test]
fn a_plug_in_clay_draws_its_earth_pressure_and_uplift() {
    Printed::of(&example("jet-base-plug-clay")).shows(&[
        "土圧分布図",
        "揚土圧の算出図",
        "=15.000tf/m²",
        "=8.800tf/m²",
    ]);
}

#[test]
fn a_strut_beam_stands_beside_the_untreated_wall_and_names_the_cap() {
    let case = example("jet-strut-beam");
    let bare = check(edit(&case, "improved =", "# improved ="), "--format json").json();
    let [moved, moment] =
        ["displacement", "moment"].map(|key| bare["values"][key].as_f64().unwrap());
    Printed::of(&case).shows(&[
        &format!("無処理|2|{moved:.2}|{moment:.3}|"),
        "先行地中梁あり|2|",
        "10.000を上限として示す",
    ]);

    // Three levels from 1 m down to the formation at 8 m, each with 1 m dug under it.
    let depths = [0.0, 1.0, 2.0].map(|level| 1.0 + level * 7.0 / 3.0);
    let stages = depths.map(|depth| format!("{{ depth = {:?} }}, ", depth + 1.0)).concat();
    let three = edit(&case, "{ depth = 2.0 }, { depth = 5.0 }, ", &stages);
    let lower = format!(
        "{{ depth = {:?}, stage = 3, area = 0.01198, length = 10.0, spacing = 3.0 }}, {{ depth = {:?}, stage = 4,",
        depths[1], depths[2]
    );
    let three =
        edit(&edit(&three, "{ depth = 4.0, stage = 3,", &lower), "improved =", "# improved =");
    let typed = check(three, "--format json");
    assert_eq!(typed.status, 0);
    let moved = typed.json()["values"]["displacement"].as_f64().unwrap();
    Printed::of(&case).shows(&[&format!("無処理・切梁増設|3|{moved:.2}|"), "鉛直間隔2.33m"]);
}

#[test]
fn the_table_of_checks_names_what_governs_each() {
    let report = Printed::of(&example("deep-mixing-passing"));
    // Footing 2 has the greatest shear in Y, and node 2 the greatest load.
    report.shows(&["決定箇所", "|基礎2|44.9|", "（基礎2）τmax=44.9", "即時沈下量|柱2|12.95|"]);
    report.shows(&["圧密沈下量|–|0.00|", "総沈下量（基礎梁考慮）|柱2|", "変形角（基礎梁考慮）|柱"]);
    Printed::of(&example("shallow-mixing")).shows(&["下位層の支持力|第6層|"]);
    Printed::of(&example("core-strength")).shows(&["決定箇所", "、供試体"]);
    Printed::of(&example("sounding")).shows(&["|深度1.25m|"]);
    assert!(!Printed::of(&example("slope-footing")).text.contains("決定箇所"));
}

#[test]
fn the_appendix_alone_has_the_status_of_standards_values_and_factors() {
    let unconfirmed = edit(&example("sand-compaction"), "procedure = \"C\"", "procedure = \"D\"");
    let sliding = edit(&example("shallow-mixing"), "horizontal = 40.3", "horizontal = 60.0");
    for (case, in_body, in_appendix) in [
        (unconfirmed, "0.41(慣用値)", "砂の割増率:慣用値（未確認）"),
        (sliding, "準拠基準[1]道路橋示方書", "図表の読み値で確認できていません"),
        (example("slope-footing"), "準拠基準[1]NEXCO設計要領", "準拠基準[1]:計算例の引用による"),
        (example("sounding"), "準拠基準[1]平成13年", "準拠基準[1]:二次資料による"),
    ] {
        let text = Printed::of(&case).text;
        let (body, appendix) = text.rsplit_once("付録A.").unwrap();
        assert!(body.contains(in_body) && appendix.contains(in_appendix), "{text}");
        assert!(["未確認", "確認できて", "二次資料"].iter().all(|it| !body.contains(it)), "{body}");
    }
}

#[test]
fn a_list_of_the_conditions_stands_under_its_own_heading() {
    let html = Printed::of(&example("jet-strut-beam")).html;
    let wall = html.split("2.1 土留め壁</h3>").nth(1).unwrap().split("<h3").next().unwrap();
    assert!(wall.contains("class=\"steps\"") && !wall.contains("<caption"), "{wall}");
}

#[test]
fn a_cost_has_its_currency() {
    let text = Printed::of(&example("quantities")).text;
    let cost = text.split("概算工費（計上分）=").nth(1).unwrap();
    assert!(cost.trim_start_matches(|c: char| c.is_ascii_digit()).starts_with('円'), "{text}");
}

#[test]
fn a_sum_that_leaves_out_the_work_itself_says_so() {
    let case =
        example("deep-mixing-footing") + "\n[rates]\ncurrency = '円'\ncost = { binder = 100 }\n";
    let text = Printed::of(&case).text;
    let row = text.rsplit_once("小計の単位").unwrap().1.split_once("改良体積|").unwrap().1;
    assert!(row.split_once("固化材").unwrap().0.ends_with("未計上|"), "{row}");
}

#[test]
fn the_thicknesses_of_a_plug_include_the_one_that_governs() {
    Printed::of(&example("jet-base-plug-below-toe"))
        .shows(&["=4.017m|上載荷重がないときの曲げからの厚さtb0|=4.033m|"]);
}
