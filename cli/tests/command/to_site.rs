//! A design's trip to site and back: `jiban handover`, `jiban card` and `jiban completion`.

use std::fmt::Write;
use std::fs;

use dxf::entities::EntityType;
use jiban_core::case::{LargeDeviceCase, MethodId};
use jiban_core::describe::{Value, assign};
use jiban_handheld::{Card, Source, Stamp, Store, Time, VERSION};
use jiban_link::stored::{self, END_FILE, LOG_FILE};
use serde_json::{Value as Json, json};

use super::inspection::disk::Disk;
use super::{Folder, WALL, edit};

const HOUSE: &str = include_str!("../../../examples/house-to-site.toml");
const HEADINGS: &str = "column_no,time,depth,rotation,flow\n";
/// 300 kg/m³ in a column of 0.6 m is 78.8 L of slurry a metre.
const ENOUGH: f64 = 82.0;

fn office(design: &str) -> Folder {
    let folder = Folder::new();
    folder
        .put("house.toml", design)
        .put("house-sws.csv", include_str!("../../../examples/house-sws.csv"));
    folder
}

/// The house handed over to `site`, with the number of its columns and their depth.
fn handed_over() -> (Folder, usize, f64) {
    let folder = office(HOUSE);
    let run = folder.run("handover house.toml -o site");
    assert_eq!(run.status, 0, "{run:?}");
    assert!(run.out.contains("0.1 m (site.limits.offset)"), "{}", run.out);
    let design = folder.run("check house.toml --format json").json();
    let value = |key: &str| design["values"][key].as_f64().unwrap();
    (folder, value("count") as usize, 0.25 + value("length"))
}

/// The rows of a column mixed down to `depth` at 1 m/min and 80 rpm, from `minute` on.
fn column(name: &str, minute: usize, depth: f64, flow: f64) -> String {
    let (steps, mut rows) = ((depth / 0.05).ceil() as usize, String::new());
    for step in 0..=2 * steps {
        let (down, flow) = if step <= steps { (step, flow) } else { (2 * steps - step, 0.0) };
        writeln!(rows, "{name},{},{:.2},80,{flow}", 60 * minute + 3 * step, down as f64 * 0.05)
            .unwrap();
    }
    rows
}

fn completion(folder: &Folder, arguments: &str) -> (i32, Json) {
    let run = folder.run(&format!("completion {arguments} --format json"));
    (run.status, run.json())
}

fn codes(report: &Json) -> Vec<&str> {
    report["warnings"].as_array().unwrap().iter().map(|it| it["code"].as_str().unwrap()).collect()
}

/// Types `readings` into every row of the job's case at `position`, and saves it after `change`.
fn save(
    card: &mut Card<Disk>,
    position: usize,
    readings: &[f64],
    change: impl FnOnce(&mut LargeDeviceCase, &mut Stamp),
) {
    let (mut case, mut stamp) = (LargeDeviceCase::new(MethodId::JetRing), Stamp::default());
    card.open(Source::Planned { job: 0, position }, &mut case, &mut stamp).unwrap();
    for row in 0..case.readings().unwrap().rows {
        for (column, &reading) in readings.iter().enumerate() {
            case.set_reading(row, column, Some(Value::Number(reading))).unwrap();
        }
    }
    stamp.time = Time::new(2027, 3, 9, 14, 5);
    change(&mut case, &mut stamp);
    card.append(&mut |take| stored::logged(&case, VERSION, &stamp, &mut |_| {}, take).is_ok())
        .unwrap();
}

#[test]
fn a_house_goes_to_site_and_comes_back() {
    let (folder, count, depth) = handed_over();
    let registers = format!("\"C-2\",2,1,0,250,{},1000,78796,45000,500,6,", (depth * 1e3).round());
    assert!(folder.read("site/rig/registers.csv").contains(&registers), "{registers}");
    assert_eq!(folder.run("check site/design.toml").status, 0);

    fs::create_dir(folder.path("card")).unwrap();
    let run = folder.run("card site -o card");
    assert_eq!(run.status, 0, "{run:?}");
    let mut card = Card::new(Disk::formatted(fatfs::FatType::Fat16, 2048), |_| {});
    card.device().put("JOB1.JBJ", &fs::read(folder.path("card/JOB1.JBJ")).unwrap());
    let bring_back = |card: &mut Card<Disk>| {
        for name in [LOG_FILE, END_FILE] {
            folder.put(&format!("card/{name}"), card.device().get(name));
        }
    };
    let good = [0.03, 0.04, 0.61, -0.25, depth - 0.2];
    save(&mut card, 0, &good, |_, _| {});
    save(&mut card, 1, &[2400.0, 2500.0, 2600.0], |_, _| {});
    bring_back(&mut card);

    // The pump is weak in 5, 9 is forgotten, and a trial column is logged too.
    let mut day = HEADINGS.to_owned() + &column("試験杭", 0, depth, ENOUGH);
    for number in (1..=count).filter(|&number| number != 9) {
        let name = [
            format!("C-{number}"),
            format!("c{number}"),
            format!("Ｃ－{number}"),
            number.to_string(),
        ];
        day +=
            &column(&name[number % 4], 30 * number, depth, if number == 5 { 60.0 } else { ENOUGH });
    }
    folder.put("logs/day9.csv", &day);
    let (status, report) = completion(&folder, "site logs card");
    assert_eq!((status, &report["status"]), (1, &json!("ng")), "{report:#}");
    assert_eq!(report["counts"], json!({ "ok": count - 2, "ng": 1, "not_shown": 0, "missing": 1 }));
    assert_eq!([4, 8].map(|at| &report["columns"][at]["verdict"]), ["ng", "missing"]);
    assert_eq!(codes(&report), ["column-fails", "no-record", "no-such-column"]);
    let binder = 300.0 * std::f64::consts::PI * 0.09 * (depth - 0.25) * count as f64;
    assert!((report["totals"]["binder"]["designed"].as_f64().unwrap() - binder).abs() < 1e-6);
    let built = (ENOUGH * (count - 2) as f64 + 60.0) * (depth - 0.25) / (1.0 / 3.04 + 0.6);
    assert!((report["totals"]["binder"]["built"].as_f64().unwrap() / built - 1.0).abs() < 0.02);
    assert_eq!(completion(&folder, "house.toml logs card").1["columns"], report["columns"]);
    let page = folder.run("completion site logs card --format html --lang ja").out;
    assert!(page.contains("<title>C-9 記録なし</title>") && page.contains("<title>C-5 NG</title>"));
    assert!(
        folder
            .run("completion site logs card --format csv")
            .out
            .contains("column,\"C-9\",missing,")
    );

    // Rework closes the failure, but a column with no record is never OK.
    folder.put("logs/day10.csv", HEADINGS.to_owned() + &column("C-05", 0, depth, ENOUGH));
    let (status, report) = completion(&folder, "site logs card");
    assert_eq!((status, &report["status"]), (1, &json!("not-shown")));
    assert_eq!(codes(&report), ["no-record", "logged-twice", "no-such-column"]);
    folder.put("logs/C-9.csv", HEADINGS.to_owned() + &column("", 0, depth, ENOUGH));
    assert_eq!(completion(&folder, "site logs card").0, 0);
    assert_eq!(codes(&completion(&folder, "site logs").1)[..3], ["inspection-missing"; 3]);

    // A thin column does not pass by a limit that was loosened on the handheld.
    save(&mut card, 0, &[0.0, 0.0, 0.57, -0.25, depth], |case, _| {
        assign(case, "limits.diameter_under", Value::Number(0.05)).unwrap();
    });
    bring_back(&mut card);
    assert_eq!(completion(&folder, "site logs card").1["counts"]["ng"], 4);
}

#[test]
fn records_are_judged_by_the_design_and_not_by_their_own_cases() {
    let (folder, _, depth) = handed_over();
    folder.put("site/rig/log.csv", HEADINGS.to_owned() + &column("C-1", 0, depth, 60.0));
    assert_eq!(folder.run("check site/rig/targets.toml").status, 1);
    folder.put(
        "site/rig/targets.toml",
        edit(&folder.read("site/rig/targets.toml"), "binder = 300.0", "binder = 200.0"),
    );
    assert_eq!(folder.run("check site/rig/targets.toml").status, 0);
    let weak = "format = 1\nmethod = 'core-strength'\ndesign_strength = 100\nlocations = [{ name = '2 top', specimens = [150, 160, 170] }]";
    folder.put("cores.toml", weak).put("bad.csv", "no log");
    assert_eq!(folder.run("new as-built -o trial.toml").status, 0);
    let (status, report) = completion(&folder, "site cores.toml trial.toml bad.csv");
    assert_eq!([0, 1].map(|at| &report["columns"][at]["verdict"]), ["ng", "ng"]);
    assert_eq!((status, &report["totals"]["measured"]["built"]), (2, &json!(0.0)));
    assert_eq!(report["inspections"][0]["standing"], "trial");
    assert!(codes(&report).contains(&"record-unreadable"));
    folder.put("site/handover.json", edit(&folder.read("site/handover.json"), "300.0", "200.0"));
    folder.run("completion site").assert_refused(&["handover.json", "is not as"]);
}

#[test]
fn the_plan_reads_back_and_nothing_is_overwritten() {
    let (folder, count, _) = handed_over();
    let text = folder.read("site/plan.dxf");
    let drawing = dxf::Drawing::load(&mut text.as_bytes()).unwrap();
    let (mut circles, mut texts) = (Vec::new(), Vec::new());
    for entity in drawing.entities() {
        match &entity.specific {
            EntityType::Circle(it) => circles.push([it.center.x, it.center.y, it.radius]),
            EntityType::Text(it) => texts.push(it.value.clone()),
            _ => assert_eq!(entity.common.layer, "OUTLINE"),
        }
    }
    let design = folder.run("check house.toml --format json").json();
    let placed = |it: &Json| {
        [
            (it["x"].as_f64().unwrap() * 1e3).round(),
            (it["y"].as_f64().unwrap() * 1e3).round(),
            300.0,
        ]
    };
    assert_eq!(
        circles,
        design["tables"]["columns"].as_array().unwrap().iter().map(placed).collect::<Vec<_>>()
    );
    assert_eq!([&texts[0], &texts[count]], ["C-1", "木造 2 階建て住宅の柱状改良"]);
    assert!(text.is_ascii());

    // Only the same bytes may be written again.
    assert_eq!(folder.run("handover house.toml -o site").status, 0);
    folder.put("site/as-built.toml", "readings").put("site/cores-2.toml", "more");
    folder.run("handover house.toml -o site").assert_refused(&[
        "as-built.toml",
        "cores-2.toml",
        "--replace",
    ]);
    assert_eq!(folder.run("handover house.toml -o site --replace").status, 0);
    assert_eq!(folder.read("site/as-built.toml.old"), "readings");
    assert!(!folder.path("site/cores-2.toml").exists());
}

#[test]
fn what_is_lacking_is_named_and_a_failing_design_is_marked() {
    let bare = office(&HOUSE[..HOUSE.find("[quantities]").unwrap()]);
    bare.run("handover house.toml -o site").assert_refused(&[
        "binder_content",
        "water_ratio",
        "blades in [site]",
        "blade_rotations",
    ]);
    assert!(!bare.path("site").exists());

    let short =
        office(&edit(HOUSE, "diameter = 0.6", "diameter = 0.6\nlength = 1.0\nstrength = 100.0"));
    short.run("handover house.toml -o site").assert_refused(&["--allow-not-ok"]);
    assert_eq!(short.run("handover house.toml -o site --allow-not-ok").status, 1);
    for name in
        ["plan.dxf", "columns.csv", "rig/registers.csv", "rig/targets.toml", "as-built.toml"]
    {
        assert!(short.read(&format!("site/{name}")).contains("NOT OK"), "{name}");
    }
    assert!(codes(&completion(&short, "site").1).contains(&"design-not-ok"));
}

#[test]
fn a_block_is_judged_by_its_measurement_and_held_under_every_load_case() {
    let more = "[quantities]\nlength = 20.0\ncount = 100\n[site]\ncored_columns = 0\n\
        [[load_cases]]\nname = '常時'\n[[load_cases]]\nname = '軽い'\nhorizontal = 0.0\n";
    let folder = Folder::new();
    fs::create_dir(folder.path("card")).unwrap();
    let run = folder.put("wall.toml", format!("{WALL}\n{more}")).run("handover wall.toml -o site");
    assert_eq!(run.status, 0, "{run:?}");
    let run = folder.run("card site -o card");
    for part in [
        "3/3 Size in plan: 8 to",
        "1/2 As built: 96 to",
        "2/2 As built: 4 to",
        "Design 1 常時: held",
        "Design 2 軽い: held",
    ] {
        assert!(run.out.contains(part), "no {part} in {run:?}");
    }
    let thin = edit(
        &folder.read("site/as-built-2.toml"),
        "\"B-100\"",
        "\"B-100\", level = -1.0, length = 0.01",
    );
    let (_, report) = completion(folder.put("site/as-built-2.toml", thin), "site");
    assert_eq!(report["counts"], json!({ "ok": 0, "ng": 1, "not_shown": 0, "missing": 99 }));
}

#[test]
fn a_job_hands_over_the_candidate_that_is_named() {
    let job = include_str!("../../../examples/job.toml");
    let job = edit(job, "count = 12", "count = 12\nwater_ratio = 0.6\n[site]\nblades = 6");
    let folder = Folder::new();
    let run = folder.put("job.toml", job).run("handover job.toml --candidate 柱状改良 -o site");
    // Four columns under each of twelve footings.
    assert!(run.status == 0 && run.out.contains("C-1 to C-48"), "{run:?}");
    assert_eq!(completion(&folder, "site").1["counts"]["missing"], 48);
}

/// The wall's block, 5.4 m wide, 2.8 m thick and `length` long, under ground at 12.5 m, in `site`.
fn block(length: f64, more: &str) -> Folder {
    let wall = edit(WALL, "[ground]", "[ground]\nelevation = 12.5");
    let wall =
        format!("{wall}\n[quantities]\nlength = {length:?}\n[site]\ncored_columns = 0\n{more}");
    let folder = Folder::new();
    let run = folder.put("wall.toml", wall).run("handover wall.toml -o site");
    assert_eq!(run.status, 0, "{run:?}");
    folder
}

#[test]
fn a_block_is_ok_only_with_its_width_and_length() {
    let folder = block(20.0, "");
    let judged = |items: &[&str]| {
        let items: Vec<_> = items.iter().map(|item| format!("{{ {item} }}")).collect();
        // The record's own design and limit would pass anything.
        let case = "format = 1\nmethod = 'as-built'\ndesign.length = 1\nlimits.length_under = 2";
        folder.put("found.toml", format!("{case}\nitems = [{}]", items.join(", ")));
        let (status, report) = completion(&folder, "site found.toml");
        assert_eq!(status == 0, report["status"] == "ok", "{report:#}");
        report
    };
    let section = "name = 'B-1', level = 12.0, length = 2.8";
    let (width, length) = ("name = 'B-1 width', length = 5.35", "name = 'b1 延長', length = 20.0");
    let report = judged(&[section, width, length]);
    assert_eq!((&report["status"], &report["columns"][0]["length"]), (&json!("ok"), &json!(2.8)));
    for bad in ["name = 'B-1 幅 東', length = 5.34", "name = 'B-1 length', length = 19.9"] {
        assert_eq!(judged(&[section, width, length, bad])["status"], "ng", "{bad}");
    }
    for part in [&[width, length][..], &[section, width], &[section, length], &[section]] {
        assert_eq!(judged(part)["status"], "not-shown", "{part:?}");
    }
    let list = folder.run("completion site found.toml --format csv --lang en").out;
    assert!(list.contains("not measured: width, length"), "{list}");

    // The same on the handheld, whose sheets have only the columns that are judged.
    fs::create_dir(folder.path("card")).unwrap();
    assert_eq!(folder.run("card site -o card").status, 0);
    let mut card = Card::new(Disk::formatted(fatfs::FatType::Fat16, 2048), |_| {});
    card.device().put("JOB1.JBJ", &fs::read(folder.path("card/JOB1.JBJ")).unwrap());
    for (width, status) in [(5.3, "ng"), (5.4, "ok")] {
        save(&mut card, 2, &[], |case, _| {
            case.set_reading(0, 0, Some(Value::Number(width))).unwrap();
            case.set_reading(1, 0, Some(Value::Number(20.0))).unwrap();
        });
        for name in [LOG_FILE, END_FILE] {
            folder.put(&format!("card/{name}"), card.device().get(name));
        }
        assert_eq!(completion(&folder, "site found.toml card").1["status"], status);
    }
}

#[test]
fn a_long_block_is_measured_in_stretches() {
    let folder = block(300.0, "");
    let fill = |file: &str, item: &str, readings: &str| {
        let name = format!("\"{item}\"");
        folder.put(file, edit(&folder.read(file), &name, &format!("{name}, {readings}")));
        completion(&folder, "site").1["status"].clone()
    };
    fill("site/as-built.toml", "B-1", "level = 12.0, length = 2.8");
    fill("site/plan-size.toml", "B-1 width", "length = 5.4");
    assert_eq!(fill("site/plan-size.toml", "B-1 length 2", "length = 150.0"), "not-shown");
    assert_eq!(fill("site/plan-size.toml", "B-1 length 1", "length = 150.0"), "ok");
    assert_eq!(folder.run("check site/plan-size.toml").status, 0);
}

#[test]
fn levels_are_on_the_datum_of_the_design() {
    let assert_level = |folder: &Folder, level: &str| {
        let case = folder.read("site/as-built.toml");
        assert!(case.contains(&format!("level = {level}\n")), "{case}");
    };
    assert_level(&block(20.0, "elevation = 3.0"), "2.5");
    let folder = block(20.0, "");
    assert_level(&folder, "12.0");
    // In a study it is the design's ground, and not the top of the hole.
    let hole = "[[holes]]\nname = 'No.1'\nelevation = 12.6\nlayers = [";
    folder.put("wall.toml", edit(&folder.read("wall.toml"), "layers = [", hole));
    let run = folder.run("handover wall.toml -o site --replace");
    assert_eq!(run.status, 0, "{run:?}");
    assert_level(&folder, "12.0");
}

/// Hands `design` over, and brings back the `rows` of every column between its top and bottom, but
/// first without the last. `per_metre` is the `amount` that is designed, and that the rows put in.
fn comes_back(
    design: &str,
    (headings, amount): (&str, &str),
    per_metre: [f64; 2],
    mut rows: impl FnMut(f64, f64, f64) -> Vec<String>,
) {
    let folder = Folder::new();
    let design = format!("{design}\nmeasured_columns = 0\ncored_columns = 0\n");
    let run = folder.put("design.toml", design).run("handover design.toml -o site");
    assert_eq!(run.status, 0, "{run:?}");
    let columns = completion(&folder, "site").1["columns"].as_array().unwrap().clone();
    let (count, mut clock) = (columns.len(), (0..).step_by(3));
    let mut log = |columns: &[Json], share: f64| {
        let mut log = format!("column_no,time,depth,{headings}\n");
        for column in columns {
            let [top, bottom] = ["top", "bottom"].map(|key| column[key].as_f64().unwrap());
            let name = column["name"].as_str().unwrap();
            for (row, time) in rows(top, bottom, share).iter().zip(&mut clock) {
                writeln!(log, "{name},{time},{row}").unwrap();
            }
        }
        log
    };
    folder.put("logs/day1.csv", log(&columns[..count - 1], 1.0));
    let (status, report) = completion(&folder, "site logs");
    let counts = json!({ "ok": count - 1, "ng": 0, "not_shown": 0, "missing": 1 });
    assert_eq!((status, &report["counts"]), (1, &counts), "{report:#}");
    assert_eq!((&report["status"], codes(&report)), (&json!("not-shown"), vec!["no-record"]));
    let first = &report["columns"][0];
    let number = |key: &str| first[key].as_f64().unwrap();
    assert!((number("length") - number("design_length")).abs() < 0.02, "{first:#}");
    for (key, per_metre) in ["design_amount", "amount"].into_iter().zip(per_metre) {
        assert!(
            (number(key) / number("design_length") / per_metre - 1.0).abs() < 0.01,
            "{first:#}"
        );
    }
    assert!(report["totals"][amount]["built"].as_f64().unwrap() >= number("amount"));

    for (day, share, status) in [(2, 0.6, "ng"), (3, 1.0, "ok")] {
        folder.put(&format!("logs/day{day}.csv"), log(&columns[count - 1..], share));
        let report = completion(&folder, "site logs").1;
        assert_eq!(report["status"], status, "{report:#}");
    }
}

/// The depths after `from`, up to `to`, at most `step` apart.
fn travel(from: f64, to: f64, step: f64) -> impl Iterator<Item = f64> {
    let steps = ((to - from).abs() / step - 1e-9).ceil();
    (1..=steps as usize).map(move |at| from + (to - from) * at as f64 / steps)
}

#[test]
fn jet_columns_come_back() {
    let design = include_str!("../../../examples/jet-l-wall.toml").to_owned()
        + "\n[quantities]\nlength = 3.0\nlift_time = 4.0\ngrout_flow = 60.0\n\
        [site]\npressure = 18.0\nrotation = 5.0";
    // Drilled, jetted at 5 min/m and 62 L/min, and drawn out.
    let rows = |top, bottom, share: f64| {
        let idle = |depth: f64| format!("{depth:.3},6,0,0");
        let jet = |depth: f64| format!("{depth:.3},6,{},20", 62.0 * share);
        let drilled = [0.0].into_iter().chain(travel(0.0, bottom, 0.1)).map(idle);
        let jetted = [bottom].into_iter().chain(travel(bottom, top, 0.01)).map(jet);
        drilled.chain(jetted).chain(travel(top, 0.0, 0.1).map(idle)).collect()
    };
    comes_back(&design, ("rotation,flow,pressure", "grout"), [4.0 * 60.0, 5.0 * 62.0], rows);
}

#[test]
fn sand_piles_come_back() {
    let design = include_str!("../../../examples/sand-compaction.toml").to_owned()
        + "\n[quantities]\nlength = 3.0\nwidth = 3.0\n[site]\nvolume_ratio = 1.3";
    // The counter runs on from pile to pile. Each stroke rises 1 m, and is driven back 0.5 m.
    let mut sand = 0.0;
    let rows = |top: f64, bottom, share: f64| {
        let driven = [0.0].into_iter().chain(travel(0.0, bottom, 0.2));
        let mut rows: Vec<_> = driven.map(|depth| format!("{depth:.3},{sand:.4}")).collect();
        for head in travel(bottom, top, 0.5) {
            let (foot, raised) = (head + 0.5, (head - 0.5).max(0.0));
            for depth in travel(foot, raised, 0.125) {
                sand += 0.52 * 0.5 * share * 0.125 / (foot - raised);
                rows.push(format!("{depth:.3},{sand:.4}"));
            }
            rows.extend(travel(raised, head, 0.125).map(|depth| format!("{depth:.3},{sand:.4}")));
        }
        rows
    };
    let designed = 1.3 * std::f64::consts::PI * 0.35 * 0.35;
    comes_back(&design, ("sand", "sand"), [designed, 0.52], rows);
}

#[test]
fn the_completion_report_names_the_project_of_the_design() {
    let folder = office(&format!("{HOUSE}\n[document]\nproject = 'Quay <7>'\n"));
    assert_eq!(folder.run("handover house.toml -o site").status, 0);
    for design in ["site", "house.toml"] {
        let run = folder.run(&format!("completion {design} --format html"));
        assert!(run.out.contains("<tr><td>Quay &lt;7&gt;</td>"), "{run:?}");
    }
}
