//! The diagrams of earth pressure and of the clay's uplift.

use super::clay::STABILITY_NUMBER;
use super::slab::BEARING_DEPTH;
use super::{Clay, Design, Input, Uplift};
use crate::describe::{Canvas, Mark, Panel, Pen, quantity, samples};
use crate::ground::Profile;
use crate::mechanics::jet::{LateralPressure, Soils};

/// A panel of the pressure behind the wall, from the lowest strut down to `bottom`. Its
/// heights are above the formation.
pub(super) fn draw_lateral(
    input: &Input,
    ground: &Profile<'_>,
    bottom: f64,
    canvas: &mut dyn Canvas,
) {
    let shaft = &input.shaft;
    let (strut, soils) = (shaft.lowest_strut.unwrap_or(shaft.depth), Soils::worst(ground));
    let axis = quantity!("pressure", ["Lateral pressure", "側圧"], ("p", Stress, 3));
    let points = || {
        soils.bands(strut, bottom).flat_map(|band| {
            samples(band.top, band.bottom, 8).map(move |depth| {
                (
                    LateralPressure::in_band(&band, ground, shaft.surcharge, depth)
                        .lateral_pressure,
                    depth,
                )
            })
        })
    };
    let points = || points().map(|(pressure, depth)| (pressure, shaft.depth - depth));
    let height =
        quantity!("height", ["Height above the formation", "床付け面からの高さ"], ("y", Metre, 2));
    canvas.panel(Panel::Chart(axis, height));
    canvas.legend(&[["Active side", "主働側"].into()]);
    let [head, foot] = [strut, bottom].map(|depth| (0.0, shaft.depth - depth));
    canvas.line([head].into_iter().chain(points()).chain([foot]), Pen::Series(1));
    // At the formation, the balance of the wall names the pressure.
    let last = points().last().filter(|_| bottom > shaft.depth);
    for end in points().next().into_iter().chain(last) {
        canvas.dot(end, Pen::Series(1), &[axis.of(end.0).into()]);
    }
    canvas.legend(&[["Formation", "床付け面"].into(), shaft.depth().into()]);
    let most = points().map(|(pressure, _)| pressure).fold(0.0, f64::max);
    canvas.line([(0.0, 0.0), (most, 0.0)], Pen::Guide);
    let margin = 0.1 * (bottom - strut);
    canvas.mark(Mark::Include((1.2 * most, head.1 + margin)));
    canvas.mark(Mark::Include((0.0, foot.1 - margin)));
}

impl Design {
    /// What is balanced about the strut. Under the formation the soil's weight cancels, and is left out.
    pub(super) fn draw_balance(
        &self,
        input: &Input,
        ground: &Profile<'_>,
        clay: &Clay,
        canvas: &mut dyn Canvas,
    ) {
        let bottom = -clay.balance_depth.unwrap_or(BEARING_DEPTH);
        draw_lateral(input, ground, input.shaft.depth, canvas);
        let passive =
            clay.formation_pressure().with(2.0 * self.slab.grout.grout_cohesion).called("2c_g");
        for (name, term, series) in [
            (
                ["Active, less the soil's weight", "主働側（両側で相殺する自重分を除く）"],
                clay.formation_pressure(),
                0,
            ),
            (["Passive, likewise", "受働側（同）"], passive, 2),
        ] {
            let (pressure, pen) = (term.value.unwrap_or(0.0), Pen::Series(series));
            canvas.legend(&[name.into(), clay.balance_depth().into()]);
            canvas.line([(pressure, 0.0), (pressure, bottom), (0.0, bottom)], pen);
            canvas.mark(Mark::Include((1.1 * pressure, 1.3 * bottom)));
            canvas.dot((pressure, bottom / 2.0), pen, &[term.into()]);
        }
    }
}

impl Clay {
    /// The overburden, against the most that the clay bears.
    pub(super) fn draw_uplift(
        &self,
        input: &Input,
        ground: &Profile<'_>,
        uplift: &Uplift,
        canvas: &mut dyn Canvas,
    ) {
        let (depth, limit) = (input.shaft.depth, STABILITY_NUMBER * self.clay_cohesion);
        let surcharge = if input.plug.uplift_surcharge { input.shaft.surcharge } else { 0.0 };
        canvas.panel(Panel::Depth(quantity!(
            "stress",
            ["Vertical stress", "鉛直土圧"],
            ("σ_v", Stress, 3)
        )));
        canvas.mark(Mark::Include((0.0, 1.1 * depth)));
        canvas.legend(&[["Vertical stress", "鉛直土圧"].into(), self.overburden().into()]);
        let levels = [0.0].into_iter().chain(ground.slices(0.0, depth).map(|slice| slice.bottom));
        canvas.line(levels.map(|at| (surcharge + ground.total_stress(at), at)), Pen::Series(0));
        canvas.legend(&[
            ["Limit of stability", "安定の限界"].into(),
            self.overburden().with(limit).called("5c_0").into(),
        ]);
        canvas.line([(limit, 0.0), (limit, depth)], Pen::Limit);
        canvas.legend(&[["Uplift", "揚土圧"].into(), uplift.uplift().into()]);
        canvas.line([(limit, depth), (limit + uplift.uplift, depth)], Pen::Series(2));
    }
}
