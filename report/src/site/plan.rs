//! The plan of the work, with each column coloured and patterned by its verdict.

use jiban_core::Status;
use jiban_files::handover::Shape;
use jiban_files::message::words::pick;

use super::completion::{Completion, VERDICTS, key, word};
use crate::document::markup::escape;
use crate::document::svg::overlay::{Overlay, WIDTH};

pub(super) const STYLE: &str = "\
.plan .structure { fill: none; stroke: #777; stroke-width: 0.8; }
.plan .v-ok { fill: #9cd3a8; stroke: #0b6b2d; stroke-width: 1; }
.plan .v-ng { fill: url(#crossed); stroke: #b3161b; stroke-width: 2.2; }
.plan .v-not-shown { fill: url(#striped); stroke: #9a5b00; stroke-width: 1.4; }
.plan .v-missing { fill: #fff; stroke: #111; stroke-width: 1.6; stroke-dasharray: 3 2; }
.plan .cored { fill: #111; stroke: none; }
";

/// Patterns that tell the verdicts apart in black and white.
const PATTERNS: &str = r##"<defs><pattern id="crossed" width="5" height="5" patternUnits="userSpaceOnUse" patternTransform="rotate(45)"><rect width="5" height="5" fill="#f3a9ab"/><path d="M0 2.5H5M2.5 0V5" stroke="#b3161b" stroke-width="1.5"/></pattern><pattern id="striped" width="5" height="5" patternUnits="userSpaceOnUse"><rect width="5" height="5" fill="#ffe9a8"/><path d="M0 2.5H5" stroke="#9a5b00" stroke-width="1.2"/></pattern></defs>"##;

/// The most of the figure's height, and its margin.
const HEIGHT: f64 = 510.0;
const MARGIN: f64 = 30.0;
/// Below this width of a column, only those that are not OK get their number.
const LEGIBLE: f64 = 9.0;
/// No more numbers than this find room.
const MOST_NUMBERS: usize = 500;

impl Completion<'_> {
    pub(super) fn plan(&self, title: &str) -> String {
        let (handover, lang) = (self.records.handover, self.records.lang);
        let [[left, low], [right, high]] = handover.bounds();
        let (across, up) = ((right - left).max(0.1), (high - low).max(0.1));
        let scale = ((WIDTH - 2.0 * MARGIN) / across).min((HEIGHT - 2.0 * MARGIN) / up).min(80.0);
        let place = |[x, y]: [f64; 2]| {
            ((WIDTH - across * scale) / 2.0 + (x - left) * scale, MARGIN + (high - y) * scale)
        };
        let foot = up * scale + 2.0 * MARGIN;
        let mut figure = Overlay::new(foot + 42.0, PATTERNS);
        let draw = |figure: &mut Overlay, shape: Shape, class: &str, title: &str| match shape {
            Shape::Circle { x, y, diameter } => {
                figure.circle(class, place([x, y]), (diameter * scale / 2.0).max(1.5), title);
            }
            Shape::Line(ends) => figure.line(class, &ends.map(place)),
            Shape::Quadrilateral([a, b, c, d]) if class == "structure" => {
                figure.line(class, &[a, b, c, d, a].map(place));
            }
            Shape::Quadrilateral(corners) => figure.polygon(class, &corners.map(place), title),
        };
        let structure = |figure: &mut Overlay| {
            handover.outlines.iter().for_each(|&shape| draw(figure, shape, "structure", ""));
        };
        // A structure's lines run under the columns and their numbers, but a block would hide them.
        let blocks = self.built.iter().any(|it| matches!(it.piece.shape, Shape::Quadrilateral(_)));
        if !blocks {
            structure(&mut figure);
        }
        let wanting = self.built.iter().filter(|it| it.verdict != Some(Status::Ok)).count();
        // What needs attention is drawn last, so that no neighbour covers it.
        for verdict in [0, 2, 3, 1].map(|at| VERDICTS[at]) {
            for piece in self.built.iter().filter(|it| it.verdict == verdict).map(|it| it.piece) {
                let title =
                    format!("<title>{} {}</title>", escape(&piece.name), word(verdict, lang));
                draw(&mut figure, piece.shape, &format!("v-{}", key(verdict)), &title);
                let width = piece.shape.width() * scale;
                if (width >= LEGIBLE && self.built.len() <= MOST_NUMBERS)
                    || (verdict != Some(Status::Ok) && wanting <= MOST_NUMBERS)
                {
                    // A number cannot be read on a pattern.
                    let plain = matches!(verdict, None | Some(Status::Ok));
                    let centre = place(piece.shape.centre());
                    figure.name(piece.number.to_string(), centre, width / 2.0, plain);
                }
            }
        }
        if blocks {
            structure(&mut figure);
        }
        for shape in self.built.iter().filter(|it| it.cored.is_some()).map(|it| it.piece.shape) {
            let ((x, y), aside) = (place(shape.centre()), 0.35 * shape.width() * scale);
            figure.circle("cored", (x + aside, y + aside), 2.5, "");
        }
        let step = libm::pow(10.0, libm::log10(150.0 / scale).floor());
        let (start, y) = (place([left, low]).0, foot - 8.0);
        let end = start + step * scale;
        figure.line("axis", &[(start, y - 4.0), (start, y), (end, y), (end, y - 4.0)]);
        figure.text(format!("{step} m (→ x, ↑ y)"), (end + 5.0, y - 2.0));
        let legend = VERDICTS.map(|verdict| {
            let count = self.named(|it| it.verdict == verdict).len();
            (format!("v-{}", key(verdict)), 8.0, format!("{} ({count})", word(verdict, lang)))
        });
        let cored = handover
            .cores
            .as_ref()
            .map(|_| ("cored".into(), 2.5, pick(lang, "Cored", "コア採取").into()));
        for ((class, radius, text), at) in legend.into_iter().chain(cored).zip(0..) {
            let (x, y) = (30.0 + 140.0 * f64::from(at), foot + 22.0);
            figure.circle(&class, (x, y), radius, "");
            figure.text(text, (x + 13.0, y));
        }
        format!("<figure class=\"plan\">{}</figure>\n", figure.finish(title))
    }
}
