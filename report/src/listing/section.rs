//! Boreholes drawn side by side, as SVG. Lengths on the page are in px.

use std::fmt::Write;

use jiban_core::describe::{Decimal, Lang};
use jiban_files::boring::Boring;
use jiban_files::boring::soil::Class;
use jiban_files::message::words::pick;

use super::boring::highest_water;
use crate::document::markup::escape;

pub(super) const STYLE: &str = "\
@page { size: A3 landscape; }
article { max-width: 1480px; padding: 0 12px; }
.holes { display: block; max-width: 100%; height: auto; max-height: none; margin: 3mm 0; break-inside: avoid; }
.holes text { font-size: 10px; fill: #111; }
.holes .hole { font-size: 12px; font-weight: bold; }
.holes .level { stroke: #ddd; }
.holes .water { fill: #0b5cad; stroke: none; }
.swatch { display: inline-block; width: 1.2em; height: .9em; margin: 0 .3em 0 1em; border: 1px solid #333; }
";

const PER_METRE: f64 = 20.0;
const HOLES_IN_A_ROW: usize = 6;
/// Holes with more than this between them in height, in m, are drawn apart.
const WIDEST_GAP: f64 = 20.0;
/// The deepest ground of a case, in m. A record below it is a slip, and is not drawn.
const DEEPEST: f64 = 500.0;
const LARGEST_N: f64 = 50.0;

const AXIS_WIDTH: f64 = 56.0;
const HOLE_WIDTH: f64 = 236.0;
const HEAD: f64 = 62.0;
const LINE: f64 = 11.0;
/// Where the parts of a hole start, from its left.
const COLUMN: f64 = 16.0;
const NAMES: f64 = 52.0;
const PLOT: f64 = 146.0;
const PER_BLOW: f64 = 1.2;

/// A hole, with the level that its collar is drawn at.
#[derive(Clone, Copy)]
struct Placed<'a> {
    file: &'a str,
    hole: &'a Boring,
    collar: f64,
}

fn drawable(depth: &f64) -> bool {
    (0.0..=DEEPEST).contains(depth)
}

impl Placed<'_> {
    fn water(&self) -> Option<f64> {
        highest_water(self.hole).filter(|depth| (-50.0..=DEEPEST).contains(depth))
    }

    fn top(&self) -> f64 {
        self.collar - self.water().unwrap_or(0.0).min(0.0)
    }

    fn bottom(&self) -> f64 {
        let layers = self.hole.log.layers.iter().map(|layer| layer.bottom);
        let tests = self.hole.log.spt.iter().map(|drive| drive.depth());
        let samples = self.hole.samples.iter().map(|sample| sample.bottom.or(sample.top));
        let depths = layers.chain(tests).chain(samples).chain([self.water()]).flatten();
        self.collar - depths.filter(drawable).fold(0.0, f64::max)
    }
}

/// Draws `holes` by elevation, and then by depth those that have none.
pub(super) fn draw(out: &mut String, holes: &[(String, Boring)], lang: Lang) {
    let placed = holes.iter().map(|(file, hole)| Placed {
        file,
        hole,
        collar: hole.log.collar_elevation.unwrap_or(0.0),
    });
    let (levelled, apart): (Vec<_>, Vec<_>) =
        placed.partition(|placed| placed.hole.log.collar_elevation.is_some());
    legend(out, lang);
    let groups = by_height(levelled);
    if !groups.is_empty() {
        let _ = writeln!(out, "<h2>{}</h2>", pick(lang, "By elevation", "標高による対比"));
    }
    if groups.len() > 1 {
        let _ = writeln!(
            out,
            "<p>{}</p>",
            pick(
                lang,
                "Holes far apart in height are drawn in separate figures, each with its own axis.",
                "標高が大きく離れたボーリングは、標高軸の違う別の図に描きます。"
            )
        );
    }
    for row in groups.iter().flat_map(|group| group.chunks(HOLES_IN_A_ROW)) {
        figure(out, row, true, lang);
    }
    if !apart.is_empty() {
        let _ = writeln!(
            out,
            "<h2>{}</h2>",
            pick(
                lang,
                "No elevation in the log: drawn apart, by depth",
                "孔口標高の記録なし（深度で別に表示）"
            )
        );
    }
    apart.chunks(HOLES_IN_A_ROW).for_each(|row| figure(out, row, false, lang));
}

/// Groups of holes that share a range of elevation, highest first, each in the order of its files.
fn by_height(mut holes: Vec<Placed<'_>>) -> Vec<Vec<Placed<'_>>> {
    holes.sort_by(|a, b| b.collar.total_cmp(&a.collar));
    let (mut groups, mut lowest) = (Vec::<Vec<_>>::new(), f64::INFINITY);
    for hole in holes {
        match groups.last_mut() {
            Some(group) if lowest - hole.collar <= WIDEST_GAP => group.push(hole),
            _ => groups.push(vec![hole]),
        }
        lowest = lowest.min(hole.bottom());
    }
    groups.iter_mut().for_each(|group| group.sort_by_key(|hole| hole.file));
    groups
}

/// The colour of each class, and its name in English and Japanese.
const SOILS: [(Class, &str, &str, &str); 5] = [
    (Class::Sand, "#f6e27a", "sand", "砂"),
    (Class::Silt, "#b9dfc3", "silt", "シルト"),
    (Class::Clay, "#8fbbe0", "clay", "粘土"),
    (Class::Gravel, "#e3a35c", "gravel", "礫"),
    (Class::Rock, "#a79bb0", "rock", "岩"),
];
const OTHER_SOIL: &str = "#f2f2f2";
const SAMPLE: &str = "#b3161b";

fn legend(out: &mut String, lang: Lang) {
    out.push_str("<p>");
    let soils = SOILS.iter().map(|&(_, colour, en, ja)| (colour, pick(lang, en, ja)));
    let others = [
        (OTHER_SOIL, pick(lang, "fill and others", "盛土・その他")),
        (SAMPLE, pick(lang, "laboratory sample", "土質試験の試料")),
    ];
    for (colour, name) in soils.chain(others) {
        let _ = write!(out, "<span class=\"swatch\" style=\"background:{colour}\"></span>{name}");
    }
    let _ = writeln!(
        out,
        "</p>\n<p class=\"legend\">{}</p>",
        pick(
            lang,
            "▼ highest water reading. ● N as used in cases, drawn up to 50; ○ where the drive was not 300 mm. The spacing of the holes is not their distance.",
            "▼ 最も高い孔内水位。● ケースで採用する N 値（50 まで表示）、○ は貫入量が 300 mm でない試験。孔の間隔は実際の距離ではありません。"
        )
    );
}

/// One row of holes against an axis of elevation, or else of depth.
fn figure(out: &mut String, holes: &[Placed<'_>], levelled: bool, lang: Lang) {
    let top = holes.iter().map(Placed::top).fold(f64::MIN, f64::max).ceil();
    let bottom = holes.iter().map(Placed::bottom).fold(f64::MAX, f64::min).floor();
    let y = |level: f64| HEAD + (top - level) * PER_METRE;
    let (mut body, mut height) = (String::new(), y(bottom));
    let width = AXIS_WIDTH + HOLE_WIDTH * holes.len() as f64;
    let axis = if levelled { ("Elev. (m)", "標高 (m)") } else { ("Depth (m)", "深度 (m)") };
    let _ = writeln!(body, "<text x=\"0\" y=\"14\">{}</text>", pick(lang, axis.0, axis.1));
    let step = if top - bottom > 15.0 { 5 } else { 1 };
    for level in (bottom as i64..=top as i64).filter(|level| level % step == 0) {
        let (y, label) = (y(level as f64), if levelled { level } else { -level });
        let _ = writeln!(
            body,
            "<path class=\"level\" d=\"M44 {y}H{width}\"/>\
             <text x=\"40\" y=\"{y}\" dy=\"3\" text-anchor=\"end\">{label}</text>"
        );
    }
    for (index, hole) in holes.iter().enumerate() {
        let (x, collar) = (AXIS_WIDTH + HOLE_WIDTH * index as f64, y(hole.collar));
        let _ = writeln!(body, "<g transform=\"translate({x} {collar:.1})\">");
        heading(&mut body, hole, lang);
        height = height.max(collar + layers(&mut body, hole.hole));
        tests(&mut body, hole);
        water_and_samples(&mut body, hole);
        body.push_str("</g>\n");
    }
    let height = height + 12.0;
    let _ = writeln!(
        out,
        "<svg class=\"holes\" style=\"width:{width}px\" \
         viewBox=\"0 0 {width} {height:.0}\">\n{body}</svg>"
    );
}

/// `text` cut to `room` half-width characters, with the whole as its tooltip.
fn label(text: &str, room: usize) -> String {
    let mut used = 0;
    let fits = |&c: &char| {
        used += unicode_width::UnicodeWidthChar::width(c).unwrap_or(1).max(1);
        used <= room
    };
    let kept: String = text.chars().take_while(fits).collect();
    if kept.len() == text.len() {
        return escape(text);
    }
    format!("{}…<title>{}</title>", escape(&kept), escape(text))
}

fn heading(out: &mut String, placed: &Placed<'_>, lang: Lang) {
    let log = &placed.hole.log;
    let level = match log.collar_elevation {
        None => pick(lang, "no elevation", "標高なし").into(),
        Some(0.0) => pick(lang, "0.00 m, perhaps not surveyed", "0.00 m（未測量の可能性）").into(),
        Some(level) => format!("{} m", Decimal::new(level, 2)),
    };
    let lift = (placed.collar - placed.top()) * PER_METRE;
    let _ = writeln!(
        out,
        "<text class=\"hole\" x=\"{COLUMN}\" y=\"{:.1}\">{}</text>\
         <text x=\"{COLUMN}\" y=\"{:.1}\">{level}</text>",
        lift - 32.0,
        label(log.name.as_deref().unwrap_or(placed.file), 30),
        lift - 19.0,
    );
}

/// The soil column and its names. Returns how far down the names reach.
fn layers(out: &mut String, hole: &Boring) -> f64 {
    let (mut top, mut line) = (0.0, -LINE / 2.0);
    for layer in &hole.log.layers {
        let bottom = layer.bottom.filter(drawable).map(|depth| depth * PER_METRE);
        let Some(bottom) = bottom.filter(|&bottom| bottom > top) else { continue };
        let name = layer.name.as_deref().unwrap_or_default();
        let class = Class::of(name);
        let colour = SOILS.iter().find(|soil| soil.0 == class).map_or(OTHER_SOIL, |soil| soil.1);
        let middle = (top + bottom) / 2.0;
        line = middle.max(line + LINE);
        let _ = writeln!(
            out,
            "<rect x=\"{COLUMN}\" y=\"{top:.1}\" width=\"26\" height=\"{:.1}\" fill=\"{colour}\" \
             stroke=\"#333\" stroke-width=\".6\"/>\
             <path d=\"M42 {middle:.1}L50 {line:.1}\" stroke=\"#888\" stroke-width=\".6\"/>\
             <text x=\"{NAMES}\" y=\"{line:.1}\" dy=\"3.5\">{}</text>",
            bottom - top,
            label(name, 16),
        );
        top = bottom;
    }
    line
}

fn tests(out: &mut String, placed: &Placed<'_>) {
    let drives = placed.hole.log.spt.iter().filter_map(|drive| {
        let full = drive.penetration == Some(300.0);
        Some((drive.depth().filter(drawable)? * PER_METRE, drive.design_n()?, full))
    });
    let mut drives: Vec<_> = drives.collect();
    if drives.is_empty() {
        return;
    }
    drives.sort_by(|a, b| a.0.total_cmp(&b.0));
    let x = |n: f64| PLOT + n.clamp(0.0, LARGEST_N) * PER_BLOW;
    let (right, height) = (x(LARGEST_N), (placed.collar - placed.bottom()) * PER_METRE);
    let points: Vec<_> = drives.iter().map(|&(y, n, _)| format!("{:.1},{y:.1}", x(n))).collect();
    let _ = writeln!(
        out,
        "<path d=\"M{PLOT} 0H{right}V{height:.1}H{PLOT}z\" fill=\"none\" stroke=\"#aaa\"/>\
         <g text-anchor=\"middle\"><text x=\"{PLOT}\" y=\"-4\">0</text>\
         <text x=\"{}\" y=\"-4\">N</text><text x=\"{right}\" y=\"-4\">{LARGEST_N}</text></g>\
         <polyline points=\"{}\" fill=\"none\" stroke=\"#111\"/>",
        x(LARGEST_N / 2.0),
        points.join(" "),
    );
    let mut written = f64::MIN;
    for (y, n, full) in drives {
        let fill = if full { "#111" } else { "#fff" };
        let _ = write!(
            out,
            "<circle cx=\"{:.1}\" cy=\"{y:.1}\" r=\"2.3\" fill=\"{fill}\" stroke=\"#111\"/>",
            x(n)
        );
        if y - written >= LINE - 2.0 {
            let (x, n) = (right + 5.0, Decimal::new(n, u8::from(n.fract() != 0.0)));
            let _ = writeln!(out, "<text x=\"{x}\" y=\"{y:.1}\" dy=\"3.5\">{n}</text>");
            written = y;
        }
    }
}

fn water_and_samples(out: &mut String, placed: &Placed<'_>) {
    for sample in &placed.hole.samples {
        let Some(top) = sample.top.filter(drawable) else { continue };
        let length = sample.bottom.filter(drawable).map_or(0.0, |bottom| bottom - top);
        let _ = writeln!(
            out,
            "<rect x=\"34\" y=\"{:.1}\" width=\"6\" height=\"{:.1}\" fill=\"{SAMPLE}\"/>",
            top * PER_METRE,
            (length * PER_METRE).max(3.0),
        );
    }
    if let Some(depth) = placed.water() {
        let _ = writeln!(
            out,
            "<path class=\"water\" d=\"M8 {:.1}l-6 -9h12zm-8 -.6h15v1.4h-15z\">\
             <title>{} m</title></path>",
            depth * PER_METRE,
            Decimal::new(depth, 2),
        );
    }
}
