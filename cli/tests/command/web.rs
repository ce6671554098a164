//! `jiban web`, as it is built without a page.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::process::Command;

use tempfile::TempDir;

use super::{Folder, Run};

const PAGE: &str = "<!DOCTYPE html>地盤";
const KEPT: &str = ".data/jiban/jiban.html";

/// A home folder with the program in `bin`, and a browser that notes what it is to open.
fn installed() -> Folder {
    let folder = Folder(TempDir::new_in(env!("CARGO_TARGET_TMPDIR")).unwrap());
    for opener in ["bin/xdg-open", "bin/open"] {
        folder.put(opener, "#!/bin/sh\nprintf %s \"$1\" > opened\n");
        fs::set_permissions(folder.path(opener), fs::Permissions::from_mode(0o755)).unwrap();
    }
    fs::hard_link(env!("CARGO_BIN_EXE_jiban"), folder.path("bin/jiban")).unwrap();
    folder
}

fn web(folder: &Folder, arguments: &str, browser: &str) -> Run {
    let output = Command::new(folder.path("bin/jiban"))
        .current_dir(folder.path(""))
        .env("PATH", folder.path("bin"))
        .env("XDG_DATA_HOME", folder.path(".data"))
        .env("JIBAN_BROWSER", browser)
        .arg("web")
        .args(arguments.split_whitespace())
        .output();
    Run::of(output.unwrap())
}

#[test]
fn without_a_page_it_says_how_to_get_one() {
    let folder = installed();
    web(&folder, "-o a.html --lang en", "").assert_refused(&["scripts/web", "bin/jiban.html"]);
    web(&folder, "--lang ja", "").assert_refused(&["含まれていません", "scripts/web"]);
    assert!(!folder.path("a.html").exists() && !folder.path("opened").exists());
}

#[test]
fn the_page_beside_the_program_comes_before_that_of_a_checkout() {
    let folder = installed();
    for (place, page) in [("web/jiban.html", "of the checkout"), ("bin/jiban.html", PAGE)] {
        folder.put(place, page);
        assert_eq!(web(&folder, "-o 設計.html", "").status, 0);
        assert_eq!(folder.read("設計.html"), page);
    }
    assert!(!folder.path("opened").exists());
}

#[test]
fn the_page_opens_from_one_place_and_replaces_an_older_one() {
    let folder = installed();
    folder.put("bin/jiban.html", PAGE).put(KEPT, "older");
    let run = web(&folder, "", "");
    let kept = folder.path(KEPT).display().to_string();
    assert_eq!((run.status, run.out.trim_end()), (0, kept.as_str()), "{run:?}");
    assert_eq!((folder.read("opened"), folder.read(KEPT)), (kept, PAGE.to_owned()));
}

#[test]
fn where_no_browser_starts_the_file_is_named() {
    let folder = installed();
    folder.put("bin/jiban.html", PAGE).put("bin/open", "#!/bin/sh\nexit 3\n");
    for browser in ["absent", "open"] {
        web(&folder, "--lang en", browser).assert_refused(&[KEPT, "open this file yourself"]);
    }
    assert_eq!(folder.read(KEPT), PAGE);
}
