//! Imports point one way. This reads the sources as text, so it sees the code of every feature.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

/// The core's folders. Each imports only from those after it.
const LAYERS: [&str; 6] = ["case", "methods", "monitor", "mechanics", "ground", "describe"];

/// A crate's files, by their path under `src`.
type Sources = BTreeMap<String, String>;
/// A module or an item, from the crate's root.
type Route = Vec<String>;

/// A path that the code of a module names.
struct Import {
    file: String,
    from: Route,
    to: Route,
}

impl Import {
    fn show(&self) -> String {
        format!("{} names {}", self.file, self.to.join("::"))
    }
}

fn workspace() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

fn sources(member: &str) -> Sources {
    let mut found = Sources::new();
    let mut folders = vec![String::new()];
    while let Some(folder) = folders.pop() {
        for entry in fs::read_dir(workspace().join(member).join("src").join(&folder)).unwrap() {
            let path = entry.unwrap().path();
            let name = format!("{folder}{}", path.file_name().unwrap().to_str().unwrap());
            if path.is_dir() {
                folders.push(name + "/");
            } else if name.ends_with(".rs") {
                found.insert(name, fs::read_to_string(path).unwrap());
            }
        }
    }
    found
}

/// The words and punctuation of `text`, without comments, strings and characters.
fn tokens(mut text: &str) -> Vec<&str> {
    let past = |text: &str, from: usize, end: &str| {
        text[from..].find(end).map_or(text.len(), |at| from + at + end.len())
    };
    let mut found = Vec::new();
    while let Some(first) = text.chars().next() {
        let word = text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len());
        let unhashed = text[word..].trim_start_matches('#');
        let (length, kept) = if text.starts_with("//") {
            (past(text, 0, "\n"), false)
        } else if text.starts_with("/*") {
            (past(text, 2, "*/"), false)
        } else if matches!(&text[..word], "r" | "br" | "cr") && unhashed.starts_with('"') {
            let quote = text.len() - unhashed.len();
            (past(text, quote + 1, &format!("\"{}", &text[word..quote])), false)
        } else if first == '"' {
            let mut end = 1;
            while text.as_bytes()[end] != b'"' {
                end += if text.as_bytes()[end] == b'\\' { 2 } else { 1 };
            }
            (end + 1, false)
        } else if text.starts_with("'\\") {
            (past(text, 3, "'"), false)
        } else if first == '\'' && text.chars().nth(2) == Some('\'') {
            (past(text, 1, "'"), false)
        } else if text.starts_with("::") {
            (2, true)
        } else {
            (word.max(first.len_utf8()), !first.is_whitespace())
        };
        if kept {
            found.push(&text[..length]);
        }
        text = &text[length..];
    }
    found
}

/// Reads the path or `use` tree at the start of `rest`, inside `route`. Each leaf comes with the
/// name that it binds.
fn read_tree(rest: &mut &[&str], mut route: Route, leaves: &mut Vec<(String, Route)>) {
    while let [token, after @ ..] = *rest {
        *rest = after;
        match *token {
            "{" => {
                while rest[0] != "}" {
                    read_tree(rest, route.clone(), leaves);
                    *rest = rest.strip_prefix(&[","]).unwrap_or(rest);
                }
                *rest = &rest[1..];
                return;
            }
            "crate" => route.clear(),
            "super" => drop(route.pop()),
            "self" => {}
            name => route.push(name.to_owned()),
        }
        let Some(after) = rest.strip_prefix(&["::"]) else { break };
        *rest = after;
    }
    let mut name = route.last().cloned().unwrap_or_default();
    if let ["as", alias, after @ ..] = *rest {
        (name, *rest) = ((*alias).to_owned(), after);
    }
    leaves.push((name, route));
}

/// Every path from `crate`, `super` or `self` in a crate's modules, followed through the names
/// that its root imports.
fn imports(sources: &Sources) -> Vec<Import> {
    let root = sources.get("lib.rs").or(sources.get("main.rs")).expect("a crate has a root");
    let (root, mut bound) = (tokens(root), Vec::new());
    for at in (0..root.len()).filter(|&at| root[at] == "use") {
        read_tree(&mut &root[at + 1..], Route::new(), &mut bound);
    }
    let mut found = Vec::new();
    for (file, text) in sources {
        if matches!(file.as_str(), "lib.rs" | "main.rs") || file.starts_with("bin/") {
            continue;
        }
        let stem = file.trim_end_matches(".rs").trim_end_matches("/mod");
        let mut module: Route = stem.split('/').map(str::to_owned).collect();
        let tokens = tokens(text);
        let mut rest = tokens.as_slice();
        // For each open brace, whether it opened a module.
        let mut braces = Vec::new();
        while !rest.is_empty() {
            match rest {
                ["crate" | "super" | "self", "::", ..] => {
                    let mut leaves = Vec::new();
                    read_tree(&mut rest, module.clone(), &mut leaves);
                    for (_, mut to) in leaves {
                        let alias = bound.iter().find(|(name, _)| Some(name) == to.first());
                        if let Some((_, route)) = alias.filter(|(name, _)| name != "*") {
                            to.splice(..1, route.iter().cloned());
                        }
                        found.push(Import { file: file.clone(), from: module.clone(), to });
                    }
                    continue;
                }
                ["mod", name, "{", ..] => {
                    module.push((*name).to_owned());
                    braces.push(true);
                    rest = &rest[2..];
                }
                ["{", ..] => braces.push(false),
                ["}", ..] => {
                    let closes_module =
                        braces.pop().unwrap_or_else(|| panic!("{file}: a brace too many"));
                    module.truncate(module.len() - usize::from(closes_module));
                }
                _ => {}
            }
            rest = &rest[1..];
        }
        assert!(braces.is_empty(), "{file}: a brace is not closed");
    }
    found
}

/// The imports that lie on a cycle between the entries of the module `parent`.
fn cycles(imports: &[Import], parent: &[&str]) -> Vec<String> {
    let entry = |route: &Route| {
        let inside = route.iter().zip(parent).all(|(ours, theirs)| ours == theirs);
        route.get(parent.len()).filter(|_| inside).cloned()
    };
    let mut edges = BTreeMap::new();
    for import in imports {
        if let Some(edge) = entry(&import.from).zip(entry(&import.to)).filter(|(a, b)| a != b) {
            edges.entry(edge).or_insert(import);
        }
    }
    let reaches = |start: &String, goal: &String| {
        let (mut seen, mut next) = (BTreeSet::new(), vec![start]);
        while let Some(at) = next.pop() {
            if seen.insert(at) {
                next.extend(edges.keys().filter(|(from, _)| from == at).map(|(_, to)| to));
            }
        }
        seen.contains(goal)
    };
    let closing = edges.iter().filter(|((from, to), _)| reaches(to, from));
    closing.map(|(_, import)| format!("{}: a cycle", import.show())).collect()
}

/// Each import of the core that breaks its layout.
fn core_faults(sources: &Sources) -> Vec<String> {
    let imports = imports(sources);
    let mut faults = cycles(&imports, &["mechanics"]);
    let layer = |name: &str| LAYERS.iter().position(|layer| *layer == name);
    for import in &imports {
        let [from, to] = [&import.from, &import.to]
            .map(|route| route.iter().map(String::as_str).collect::<Vec<_>>());
        let fault = match (from.as_slice(), to.as_slice()) {
            ([top, ..], _) if layer(top).is_none() => "it is in no layer",
            // Whatever is reached through such an import would not be seen here.
            (_, [] | ["*"])
            | (["mechanics", ..], ["mechanics"] | ["mechanics", "*"])
            | (["methods", ..], ["methods"] | ["methods", "*"]) => "import by name",
            ([top, ..], [other, ..]) if layer(other).is_some_and(|it| Some(it) < layer(top)) => {
                "a higher layer"
            }
            (["methods", ..], ["methods", family, ..])
                if sources.contains_key(&format!("methods/{family}/mod.rs"))
                    && (from.len() < 3 || !to.starts_with(&from[..3])) =>
            {
                "another method"
            }
            _ => continue,
        };
        faults.push(format!("{}: {fault}", import.show()));
    }
    faults
}

#[test]
fn the_core_imports_only_downwards() {
    let sources = sources("core");
    let tops: BTreeSet<_> =
        sources.keys().filter_map(|file| file.split(['/', '.']).next()).collect();
    assert_eq!(tops, LAYERS.into_iter().chain(["lib"]).collect());
    let faults = core_faults(&sources);
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn no_crate_has_a_cycle_between_its_modules() {
    let manifest = fs::read_to_string(workspace().join("Cargo.toml")).unwrap();
    let manifest: toml::Table = toml::from_str(&manifest).unwrap();
    let mut faults = Vec::new();
    for member in manifest["workspace"]["members"].as_array().unwrap() {
        let member = member.as_str().unwrap();
        let found = cycles(&imports(&sources(member)), &[]);
        faults.extend(found.iter().map(|fault| format!("{member}/src/{fault}")));
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn a_fault_planted_in_the_core_is_found() {
    let mut core = sources("core");
    for (file, line, fault) in [
        ("describe/figure.rs", "use crate::ground::Soil;", "a higher layer"),
        ("ground/mod.rs", "use crate::{Error, Survey};", "a higher layer"),
        ("monitor/mod.rs", "fn f() { super::case::f() }", "a higher layer"),
        ("methods/jet/ring/mod.rs", "use crate::case::Case;", "a higher layer"),
        ("methods/jet/ring/mod.rs", "use super::wall_gap::Gap;", "another method"),
        ("methods/jet/ring/mod.rs", "use super::*;", "another method"),
        ("methods/jet/ring/report.rs", "use super::super::{l_wall as w};", "another method"),
        ("methods/jet/ring/report.rs", "use crate::{Error, jet_l_wall::Input};", "another method"),
        ("methods/field/mod.rs", "pub use crate::sounding::Step;", "another method"),
        ("mechanics/layout.rs", "use crate::overlap::Row;", "a cycle"),
        ("mechanics/banded.rs", "mod inner { use super::super::spread; }", "a cycle"),
        ("mechanics/banded.rs", "use crate::*;", "import by name"),
    ] {
        let clean = core[file].clone();
        core.insert(file.to_owned(), format!("{clean}{line}"));
        let found = core_faults(&core);
        let named = found.iter().any(|it| it.starts_with(file) && it.ends_with(fault));
        assert!(named, "{line} in {file} gave {found:?}");
        core.insert(file.to_owned(), clean);
    }
}

#[test]
fn a_cycle_is_found_in_code_and_not_in_comments_or_strings() {
    let with = |last: &str| {
        let files = [
            ("lib.rs", "pub use a::Thing as Alias;"),
            ("a.rs", "use crate::b::{self, Other};"),
            ("b/mod.rs", "use super::c;"),
            ("c.rs", last),
        ];
        cycles(&imports(&files.map(|(file, text)| (file.into(), text.into())).into()), &[])
    };
    assert_eq!(
        with(r#"fn f<'a>(_: &'a u8) { ('"', '\'', '{', crate::Alias) }"#),
        ["a.rs names b: a cycle", "b/mod.rs names c: a cycle", "c.rs names a::Thing: a cycle"]
    );
    let harmless = r##"/* crate::a */ f!("\" crate::a", r#"" crate::a"#); mod t { use super::a; } // crate::a"##;
    assert_eq!(with(harmless), [""; 0]);
}
