//! Edits change what they name, and no other byte.

use jiban_web::Engine;
use serde_json::{Value as Json, json};

use crate::{ask, case, files_in, list, refusal, text};

pub fn request(source: &str, edits: Json) -> Json {
    let mut request = case(source);
    request["edits"] = edits;
    request
}

#[track_caller]
pub fn edited(source: &str, edit: Json) -> String {
    text(&ask(&Engine::default(), "edit", &request(source, json!([edit])))["text"]).into()
}

pub fn set(path: Json, value: Json) -> Json {
    json!({ "op": "set", "path": path, "value": value })
}

pub fn remove(path: Json) -> Json {
    json!({ "op": "remove", "path": path })
}

pub fn values(source: &str) -> Json {
    ask(&Engine::default(), "values", &case(source))["values"].take()
}

pub fn examples() -> Vec<(String, String)> {
    let cases = files_in("examples").into_iter().filter(|(name, _)| name.ends_with(".toml"));
    let cases: Vec<_> =
        cases.map(|(name, bytes)| (name, String::from_utf8(bytes).unwrap())).collect();
    assert!(cases.len() > 30);
    cases
}

/// Every value, table and row within `value`, with its path.
pub fn parts(value: &Json) -> Vec<(Vec<Json>, &Json)> {
    let children: Vec<_> = match value {
        Json::Object(table) => table.iter().map(|(key, it)| (json!(key), it)).collect(),
        Json::Array(rows) => rows.iter().enumerate().map(|(row, it)| (json!(row), it)).collect(),
        _ => Vec::new(),
    };
    let mut all = Vec::new();
    for (step, child) in children {
        all.push((vec![step.clone()], child));
        all.extend(
            parts(child).into_iter().map(|(path, it)| ([vec![step.clone()], path].concat(), it)),
        );
    }
    all
}

/// Those that are in no row of a list but its first or last.
pub fn outer_parts(value: &Json) -> Vec<(Vec<Json>, &Json)> {
    let is_outer = |path: &[Json], depth: usize| {
        let last = || list(value.pointer(&pointer(&path[..depth])).unwrap()).len() - 1;
        path[depth].as_u64().is_none_or(|row| row == 0 || row as usize == last())
    };
    parts(value)
        .into_iter()
        .filter(|(path, _)| (0..path.len()).all(|it| is_outer(path, it)))
        .collect()
}

pub fn pointer(path: &[Json]) -> String {
    path.iter().map(|step| format!("/{}", step.to_string().trim_matches('"'))).collect()
}

const HEAD: &str = "format = 1\nmethod = \"shallow-mixing\"\n";

/// Checks that `edit` turns `before` into `after`, with either line end.
#[track_caller]
fn turns(before: &str, edit: Json, after: &str) {
    for end in ["\n", "\r\n"] {
        let whole = |body: &str| format!("{HEAD}{body}").replace('\n', end);
        assert_eq!(edited(&whole(before), edit.clone()), whole(after));
    }
}

#[test]
fn setting_every_value_of_every_example_to_itself_changes_no_byte() {
    for (name, source) in examples() {
        let held = values(&source);
        let edits = parts(&held).into_iter().map(|(path, it)| set(path.into(), it.clone()));
        let answer = ask(&Engine::default(), "edit", &request(&source, edits.collect()));
        assert_eq!(answer["text"], source, "{name}");
    }
}

#[test]
fn a_changed_number_changes_its_own_line_and_keeps_its_comment() {
    for (name, source) in examples() {
        let held = values(&source);
        for (path, _) in outer_parts(&held).into_iter().filter(|(_, it)| it.is_number()) {
            let after = edited(&source, set(json!(path), json!(987.25)));
            let changed: Vec<_> =
                source.lines().zip(after.lines()).filter(|(a, b)| a != b).collect();
            let [(old, new)] = changed[..] else { panic!("{name} {path:?}: {changed:?}") };
            let (start, end) = new.split_once("987.25").unwrap();
            let was = old.strip_prefix(start).and_then(|it| it.strip_suffix(end)).unwrap();
            assert!(was.replace('_', "").parse::<f64>().is_ok(), "{name}: {old} became {new}");
            assert_eq!(values(&after).pointer(&pointer(&path)).unwrap(), 987.25);
        }
    }
}

#[test]
fn whatever_is_taken_out_of_an_example_can_be_put_back() {
    for (name, source) in examples() {
        let held = values(&source);
        let tables = outer_parts(&held).into_iter().filter(|(path, it)| {
            path[0] != "method" && (path.len() < 3 || it.is_object() || it.is_array())
        });
        for (path, value) in tables {
            let op = if path.last().unwrap().is_number() { "insert" } else { "set" };
            let without = edited(&source, remove(json!(path)));
            assert_ne!(without, source);
            let back = edited(&without, json!({ "op": op, "path": path, "value": value }));
            let numbers = |all: &Json| -> Vec<_> {
                let leaves =
                    parts(all).into_iter().filter(|(_, it)| !it.is_object() && !it.is_array());
                let mut leaves: Vec<_> = leaves
                    .map(|(path, it)| {
                        (pointer(&path), it.as_f64().map_or(it.to_string(), |it| it.to_string()))
                    })
                    .collect();
                leaves.sort();
                leaves
            };
            assert_eq!(numbers(&values(&back)), numbers(&held), "{name} {path:?}");
        }
    }
}

#[test]
fn a_new_key_lands_in_its_table_and_under_no_other_comment() {
    let width = || set(json!(["footing", "width"]), json!(2));
    turns(
        "[footing]\ndepth = 1.0 # m\n\n# Loads\n[load]\n",
        width(),
        "[footing]\ndepth = 1.0 # m\nwidth = 2.0\n\n# Loads\n[load]\n",
    );
    turns(
        "footing.depth = 1.0\ntitle = 'a'",
        width(),
        "footing.depth = 1.0\nfooting.width = 2.0\ntitle = 'a'",
    );
    turns(
        "footing = { depth = 1.0 } # m\n",
        width(),
        "footing = { depth = 1.0, width = 2.0 } # m\n",
    );
    turns("[load]\nvertical = 1\n", width(), "[load]\nvertical = 1\n\n[footing]\nwidth = 2.0\n");
    turns(
        "[footing]\n# Width\n#width = ?\n# Depth\ndepth = 1.0\n",
        width(),
        "[footing]\n# Width\n#width = ?\nwidth = 2.0\n# Depth\ndepth = 1.0\n",
    );
    turns(
        "[footing]\n#[front]\n#width = ?\n",
        width(),
        "[footing]\nwidth = 2.0\n#[front]\n#width = ?\n",
    );
    turns(
        "\n# Loads\n[load]\n",
        set(json!(["title"]), json!("\"<b>\n")),
        "title = \"\\\"<b>\\n\"\n\n# Loads\n[load]\n",
    );
    turns(
        "\n# Top\n[[ground.layers]]\nbottom = 1\n",
        set(json!(["ground", "dry"]), json!(true)),
        "\n[ground]\ndry = true\n\n# Top\n[[ground.layers]]\nbottom = 1\n",
    );
    turns(
        "ground = { defaults.sand.fines = 5 }\n",
        set(json!(["ground", "defaults", "clay", "fines"]), json!(80)),
        "ground = { defaults.sand.fines = 5, defaults.clay = { fines = 80.0 } }\n",
    );
}

#[test]
fn new_rows_look_like_their_neighbours() {
    let row = |at: usize| json!({ "op": "insert", "path": ["ground", "spt", at], "value": { "n": 7, "depth": 2 } });
    let (old, new) = ("{ depth = 1.0, n = 3 }", "{ depth = 2.0, n = 7 }");
    let spt = |rows: String| format!("[ground]\nspt = [{rows}]\n");
    turns(&spt(old.into()), row(1), &spt(format!("{old}, {new}")));
    turns(&spt(old.into()), row(0), &spt(format!("{new}, {old}")));
    turns(
        &spt(format!("\n    {old}, # a\n")),
        row(1),
        &spt(format!("\n    {old}, # a\n    {new},\n")),
    );
    turns(&spt(format!("\n {old} # a\n")), row(1), &spt(format!("\n {old}, # a\n {new}\n")));
    turns(&spt(format!("\n # a\n {old},\n")), row(0), &spt(format!("\n {new},\n # a\n {old},\n")));
    let (old, new) =
        ("[[ground.spt]]\ndepth = 1.0\nn = 3\n", "[[ground.spt]]\ndepth = 2.0\nn = 7\n");
    turns(
        &format!("{old}\n# Loads\n[load]\n"),
        row(1),
        &format!("{old}\n{new}\n# Loads\n[load]\n"),
    );
    turns(&format!("# a\n{old}"), row(0), &format!("{new}\n# a\n{old}"));
    let far = request(&format!("{HEAD}{old}"), json!([row(2)]));
    assert!(refusal(&Engine::default(), "edit", &far).contains("nothing was changed"));
}

#[test]
fn a_table_emptied_by_removal_goes_and_a_row_stays() {
    let friction = || json!(["sliding", "friction"]);
    turns(
        "\n[sliding]\nfriction = 0.5\n\n# Loads\n[load]\n",
        remove(friction()),
        "\n# Loads\n[load]\n",
    );
    turns("sliding = { friction = 0.5 }\n", remove(friction()), "");
    turns("sliding = { friction = 0.5, x = 1 }\n", remove(friction()), "sliding = { x = 1 }\n");
    turns("sliding = { x = 1, friction = 0.5 }\n", remove(friction()), "sliding = { x = 1 }\n");
    turns(
        "[sliding]\nfriction = 0.5\n",
        json!({ "op": "type", "path": friction(), "text": " " }),
        "[sliding]\n",
    );
    turns(
        "ground.spt = [{ n = 3 }]\n",
        remove(json!(["ground", "spt", 0, "n"])),
        "ground.spt = [{}]\n",
    );
    turns(
        "ground.spt = [\n  { n = 3 }, # a\n  { n = 4 }, # b\n]\n",
        remove(json!(["ground", "spt", 0])),
        "ground.spt = [\n  { n = 4 }, # b\n]\n",
    );
}

#[test]
fn full_width_characters_stay_where_they_are_not_edited() {
    turns(
        "［footing］\n\u{200b}ｗｉｄｔｈ　＝　１．５　＃ 幅\ndepth ＝ １\n",
        set(json!(["footing", "width"]), json!(2)),
        "［footing］\n\u{200b}ｗｉｄｔｈ　＝　2.0　＃ 幅\ndepth ＝ １\n",
    );
    assert_eq!(values(&format!("\u{feff}{HEAD}units = “ＴＦ”"))["units"], "tf");
}

#[test]
fn a_list_that_stands_for_its_table_is_edited_as_that_table() {
    let listed = "[search]\nwidth = [3.0, 4.0]\n";
    assert_eq!(
        values(&format!("{HEAD}{listed}"))["search"]["width"],
        json!({ "values": [3.0, 4.0] })
    );
    turns(
        listed,
        set(json!(["search", "width", "values", 1]), json!(5)),
        "[search]\nwidth = [3.0, 5.0]\n",
    );
    turns(
        listed,
        set(json!(["search", "width", "to"]), json!(5)),
        "[search]\nwidth = { values = [3.0, 4.0], to = 5.0 }\n",
    );
}

#[test]
fn typing_is_read_as_the_kind_of_its_key() {
    let typed = |path: &[&str], typed: &str| {
        let path: Vec<_> =
            path.iter().map(|it| it.parse::<u8>().map_or(json!(it), Json::from)).collect();
        let after = edited(HEAD, json!({ "op": "type", "path": path, "text": typed }));
        values(&after).pointer(&pointer(&path)).unwrap().clone()
    };
    for (text, number) in [
        ("１，２００", 1200.0),
        ("1,200.5", 1200.5),
        ("ー１。５", -1.5),
        (" .5 ", 0.5),
        ("2.", 2.0),
    ] {
        assert_eq!(typed(&["load", "vertical"], text), number);
    }
    for unread in ["1,5", "0,500", "1.2,300", "12 kN", "nan", "1e999", "-"] {
        assert_eq!(typed(&["load", "vertical"], unread), unread);
    }
    assert_eq!(typed(&["title"], "１２ "), "１２ ");
    assert_eq!(typed(&["ground", "dry"], "はい"), true);
    assert_eq!(typed(&["ground", "layers", "0", "soil"], "粘性土"), "clay");
    assert_eq!(typed(&["ground", "layers", "0", "soil"], "Ｓａｎｄ"), "sand");
    assert_eq!(typed(&["search", "width", "values"], "3, 4.5"), json!([3.0, 4.5]));
    assert_eq!(typed(&["search", "width", "values"], "300,400"), "300,400");
}

fn paste(row: usize, columns: &[&str], cells: &str) -> Json {
    json!({ "op": "paste", "path": ["ground", "layers"], "row": row, "columns": columns, "text": cells })
}

#[test]
fn cells_from_a_spreadsheet_fill_and_extend_a_list() {
    let layers = |rows: &str| format!("[ground]\nlayers = [\n{rows}]\n");
    let old = layers("  { name = \"a\", bottom = 1.0, cohesion = 5.0 }, # fill\n");
    turns(
        &old,
        paste(
            0,
            &["name", "bottom", "cohesion"],
            "\"b\t\"\"1\"\"\"\t２\t\r\n5\" pipe\t3\t1,200\r\n\r\n",
        ),
        &layers(
            "  { name = \"b\\t\\\"1\\\"\", bottom = 2.0 }, # fill\n  { name = \"5\\\" pipe\", bottom = 3.0, cohesion = 1200.0 },\n",
        ),
    );
    turns(
        &old,
        paste(1, &["name"], "No.\tc (kPa)\tsoil\tbottom\n1\t20\t粘性土\tdeep\n"),
        &old.replace(
            "fill\n",
            "fill\n  { bottom = \"deep\", cohesion = 20.0, soil = \"clay\" },\n",
        ),
    );
    let blank = values(&edited(HEAD, paste(0, &["cohesion"], "1\n\n3\n")));
    assert_eq!(blank["ground"]["layers"], json!([{ "cohesion": 1.0 }, {}, { "cohesion": 3.0 }]));
    let cores = json!({ "op": "paste", "path": ["locations"], "row": 0, "columns": ["name", "specimens"], "text": "A\t1,200\t900\nB\t800\t\n" });
    assert_eq!(
        values(&edited("method = 'core-strength'", cores))["locations"],
        json!([{ "name": "A", "specimens": [1200.0, 900.0] }, { "name": "B", "specimens": [800.0] }])
    );
}

#[test]
fn a_paste_that_would_lose_or_misread_a_cell_is_refused() {
    for (cells, cause) in [
        ("1\t2\n", "\"2\" lies to the right"),
        ("bottom\tcolour\n1\tgrey\n", "\"colour\" names no column"),
        ("bottom (cm)\n100\n", "another unit"),
        ("cohesion\tc\n1\t2\n", "second time"),
    ] {
        let said = refusal(
            &Engine::default(),
            "edit",
            &request(HEAD, json!([paste(0, &["bottom"], cells)])),
        );
        assert!(said.contains(cause), "{said}");
    }
}
