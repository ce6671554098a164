//! The report as a document to hand in.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use jiban_core::describe::Lang;

use super::{chromium, example, examples, printed};

const COVER: &str = r#"
[document]
project = 'Quay "7" </style><zz> \ 工事'
designer = "Design section"
date = 2026-04-01
revision = 2
remarks = """
First line
Second line"""
"#;

/// A copy of the examples, in which each of `covered` has the cover.
fn copy_of_examples(covered: &[&str]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    let files = examples()[0].parent().unwrap().read_dir().unwrap().map(|it| it.unwrap().path());
    for file in files.filter(|it| it.is_file()) {
        fs::copy(&file, folder.path().join(file.file_name().unwrap())).unwrap();
    }
    for path in covered.iter().map(|name| folder.path().join(name)) {
        fs::write(&path, fs::read_to_string(&path).unwrap() + COVER).unwrap();
    }
    folder
}

fn html(cases: &[PathBuf], lang: Lang) -> String {
    let cases = cases.iter().map(PathBuf::as_path);
    printed(&Vec::from_iter([Path::new("check")].into_iter().chain(cases)), lang)
}

/// Whatever stands between `open` and the next `close`.
fn between<'a>(text: &'a str, open: &str, close: &str) -> Vec<&'a str> {
    text.split(open).skip(1).map(|rest| rest.split(close).next().unwrap()).collect()
}

#[test]
fn no_example_prints_a_key_a_note_for_the_designer_or_a_message_twice() {
    let job = examples()[0].with_file_name("job.toml");
    let mut faults = Vec::new();
    for path in examples().into_iter().chain([job]) {
        for &lang in Lang::ALL {
            let page = html(std::slice::from_ref(&path), lang);
            let mut fault = |what: &str| faults.push(format!("{:?}: {what}", path.file_name()));
            let printed = &page[page.find("<article").unwrap()..page.find("<script>").unwrap()];
            let (body, appendix) = printed.split_once(" class=\"appendix\">").unwrap();
            let statuses = appendix.rsplit_once("</table>").unwrap().1;
            let both = [body, statuses].concat();
            let texts = both.split('<').filter_map(|it| Some(it.split_once('>')?.1));
            let in_word = |c: char| c.is_ascii_alphanumeric() || "_.-[]".contains(c);
            for word in texts.flat_map(|text| text.split(|c| !in_word(c))) {
                let lower =
                    |part: &str| part.len() > 2 && part.bytes().all(|c| c.is_ascii_lowercase());
                let dotted = word.split('.').filter(|part| lower(part)).count() > 1;
                let table = word.strip_prefix('[').is_some_and(|it| it.get(..3).is_some_and(lower));
                let rounding = word == "exact" || (lang == Lang::Ja && word == "sheet");
                // The heading of a column in the user's own log.
                let own = word == "casing_mm";
                if (word.contains('_') && !own) || dotted || table || rounding {
                    fault(word);
                }
            }
            let english = [
                "sample report",
                "not checked against",
                "unconfirmed",
                "secondary sources",
                "for totals",
                "Input to give",
            ];
            for words in ["未照合", "計算例", "（未確認）", "二次資料", "総量には", "必要な入力"]
                .into_iter()
                .chain(english)
            {
                if body.contains(words) {
                    fault(words);
                }
            }
            for basis in between(printed, "<table class=\"basis\">", "</table>") {
                let names = between(basis, "]</th><td>", "</td>");
                names.into_iter().filter(|name| statuses.contains(name)).for_each(&mut fault);
            }
            let lists = between(&page, "<ol class=\"warnings\"", "</ol>").concat()
                + statuses
                + &between(&page, "<aside", "</aside>").concat();
            let mut seen = BTreeSet::new();
            for item in between(&lists, "<li>", "</li>") {
                if !seen.insert(item) || page.matches(&format!(">{item}</li>")).count() > 1 {
                    fault(item);
                }
            }
            for once in ["class=\"cover\"", "class=\"contents\""] {
                assert_eq!(page.matches(once).count(), 1, "{path:?}");
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn the_cover_says_what_the_file_does_wherever_the_file_lies() {
    let names = ["borehole.toml", "wall-study.toml", "mixing-day.toml", "job.toml"];
    let folders = [copy_of_examples(&names), copy_of_examples(&names)];
    for cases in names.chunks(1).chain([&names[..2]]) {
        let [page, elsewhere] = folders.each_ref().map(|folder| {
            html(&Vec::from_iter(cases.iter().map(|it| folder.path().join(it))), Lang::En)
        });
        assert!(page == elsewhere, "{cases:?}");
        let cover = between(&page, "class=\"cover\"", "</article>")[0];
        assert_eq!(
            between(cover, "<td>", "</td>"),
            [
                r"Quay &quot;7&quot; &lt;/style&gt;&lt;zz&gt; \ 工事",
                "",
                "",
                "Design section",
                "",
                "2026-04-01",
                "2",
                "First line<br>Second line"
            ],
            "{cases:?}"
        );
        assert!(!page.contains("<zz") && page.matches("</style>").count() == 1);
    }
}

#[test]
fn the_hash_on_the_cover_follows_a_file_that_the_case_names() {
    let folder = copy_of_examples(&[]);
    let page = || html(&[folder.path().join("borehole.toml")], Lang::En);
    let hash = |page: &str| between(page, "inputs SHA-256 ", "<")[0].to_owned();
    let before = page();
    for label in ["Borehole", "Ground level at the hole"] {
        assert!(before.contains(&format!(">{label}<")), "{label}");
    }
    // The second layer lies from 1.2 m to 4.8 m.
    assert!(between(&before, ">4.800", "</tr>").iter().any(|row| row.contains(">3.600<")));
    let log = folder.path().join("borehole.xml");
    fs::write(&log, [fs::read(&log).unwrap(), b"\n".to_vec()].concat()).unwrap();
    assert_ne!(hash(&before), hash(&page()));
}

/// The text of each heading of `level`, up to the appendices.
fn headings(page: &str, level: u8) -> Vec<&str> {
    let body = page.split_once(" class=\"appendix\">").unwrap().0;
    let found = between(body, &format!("<h{level} id="), "</h");
    found.iter().map(|it| it.split_once('>').unwrap().1).collect()
}

#[test]
fn each_number_in_a_document_of_several_calculations_names_one_thing() {
    let page = html(&["sounding.toml", "job.toml", "wall-study.toml"].map(example), Lang::En);
    let sections = [headings(&page, 2), headings(&page, 3)].concat();
    let numbers: Vec<_> = sections.iter().map(|it| it.split_once(' ').unwrap()).collect();
    let mut seen = BTreeSet::new();
    let captions =
        [between(&page, "<caption>", "\u{2002}"), between(&page, "<figcaption>", "\u{2002}")];
    for number in numbers.iter().map(|it| it.0).chain(captions.concat()) {
        assert!(seen.insert(number), "{number}");
    }
    // Each candidate has a chapter for each of two load cases, after the sounding's.
    let comparison = between(&page, "<th>Calculation</th>", "</tr>")[0];
    assert_eq!(
        between(comparison, "<div>", "</div>")[..3],
        ["Chapter 2", "Chapter 4", "Chapter 6"]
    );
    let list = between(&page, "<tbody>", "</tbody>")[0];
    assert_eq!(between(list, ">Chapter ", "<"), ["1", "2", "8"]);
    let chapters = headings(&page, 1);
    let chapter = |start: &str| *chapters.iter().find(|it| it.starts_with(start)).unwrap();
    assert!(chapter("Chapter 4").ends_with("表層改良"));
    assert!(
        chapter("Chapter 5").ends_with("表層改良 — This hole and load case alone: No.2 / 短期")
    );
    // Untreated ground is no block of mixing.
    assert_eq!(page.matches("\"kind\">No improvement<").count(), 2);

    // What is cited has the title of what cites it.
    let cited: Vec<_> = page.match_indices("<p class=\"cited\">As in section ").collect();
    assert!(cited.len() > 5);
    for (at, lead) in cited {
        let number = page[at + lead.len()..].split_once(".</p>").unwrap().0;
        let title = numbers.iter().find(|it| it.0 == number).unwrap().1;
        assert!(page[..at].rsplit_once("</h").unwrap().0.ends_with(title), "{number}");
    }
    // The job's two holes and the wall's three. The wall's water also differs in an earthquake.
    assert_eq!(page.matches("aria-label=\"Borehole log").count(), 2 + 3 + 1);
    assert_eq!(page.matches("the upper 0.2 m").count(), 1, "the cut at the job's second hole");
}

#[test]
fn the_comparison_names_an_open_item_and_its_chapter_explains_it() {
    let folder = copy_of_examples(&[]);
    let job = folder.path().join("job.toml");
    let short = fs::read_to_string(&job).unwrap().replace("water_depth = 2.0", "");
    let short =
        short.replace("bottom = 15.0", "bottom = 5.6").replace(", { depth = 10.0, n = 40 }", "");
    fs::write(&job, short.replace("n = 30", "n = 4")).unwrap();
    let page = html(&[job], Lang::En);
    let comparison = between(&page, "class=\"comparison\"", "</article>")[0];
    let open = between(&page, "<ul class=\"open\">", "</ul>").concat();
    let open = between(&open, "<li>", "</li>");
    assert!(!open.is_empty() && comparison.contains("<div>NOT SHOWN: "));
    assert!(open.iter().all(|item| !comparison.contains(item)), "{comparison}");
}

#[test]
fn a_rigs_record_has_its_tables() {
    let captions = |name, title: &str| {
        let page = html(&[example(name)], Lang::En);
        between(&page, "<caption>", "</caption>").iter().filter(|it| it.contains(title)).count()
    };
    for (name, columns, failing) in [("jet-column.toml", 1, 1), ("mixing-day.toml", 3, 1)] {
        assert_eq!([captions(name, "Intervals"), captions(name, "Rework")], [columns, failing]);
    }
}

#[test]
fn a_soundings_figure_is_named_and_explained() {
    let page = html(&[example("house-to-site.toml")], Lang::En);
    for number in 1..=5 {
        let end = format!("Sounding\u{2002}{number}</figcaption>");
        let figure = page.split_once(&end).unwrap().0.rsplit_once("<figure>").unwrap().1;
        assert!(figure.contains(">Self-sinking<") && figure.contains(">Water table<"));
    }
}

/// The text of each page that Chromium prints, without spaces.
fn printed_pages(page: &str, folder: &Path) -> Vec<String> {
    let (file, pdf) = (folder.join("report.html"), folder.join("report.pdf"));
    fs::write(&file, page).unwrap();
    let print = format!("--print-to-pdf={}", pdf.display());
    chromium(folder).args(["--no-pdf-header-footer", &print]).arg(file).output().unwrap();
    let text = Command::new("pdftotext").arg("-layout").arg(pdf).arg("-").output();
    let text = String::from_utf8(text.expect("pdftotext, of poppler-utils").stdout).unwrap();
    text.split_terminator('\u{c}').map(|page| page.replace([' ', '\u{2003}'], "")).collect()
}

#[test]
#[ignore = "needs Chromium and pdftotext; scripts/test installs them and runs this"]
fn the_contents_give_the_pages_of_the_print() {
    let names = ["job.toml", "deep-mixing-passing.toml"];
    let folder = copy_of_examples(&names);
    for (name, lang) in names.into_iter().zip([Lang::Ja, Lang::En]) {
        let page = html(&[folder.path().join(name)], lang);
        let pages = printed_pages(&page, folder.path());
        let mut lines = pages[1..].iter().flat_map(|page| page.lines());
        let titles = between(&page, "\"><span>", "</span><span></span></a>");
        let titles = &titles[..page.matches("<a class=\"level").count()];
        assert!(titles.len() > 10);
        for title in titles.iter().map(|it| it.replace([' ', '\u{2003}'], "").replace("&#39;", "'"))
        {
            // A long title wraps, so its start stands for it.
            let start: String = title.chars().take(18).collect();
            let number = lines.find_map(|line| {
                let rest = line.strip_prefix(&start)?;
                let whole = line.strip_prefix(&title);
                let digits = || &rest[rest.trim_end_matches(|c: char| c.is_ascii_digit()).len()..];
                whole.unwrap_or_else(digits).parse::<usize>().ok()
            });
            let number = number.unwrap_or_else(|| panic!("{name}: {title} has no page"));
            let found = pages[number - 1].lines().any(|line| line.starts_with(&start));
            assert!(found, "{name}: {title} is not on page {number}");
        }
        for (index, page) in pages.iter().enumerate().skip(1) {
            assert!(page.contains(r#"Quay"7"</style><zz>\工事"#), "{page}");
            assert!(page.contains(&format!("{}/{}", index + 1, pages.len())), "{page}");
            assert!(!page.contains("Notesforthedesigner") && !page.contains("設計者へのメモ"));
        }
    }
}

#[test]
fn a_job_gives_its_basis_once_and_a_lone_calculation_runs_on_into_the_appendices() {
    let page = html(&[example("job.toml")], Lang::En);
    assert_eq!(page.matches("<th>Rounding</th>").count(), 1);
    assert!(headings(&page, 2).iter().all(|it| !it.contains("Basis of this report")));
    assert!(between(&page, "<table class=\"basis\">", "</table>")[0].contains("(ch. 5, 6)<"));
    let lone = html(&[example("jet-ring.toml")], Lang::En);
    let last = lone.rsplit("<article").next().unwrap();
    assert!(last.contains("Basis of this report") && last.contains("A. Input files"));
}

#[test]
fn what_the_quantities_ask_for_is_in_the_designers_panel() {
    let page = html(&[example("job.toml")], Lang::En);
    let (panel, body) = page.split_once("</aside>").unwrap();
    assert!(panel.contains("Dry drilling (unpriced)") && !body.contains(">unpriced<"));
    assert!(panel.contains("Amounts that need an input: Mixing water ("));
    let wall = html(&[example("jet-l-wall.toml")], Lang::En);
    let (panel, body) = wall.split_once("</aside>").unwrap();
    assert!(panel.contains("Give the length") && body.contains("for one metre of length.<"));
}

#[test]
fn a_searched_dimension_is_not_called_entered() {
    let remarks = |name: &str, symbol: &str| -> BTreeSet<String> {
        let page = html(&[example(name)], Lang::En);
        let rows = between(&page, &format!("<td class=\"symbol\"><var>{symbol}</var>"), "</tr>");
        rows.iter().flat_map(|row| between(row, "remark\">(", ")")).map(String::from).collect()
    };
    let searched = BTreeSet::from(["search".to_owned()]);
    assert_eq!(remarks("shallow-mixing-search.toml", "Z"), searched);
    assert_eq!(remarks("job.toml", "F<sub>c</sub>"), searched);
    assert!(remarks("job.toml", "α").contains("entered"));
}

#[test]
fn the_simplifications_are_one_warning_and_each_stage_has_its_own_caption() {
    let page = html(&[example("deep-mixing.toml")], Lang::Ja);
    let listed = between(&page, "設計には使わないでください。<ul", "</ul>");
    assert_eq!(listed[0].matches("<li>").count(), 7);
    let page = html(&[example("jet-strut-beam.toml")], Lang::En);
    let captions = between(&page, "<figcaption>", "</figcaption>").concat();
    for stage in ["1\u{2002}H = 2.00 m", "2\u{2002}H = 5.00 m", "3\u{2002}H = 8.00 m"] {
        assert!(captions.contains(&format!("moment\u{2002}Stage\u{2002}{stage}")), "{captions}");
    }
}

#[test]
fn a_footing_is_worked_once_in_each_direction() {
    // Along Y, footing 2 governs compression and shear, and footing 1 tension.
    let page = html(&[example("deep-mixing-small-building.toml")], Lang::En);
    let again = |heading: &&str| heading.contains("Along Y, worked for the footing that governs");
    let all = [2, 3].into_iter().flat_map(|level| headings(&page, level));
    assert_eq!(all.filter(again).count(), 1);
}

#[test]
fn a_table_rounds_a_utilisation_up_as_the_summary_does() {
    let page = html(&[example("shallow-mixing-wall.toml")], Lang::En);
    assert!(page.contains(">0.836<") && !page.contains(">0.835<"));
}
