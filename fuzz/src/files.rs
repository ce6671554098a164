//! Case files and the files that they name, through to the reports. They are held in memory, among
//! the examples that were copied to the working folder.

use std::fs;
use std::path::Path;
use std::sync::LazyLock;

use jiban_files::boring::Boring;
use jiban_files::boring::ground::{Choices, derive};
use jiban_files::{MemoryFiles, case_file};
use jiban_report::Report;
use jiban_report::listing::boring as show;

use crate::Target;
use crate::shown::{AWKWARD, check_html, check_text, lang};

pub const CASE: Target = Target { name: "case", seeds: cases, run: case };
pub const SPT: Target = Target { name: "spt", seeds: spt_tables, run: spt };
pub const RIG_LOG: Target = Target { name: "rig-log", seeds: rig_logs, run: rig_log };
pub const BOREHOLE: Target = Target { name: "borehole", seeds: boreholes, run: borehole };

const LOGGED: [&str; 3] = ["sand-pile", "jet-column", "mixing-column"];
const BOREHOLE_FILES: [&str; 2] = ["borehole.xml", "borehole.stb.xml"];
pub const CASE_FILE: &str = "fuzzed.case";

pub fn example(name: &str) -> String {
    fs::read_to_string(name).unwrap()
}

/// The examples, and `name` with `bytes`.
fn examples_with(name: &str, bytes: &[u8]) -> MemoryFiles {
    static EXAMPLES: LazyLock<MemoryFiles> = LazyLock::new(|| {
        let mut files = MemoryFiles::new();
        let paths = fs::read_dir(".").unwrap().map(|entry| entry.unwrap().path());
        for path in paths.filter(|path| path.is_file()) {
            files.insert(&path, fs::read(&path).unwrap());
        }
        files
    });
    let mut files = EXAMPLES.clone();
    files.insert(name, bytes);
    files
}

/// Does what `jiban check` does with the file at `case`, in text and HTML.
pub fn check(files: &MemoryFiles, case: &str, input: &[u8]) {
    let lang = lang(input);
    match case_file::read(files, Path::new(case)).and_then(|loaded| Report::of(&loaded, lang)) {
        Ok(report) => {
            check_text(&report.full_text(), input);
            check_html(&report.html(), input);
        }
        Err(refusal) => check_text(&refusal.explain(lang), input),
    }
}

fn cases() -> Vec<Vec<u8>> {
    let mut names: Vec<_> = fs::read_dir(".").unwrap().map(|entry| entry.unwrap().path()).collect();
    names.retain(|name| name.extension().is_some_and(|extension| extension == "toml"));
    names.sort();
    let seed = |text: String| {
        let lines: Vec<_> = text.lines().filter_map(|line| line.split('#').next()).collect();
        let text = lines.join("\n").replace("title = \"", &format!("title = \"{AWKWARD}"));
        text.replace("name = \"", &format!("name = \"{AWKWARD}")).into_bytes()
    };
    names.iter().map(|name| seed(fs::read_to_string(name).unwrap())).collect()
}

fn case(input: &[u8]) {
    check(&examples_with(CASE_FILE, input), CASE_FILE, input);
}

fn spt_tables() -> Vec<Vec<u8>> {
    let tables = [
        "depth,n\n1.3,4\n2.3,12",
        "sep=;\r\nDepth (m);N value;\r\n1,3;4;\r\n;;\r\n2,3;12;\r\n",
        "試験結果,\n\n深度（ｍ）,Ｎ値\n１．３,４\n２．３,50/12\n",
        "開始深度\t打撃回数\t貫入量(cm)\n1.15\t4\t30\n2.15\t12\t30\n",
        &format!("depth,n,{AWKWARD}\n1.3,4,\"a,b\"\n2.3,12,{AWKWARD}"),
    ];
    tables.map(Vec::from).into()
}

fn spt(input: &[u8]) {
    check_tests("fuzzed.csv", input, input);
}

/// Checks a case whose tests are the `table` in the file `name`.
pub fn check_tests(name: &str, table: &[u8], input: &[u8]) {
    let mut files = examples_with(name, table);
    let layers = "layers = [{ bottom = 20, soil = 'sand', unit_weight = 18, fines = 10 }]";
    let ground = format!("spt_csv = '{name}'\n{layers}");
    let case = example("borehole.toml").replace("boring = \"borehole.xml\"", &ground);
    files.insert(CASE_FILE, case.split("[ground.defaults").next().unwrap());
    check(&files, CASE_FILE, input);
}

/// The first byte chooses the method.
fn rig_logs() -> Vec<Vec<u8>> {
    let seeds = (0..).zip(LOGGED).flat_map(|(method, name)| {
        let log = example(&format!("{name}.csv"));
        [12, usize::MAX].map(|rows| {
            let rows: Vec<_> = log.lines().take(rows).collect();
            [&[method], rows.join("\n").as_bytes()].concat()
        })
    });
    seeds.collect()
}

fn rig_log(input: &[u8]) {
    let Some((&method, log)) = input.split_first() else { return };
    let name = LOGGED[usize::from(method) % LOGGED.len()];
    check(&examples_with(&format!("{name}.csv"), log), &format!("{name}.toml"), input);
}

/// The first byte chooses between the log and its laboratory summary.
fn boreholes() -> Vec<Vec<u8>> {
    let seeds = (0..).zip(BOREHOLE_FILES).flat_map(|(which, name)| {
        let text = example(name);
        let renamed = text.replace("B-1", &AWKWARD.replace('<', "&lt;"));
        [text, renamed].map(|text| [&[which], text.as_bytes()].concat())
    });
    seeds.collect()
}

fn borehole(input: &[u8]) {
    let Some((&which, xml)) = input.split_first() else { return };
    let files = examples_with(BOREHOLE_FILES[usize::from(which % 2)], xml);
    match Boring::read(&files, Path::new(BOREHOLE_FILES[0]), None) {
        Ok(mut boring) => {
            let (layers, tests) = derive(&mut boring, &Choices::default());
            check_text(&show::text(&boring, lang(input)), input);
            check_text(&show::toml(&boring, &layers, &tests, None, lang(input)), input);
            check(&files, "borehole.toml", input);
        }
        Err(refusal) => check_text(&refusal.explain(lang(input)), input),
    }
}
