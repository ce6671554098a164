//! Patterns that no shell has expanded, and paths as Windows users type them.

use super::{Folder, SLOPE, WALL, edit};

const HOUSE: &str = include_str!("../../../examples/house-columns.toml");
const SOUNDINGS: &str = include_str!("../../../examples/house-sws.csv");

fn site() -> Folder {
    let folder = Folder::new();
    for name in ["w10.toml", "w2.toml", ".w1.toml", "w3.txt", "[改訂]w.toml", "改w.toml"] {
        folder.put(&format!("現場/{name}"), WALL);
    }
    folder.put("別件/w2.toml", SLOPE).put("空/note.txt", "");
    folder
}

#[test]
fn a_pattern_is_its_matches_named_in_order() {
    let folder = site();
    for (pattern, names) in [
        ("現場/*.toml", "現場/[改訂]w.toml 現場/w2.toml 現場/w10.toml 現場/改w.toml"),
        ("現場/w?.toml", "現場/w2.toml"),
        ("現場/?w.toml", "現場/改w.toml"),
        ("現場/[改訂]*", "現場/[改訂]w.toml"),
        ("現場/w**.toml", "現場/w2.toml 現場/w10.toml"),
        ("*/w2.toml", "別件/w2.toml 現場/w2.toml"),
        ("./別*/", "./別件"),
        ("現場/w1* 別件/*", "現場/w10.toml 別件/w2.toml"),
    ] {
        let [matched, named] =
            [pattern, names].map(|it| folder.run(&format!("check {it} --format json")));
        assert!(named.status < 2, "{named:?}");
        assert_eq!((matched.status, matched.out), (named.status, named.out), "{pattern}");
    }
}

#[test]
fn a_pattern_without_a_match_is_refused_and_the_rest_are_checked() {
    let folder = site();
    folder.run("check 空/*.toml").assert_refused(&["空/*.toml", "no name matches"]);
    folder.run("check 無/*.toml --lang ja").assert_refused(&["一致する名前がありません"]);
    folder.run("card *.toml -o 空").assert_refused(&["no name matches"]);
    let run = folder.run("check *.toml 別件/*.toml");
    run.assert_refused(&["no name matches"]);
    assert!(run.out.contains("w2.toml"), "{run:?}");
    folder.run("boring *.XML").assert_refused(&["name one file here"]);
}

#[cfg(unix)]
#[test]
fn a_file_with_a_star_in_its_name_is_itself() {
    let folder = site();
    folder.put("現場/w*.toml", SLOPE);
    assert_eq!(folder.run("check 現場/w*.toml --format json").json()["method"], "slope-footing");
}

#[test]
fn a_matched_case_is_never_overwritten() {
    let folder = site();
    folder.run("check 現場/w* -o 現場/w3.txt").assert_refused(&["would overwrite an input"]);
    assert_eq!(folder.read("現場/w3.txt"), WALL);
}

#[test]
fn card_and_completion_take_patterns() {
    let folder = site();
    assert_eq!(folder.run("card 現場/w*.toml -o 空").status, 0);
    assert_eq!(std::fs::read_dir(folder.path("空")).unwrap().count(), 3);

    let log = include_str!("../../../examples/mixing-day.csv");
    folder.put("house.toml", include_str!("../../../examples/house-to-site.toml"));
    folder.put("house-sws.csv", SOUNDINGS).put("day2.csv", log);
    folder.put("day10.csv", log.replace("C-12", "C-15"));
    let [matched, named] = ["day*.csv", "day2.csv day10.csv"]
        .map(|logs| folder.run(&format!("completion house.toml {logs} --format json")));
    assert!(named.out.contains("day10.csv"), "{named:?}");
    assert_eq!((matched.status, matched.out), (named.status, named.out));
    folder.run("completion house.toml night*.csv").assert_refused(&["no name matches"]);
}

#[test]
fn a_backslash_that_toml_reads_as_an_escape_is_explained() {
    let folder = Folder::new();
    folder.put("data/north.csv", SOUNDINGS);
    folder.put("double.toml", edit(HOUSE, "\"house-sws.csv\"", r#""data\north.csv""#));
    folder.put("single.toml", edit(HOUSE, "\"house-sws.csv\"", r"'data\north.csv'"));
    folder.run("check double.toml").assert_refused(&["control characters", "single quotes"]);
    assert!(folder.run("check single.toml").status < 2);
}
