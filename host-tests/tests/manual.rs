//! The manual's links and its first case.

use std::fs;
use std::path::{Path, PathBuf};

use jiban_core::Status;
use jiban_host_tests::cases::repository;

fn pages(folder: &Path, found: &mut Vec<PathBuf>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            pages(&path, found);
        } else if path.extension().is_some_and(|end| end == "md") {
            found.push(path);
        }
    }
}

/// The anchor of each heading, as GitHub makes it.
fn anchors(page: &Path) -> Vec<String> {
    let text = fs::read_to_string(page).unwrap().to_lowercase();
    let headings = text.lines().filter(|line| line.starts_with('#'));
    let kept = |c: &char| c.is_alphanumeric() || " -_".contains(*c);
    let anchor = |line: &str| String::from_iter(line.chars().filter(kept)).trim().replace(' ', "-");
    headings.map(anchor).collect()
}

#[test]
fn every_link_leads_to_a_page_and_a_heading() {
    let mut all = ["README.md", "README.ja.md", "CONTRIBUTING.md"].map(repository).to_vec();
    pages(&repository("docs"), &mut all);
    let (mut links, mut broken) = (0, Vec::new());
    for page in all {
        let text = fs::read_to_string(&page).unwrap();
        let targets = text.split("](").skip(1).filter_map(|rest| Some(rest.split_once(')')?.0));
        for target in targets.filter(|target| !target.starts_with("http")) {
            let (file, anchor) = target.split_once('#').unwrap_or((target, ""));
            let file = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            links += 1;
            if !file.exists() || !(anchor.is_empty() || anchors(&file).iter().any(|a| a == anchor))
            {
                broken.push(format!("{}: {target}", page.display()));
            }
        }
    }
    assert!(links > 100 && broken.is_empty(), "{broken:#?}");
}

#[test]
fn the_first_case_is_not_shown_until_its_log_is_deeper() {
    for page in ["getting-started.md", "getting-started.ja.md"] {
        let text = fs::read_to_string(repository("docs/guide").join(page)).unwrap();
        let case = text.split("```toml\n").nth(1).unwrap().split("```").next().unwrap();
        let status = |text: &str| {
            jiban::case_file::parse(text, "wall.toml".as_ref())
                .unwrap()
                .case
                .judge()
                .unwrap()
                .status()
        };
        assert_eq!(status(case), Status::NotShown, "{page}");
        let deeper = case.replace("bottom = 4.0", "bottom = 10.0");
        assert_eq!(
            status(&deeper.replace("n = 18 }", "n = 18 }, { depth = 7.5, n = 20 }")),
            Status::Ok
        );
    }
}
