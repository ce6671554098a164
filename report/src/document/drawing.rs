//! A figure's marks, kept in the report's language and units.

use std::collections::BTreeSet;

use jiban_core::describe::{
    Canvas, Caption, Figure, Lang, Mark, Panel, Pen, Point, Quantity, Unit,
};
use jiban_core::ground::Ground;
use jiban_files::message::words::pick;

use super::Span;
use super::content::with_unit;
use super::material::Material;
use super::numerals::Numerals;

/// The words of a label.
pub(super) type Label = Vec<Span>;

#[derive(Clone, Debug)]
pub(crate) struct Drawing {
    pub(super) title: &'static str,
    /// The stage of the work that it shows, if it is one of a series.
    stage: Label,
    pub(super) panes: Vec<Pane>,
    pub(super) legend: Vec<(Swatch, Label)>,
    /// A borehole log, which is a form of its own and has no panes.
    pub(super) borehole: Option<Borehole>,
}

/// What a borehole log shows. Depths are in m.
#[derive(Clone, Debug)]
pub(super) struct Borehole {
    pub lang: Lang,
    pub layers: Vec<Stratum>,
    /// The depth and N of each penetration test.
    pub tests: Vec<Point>,
    /// The water table, then its lowest level.
    pub water: Vec<f64>,
}

#[derive(Clone, Debug)]
pub(super) struct Stratum {
    pub name: String,
    pub bottom: f64,
    pub material: Material,
}

/// How a legend shows an entry.
#[derive(Clone, Copy, Debug)]
pub(super) enum Swatch {
    Line(Pen),
    /// A line whose points are marked.
    MarkedLine(Pen),
    Dot(Pen),
    Area(Material),
}

/// One panel and what is in it.
#[derive(Clone, Debug)]
pub(super) struct Pane {
    pub panel: Panel,
    /// The titles of the axes across and up or down.
    pub axes: (Label, Label),
    pub shapes: Vec<Shape>,
    pub callouts: Vec<(f64, Label)>,
    /// The least and the greatest of each coordinate.
    pub bounds: (Point, Point),
}

#[derive(Clone, Debug)]
pub(super) enum Shape {
    Line(Vec<Point>, Pen),
    Area(Vec<Point>, Material),
    Circle(Point, f64, Material),
    Dot(Point, Pen, Label),
    Text(Point, Label),
    Dimension(Point, Point, Label),
    Arrow(Point, Point, Label),
    WaterMark(Point),
}

impl Pane {
    /// Whether it is a chart of a value for each row of a table.
    pub fn numbers_rows(&self) -> bool {
        matches!(self.panel, Panel::Chart(across, _) if across.key == "number")
    }
}

impl Drawing {
    /// Its title, with its stage or the name that stands over its soil column.
    pub(super) fn caption(&self) -> String {
        let columns = self.panes.iter().filter(|pane| matches!(pane.panel, Panel::Column));
        let names = columns.flat_map(|pane| &pane.shapes).filter_map(|shape| match shape {
            Shape::Text((_, depth), name) if *depth < 0.0 => Some(name),
            _ => None,
        });
        let name = names.flatten().chain(&self.stage).map(|span| match span {
            Span::Text(text) => text.as_str(),
            Span::Symbol(symbol) => symbol,
        });
        let name: String = name.collect();
        let title = if name.starts_with(self.title) { "" } else { self.title };
        format!("{title}\u{2002}{name}").trim().into()
    }

    pub(super) fn of(figure: &Figure<'_>, lang: Lang, numerals: Numerals) -> Self {
        let drawing = Self::titled(figure.title().get(lang));
        let mut tracer = Tracer { drawing, lang, numerals, name: None };
        figure.draw(&mut tracer);
        let mut drawing = tracer.drawing;
        drawing.panes.retain(|pane| pane.bounds.0.0 <= pane.bounds.1.0);
        drawing.complete_legend(lang);
        drawing
    }

    /// The borehole log of `ground`, if it has layers.
    pub(super) fn borehole<const LAYERS: usize, const TESTS: usize>(
        ground: &Ground<LAYERS, TESTS>,
        lang: Lang,
    ) -> Option<Self> {
        ground.layers.first()?;
        let layers = ground.layers.iter().map(|layer| {
            let material = Material::of_layer(layer);
            let name = match layer.name.as_str() {
                "" => material.name(lang).unwrap_or_default(),
                name => name,
            };
            Stratum { name: name.into(), bottom: layer.bottom, material }
        });
        let mut drawing =
            Self::titled(pick(lang, "Borehole log, as calculated", "柱状図（計算に用いる地盤）"));
        drawing.borehole = Some(Borehole {
            lang,
            layers: layers.collect(),
            tests: ground.spt.iter().map(|test| (test.depth, test.n)).collect(),
            water: ground.water_depth.into_iter().chain(ground.low_water_depth).collect(),
        });
        drawing.complete_legend(lang);
        Some(drawing)
    }

    const fn titled(title: &'static str) -> Self {
        Self { title, stage: Label::new(), panes: Vec::new(), legend: Vec::new(), borehole: None }
    }

    /// Gives each curve in the legend its marker, and adds the water and the materials that it
    /// does not name.
    fn complete_legend(&mut self, lang: Lang) {
        let shapes = || self.panes.iter().flat_map(|pane| &pane.shapes);
        let areas = shapes().filter_map(|shape| match shape {
            Shape::Area(_, material) | Shape::Circle(_, _, material) => Some(*material),
            _ => None,
        });
        let logged = self.borehole.iter().flat_map(|log| &log.layers).map(|layer| layer.material);
        let mut unnamed: BTreeSet<_> = areas.chain(logged).collect();
        for (swatch, _) in &mut self.legend {
            match *swatch {
                Swatch::Area(material) => unnamed.retain(|&other| other != material),
                Swatch::Line(pen @ Pen::Series(_))
                    if shapes().any(|it| matches!(it, Shape::Dot(_, own, _) if *own == pen)) =>
                {
                    *swatch = Swatch::MarkedLine(pen);
                }
                _ => {}
            }
        }
        let water = shapes().any(|it| matches!(it, Shape::Line(_, Pen::Water)));
        let by_depth = self.panes.iter().any(|pane| matches!(pane.panel, Panel::Depth(_)));
        let named = self.legend.iter().any(|it| matches!(it.0, Swatch::Line(Pen::Water)));
        if water && by_depth && !named {
            let name = Span::Text(pick(lang, "Water table", "地下水位").into());
            self.legend.push((Swatch::Line(Pen::Water), vec![name]));
        }
        self.legend.extend(unnamed.into_iter().filter_map(|material| {
            Some((Swatch::Area(material), vec![Span::Text(material.name(lang)?.into())]))
        }));
    }
}

struct Tracer {
    drawing: Drawing,
    lang: Lang,
    numerals: Numerals,
    /// The legend's name for the next shape.
    name: Option<Label>,
}

impl Tracer {
    fn label(&self, captions: &[Caption<'_>]) -> Label {
        let mut label = Label::new();
        for caption in captions {
            let spans = match *caption {
                Caption::Label(words) => vec![Span::Text(words.get(self.lang).into())],
                Caption::Text(text) if !text.is_empty() => vec![Span::Text(text.into())],
                Caption::Symbol(symbol) => vec![Span::Symbol(symbol)],
                Caption::Value(term) => {
                    let Some(number) = self.numerals.of(&term) else { continue };
                    let amount = with_unit(&number, term.quantity.unit.symbol(self.numerals.basis));
                    match term.symbol {
                        "" => vec![Span::Text(amount)],
                        symbol => vec![Span::Symbol(symbol), Span::Text(format!(" = {amount}"))],
                    }
                }
                _ => continue,
            };
            if !label.is_empty() {
                label.push(Span::Text("\u{2002}".into()));
            }
            label.extend(spans);
        }
        label
    }

    fn axis(&self, quantity: &Quantity) -> Label {
        let mut label = vec![
            Span::Text(format!("{} ", quantity.label.get(self.lang))),
            Span::Symbol(quantity.symbol),
        ];
        let unit = quantity.unit.symbol(self.numerals.basis);
        label.extend((!unit.is_empty()).then(|| Span::Text(format!(" ({unit})"))));
        label
    }

    fn start(&mut self, panel: Panel) {
        let depth = || vec![Span::Text(pick(self.lang, "Depth (m)", "深度 (m)").into())];
        let axes = match panel {
            Panel::Chart(across, up) => (self.axis(across), self.axis(up)),
            Panel::Strip(across, up) => {
                let unit = format!("({})", up.unit.symbol(self.numerals.basis));
                (self.axis(across), [up.label.get(self.lang).into(), unit].map(Span::Text).into())
            }
            Panel::Depth(across) => (self.axis(across), depth()),
            Panel::Plan => (Label::new(), Label::new()),
            _ => (Label::new(), depth()),
        };
        let bounds = ((f64::MAX, f64::MAX), (f64::MIN, f64::MIN));
        self.drawing.panes.push(Pane {
            panel,
            axes,
            shapes: Vec::new(),
            callouts: Vec::new(),
            bounds,
        });
    }

    /// A point in the report's units. The current pane grows to hold it.
    fn place(&mut self, (x, y): Point) -> Point {
        let Some(pane) = self.drawing.panes.last_mut() else { return (x, y) };
        let (across, up) = match pane.panel {
            Panel::Chart(across, up) | Panel::Strip(across, up) => (across.unit, up.unit),
            Panel::Depth(across) => (across.unit, Unit::Metre),
            _ => (Unit::Metre, Unit::Metre),
        };
        let (x, y) =
            (across.shown(x, self.numerals.basis.units), up.shown(y, self.numerals.basis.units));
        let (least, greatest) = pane.bounds;
        pane.bounds = ((least.0.min(x), least.1.min(y)), (greatest.0.max(x), greatest.1.max(y)));
        (x, y)
    }

    /// The layer just drawn, if `level` is within it.
    fn layer_at(&mut self, level: f64) -> Option<&mut Material> {
        let Shape::Area(corners, material) = self.drawing.panes.last_mut()?.shapes.last_mut()?
        else {
            return None;
        };
        let spans = corners.iter().any(|it| it.1 < level) && corners.iter().any(|it| it.1 > level);
        (spans && material.is_ground()).then_some(material)
    }

    /// Words in the margin. Those that name a layer tell its symbol more finely than its class.
    fn callout(&mut self, level: f64, words: &[Caption<'_>]) {
        let name = words.iter().find_map(|caption| match *caption {
            Caption::Text(name) => Some(name),
            Caption::Label(name) => Some(name.get(Lang::Ja)),
            _ => None,
        });
        if let Some((material, name)) = self.layer_at(level).zip(name) {
            *material = material.named(name);
        }
        let label = self.label(words);
        if let Some(pane) = self.drawing.panes.last_mut() {
            pane.callouts.push((level, label));
        }
    }

    fn add(&mut self, shape: Shape) {
        let swatch = match shape {
            Shape::Line(_, pen) => Some(Swatch::Line(pen)),
            Shape::Dot(_, pen, _) => Some(Swatch::Dot(pen)),
            Shape::Area(_, it) | Shape::Circle(_, _, it) => Some(Swatch::Area(it)),
            _ => None,
        };
        self.drawing.legend.extend(swatch.zip(self.name.take()));
        if let Some(pane) = self.drawing.panes.last_mut() {
            pane.shapes.push(shape);
        }
    }
}

impl Canvas for Tracer {
    fn mark(&mut self, mark: Mark<'_>) {
        let in_column =
            self.drawing.panes.last().is_some_and(|it| matches!(it.panel, Panel::Column));
        let shape = match mark {
            Mark::Line(points, pen) => {
                Shape::Line(points.map(|point| self.place(point)).collect(), pen)
            }
            Mark::Area(points, fill) => {
                Shape::Area(points.map(|point| self.place(point)).collect(), Material::of(fill))
            }
            Mark::Circle((x, y), radius, fill) => {
                self.place((x - radius, y - radius));
                self.place((x + radius, y + radius));
                Shape::Circle((x, y), radius, Material::of(fill))
            }
            Mark::Dot(at, pen, words) => Shape::Dot(self.place(at), pen, self.label(words)),
            // A soil column is too narrow to hold a layer's name beside its symbol.
            Mark::Text((_, level), words) if in_column && self.layer_at(level).is_some() => {
                return self.callout(level, words);
            }
            Mark::Text(at, words) => Shape::Text(self.place(at), self.label(words)),
            Mark::Dimension(from, to, length) => {
                Shape::Dimension(self.place(from), self.place(to), self.label(&[length.into()]))
            }
            Mark::Arrow(tip, direction, words) => {
                Shape::Arrow(self.place(tip), direction, self.label(words))
            }
            Mark::WaterMark(at) => Shape::WaterMark(self.place(at)),
            Mark::Panel(panel) => return self.start(panel),
            Mark::Legend(name) => {
                if name
                    .iter()
                    .any(|it| matches!(it, Caption::Value(it) if it.quantity.key == "stage"))
                {
                    self.drawing.stage = self.label(name);
                }
                return self.name = Some(self.label(name));
            }
            Mark::Include(point) => {
                self.place(point);
                return;
            }
            Mark::Callout(level, words) => return self.callout(level, words),
            _ => return,
        };
        self.add(shape);
    }
}
