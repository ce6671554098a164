//! Computed counterparts of the manual's charts, for the printed report.

use super::Design;
use crate::describe::{Canvas, Caption, Cell, Fill, Panel, Pen, Sink, Term, quantity, samples};
use crate::mechanics::bearing::FACTOR_AXIS;
use crate::mechanics::factors::{MAX_FRICTION_ANGLE, least_slope_ngamma, reach, slope_factors};

/// Each slope that has charts, with the numbers of those for Nc′ and Nγ′ where they are known.
const CHARTS: [(f64, &str, &str); 6] = [
    (10.0, "", ""),
    (20.0, "4-3-20", "4-3-26"),
    (30.0, "4-3-21", "4-3-27"),
    (40.0, "", ""),
    (50.0, "", ""),
    (60.0, "", ""),
];

impl Design {
    /// The charted slopes either side of the design's.
    fn charted(&self) -> impl Iterator<Item = (f64, &'static str, &'static str)> {
        CHARTS.into_iter().filter(|(slope, ..)| (slope - self.slope_angle).abs() < 10.0)
    }

    /// Nc′ and Nγ′ as computed for this soil.
    fn computed(&self, tan_theta: f64, slope: f64) -> [Term; 2] {
        let phi = self.level.soil.friction_angle;
        [
            self.slope_nc().with(slope_factors(phi, tan_theta, slope).ok().map(|found| found.nc)),
            self.slope_ngamma().with(least_slope_ngamma(phi, tan_theta, slope).ok()),
        ]
    }

    pub(super) fn report_charted_slopes(&self, sink: &mut dyn Sink) {
        if self.charted().next().is_none() {
            return;
        }
        sink.table(quantity!(
            "charted_slopes",
            [
                "Computed factors at the charted slopes either side",
                "前後の傾斜角での支持力係数（計算値）"
            ]
        ));
        for (slope, nc_chart, ngamma_chart) in self.charted() {
            let [nc, ngamma] = self.computed(self.footing.tan_theta, slope);
            sink.row(&[
                self.slope_angle().with(slope).into(),
                nc.into(),
                Cell::Text(
                    quantity!("nc_chart", ["NEXCO figure for Nc′", "Nc′ の図番号（NEXCO）"]),
                    nc_chart,
                ),
                ngamma.into(),
                Cell::Text(
                    quantity!("ngamma_chart", ["NEXCO figure for Nγ′", "Nγ′ の図番号（NEXCO）"]),
                    ngamma_chart,
                ),
            ]);
        }
        sink.note(
            [
                "The charts of Nc′ and Nγ′ are figures 4-3-19 to 4-3-30 of NEXCO's Design Manual, volume 2. The values above are computed, not read from them.",
                "Nc′、Nγ′ の図表は NEXCO 設計要領 第二集の図4-3-19〜図4-3-30 である。上表の値は計算値であり、図表の読み値ではない。",
            ],
            &[],
        );
        sink.figure(
            [
                "Computed factors at those slopes, against the load's inclination",
                "前後の傾斜角での支持力係数と荷重の傾斜（計算値）",
            ],
            &|canvas| self.draw_charted_slopes(canvas),
        );
    }

    fn draw_charted_slopes(&self, canvas: &mut dyn Canvas) {
        let inclination = self.footing.tan_theta;
        let picks: [fn([Term; 2]) -> Term; 2] = [|[nc, _]| nc, |[_, ngamma]| ngamma];
        for (first, pick) in [0, 2].into_iter().zip(picks) {
            canvas.panel(Panel::Chart(self.footing.tan_theta().quantity, FACTOR_AXIS));
            for (series, (slope, ..)) in (first..first + 2).zip(self.charted()) {
                let at = |tan_theta| pick(self.computed(tan_theta, slope));
                let (here, pen) = (at(inclination), Pen::Series(series));
                canvas
                    .legend(&[Caption::Symbol(here.symbol), self.slope_angle().with(slope).into()]);
                let steps = samples(0.0, (1.2 * inclination).max(0.7), 40);
                canvas.line(
                    steps.filter_map(|tan_theta| Some((tan_theta, at(tan_theta).value?))),
                    pen,
                );
                if let Some(value) = here.value {
                    canvas.dot((inclination, value), pen, &[]);
                }
            }
        }
    }

    /// What R means, and its curve.
    pub(super) fn report_reach(&self, sink: &mut dyn Sink) {
        let (width, soil) = (self.footing.effective_width(), &self.level.soil);
        let length = quantity!(
            "reach_length",
            ["Reach of the slip surface", "すべり面の到達距離"],
            ("r′", Metre, 3)
        )
        .of(self.reach * self.footing.effective_width);
        sink.formula(length, "{0} × {1}", &[self.reach(), width]);
        sink.figure(
            ["Slip surface in level ground", "すべり面図（水平地盤）"],
            &|canvas| self.draw_slip(length, canvas),
        );
        sink.figure(
            [
                "R against φ: the computed curve, for NEXCO figure 4-3-18, and the value used",
                "R と φ の関係（NEXCO 図4-3-18 に当たる計算値、点は採用値）",
            ],
            &|canvas| {
                canvas.panel(Panel::Chart(
                    soil.friction_angle().quantity,
                    quantity!("reach", ["Ratio", "比"], ("R", None, 1)),
                ));
                let angles = samples(0.0, MAX_FRICTION_ANGLE, 50);
                canvas.line(angles.filter_map(|phi| Some((phi, reach(phi).ok()?))), Pen::Series(0));
                canvas.dot(
                    (soil.friction_angle, self.reach),
                    Pen::Series(0),
                    &[self.reach().into()],
                );
            },
        );
    }

    /// Prandtl's wedges and fan about the front edge, stretched to the `length` that is used.
    fn draw_slip(&self, length: Term, canvas: &mut dyn Canvas) {
        let (width, phi) = (self.footing.effective_width, self.level.soil.friction_angle);
        let Ok(theory) = reach(phi) else { return };
        let (end, wedge) = (self.reach * width, (45.0 + phi / 2.0).to_radians());
        let fan = |turn: f64| {
            let turn = turn.to_radians();
            let radius =
                width / 2.0 / libm::cos(wedge) * libm::exp(turn * libm::tan(phi.to_radians()));
            let (sin, cos) = libm::sincos(wedge + turn);
            (-radius * cos * if cos < 0.0 { self.reach / theory } else { 1.0 }, radius * sin)
        };
        canvas.panel(Panel::Section);
        canvas.rectangle((-width, -0.15 * width), (0.0, 0.0), Fill::Structure);
        canvas.line([(-1.3 * width, 0.0), (end + 0.3 * width, 0.0)], Pen::Outline);
        canvas.line([fan(0.0), (0.0, 0.0), fan(90.0)], Pen::Guide);
        canvas.legend(&[["Slip surface", "すべり面"].into(), self.reach().into()]);
        let spiral = samples(0.0, 90.0, 30).map(fan);
        canvas.line([(-width, 0.0)].into_iter().chain(spiral).chain([(end, 0.0)]), Pen::Limit);
        let above = -0.4 * width;
        canvas.dimension((-width, above), (0.0, above), self.footing.effective_width());
        canvas.dimension((0.0, above), (end, above), length);
    }
}
