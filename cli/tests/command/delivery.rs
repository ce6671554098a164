//! A delivery in a folder or a zip, a new case on one of its holes, and mistyped TOML.

use std::fs::File;
use std::io::{Cursor, Write};

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::{Folder, check, edit};

const LOG: &str = include_str!("../../../examples/borehole.xml");
const SUMMARY: &str = include_str!("../../../examples/borehole.stb.xml");
const CASE: &str = include_str!("../../../examples/borehole.toml");

const FILES: [(&str, &str); 4] = [
    ("job/BORING/DATA/BED0001.XML", LOG),
    ("job/BORING/TEST/STB0001.XML", SUMMARY),
    ("job/BORING/INDEX_B.XML", "<BORING><ボーリング情報/></BORING>"),
    ("job/more/second.xml", LOG),
];

fn zip(files: &[(&str, &str)]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in files {
        let method = zip::CompressionMethod::Stored;
        let options = SimpleFileOptions::default();
        let options = if text.is_empty() { options.compression_method(method) } else { options };
        zip.start_file(*name, options).unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// `bytes` with `new` at `offset` from each `mark`.
fn patched(mut bytes: Vec<u8>, mark: &[u8], offset: usize, new: &[u8]) -> Vec<u8> {
    let found = bytes.windows(mark.len()).enumerate().filter(|(_, here)| *here == mark);
    let places: Vec<_> = found.map(|(at, _)| at + offset).collect();
    assert!(!places.is_empty());
    places.into_iter().for_each(|at| bytes[at..at + new.len()].copy_from_slice(new));
    bytes
}

/// The same delivery as `site` and as `site.zip`.
fn site() -> Folder {
    let folder = Folder::new();
    for (name, text) in FILES {
        folder.put(&format!("site/{name}"), text);
    }
    folder.put("site.zip", zip(&FILES));
    folder
}

/// A log of one layer that is `bottom` deep.
fn small_log(header: &str, soil: &str, bottom: f64) -> String {
    format!(
        "<ボーリング情報 DTD_version=\"3.00\"><ボーリング名>&lt;b&gt;</ボーリング名>\
         <ボーリング基本情報>{header}</ボーリング基本情報><岩石土区分>\
         <岩石土区分_下端深度>{bottom}</岩石土区分_下端深度><岩石土区分_岩石土名>{soil}</岩石土区分_岩石土名>\
         </岩石土区分><標準貫入試験><標準貫入試験_開始深度>1.15</標準貫入試験_開始深度>\
         <標準貫入試験_合計打撃回数>8</標準貫入試験_合計打撃回数>\
         <標準貫入試験_合計貫入量>30</標準貫入試験_合計貫入量></標準貫入試験></ボーリング情報>"
    )
}

#[test]
fn a_folder_and_its_zip_list_each_hole_as_it_is_alone() {
    let folder = site();
    let all = folder.run("boring site --format json").json();
    assert_eq!(folder.run("boring site.zip --format json").json(), all);
    assert_eq!(all["holes"].as_array().unwrap().len(), 2);
    let mut alone = folder.run(&format!("boring site.zip/{} --format json", FILES[0].0)).json();
    assert_eq!(alone["samples"][0]["fines"], 14.0);
    alone["file"] = FILES[0].0.into();
    assert_eq!(all["holes"][0], alone);
    let text = folder.run("boring site.zip/job/more");
    assert!(text.status == 0 && text.out.starts_with("Holes: 1\n"), "{text:?}");
    folder.run("boring site.zip --format toml").assert_refused(&["name one", "BED0001.XML"]);
}

#[test]
fn names_in_cp932_with_backslashes_are_read() {
    // The second byte of 表 is a backslash.
    let files = [("@@\\DATA\\BED0001.XML", LOG), ("@@\\TEST\\STB0001.XML", SUMMARY)];
    let bytes = patched(zip(&files), b"@@\\", 0, b"\x95\x5c");
    let json = Folder::new().put("a.ZIP", bytes).run("boring a.ZIP --format json").json();
    assert_eq!(json["holes"][0]["file"], "表/DATA/BED0001.XML");
    assert_eq!(json["holes"][0]["samples"][0]["fines"], 14.0);
}

#[test]
fn an_unreadable_hole_is_named_and_the_others_are_listed() {
    let folder = site();
    folder.put("site/job/BORING/DATA/BED0002.XML", "<ボーリング情報>").put("site/old.zip", "");
    let run = folder.run("boring site --format json");
    run.assert_refused(&["BED0002.XML", "cut short"]);
    assert_eq!(run.json()["holes"].as_array().unwrap().len(), 2);
    assert_eq!(run.json()["refused"][0]["file"], "job/BORING/DATA/BED0002.XML");
    assert_eq!(run.json()["archives_not_opened"][0], "old.zip");
    folder.put("none/a.txt", "").run("boring none").assert_refused(&["no borehole log"]);
}

#[cfg(unix)]
#[test]
fn a_link_that_loops_repeats_no_hole() {
    let folder = site();
    std::os::unix::fs::symlink("..", folder.path("site/job/up")).unwrap();
    assert!(folder.run("boring site").out.starts_with("Holes: 2\n"));
}

#[test]
fn holes_are_drawn_by_elevation_and_apart_without_one() {
    let folder = Folder::new();
    folder.put("s/a.xml", small_log("<孔口標高>12</孔口標高>", "砂", 5.0));
    folder.put("s/b.xml", small_log("<孔口標高>9.5</孔口標高>", "粘土", 5.0));
    let page = folder.put("s/c.xml", small_log("", "砂", 5.0)).run("boring s --format html").out;
    let (levelled, apart) = page.split_once("No elevation in the log").unwrap();
    // 2.5 m lower is 50 px.
    assert!(levelled.contains("translate(56 62.0)") && levelled.contains("translate(292 112.0)"));
    assert_eq!(apart.matches("translate(").count(), 1);
    assert!(page.contains("&lt;b&gt;") && !page.contains("<b>"));
}

#[test]
fn archives_beyond_a_limit_or_damaged_are_refused() {
    let refuses = |bytes: Vec<u8>, why: &str| {
        Folder::new().put("a.zip", bytes).run("boring a.zip").assert_refused(&["a.zip", why]);
    };
    let one = || zip(&[("BED0001.XML", LOG)]);
    let declaring = |size: u32| patched(one(), b"PK\x01\x02", 24, &size.to_le_bytes());
    refuses(declaring(513 << 20), "limit of 512 MiB");
    refuses(declaring(65 << 20), "limit of 64 MiB");
    refuses(declaring(100), "damaged");
    refuses(patched(one(), b"PK\x01\x02", 8, &[1]), "password");
    refuses(one()[..200].to_vec(), "cut short");
    refuses(zip(&[("a/BED1.XML", LOG), ("a\\BED1.XML", LOG)]), "two files");
    let names: Vec<_> = (0..20_001).map(|number| number.to_string()).collect();
    refuses(zip(&names.iter().map(|name| (&**name, "")).collect::<Vec<_>>()), "limit of 20000");
    let folder = Folder::new();
    File::create(folder.path("a.zip")).unwrap().set_len(257 << 20).unwrap();
    folder.run("boring a.zip").assert_refused(&["limit of 256 MiB"]);
}

#[test]
fn a_case_reads_a_log_in_a_zip_and_never_overwrites_it() {
    let folder = site();
    let values = |root: &str| {
        let case = edit(CASE, "\"borehole.xml\"", &format!("'{root}/{}'", FILES[0].0));
        folder.put("c.toml", case).run("check c.toml --format json").json()["tables"].clone()
    };
    assert_eq!(values("site"), values("site.zip"));
    folder.run("check c.toml -o site.zip").assert_refused(&["overwrite"]);
    folder.run("boring site.zip/job/more -o site.zip").assert_refused(&["overwrite"]);
    folder.run("boring site -o site/job/more/second.xml").assert_refused(&["overwrite"]);
    let run = folder.put("site.zip", "text").run("check c.toml --lang ja");
    run.assert_refused(&["site.zip: ZIP ファイルでないか"]);
}

#[test]
fn a_new_case_runs_on_its_hole_from_another_folder() {
    let folder = site();
    let reading =
        |depth| format!("<孔内水位><孔内水位_孔内水位>{depth}</孔内水位_孔内水位></孔内水位>");
    let readings = ["2.1", "0.8", "-99.99"].map(reading).concat();
    folder.put("cases/short.xml", small_log(&readings, "砂礫", 3.0));
    let with_ground = "shallow-mixing slope-footing liquefaction sand-compaction deep-mixing \
        deep-mixing-footing jet-base-plug jet-strut-beam jet-ring jet-wall-gap jet-l-wall jet-micropile";
    let holes = [
        ("site.zip/job/more/second.xml", "../site.zip/job/more/second.xml", "water_depth = 1.5"),
        ("cases/short.xml", "short.xml", "water_depth = 0.8"),
    ];
    for method in with_ground.split(' ') {
        for (index, (log, name, water)) in holes.iter().enumerate() {
            let case = format!("cases/{method}-{index}.toml");
            let new = folder.run(&format!("new {method} --boring {log} -o {case}"));
            assert_eq!(new.status, 0, "{method}: {new:?}");
            let text = folder.read(&case);
            for part in [&format!("\nboring = \"{name}\"\n"), &format!("\n{water}\n"), "# CONFIRM"]
            {
                assert!(text.contains(part), "no {part:?} in {text}");
            }
            assert!(folder.run(&format!("check {case}")).status < 2, "{case}");
        }
    }
    let dry =
        folder.put("dry.xml", small_log("", "砂", 9.0)).run("new slope-footing --boring dry.xml");
    assert!(dry.out.contains("\nwater_depth = 0.0\n") && dry.out.contains("The log gives none"));
    folder.run("new core-strength --boring cases/short.xml").assert_refused(&["no [ground]"]);
    folder.run("new liquefaction --boring site").assert_refused(&["name one"]);
}

#[test]
fn syntax_errors_are_explained_in_japanese() {
    for (line, explanation) in [
        ("title = \"擁壁", "引用符で閉じていない"),
        ("title = \"擁壁”", "半角の引用符で閉じて"),
        ("title = 「擁壁」", "「 は全角の記号"),
        ("title = 擁壁", "引用符で囲まれていません"),
        ("kh = ０。１８", "小数点は半角"),
        ("kh = 01", "余分な 0"),
        ("kh 1", "= と値がありません"),
        ("format = 1", "二度あります"),
        ("[ground", "] で閉じていません"),
        ("a = [{ b = 1 } { b = 2 }]", "コンマ , がありません"),
        ("boring = \"DATA\\BED0001.XML\"", "\\ の後に"),
    ] {
        let run = check(format!("format = 1\n{line}\n"), "--lang ja");
        run.assert_refused(&["case.toml:2", explanation]);
        let cause = run.err.lines().next().unwrap().rsplit(": ").next().unwrap();
        assert!(!cause.contains(|c: char| c.is_ascii_alphabetic()), "{cause}");
    }
}
