//! What people see: reports in a browser and in a terminal.

#[path = "layout/document.rs"]
mod document;

use std::path::{Path, PathBuf};
use std::process::Command;

use jiban::case_file::{self, Loaded};
use jiban::outcome::Outcome;
use jiban::report::Report;
use jiban_core::describe::Lang;
use unicode_width::UnicodeWidthStr;

const MARKUP: &str = "<script>alert(1)</script>&\"'";

fn examples() -> Vec<PathBuf> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../examples");
    let files = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    let mut cases: Vec<_> =
        files.filter(|path| path.extension().is_some_and(|end| end == "toml")).collect();
    cases.retain(|path| !path.ends_with("job.toml"));
    cases.sort();
    assert!(cases.len() >= 2);
    cases
}

fn wall() -> Loaded {
    case_file::read(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../examples/shallow-mixing.toml"))
        .unwrap()
}

fn report(loaded: &Loaded, lang: Lang) -> Report {
    let outcome = Outcome::of_loaded(loaded, loaded.case.header.rounding, lang).unwrap();
    Report::new(loaded, outcome, lang).unwrap()
}

/// A rectangle under great loads, on 128 thin layers, with `text` for every name.
fn crowded(text: &str) -> Loaded {
    let layers: String = (1..=128)
        .map(|n| {
            let (bottom, cohesion) = (f64::from(n) * 0.25, 9000 - 70 * n);
            format!(
                "{{ name = '''{text} ''', bottom = {bottom}, unit_weight = 18, soil = 'clay', \
                 saturated_unit_weight = 19, friction_angle = 5, cohesion = {cohesion} }},\n"
            )
        })
        .collect();
    let case = format!(
        "format = 1\nmethod = 'shallow-mixing'\ntitle = '''{text}{text} '''\nsubtitle = '''{text} '''\n\
         load = {{ vertical = 9999999, horizontal = 999999, eccentricity = 1 }}\n\
         footing = {{ width = 30, length = 45, depth = 2 }}\nimprovement = {{ strength = 20000, thickness = 3 }}\n\
         [ground]\nwater_depth = -1\nlayers = [\n{layers}]\n"
    );
    case_file::parse(&case, Path::new(&format!("{text}.toml"))).unwrap()
}

#[test]
fn users_text_stays_text_in_html_and_svg() {
    let html = report(&crowded(MARKUP), Lang::En).html();
    assert!(html.contains("&lt;script&gt;alert(1)&lt;/script&gt;&amp;&quot;&#39;"));
    // The one script is the page's own.
    assert_eq!([html.matches("<script").count(), html.matches("</script").count()], [1, 1]);
}

#[test]
fn a_page_needs_no_other_file() {
    for path in examples() {
        let loaded = case_file::read(&path).unwrap();
        let html = report(&loaded, Lang::Ja).html().replace("href=\"#", "");
        for reference in ["src=", "href=", "url(", "@import", "NaN", "inf,"] {
            assert!(!html.contains(reference), "{path:?} has {reference}");
        }
        assert!(html.contains("<svg") && html.contains(&loaded.sources[0].sha256), "{path:?}");
    }
}

#[test]
fn a_section_is_to_scale() {
    let html = report(&wall(), Lang::En).html();
    let points = html
        .split("<polygon class=\"improved\" points=\"")
        .nth(1)
        .unwrap()
        .split('"')
        .next()
        .unwrap();
    let numbers: Vec<f64> =
        points.split([' ', ',']).map(|number| number.parse().unwrap()).collect();
    let aspect = (numbers[4] - numbers[0]) / (numbers[5] - numbers[1]);
    assert!((aspect - 5.4 / 2.8).abs() < 0.005, "{aspect}");
}

#[test]
fn a_case_with_ground_has_a_log_of_every_layer_and_test() {
    for path in examples() {
        let loaded = case_file::read(&path).unwrap();
        let (ground, html) = (&loaded.case.ground, report(&loaded, Lang::Ja).html());
        let log = html.split("aria-label=\"柱状図").nth(1).and_then(|it| it.split("</svg>").next());
        assert_eq!(log.is_some(), !ground.layers.is_empty(), "{path:?}");
        let Some(log) = log else { continue };
        for number in 1..=ground.layers.len() {
            assert!(log.contains(&format!(">{number}\u{2002}")), "{path:?}: layer {number}");
        }
        assert_eq!(log.matches("class=\"dot ").count(), ground.spt.len(), "{path:?}");
    }
}

#[test]
fn japanese_text_lines_up() {
    let text = report(&wall(), Lang::Ja).summary_text();
    let columns: Vec<_> =
        text.lines().filter_map(|line| Some(line[..line.find("kN/m²")?].width())).collect();
    assert_eq!(columns.len(), 5, "{text}");
    assert!(columns.iter().all(|&column| column == columns[0]), "{text}");
}

/// A headless Chromium with its profile in `folder`.
fn chromium(folder: &Path) -> Command {
    let mut chromium = Command::new(std::env::var_os("CHROMIUM").unwrap_or("chromium".into()));
    chromium.args([
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-sync",
    ]);
    chromium.args([
        "--disable-background-networking",
        "--disable-component-update",
        "--window-size=1100,1200",
    ]);
    // Chromium refuses to start as root with its sandbox.
    if Command::new("id").arg("-u").output().is_ok_and(|id| id.stdout.trim_ascii() == b"0") {
        chromium.arg("--no-sandbox");
    }
    chromium.arg(format!("--user-data-dir={}", folder.join("profile").display()));
    chromium
}

/// Lists whatever leaves the printed page's width, its table cell or its figure, and each label
/// of a figure that another label or a visible line runs into. A label's box is as wide as the
/// browser sets it, and one em high.
const MEASURE: &str = r#"<pre id="faults"></pre><script>
const faults = [];
const labelBox = text => {
  const { x, width } = text.getBBox(), em = parseFloat(getComputedStyle(text).fontSize);
  const y = +text.getAttribute('y'), turn = text.transform.baseVal[0]?.matrix;
  return turn ? [turn.e - 0.8 * em, turn.f - x - width, turn.e + 0.2 * em, turn.f - x]
    : [x, y - 0.8 * em, x + width, y + 0.2 * em];
};
const meet = (a, b) => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
const pointsOn = shape => {
  if (shape.matches('circle')) {
    const [x, y, r] = ['cx', 'cy', 'r'].map(name => +shape.getAttribute(name));
    return Array.from({ length: 7 * r }, (_, i) => [x + r * Math.cos(i / r), y + r * Math.sin(i / r)]);
  }
  const corners = [...shape.points];
  if (shape.matches('polygon')) corners.push(corners[0]);
  return corners.slice(1).flatMap((to, index) => {
    const from = corners[index], length = Math.ceil(Math.hypot(to.x - from.x, to.y - from.y) / 2);
    return Array.from({ length }, (_, i) =>
      [from.x + (to.x - from.x) * i / length, from.y + (to.y - from.y) * i / length]);
  });
};
const overlaps = svg => {
  const labels = [...svg.querySelectorAll('text')].map(text => [text.textContent, labelBox(text)]);
  const found = labels.flatMap(([words, box], index) => labels.slice(0, index)
    .filter(other => meet(box, other[1])).map(other => words + ' on ' + other[0]));
  const shapes = [...svg.querySelectorAll('polyline, polygon, circle')];
  shapes.forEach((shape, index) => {
    if (shape.matches('.mask')) return;
    const { x, y, width, height } = shape.getBBox();
    const near = labels.filter(label => meet(label[1], [x, y, x + width, y + height]));
    const points = near.length ? pointsOn(shape) : [];
    const shows = ([x, y]) => !shapes.slice(index + 1)
      .some(over => !over.matches('polyline') && over.isPointInFill(new DOMPoint(x, y)));
    for (const [words, box] of near)
      if (points.some(point => meet(box, [...point, ...point]) && shows(point)))
        found.push(words + ' on a line of ' + shape.getAttribute('class'));
  });
  return found;
};
for (const article of document.querySelectorAll('article')) {
  const page = article.getBoundingClientRect();
  const width = article.matches('.comparison') ? 267 : 180;
  if (Math.abs(page.width - width / 25.4 * 96) > 1) faults.push('page is ' + page.width + ' px wide');
  for (const svg of article.querySelectorAll('svg'))
    faults.push(...overlaps(svg).map(fault => article.dataset.name + ': ' + fault));
  for (const element of article.querySelectorAll('*')) {
    const box = element.getBoundingClientRect(), svg = element.ownerSVGElement;
    const outer = svg ? svg.getBoundingClientRect() : page;
    const leaves = box.left < outer.left - 1 || box.right > outer.right + 1
      || (svg && (box.top < outer.top - 1 || box.bottom > outer.bottom + 1));
    const spills = element.matches('td, th') && element.scrollWidth > element.clientWidth + 1;
    const tooTall = element.matches('tr, figure') && box.height > 263 / 25.4 * 96;
    if ((box.width > 0 && leaves) || spills || tooTall)
      faults.push(article.dataset.name + ': ' + element.tagName + ' ' + element.textContent.slice(0, 40));
  }
}
document.getElementById('faults').textContent =
  'measured ' + document.querySelectorAll('article').length + ' [' + faults.slice(0, 60).join(' | ') + ']';
</script>"#;

/// What the command writes, as HTML.
fn printed(arguments: &[&Path], lang: Lang) -> String {
    let mut command = Command::new(env!("CARGO_BIN_EXE_jiban"));
    let output = command.args(arguments).args(["--format", "html", "--lang", lang.key()]).output();
    let output = output.unwrap();
    assert!(!output.stdout.is_empty(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn example(name: &str) -> PathBuf {
    examples()[0].with_file_name(name)
}

/// A job's comparison sheet, and a completion report in which three columns stop short.
fn comparison_and_plan(folder: &Path, lang: Lang) -> String {
    let job = printed(&["check".as_ref(), &example("job.toml")], lang);
    let comparison = job.split_inclusive("</article>").find(|it| it.contains("\"comparison\""));
    let sample = |n: i32, at: i32| {
        format!("C-{n},{},{},80,82\n", 600 * n + 3 * at, f64::from(20 - (at - 20).abs()) / 20.0)
    };
    let rows = [5, 18, 23].map(|n| (0..=40).map(|at| sample(n, at)).collect::<String>());
    let log = folder.join("day.csv");
    std::fs::write(&log, "column_no,time,depth,rotation,flow\n".to_owned() + &rows.concat())
        .unwrap();
    let completion = printed(&["completion".as_ref(), &example("house-to-site.toml"), &log], lang);
    assert!(completion.contains("<title>C-18 NG</title>"));
    let plan = &completion[completion.find("<article>").unwrap()..];
    let plan = plan.split_once("</body>").unwrap().0;
    [comparison.unwrap(), plan].concat().replace("<article", "<article data-name=\"job or site\"")
}

#[test]
fn a_limit_is_not_lost_on_the_frame_of_its_chart() {
    let html = report(&case_file::read(&example("as-built.toml")).unwrap(), Lang::En).html();
    let levels = |class: &str| -> Vec<&str> {
        let lines = html.split("<polyline class=\"").filter_map(|it| it.strip_prefix(class));
        let points = lines.flat_map(|it| it.split('"').nth(2).unwrap().split(' '));
        points.map(|point| point.split_once(',').unwrap().1).collect()
    };
    // The frames are drawn from the top, at 16 px, to 226 px.
    assert!(levels("axis").contains(&"16.0") && levels("axis").contains(&"226.0"));
    let limits = levels("limit");
    assert!(limits.len() >= 8 && !limits.contains(&"16.0") && !limits.contains(&"226.0"));
}

#[test]
fn columns_that_lap_show_their_outlines() {
    let laps = |name| {
        let html = report(&case_file::read(&example(name)).unwrap(), Lang::En).html();
        html.matches("axis lap").count()
    };
    assert!(laps("jet-ring.toml") > 0);
    assert_eq!(laps("house-to-site.toml"), 0);
}

#[test]
#[ignore = "needs Chromium; scripts/test installs it and runs this"]
fn nothing_overflows_an_a4_page() {
    let mut cases: Vec<_> = examples().iter().map(|path| case_file::read(path).unwrap()).collect();
    cases.extend([crowded(&"W".repeat(95)), crowded(&"層".repeat(31))]);
    // A day's log adds a sheet for each column.
    let sheets: usize = cases.iter().map(|it| it.columns().len()).filter(|&count| count > 1).sum();
    // Each document has a cover and contents.
    let sheets = sheets + 2 * cases.len();
    let folder = tempfile::tempdir().unwrap();
    for &lang in Lang::ALL {
        // The reports share one page, without the policy that forbids the measuring script.
        let mut page = String::new();
        for loaded in &cases {
            let html = report(loaded, lang).html();
            let (head, body) = html.split_once("<body>").unwrap();
            if page.is_empty() {
                page = head.replace("Content-Security-Policy", "unused") + "<body>";
            }
            let name =
                format!("<article data-name=\"{}\">", loaded.path().file_name().unwrap().display());
            page += &body.split_once("<script>").unwrap().0.replace("<article>", &name);
        }
        page += &comparison_and_plan(folder.path(), lang);
        let articles = page.matches("<article").count();
        assert!(articles >= cases.len() + sheets);
        let file = folder.path().join("reports.html");
        std::fs::write(&file, page + MEASURE).unwrap();

        let output = chromium(folder.path())
            .arg("--dump-dom")
            .arg(&file)
            .output()
            .expect("Chromium, on PATH or named by CHROMIUM");
        let dom = String::from_utf8_lossy(&output.stdout);
        let found =
            dom.split("<pre id=\"faults\">").nth(1).and_then(|rest| rest.split("</pre>").next());
        assert_eq!(found, Some(format!("measured {articles} []").as_str()), "{lang:?}");
    }
}

#[test]
#[ignore = "needs Chromium; scripts/test installs it and runs this"]
fn a_pdf_is_a4_with_bookmarks() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("擁壁 #1.pdf");
    let mut jiban = Command::new(env!("CARGO_BIN_EXE_jiban"));
    jiban.envs(std::env::var_os("CHROMIUM").map(|browser| ("JIBAN_BROWSER", browser)));
    let output = jiban.args(["check", "--format=pdf", "-o"]).args([&file, wall().path()]).output();
    assert!(output.as_ref().unwrap().status.success(), "{output:?}");
    let pdf = String::from_utf8_lossy(&std::fs::read(file).unwrap()).into_owned();
    let sizes: Vec<_> = pdf.split("/MediaBox [0 0 ").skip(1).collect();
    assert!(sizes.len() > 2 && pdf.matches("/Title ").count() > 5 && pdf.contains("/Outlines"));
    for size in sizes {
        let points = size.split([' ', ']']).map(|side| side.parse::<f64>().unwrap());
        let millimetres = [210.0, 297.0].into_iter().zip(points.map(|side| side / 72.0 * 25.4));
        assert!(millimetres.into_iter().all(|(a4, side)| (a4 - side).abs() < 0.5), "{size:.30}");
    }
}
