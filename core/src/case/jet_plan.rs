//! The plan of a jet design's columns, and how they are made.

use super::{Case, MethodId, MethodInput, jet_soils};
use crate::describe::numerics::{at_most, sqrt};
use crate::describe::{Canvas, Fill, Mark, Panel, Pen, Pulse, Sink, quantity, samples};
use crate::mechanics::jet::Jetting;
use crate::mechanics::quantities::Conditions;
use crate::mechanics::works::{Element, Extent, Outline, Per, Works};
use crate::methods::jet::l_wall::{self, Arrangement};
use crate::methods::jet::ring;
use crate::{Result, Rounding};

/// The most columns that a plan shows.
const MOST_DRAWN: f64 = 5000.0;

/// Work of no stated size is drawn over this many diameters.
const SAMPLE: f64 = 8.0;

impl MethodId {
    /// Whether what it builds is jet-grouted.
    pub const fn jets(self) -> bool {
        matches!(
            self,
            Self::JetBasePlug
                | Self::JetStrutBeam
                | Self::JetRing
                | Self::JetWallGap
                | Self::JetLWall
                | Self::JetMicropile
        )
    }
}

impl<const LAYERS: usize, const ROWS: usize> Case<LAYERS, ROWS> {
    /// Emits, as an aside, the plan of the jet columns, the soil that they meet and their specification.
    ///
    /// # Errors
    /// A value of `jetting` is out of range.
    pub fn report_jetting(
        &self,
        rounding: Rounding,
        jetting: &Jetting,
        dosing: &Conditions,
        sink: &mut dyn Sink,
    ) -> Result<()> {
        jetting.check_ranges()?;
        sink.aside(&|sink| {
            let extent = Extent { count: None, ..dosing.extent() };
            // The take-off gives the reason for a refusal.
            let Ok(Some(works)) = self.works_with(rounding, &extent, None) else { return };
            sink.section(if *jetting == Jetting::default() {
                &["Plan", "改良体の平面配置"]
            } else {
                &["Plan and specification", "改良体の平面配置と施工仕様"]
            });
            self.report_plan(rounding, extent, &works, sink);
            if let (Some(_), Ok(ground)) = (works.diameter, self.validate(Pulse::NONE)) {
                jet_soils::report(&ground, &works, self.jet_table(), jetting, sink);
            }
            jetting.report(dosing, sink);
        });
        Ok(())
    }

    fn report_plan(
        &self,
        rounding: Rounding,
        mut extent: Extent,
        works: &Works,
        sink: &mut dyn Sink,
    ) {
        if works.diameter.is_some() {
            sink.note(self.pattern(works), &[]);
        } else {
            sink.note(
                [
                    "The diameter of the columns is not given, so they are not set out.",
                    "改良体の有効径の入力がないため、個々の改良体の配置は示さない。",
                ],
                &[],
            );
        }
        match self.input {
            MethodInput::JetMicropile(_) => return,
            MethodInput::JetBasePlug(_) | MethodInput::JetStrutBeam(_) => report_lap(works, sink),
            _ => {}
        }
        if works.per != Per::Whole {
            let Some(diameter) = works.diameter else { return };
            let sample = Some(libm::ceil(SAMPLE * diameter));
            extent.length = extent.length.or(sample);
            extent.width = extent.width.or(sample.filter(|_| works.per == Per::SquareMetre));
            sink.note(
                [
                    "The size of the work is not given, so the plan shows a part of it.",
                    "施工範囲の入力がないため、配置図はその一部を示す。",
                ],
                &[],
            );
        }
        let walk = |each: &mut dyn FnMut(Element)| {
            let _ = self.works_with(rounding, &extent, Some(each));
        };
        match self.works_with(rounding, &extent, None) {
            Ok(Some(drawn)) if drawn.columns <= MOST_DRAWN => {
                let title = match works.diameter {
                    Some(_) => ["Plan of the columns", "改良体配置図"],
                    None => ["Plan of the treated ground", "改良範囲平面図"],
                };
                sink.figure(title, &|canvas| draw(&drawn, &walk, self.zone(), canvas));
            }
            _ => sink.note(
                ["There are too many columns to draw.", "本数が多いため、配置図は省略する。"],
                &[],
            ),
        }
    }

    /// The width and length to be treated about a tunnel.
    fn zone(&self) -> Option<[f64; 2]> {
        let MethodInput::JetRing(input) = &self.input else { return None };
        let block = ring::design(input, &self.validate(Pulse::NONE).ok()?).ok()?.block?;
        Some([block.width, block.length])
    }

    /// Which of the manual's patterns (figure 2.3) the columns follow.
    fn pattern(&self, works: &Works) -> [&'static str; 2] {
        const ROW: [&str; 2] = [
            "The columns follow the manual's pattern 4: rows of overlapping columns.",
            "配置は技術資料のパターン4（ラップさせた列状配置）とする。",
        ];
        const GAP_FREE: [&str; 2] = [
            "The columns follow the manual's pattern 1: a triangular grid without gaps.",
            "配置は技術資料のパターン1（隙間のない三角形配置）とする。",
        ];
        let touching =
            works.pitch.zip(works.diameter).is_some_and(|(pitch, size)| at_most(pitch, size));
        match &self.input {
            MethodInput::JetRing(input) if input.shaft.is_some() => ROW,
            MethodInput::JetWallGap(_) => ROW,
            MethodInput::JetMicropile(_) => {
                ["The pile has one column.", "改良体は杭 1 本につき 1 本とする。"]
            }
            MethodInput::JetLWall(input) => {
                let design =
                    self.validate(Pulse::NONE).and_then(|ground| l_wall::design(input, &ground));
                match design.ok().and_then(|design| design.foundation).map(|under| under.pattern) {
                    Some(Arrangement::Triangular) if touching => [
                        "The columns follow the manual's pattern 2: touching, on a triangular grid.",
                        "配置は技術資料のパターン2（正三角形の接円配置）とする。",
                    ],
                    Some(Arrangement::Triangular) => [
                        "The columns follow the manual's pattern 2, a triangular grid, but stand apart.",
                        "配置は技術資料のパターン2（正三角形配置）の間隔を広げたものとする。",
                    ],
                    Some(Arrangement::Square) => [
                        "The columns stand on a square grid, without laps.",
                        "配置はラップのない正方形配置とする。",
                    ],
                    _ => GAP_FREE,
                }
            }
            _ => GAP_FREE,
        }
    }
}

/// The pitch of a grid that covers the ground, where the design itself names none.
fn report_lap(works: &Works, sink: &mut dyn Sink) {
    let Some((diameter, pitch)) = works.diameter.zip(works.pitch) else { return };
    let terms = [
        quantity!("diameter", ["Effective diameter", "有効径"], ("D", Metre, 3)).of(diameter),
        quantity!("pitch", ["Pitch", "打設間隔"], ("l", Metre, 3)).of(pitch),
    ];
    sink.note(
        [
            "The pitch, {1}, is set to leave no gap and to allow for drilling deviation, but is at least half the diameter.",
            "打設間隔 {1} は、隙間を残さない間隔に削孔誤差を考慮して定める。ただし有効径の 1/2 以上とする。",
        ],
        &terms,
    );
    let spacing = quantity!("row_spacing", ["Row spacing", "列間隔"], ("l_r", Metre, 3));
    sink.formula(spacing.of(sqrt(3.0) / 2.0 * pitch), "√(3) / 2 × {1}", &terms);
    let lap = quantity!("lap", ["Lap", "ラップ長"], ("h", Metre, 3));
    sink.formula(lap.of(diameter - pitch), "{0} − {1}", &terms);
}

/// Hands over each element of the work.
type Walk<'a> = &'a dyn Fn(&mut dyn FnMut(Element));

/// The columns, of the deepest layer if there are several, under the structure and any `zone`.
fn draw(works: &Works, walk: Walk<'_>, zone: Option<[f64; 2]>, canvas: &mut dyn Canvas) {
    let size = |value: f64| quantity!("size", ["Size", "寸法"], ("", Metre, 3)).of(value);
    let (mut count, mut left, mut low) = (0_usize, 0.0_f64, 0.0_f64);
    let shown = |bottom| at_most(works.bottom, bottom);
    walk(&mut |element| {
        count += usize::from(matches!(element, Element::Column(it) if shown(it.bottom)))
    });
    canvas.panel(Panel::Plan);
    canvas.legend(&[
        ["Grouted soil", "改良体"].into(),
        size(0.0).with(works.diameter).called("D").into(),
        size(0.0).with(works.pitch).called("l").into(),
        quantity!("count", ["Columns", "本数"], ("n", None, 0))
            .of((count > 0).then_some(count))
            .into(),
    ]);
    walk(&mut |element| match element {
        Element::Column(it) if shown(it.bottom) => {
            (left, low) = (left.min(it.x - it.diameter / 2.0), low.min(it.y - it.diameter / 2.0));
            canvas.mark(Mark::Circle((it.x, it.y), it.diameter / 2.0, Fill::Improved));
        }
        Element::Block(it) if shown(it.bottom) => {
            canvas.area(it.corners.map(Into::into), Fill::Improved)
        }
        Element::Outline(Outline::Circle { x, y, diameter }) if count == 0 => {
            low = y - diameter / 2.0;
            canvas.mark(Mark::Circle((x, y), diameter / 2.0, Fill::Improved))
        }
        _ => {}
    });
    // A level dimension, `tier` steps below all else.
    let across = |canvas: &mut dyn Canvas, [x0, x1]: [f64; 2], y: f64, tier: f64| {
        let level = low.min(y) - tier * 0.15 * left.min(x0).min(low).min(y).abs();
        for x in [x0, x1] {
            canvas.line([(x, y), (x, level)], Pen::Guide);
        }
        canvas.dimension((x0, level), (x1, level), size(x1 - x0));
    };
    walk(&mut |element| {
        let Element::Outline(outline) = element else { return };
        canvas.legend(&[["Outline of the structure", "構造物・掘削の外形"].into()]);
        let ([x0, y0], [x1, y1]) = match outline {
            Outline::Rectangle(corners @ [first, _, third, _]) => {
                canvas.line(corners.into_iter().chain([first]).map(Into::into), Pen::Limit);
                (first, third)
            }
            Outline::Circle { x, y, diameter } => {
                let (radius, turns) = (diameter / 2.0, samples(0.0, core::f64::consts::TAU, 72));
                canvas.line(
                    turns.map(libm::sincos).map(|(sin, cos)| (x + radius * cos, y + radius * sin)),
                    Pen::Limit,
                );
                ([x - radius, y], [x + radius, y])
            }
            Outline::Line(ends) => {
                canvas.line(ends.map(Into::into), Pen::Limit);
                ends.into()
            }
        };
        across(canvas, [x0, x1], y0, 1.0);
        if y1 > y0 {
            let side = left.min(x0) - 0.15 * left.min(x0).min(low).min(y0).abs();
            for y in [y0, y1] {
                canvas.line([(x0, y), (side, y)], Pen::Guide);
            }
            canvas.dimension((side, y0), (side, y1), size(y1 - y0));
        }
    });
    if let Some([x, y]) = zone.map(|sides| sides.map(|side| side / 2.0)) {
        canvas.legend(&[["Zone to be treated", "必要改良範囲"].into()]);
        canvas.line([(-x, -y), (x, -y), (x, y), (-x, y), (-x, -y)], Pen::Outline);
        across(canvas, [-x, x], -y, 2.0);
    }
}
