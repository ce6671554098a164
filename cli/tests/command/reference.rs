//! `jiban new`, `jiban keys` and `jiban schema`.

use std::path::Path;

use jiban::case_file::parse;
use jiban_core::case::{DesktopCase, MethodId};

use crate::{Folder, check, edit, run};

#[test]
fn a_new_file_passes_and_so_does_each_default_that_it_shows() {
    for (&method, lang) in MethodId::ALL.iter().flat_map(|method| [(method, "en"), (method, "ja")])
    {
        let text = run(&format!("new {} --lang {lang}", method.key())).out;
        assert_eq!(check(&text, "").status, 0, "{text}");
        let mut template = DesktopCase::new(method);
        template.load_template(method).unwrap();
        let read = |text: &str| parse(text, Path::new("new.toml")).map(|loaded| *loaded.case);
        assert_eq!(read(&text).unwrap(), template);

        let (lines, mut defaults): (Vec<_>, _) = (text.lines().collect(), 0);
        for (index, line) in lines.iter().enumerate() {
            let Some(key) = line.strip_prefix('#').filter(|key| !key.starts_with(' ')) else {
                continue;
            };
            let mut edited = lines.clone();
            edited[index] = key;
            let case = read(&edited.join("\n"));
            if !key.contains('?') {
                assert_eq!(case.unwrap(), template, "{key}");
                defaults += 1;
            } else if !key.contains("\"?\"") {
                assert!(case.unwrap_err().to_string().contains("replace each ?"), "{key}");
            }
        }
        assert!(defaults >= 2, "{text}");
    }
}

#[test]
fn comments_give_label_unit_range_and_help() {
    let english = run("new shallow-mixing").out;
    assert!(
        english.contains("# Spread angle: 0 to 45°. From the vertical.\n#spread_angle = 30.0\n")
    );
    assert!(run("new shallow-mixing --lang ja").out.contains("# 荷重分散角: 0〜45°"));
}

#[test]
fn an_optional_table_can_be_filled_in() {
    let (blank, filled) =
        ("#step = { height = ?, distance = ? }", "step = { height = 0.5, distance = 1 }");
    let run = check(edit(&run("new slope-footing").out, blank, filled), "--full");
    assert!(run.out.contains("Height of the step"), "{run:?}");
}

#[test]
fn new_never_overwrites() {
    let folder = Folder::new();
    assert_eq!(folder.run("new slope-footing -o a.toml").status, 0);
    folder.run("new shallow-mixing -o a.toml").assert_refused(&["a.toml", "already exists"]);
    assert_eq!(folder.read("a.toml"), run("new slope-footing").out);
}

#[test]
fn the_committed_reference_and_schema_are_current() {
    for (command, committed) in [
        ("keys", include_str!("../../../docs/reference/keys.md")),
        ("schema", include_str!("../../../schema/case.schema.json")),
    ] {
        let current = run(command).out.lines().eq(committed.lines());
        assert!(current, "`jiban {command}` has changed: run scripts/generate-keys");
    }
}

#[test]
fn one_methods_keys_stand_alone() {
    let keys = run("keys slope-footing").out;
    assert!(keys.contains("`ground.layers[].unit_weight`") && !keys.contains("improvement."));
}
