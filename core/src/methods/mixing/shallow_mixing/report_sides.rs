//! The report and the figure of what differs between the two sides of a block.

use super::site::{Seat, Site};
use super::{BearingCheck, Block, Design, Level};
use crate::Open;
use crate::describe::numerics::at_most;
use crate::describe::{
    Canvas, Check, Fill, Label, Origin, Pen, Quantity, Role, Sink, Term, quantity,
};
use crate::ground::Profile;

const REACHES: [&Quantity; 2] = [
    quantity!(
        "front_reach",
        ["Footing's centre to the block's front", "基礎中心から改良体前面まで"],
        ("x_f", Metre, 3)
    ),
    quantity!(
        "back_reach",
        ["Footing's centre to the block's back", "基礎中心から改良体背面まで"],
        ("x_b", Metre, 3)
    ),
];

impl Site<'_> {
    /// The width of a block that a boundary cuts.
    pub(super) fn report_cut(&self, block: &Block, role: Role, sink: &mut dyn Sink) {
        let (input, mut reaches) = (self.input, REACHES.map(|reach| reach.of(0.0)));
        let gaps = [input.boundary.front(), input.boundary.back()];
        for ((term, reach), gap) in reaches.iter_mut().zip(block.reaches()).zip(gaps) {
            *term = term.with(reach);
            let terms =
                [block.spread_width(), input.improvement.width_step(), input.footing.width(), gap];
            let open = gap.value.is_none();
            sink.formula(
                *term,
                if open { "ceil({0}, {1}) / 2" } else { "min(ceil({0}, {1}) / 2, {2} / 2 + {3})" },
                &terms,
            );
        }
        sink.step_as(role, block.width(), Origin::formula("{0} + {1}", &reaches));
        sink.step_as(role, block.offset(), Origin::formula("({0} − {1}) / 2", &reaches));
    }

    /// A given width against each boundary.
    pub(super) fn report_boundary(&self, block: &Block, sink: &mut dyn Sink) {
        if self.input.improvement.width.is_none() {
            return;
        }
        if block.is_placed() {
            sink.step_as(Role::Design, block.offset(), Origin::Entered);
        }
        let names = [
            quantity!("front_boundary", ["Block within the boundary in front", "前面側の敷地境界"]),
            quantity!("back_boundary", ["Block within the boundary behind", "背面側の敷地境界"]),
        ];
        let room = quantity!(
            "room",
            ["Footing's centre to the boundary", "基礎中心から敷地境界まで"],
            ("x_a", Metre, 3)
        );
        let sides = block.reaches().into_iter().zip(self.input.limits());
        for ((name, quantity), (reach, limit)) in names.into_iter().zip(REACHES).zip(sides) {
            if let Some(limit) = limit {
                sink.check(Check::new(
                    name,
                    quantity.of(reach),
                    room.of(limit),
                    at_most(reach, limit),
                ));
            }
        }
    }

    /// The loaded width of a block that is not centred.
    pub(super) fn report_placed_width(&self, block: &Block, sink: &mut dyn Sink) {
        let (load, step) = (&self.input.load, self.input.improvement.width_step());
        let eccentricity = quantity!(
            "eccentricity",
            ["Eccentricity on the block's base", "改良体底面での偏心量"],
            ("e_b", Metre, 3)
        )
        .of((load.eccentricity - block.offset).abs());
        sink.formula(
            eccentricity,
            "max({0} − {1}, {1} − {0})",
            &[load.eccentricity(), block.offset()],
        );
        let sheet = self.under.rounding == crate::Rounding::Sheet;
        sink.formula(
            block.base.loaded_width(),
            if sheet {
                "min(ceil({0}, {3}), {1} − 2 × {2})"
            } else {
                "min({0}, {1} − 2 × {2})"
            },
            &[block.effective_spread(), block.width(), eccentricity, step],
        );
    }

    /// The total load on the base of `block`, and its inclination, with the ground on either side.
    pub(super) fn report_sided_load(&self, block: &Block, sink: &mut dyn Sink) {
        let ((site, at), base) = (self.seated(Seat::Block(block.thickness)), &block.base);
        let Level { bearing, depth, loaded_width, .. } = base;
        let load = &self.input.load;
        let weight = quantity!(
            "retained_weight",
            ["Weight of the ground behind", "背面側の地盤の重量"],
            ("V_3", Load, 3)
        )
        .of(site.retained_weight(&at));
        if let Some(behind) = self.input.behind() {
            let pressure = quantity!(
                "retained_pressure",
                ["Added overburden behind", "背面側の上載圧"],
                ("p_b", Stress, 3)
            )
            .of(behind.pressure());
            sink.formula(
                pressure,
                "{0} × {1} + {2}",
                &[behind.unit_weight(), behind.height(), behind.surcharge()],
            );
            let overhang = quantity!(
                "overhang",
                ["Loaded width behind the footing", "基礎より背面側の載荷幅"],
                ("a", Metre, 3)
            )
            .of(site.overhang(*loaded_width));
            let spread = if block.cut {
                block.effective_spread().with(loaded_width + site.sides.lost)
            } else {
                base.loaded_width()
            };
            sink.formula(
                overhang,
                "max(({0} − {1}) / 2 − {2}, 0)",
                &[spread, self.input.footing.width(), load.eccentricity()],
            );
            let area = if at.length.is_some() { "{0} × {1} × {2}" } else { "{0} × {1}" };
            sink.formula(weight, area, &[pressure, overhang, base.loaded_length()]);
        }
        sink.formula(
            base.total_load(),
            "{0} + {1} + {2}",
            &[load.vertical(), base.added_load(), weight],
        );
        sink.formula(
            bearing.pressure().called("q_2"),
            "{0} / {1}",
            &[base.total_load(), base.loaded_area()],
        );
        sink.note(
            [
                "The block is pushed forwards by the excess of Rankine's active pressure behind it over the pressure at rest in front. The weight of the ground behind is not relied on to steepen the load.",
                "改良体背面のランキン主働土圧が前面の静止土圧を上回る分を、前面向きの水平力として加える。背面側の地盤の重量は、荷重の傾斜を緩める側には見込まない。",
            ],
            &[],
        );
        let push =
            quantity!("push", ["Push on the block", "改良体に作用する土圧の差"], ("ΔH", Load, 3));
        sink.table(quantity!(
            "side_pressures",
            ["Pressures on the block's sides, per metre", "改良体側面の土圧（奥行き 1 m 当たり）"]
        ));
        for band in self.under.ground.bands(self.input.footing.depth, *depth) {
            let worse = band.readings().last().filter(|other| {
                let own = crate::ground::Band { unclassed: false, ..band };
                self.push_on(&crate::ground::Band { unclassed: false, ..*other })
                    > self.push_on(&own)
            });
            let soil = worse.unwrap_or(band);
            let [top, bottom] = [band.top, band.bottom].map(|depth| self.pressures(&soil, depth));
            sink.row(&[
                Profile::LAYER.of(band.layer + 1).into(),
                band.top().into(),
                band.bottom().into(),
                quantity!("active_top", ["Behind, top", "背面・上端"], ("p_a1", Stress, 2))
                    .of(top.0)
                    .into(),
                quantity!("active_bottom", ["Behind, bottom", "背面・下端"], ("p_a2", Stress, 2))
                    .of(bottom.0)
                    .into(),
                quantity!("at_rest_top", ["In front, top", "前面・上端"], ("p_01", Stress, 2))
                    .of(top.1)
                    .into(),
                quantity!(
                    "at_rest_bottom",
                    ["In front, bottom", "前面・下端"],
                    ("p_02", Stress, 2)
                )
                .of(bottom.1)
                .into(),
                push.of(self.push_on(&band)).into(),
            ]);
        }
        let push = push.of(site.sides.push);
        sink.step(
            push,
            Origin::Computed(Label::new(
                "the sum of the table, over the loaded length",
                "表の合計（載荷長さ分）",
            )),
        );
        sink.formula(
            bearing.capacity.tan_theta(),
            "max({0} + {1}, 0 − {0}) / ({2} − {3})",
            &[load.horizontal(), push, base.total_load(), weight],
        );
    }

    /// Says what the soil in front does to `check` at `depth`, and returns the overburden that it
    /// leaves, in place of `own`.
    #[inline(always)]
    pub(super) fn report_front(
        &self,
        check: &BearingCheck,
        depth: f64,
        own: Term,
        sink: &mut dyn Sink,
    ) -> Term {
        let Some(front) = self.input.front() else { return own };
        let soil = &check.capacity.soil;
        let governs = soil.cohesion == front.cohesion
            && self.under.ground.band_below(depth).is_ok_and(|band| {
                self.front_band(&band).is_some_and(|other| {
                    crate::mechanics::bearing::capped(&other).friction_angle == soil.friction_angle
                })
            });
        if governs {
            sink.note(
                [
                    "The failure wedge may pass through the soil in front, which carries less, so its strength is used.",
                    "すべり面が前面側の土を通り、その支持力の方が小さいため、前面側の土の強度を用いる。",
                ],
                &[],
            );
        }
        if self.lighter_by(depth) == 0.0 {
            return own;
        }
        let lighter = quantity!(
            "front_surcharge",
            ["Overburden in front", "前面側の上載荷重"],
            ("P_f", Stress, 3)
        )
        .of(check.capacity.surcharge);
        sink.step(
            lighter,
            Origin::Computed(Label::new(
                "with the lighter of the two soils",
                "軽い方の土の重量による",
            )),
        );
        lighter
    }

    pub(super) fn report_slip(&self, design: &Design, sink: &mut dyn Sink) {
        if self.input.behind().is_some() {
            sink.open(
                design.open,
                Open::SlipNotChecked,
                &[
                    "Clay under the design is too soft to carry the ground behind as an embankment, so a slip may pass under it. Carry the block through that clay, or check circular slip separately.",
                    "下位の粘性土が軟弱で、背面側の地盤を盛土として支えられず、その下を通るすべりのおそれがあります。その層の下まで改良するか、円弧すべりを別途検討してください。",
                ],
                &[],
            );
        }
    }

    /// The ground behind and in front, in a section that reaches `side` each way and `depth` down.
    pub(super) fn draw_sides(&self, side: f64, depth: f64, canvas: &mut dyn Canvas) {
        let half = self.input.footing.width / 2.0;
        if let Some(behind) = self.input.behind() {
            canvas.legend(&[
                ["Ground behind", "背面側の地盤"].into(),
                behind.height().into(),
                behind.surcharge().into(),
            ]);
            canvas.rectangle((-side, -behind.height), (-half, 0.0), Fill::Ground(None));
        }
        if let Some(front) = self.input.front() {
            let bottom = front.bottom.unwrap_or(depth).min(depth);
            canvas.legend(&[
                ["Soil in front", "前面側の土"].into(),
                front.friction_angle().into(),
                front.cohesion().into(),
            ]);
            canvas.line([(half, 0.0), (half, bottom), (side, bottom)], Pen::Series(2));
        }
    }

    /// The boundaries that lie within `side`.
    pub(super) fn draw_boundaries(&self, side: f64, depth: f64, canvas: &mut dyn Canvas) {
        let gaps = [self.input.boundary.front(), self.input.boundary.back()];
        for ((limit, sign), gap) in self.input.limits().into_iter().zip([1.0, -1.0]).zip(gaps) {
            if let Some(limit) = limit.filter(|&limit| limit <= side) {
                canvas.legend(&[["Site boundary", "敷地境界"].into(), gap.into()]);
                canvas.line([(sign * limit, -0.15 * depth), (sign * limit, depth)], Pen::Series(1));
            }
        }
    }
}
