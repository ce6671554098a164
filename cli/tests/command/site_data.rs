//! `jiban boring`, and cases that name a borehole or a table of tests.

use jiban::case_file::read;
use serde_json::{Value as Json, json};

use crate::{Folder, Run, WALL, edit};

const LOG: &str = include_str!("../../../examples/borehole.xml");
const LABORATORY: &str = include_str!("../../../examples/borehole.stb.xml");
const IMPORT: &str = "boring = 'b.xml'\nwater_depth = 1.5\n";
const TYPED: &str = "spt_csv = 'n.csv'\ndry = true\nlayers = [{ bottom = 5, unit_weight = 18 }]";

fn boring(log: impl AsRef<[u8]>) -> Run {
    Folder::new().put("b.xml", log).run("boring b.xml --format json")
}

/// The example log with `records` before its own.
fn with(records: &str) -> String {
    edit(LOG, "<コア情報>", &format!("<コア情報>{records}"))
}

fn record(name: &str, keys: &[&str], values: &str) -> String {
    let fields = keys
        .iter()
        .zip(values.split(','))
        .map(|(key, value)| format!("<{name}_{key}>{value}</{name}_{key}>"));
    format!("<{name}>{}</{name}>", fields.collect::<String>())
}

fn spt(values: &str) -> String {
    record("標準貫入試験", &["開始深度", "合計打撃回数", "合計貫入量", "備考"], values)
}

/// A folder with the example log, its summary, and the wall's case on this `ground`.
fn site(ground: &str) -> Folder {
    let (before, rest) = WALL.split_once("[ground]").unwrap();
    let after = rest.find("\n[").map_or("", |start| &rest[start..]);
    let folder = Folder::new();
    folder.put("b.xml", LOG).put("b.stb.xml", LABORATORY);
    folder.put("case.toml", format!("{before}{after}\n[ground]\n{ground}"));
    folder
}

fn codes(json: &Json) -> Vec<&str> {
    json["warnings"]
        .as_array()
        .unwrap()
        .iter()
        .map(|warning| warning["code"].as_str().unwrap())
        .collect()
}

#[test]
fn the_bytes_decide_the_encoding_and_the_version_the_unit() {
    let plain = boring(LOG).json();
    let declared = edit(LOG, "UTF-8", "Shift_JIS").replace('\n', "\r\n");
    assert_eq!(boring(&declared).json(), plain);
    assert_eq!(boring(encoding_rs::SHIFT_JIS.encode(&declared).0).json(), plain);
    assert_eq!(plain["spt"][0]["penetration_mm"], 300);
    assert_eq!(boring(edit(LOG, "\"3.00\"", "\"4.00\"")).json()["spt"][0]["penetration_mm"], 30);
    boring(edit(LOG, "\"3.00\"", "\"6.00\"")).assert_refused(&["6.00", "1.10, 2.00", "5.00"]);
}

#[test]
fn every_way_that_a_drive_ends() {
    for (values, expected) in [
        ("0.5,03,45", json!(["long", 2.0, 2.0])),
        ("0.5,50,10", json!(["partial", 150.0, 50.0])),
        ("0.5,60,0", json!(["refusal", null, 50.0])),
        ("0.5,99,", json!(["refusal", null, 50.0])),
        ("0.5,0,0,貫入不能", json!(["refusal", null, 50.0])),
        ("0.5,,,試料採取不能", json!(["blank", null, null])),
        ("0.5,0,0,孔壁崩壊のため試験不可", json!(["unclear", null, 0.0])),
        ("0.5,00,,ﾓﾝｹﾝ自沈", json!(["self-sinking", 0.0, 0.0])),
        ("0.5,0,0", json!(["unclear", null, 0.0])),
        (",,", json!(["blank", null, null])),
    ] {
        let test = &boring(with(&spt(values))).json()["spt"][0];
        assert_eq!(json!([test["status"], test["n"], test["design_n"]]), expected, "{values}");
    }
}

#[test]
fn markers_of_no_water_are_not_levels() {
    let depth = |values| {
        let log = with(&record("孔内水位", &["孔内水位", "水位種別コード"], values));
        boring(log).json()["water_readings"][0]["depth"].as_f64()
    };
    for marker in ["-99.99", "99.99", "999", "9999.99", "-9999", "-", "", "0.00,91", "0-2.30"] {
        assert_eq!(depth(marker), None, "{marker}");
    }
    assert_eq!(["0.00", "-0.4", "012.90"].map(depth), [0.0, -0.4, 12.9].map(Some));
}

#[test]
fn entities_are_refused_and_people_never_appear() {
    boring(edit(LOG, "SYSTEM \"BED0300.DTD\"", "[<!ENTITY e \"x\">]"))
        .assert_refused(&["entities"]);
    boring(with(&"<a>".repeat(100_000))).assert_refused(&["nested"]);
    for person in [
        "<主任技師>SECRET</主任技師>",
        "<主任技師>&SECRET;</主任技師>",
        "<a>SECRET</SECRET>",
        &spt("0.5,SECRET,30,SECRET"),
    ] {
        let run = boring(with(person));
        assert!(!format!("{run:?}").contains("SECRET"), "{run:?}");
    }
}

#[test]
fn records_that_are_not_used_are_reported() {
    let folder = site(IMPORT);
    let empty = record("岩石土区分", &["下端深度", "岩石土名"], "0,砂");
    folder.put("b.xml", with(&[spt(",,"), spt("2.15,9,30"), spt("10.65,9,30"), empty].concat()));
    let loaded = read(&folder.path("case.toml")).unwrap();
    assert_eq!(loaded.case.ground, read(&site(IMPORT).path("case.toml")).unwrap().case.ground);
    let json = folder.run("boring b.xml --format json").json();
    for code in ["spt-blank", "spt-duplicate", "spt-below-layers", "layer-empty"] {
        assert!(codes(&json).contains(&code), "{code}");
    }
}

#[test]
fn samples_and_defaults_fill_the_ground_and_the_written_table_is_the_same() {
    let folder = site(IMPORT);
    let ground = read(&folder.path("case.toml")).unwrap().case.ground;
    assert_eq!((ground.spt[1].depth, ground.spt[1].fines), (2.3, Some(14.0)));
    assert_eq!((ground.spt[2].fines, ground.layers[1].fines), (None, Some(11.0)));
    assert_eq!(ground.layers[2].unit_weight, 15.691);
    let table = folder.run("boring b.xml --format toml --water-depth 1.5").out;
    assert!(table.contains("# assumed: soil, unit_weight, fines"));
    assert_eq!(
        read(&site(&edit(&table, "[ground]", "")).path("case.toml")).unwrap().case.ground,
        ground
    );
    let undecided = edit(&folder.run("boring b.xml --format toml").out, "[ground]", "");
    site(&undecided).run("check case.toml").assert_refused(&["water_depth"]);
}

#[test]
fn a_report_lists_assumptions_and_sources() {
    let strengths = ["unknown", "sand", "clay", "gravel"]
        .map(|class| format!("defaults.{class}.cohesion = 40\n"));
    let folder = site(&format!("{IMPORT}{}defaults.sand.unit_weight = 18.5", strengths.concat()));
    assert!(codes(&folder.run("check case.toml --format json").json()).contains(&"assumed-value"));
    let report = folder.run("check case.toml --format html").out;
    assert!(
        report.contains("ground.defaults.sand.unit_weight = 18.5") && report.contains("b.stb.xml")
    );
}

#[test]
fn a_summary_is_found_in_a_delivery_and_must_be_of_the_same_hole() {
    let folder = Folder::new();
    folder.put("DATA/BED0002.XML", LOG).put("TEST/STB0002.XML", LABORATORY);
    let samples = |flags| {
        let json = folder.run(&format!("boring DATA/BED0002.XML --format json {flags}")).json();
        json["samples"].as_array().unwrap().len()
    };
    assert_eq!(["", "--laboratory none"].map(samples), [4, 0]);
    folder.put("TEST/STB0002.XML", edit(LABORATORY, "B-1", "B-2"));
    assert_eq!(["", "--laboratory TEST/STB0002.XML"].map(samples), [0, 4]);
}

#[test]
fn site_data_survives_a_refused_case() {
    site("boring = 'b.xml'")
        .run("check case.toml")
        .assert_refused(&["water_depth", "1.65 m (2024-05-13)"]);
    for ground in [IMPORT, "boring = 'b.xml'", "borng = 'b.xml'\n= ="] {
        for file in ["b.xml", "b.stb.xml"] {
            site(ground)
                .run(&format!("check case.toml case.toml -o {file}"))
                .assert_refused(&["overwrite"]);
        }
    }
    site(IMPORT).run("boring b.xml -o b.stb.xml").assert_refused(&["overwrite"]);
}

#[test]
fn tables_of_tests_as_spreadsheets_save_them() {
    let folder = site(TYPED);
    for table in [
        "depth,n\n1.3,4\n2.3,12".as_bytes(),
        b"sep=;\r\nDepth (m);N value;\r\n1,3;4;\r\n;;\r\n2,3;12;\r\n",
        &encoding_rs::SHIFT_JIS.encode("試験結果,\n\n深度（ｍ）,Ｎ値\n１．３,４\n２．３,１２\n").0,
        "開始深度\t打撃回数\t貫入量(cm)\n1.15\t4\t30\n2.15\t12\t30\n".as_bytes(),
    ] {
        let tests = read(&folder.put("n.csv", table).path("case.toml")).unwrap().case.ground.spt;
        assert_eq!(
            tests.iter().map(|test| (test.depth, test.n)).collect::<Vec<_>>(),
            [(1.3, 4.0), (2.3, 12.0)]
        );
    }
    for (table, part) in [
        ("depth,n\n\n1,x", "n.csv:3"),
        ("depth,n\n1,3,4", "no heading"),
        ("depth,n\n1,-3", "range"),
        ("depth,blows,penetration\n1,3,30", "unit"),
        ("depth,blows,penetration_mm (cm)\n1,3,45", "unit"),
        ("depth,n\n1,12¹", "not a number"),
        ("depth,n\n1,５①", "not a number"),
    ] {
        folder.put("n.csv", table).run("check case.toml").assert_refused(&[part]);
    }
}

#[test]
fn piles_designed_on_assumed_fines_say_so() {
    let case = edit(include_str!("../../../examples/borehole.toml"), "borehole.xml", "b.xml");
    let piles = edit(&case, "\"liquefaction\"", "\"sand-compaction\"\npiles.diameter = 0.7");
    for (case, warned) in [(case, false), (piles, true)] {
        let json = site("").put("case.toml", case).run("check case.toml --format json").json();
        assert_eq!(codes(&json).contains(&"compaction-fines-assumed"), warned);
    }
}

#[test]
fn assumptions_that_favour_a_jet_column_say_so() {
    let warns = |folder: &Folder, ground: &str, code: &str| {
        let case = format!(
            "format = 1\nmethod = 'jet-wall-gap'\ngap = {{ width = 2, bottom = 4 }}\n\
            grout.preset = 'GT-1'\ncolumn.table = 'column-jet'\n[ground]\n{ground}"
        );
        let loaded = read(&folder.put("case.toml", case).path("case.toml")).unwrap();
        loaded.warnings(jiban_core::describe::Lang::En).any(|warning| warning.code == code)
    };
    let folder = Folder::new();
    for (drive, warned) in [("40,300", false), ("40,100", true), ("50,300", true)] {
        folder.put("n.csv", format!("start,blows,penetration_mm\n1,{drive}"));
        assert_eq!(warns(&folder, TYPED, "diameter-n-cut-short"), warned, "{drive}");
    }
    let sand_only = LOG.replace("盛土", "砂").replace("埋土", "砂").replace("表土", "砂");
    for (log, warned) in [(sand_only.replace("細砂", "砂粘土互層"), true), (sand_only, false)]
    {
        folder.put("b.xml", log);
        assert_eq!(warns(&folder, IMPORT, "soil-unknown-may-be-clay"), warned);
    }
}

#[test]
fn fill_has_no_class_and_can_liquefy() {
    let folder = site(IMPORT);
    assert_eq!(read(&folder.path("case.toml")).unwrap().case.ground.layers[0].soil, None);
    let case = edit(include_str!("../../../examples/borehole.toml"), "borehole.xml", "b.xml");
    folder.put("case.toml", edit(&case, "water_depth = 1.5", "water_depth = 0.0"));
    let json = folder.run("check case.toml --format json").json();
    assert_eq!(json["open"][0]["code"], "liquefaction-not-shown");
    assert_eq!(json["tables"]["assumed_depths"][0]["bottom"], 1.2);
}

#[test]
fn graded_clay_without_an_index_stays_plastic_by_its_name() {
    let case = edit(include_str!("../../../examples/borehole.toml"), "borehole.xml", "b.xml");
    let lines = LABORATORY.lines().filter(|line| !line.contains("塑性指数"));
    let folder = site(IMPORT);
    folder.put("case.toml", case).put("b.stb.xml", lines.collect::<String>());
    let clay = read(&folder.path("case.toml")).unwrap().case.ground.layers[2].clone();
    assert!(clay.fines > Some(35.0) && clay.plasticity_index > Some(15.0), "{clay:?}");
    let json = folder.run("check case.toml --format json").json();
    assert!(
        codes(&json).contains(&"clay-by-name") && !codes(&json).contains(&"plasticity-unknown")
    );
}

const QUAKE: &str = "format = 1\nmethod = 'liquefaction'\n\
    earthquake = { standard = 'jra-2017', motion = 'level-2-type-1', kh = 0.4 }\n";
const BLOCK: &str = "format = 1\nmethod = 'shallow-mixing'\nload.vertical = 150\n\
    improvement = { thickness = 1, strength = 450 }\nfooting.width = 2\n";

/// A log with its collar at 13.5 m, water read 1.2 m down, and `records`.
fn hole(version: &str, records: &str) -> String {
    let water = record("孔内水位", &["孔内水位"], "1.2");
    format!(
        "<ボーリング情報 DTD_version='{version}'><孔口標高>13.5</孔口標高>{records}{water}</ボーリング情報>"
    )
}

/// Layers of version 3.00, with a test of `blows` in each of the first 4 m.
fn layered(layers: &[&str], blows: u8) -> String {
    let layers =
        layers.iter().map(|it| record("岩石土区分", &["下端深度", "岩石土名", "岩石土記号"], it));
    let tests = (0..4).map(|metre| spt(&format!("{metre}.5,{blows},30")));
    hole("3.00", &layers.chain(tests).collect::<String>())
}

fn on_hole(case: &str, log: &str, ground: &str) -> Run {
    let case = format!("{case}\n[ground]\nboring = 'b.xml'\n{ground}");
    Folder::new().put("b.xml", log).put("case.toml", case).run("check case.toml --format json")
}

#[test]
fn every_version_gives_the_same_hole_and_a_second_name_counts() {
    let (second, fourth) =
        (["下端深度", "土質岩種区分1", "土質岩種区分2"], "工学的地質区分名現場土質名");
    for (version, layer, keys, length, class) in [
        ("1.10", "地質区分", &["深度", "地質名称1", "地質名称2"][..], 30, "unknown"),
        ("2.00", "土質岩種区分", &second, 30, "unknown"),
        ("2.01", "土質岩種区分", &second, 30, "unknown"),
        ("5.00", fourth, &["下端深度", fourth], 300, "clay"),
    ] {
        let records = record(layer, keys, "4,粘土,砂") + &spt(&format!("1.15,7,{length}"));
        let json = boring(hole(version, &records)).json();
        let read =
            json!([json["layers"][0]["bottom"], json["layers"][0]["class"], json["spt"][0]["n"]]);
        assert_eq!(read, json!([4.0, class, 7.0]), "{version}");
        assert_eq!(codes(&json).contains(&"version-unconfirmed"), version == "5.00");
    }
}

#[test]
fn tests_and_symbols_settle_what_a_name_does_not() {
    for (layer, blows, class, code) in [
        ("4,風化花崗岩", 29, "sand", "rock-as-soil"),
        ("4,風化花崗岩", 30, "rock", "clay-by-name"),
        ("4,泥岩", 10, "clay", "rock-as-soil"),
        ("4,軟岩", 10, "unknown", "rock-as-soil"),
        ("0.4,強風化岩", 50, "unknown", "rock-as-soil"),
        ("4,,SM", 10, "sand", "soil-by-symbol"),
        ("4,その他", 10, "unknown", "soil-name-not-understood"),
    ] {
        let json = boring(layered(&[layer], blows)).json();
        assert_eq!(json["layers"][0]["class"], class, "{layer}");
        assert!(codes(&json).contains(&code), "{layer}");
    }
}

#[test]
fn nothing_is_founded_on_a_cavity() {
    let log = layered(&["4,砂礫", "5,空 洞", "9,石灰岩"], 50);
    let case = format!("{BLOCK}footing.depth = 0.5");
    on_hole(&case, &log, "water_depth = 1.2").assert_refused(&["cavity from 4 to 5 m"]);
    assert!(
        codes(&on_hole(&case, &log, "water_depth = 1.2\nmax_depth = 4").json()).contains(&"cavity")
    );
    let table = Folder::new().put("b.xml", log).run("boring b.xml --format toml").out;
    assert!(table.contains("friction_angle = 0.0, cohesion = 0.0"), "{table}");
}

/// Asserts that loose sand whose `water` is doubted is not OK, as under its reading of 1.2 m.
#[track_caller]
fn assert_checked_under_the_readings(case: &str, log: &str, water: &str) {
    let json = on_hole(case, log, water).json();
    assert!(json["verdict"] == "ng" && codes(&json).contains(&"water-level-doubted"), "{json}");
    assert!(json["warnings"].to_string().contains("up to 1.2 m"), "{json}");
}

#[test]
fn dry_ground_does_not_liquefy_but_must_be_called_dry() {
    let wet = layered(&["4,細砂"], 3);
    let dry = edit(&wet, ">1.2<", ">-99.99<");
    let piles = edit(QUAKE, "'liquefaction'", "'sand-compaction'\npiles.diameter = 0.7");
    for case in [QUAKE, &piles] {
        let json = on_hole(case, &dry, "dry = true").json();
        assert!(json["verdict"] == "ok" && codes(&json).contains(&"dry-ground"), "{json}");
        assert_checked_under_the_readings(case, &wet, "dry = true");
    }
    let typed = format!(
        "{QUAKE}[ground]\nlayers = [{{ bottom = 4, unit_weight = 18 }}]\nspt = [{{ depth = 2, n = 3 }}]\n"
    );
    let run = |case| Folder::new().put("case.toml", case).run("check case.toml --format json");
    run(typed.clone()).assert_refused(&["water_depth"]);
    assert_eq!(run(typed + "dry = true").json()["verdict"], "ok");
}

#[test]
fn a_level_far_below_the_readings_must_be_confirmed() {
    let log = layered(&["4,細砂", "20,泥岩"], 3);
    assert_checked_under_the_readings(QUAKE, &log, "water_depth = 12.3");
    assert_checked_under_the_readings(QUAKE, &log, "water_elevation = 1.2");
    assert_checked_under_the_readings(QUAKE, &edit(&log, "13.5", "4.2"), "water_depth = 3");
    assert_eq!(on_hole(QUAKE, &log, "water_depth = 3").json()["verdict"], "ng");
    let json = on_hole(QUAKE, &log, "water_depth = 12.3\nwater_below_readings = true").json();
    assert!(json["verdict"] == "ok" && codes(&json).contains(&"water-above-design"));
}

#[test]
fn elevations_give_the_same_case_as_depths() {
    let log = layered(&["9,細砂"], 15);
    let (by_depth, by_level) =
        (format!("{BLOCK}footing.depth = 0.5"), format!("{BLOCK}footing.base_elevation = 13"));
    let depths = on_hole(&by_depth, &log, "water_depth = 1.2\nlow_water_depth = 3").json();
    let levels =
        on_hole(&by_level, &log, "low_water_elevation = 10.5\nwater_elevation = 12.3").json();
    assert_eq!(levels["values"], depths["values"]);
    assert!(codes(&levels).contains(&"depth-from-elevation"));
    for (ground, part) in [
        ("water_elevation = 12\nwater_depth = 1", "cannot be given with"),
        ("water_elevation = 'TP+12'", "must be a number"),
        ("water_depth = 1\nelevation = 12", "above the surface"),
    ] {
        on_hole(&by_level, &log, ground).assert_refused(&[part]);
    }
    on_hole(&by_level, &edit(&log, "13.5", "0"), "water_depth = 1")
        .assert_refused(&["ground.elevation"]);
    let typed = "elevation = 2\nwater_elevation = -0.5\nlayers = [{ bottom_elevation = -7.3, unit_weight = 18 }]";
    let ground = read(&site(typed).path("case.toml")).unwrap().case.ground;
    assert_eq!((ground.water_depth, ground.layers[0].bottom), (Some(2.5), 9.3));
}
