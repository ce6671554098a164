//! A shallow footing, its load, and the part of its base that carries that load.

use crate::describe::numerics::sqrt;
use crate::describe::{Canvas, Cell, Fill, Mark, Sink, choices, inputs, quantity, results};
use crate::{Cause, Error, Result, Rounding};

inputs! {
    /// The resultant on the underside of a footing; per metre if it is a strip.
    pub struct Load in "load." {
        /// On the underside of the footing; per metre of a strip.
        vertical: f64, ["Vertical load", "鉛直荷重"], ("V", Load, 3, from 0.001 to 1e7);
        /// Across the width, positive towards the front. The sign counts only where the two sides of a block differ.
        horizontal: f64 = 0.0, ["Horizontal load", "水平荷重"], ("H", Load, 3, from -1e7 to 1e7);
        /// Across the width, from the centre, with the same sign.
        eccentricity: f64 = 0.0, ["Eccentricity", "偏心量"], ("e", Metre, 3, from -50.0 to 50.0);
    }
}

choices! {
    /// The plan of a footing.
    pub enum Shape {
        Strip = "strip", ["strip", "帯状"];
        Rectangle = "rectangle", ["rectangle", "長方形"];
        /// A rectangle whose length is its width.
        Square = "square", ["square", "正方形"];
        /// Its width is its diameter.
        Circle = "circle", ["circle", "円形"];
    }
}

inputs! {
    /// A shallow footing (直接基礎).
    pub struct Footing in "footing." {
        /// Left out, it is a rectangle if there is a length and a strip if not.
        shape: Option<Shape>, ["Shape", "基礎の形状"];
        /// In the direction of the horizontal load; a circle's diameter.
        width: f64, ["Width", "基礎幅"], ("B", Metre, 3, from 0.05 to 100.0);
        /// Of a rectangle.
        length: Option<f64>, ["Length", "基礎の奥行き"], ("L", Metre, 3, from 0.05 to 500.0);
        /// Of its underside, below the ground surface.
        depth: f64, ["Depth", "根入れ深さ"], ("D_f", Metre, 3, from 0.0 to 50.0);
    }
}

results! {
    /// The part of the base that is centred on the resultant (有効載荷面).
    #[derive(Copy)]
    pub struct EffectiveBase {
        /// The footing's plan.
        shape: Shape;
        resultant_distance: f64, ["Resultant from the front edge", "合力の基礎前面からの距離"], ("d", Metre, 3);
        effective_width: f64, ["Effective width", "有効幅"], ("B_e", Metre, 3);
        /// Of a rectangle or square.
        effective_length: Option<f64>, ["Effective length", "有効奥行き"], ("L", Metre, 3);
        effective_area: f64, ["Effective area", "有効載荷面積"], ("A_e", LoadedArea, 3);
        pressure: f64, ["Contact pressure", "地盤反力度"], ("q", Stress, 3);
        tan_theta: f64, ["Load inclination", "荷重の傾斜"], ("tanθ", None, 3);
    }
}

impl Footing {
    /// Its plan, whether named or implied by its length.
    pub fn plan(&self) -> Shape {
        self.shape.unwrap_or(if self.length.is_some() { Shape::Rectangle } else { Shape::Strip })
    }

    /// A table of one row: its plan and size, then two cells of the method's own.
    pub(crate) fn report_form(&self, [first, second]: [Cell<'_>; 2], sink: &mut dyn Sink) {
        let length = match self.plan() {
            Shape::Strip => Some(1.0),
            Shape::Square => Some(self.width),
            _ => self.length,
        };
        sink.table(quantity!("form", ["Form of the foundation", "基礎形状条件"]));
        sink.row(&[
            Cell::Word(quantity!("shape", ["Shape", "基礎の形状"]), self.plan().choice()),
            self.width().into(),
            quantity!("length", ["Length calculated", "計算上の奥行き"], ("L", Metre, 3))
                .of(length)
                .into(),
            self.depth().into(),
            first,
            second,
        ]);
    }

    /// The footing, centred on x = 0, with its load leaning to the right. Its thickness is not
    /// known, so it is drawn as a plain slab.
    pub(crate) fn draw(&self, load: &Load, canvas: &mut dyn Canvas) {
        self.draw_leaning(load, (load.eccentricity.abs(), load.horizontal.abs()), canvas);
    }

    /// The same with the load `offset` to the right, and leaning that way by `horizontal`.
    pub(crate) fn draw_leaning(
        &self,
        load: &Load,
        (offset, horizontal): (f64, f64),
        canvas: &mut dyn Canvas,
    ) {
        let (half, top) = (self.width / 2.0, self.depth - 0.15 * self.width);
        canvas.legend(&[
            ["Footing", "基礎"].into(),
            self.width().into(),
            self.length().into(),
            self.depth().into(),
        ]);
        canvas.rectangle((-half, top), (half, self.depth), Fill::Structure);
        let tip = (offset, self.depth);
        let words = [load.vertical().into(), load.horizontal().abs().into()];
        canvas.mark(Mark::Arrow(tip, (horizontal, load.vertical), &words));
    }

    /// The effective base under `load`. Both must be within their ranges.
    pub(crate) fn effective_base(&self, load: &Load, rounding: Rounding) -> Result<EffectiveBase> {
        let shape = self.plan();
        let effective_length = match (shape, self.length) {
            (Shape::Rectangle, None) => return Err(Error::of("footing.length", Cause::Missing)),
            (Shape::Rectangle, length) | (Shape::Strip | Shape::Circle, length @ None) => length,
            (Shape::Square, length) if length.is_none_or(|length| length == self.width) => {
                Some(self.width)
            }
            _ => return Err(Error::of("footing.length", Cause::ShapeMismatch)),
        };
        let (half, offset) = (self.width / 2.0, load.eccentricity.abs());
        // A base under a millimetre wide carries nothing.
        if half - offset < 0.0005 {
            return Err(Error::new(
                "load.eccentricity",
                load.eccentricity,
                Cause::ResultantOutsideBase,
                half,
            ));
        }
        let effective_width = self.width - 2.0 * offset;
        let effective_area = match shape {
            // The overlap of the circle with its mirror image about the resultant.
            Shape::Circle => {
                2.0 * (half * half * libm::acos(offset / half)
                    - offset * sqrt(half * half - offset * offset))
            }
            _ => effective_width * effective_length.unwrap_or(1.0),
        };
        Ok(EffectiveBase {
            shape,
            resultant_distance: half - offset,
            effective_width,
            effective_length,
            effective_area,
            pressure: rounding.carry(load.vertical / effective_area, 3),
            tan_theta: load.horizontal.abs() / load.vertical,
        })
    }
}

impl EffectiveBase {
    /// The section on the effective base, which opens every footing's report.
    pub(crate) fn report(&self, footing: &Footing, load: &Load, sink: &mut dyn Sink) {
        sink.section(&["Load on the base", "基礎底面に作用する荷重"]);
        if self.shape == Shape::Strip {
            sink.note(
                [
                    "The footing is a strip, so loads and areas are per metre.",
                    "帯状基礎のため、荷重と面積は奥行き 1 m 当たりで示す。",
                ],
                &[],
            );
        }
        let (width, offset) = (footing.width(), load.eccentricity().abs());
        sink.formula(self.resultant_distance(), "{0} / 2 − {1}", &[width, offset]);
        sink.formula(self.effective_width(), "{0} − 2 × {1}", &[width, offset]);
        let area = match self.shape {
            Shape::Strip => "{2} × 1",
            Shape::Rectangle | Shape::Square => "{2} × {3}",
            Shape::Circle => "π × {0}^2 × acos(2 × {1} / {0}) / 360 − {1} × √({0}^2 − 4 × {1}^2)",
        };
        sink.formula(
            self.effective_area(),
            area,
            &[width, offset, self.effective_width(), self.effective_length()],
        );
        sink.formula(self.pressure(), "{0} / {1}", &[load.vertical(), self.effective_area()]);
        sink.formula(self.tan_theta(), "{0} / {1}", &[load.horizontal().abs(), load.vertical()]);
        let kern = footing.width / if self.shape == Shape::Circle { 8.0 } else { 6.0 };
        if !crate::describe::numerics::at_most(load.eccentricity.abs(), kern) {
            sink.warn(
                "large-eccentricity",
                &[
                    "The eccentricity of {0} is beyond the kern, {1}, so part of the base lifts.",
                    "偏心量 {0} が核の範囲 {1} を超え、底面の一部が浮き上がります。",
                ],
                &[offset, offset.with(kern)],
            );
        }
    }
}
