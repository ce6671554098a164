//! The steps of a staged wall analysis.

use super::Design;
use super::analysis::{Excavation, GREATEST_FACTOR};
use crate::Result;
use crate::describe::{Cell, Check, Label, Origin, Quantity, Role, Sink, quantity};
use crate::mechanics::beam::{Beam, Memory, Support, middle_movement};

pub(super) const STAGE: &Quantity = quantity!("stage", ["Stage", "ステップ"], ("", None, 0));
const STRUT: &Quantity = quantity!("strut", ["Strut", "切梁"], ("", None, 0));
const DEPTH: &Quantity = quantity!("depth", ["Depth", "深度"], ("z", Metre, 2));
pub(super) const DISPLACEMENT: &Quantity =
    quantity!("displacement", ["Displacement", "変位"], ("y", Millimetre, 2));
pub(super) const MOMENT: &Quantity =
    quantity!("moment", ["Moment", "曲げモーメント"], ("M", MomentPerMetre, 3));

/// The depth of each element's middle, with the pressures behind and in front.
pub(super) fn pressures<'a>(beam: &'a Beam<'_>) -> impl Iterator<Item = (f64, f64, f64)> + 'a {
    beam.nodes.iter().zip(beam.nodes.iter().skip(1)).map(|(upper, lower)| {
        let ([behind, front], movement) = (&upper.soil, middle_movement(upper, lower));
        (
            0.5 * (upper.depth + lower.depth),
            0.0 - behind.resistance(movement),
            front.resistance(movement),
        )
    })
}

impl Excavation<'_> {
    pub fn report(
        &self,
        design: &Design,
        memory: &mut Memory<'_>,
        sink: &mut dyn Sink,
    ) -> Result<()> {
        sink.standard(Label::new(
            "Elasto-plastic wall analysis after a jet grouting manual; its lateral pressure rules are not confirmed against any guideline",
            "高圧噴射撹拌工法の技術資料に基づく弾塑性法（側圧の設定は指針類と未照合）",
        ));
        sink.overview(["Section at the last stage", "最終掘削時の断面図"], &|canvas| {
            self.draw_section(design, canvas)
        });
        self.report_constants(design, sink);

        sink.section(&["Stages", "掘削ステップごとの解析"]);
        sink.note(
            [
                "Displacement is positive towards the pit, and moment with the pit face in tension. The embedment factor is the least ratio of resisting to driving moment of the net limit pressures, over all rigid rotations that the struts allow.",
                "変位は掘削側、曲げモーメントは掘削側引張を正とする。根入れの安全率は、切梁が許す剛体回転について、正味の極限側圧による抵抗モーメントと作用モーメントの比の最小値である。",
            ],
            &[],
        );
        sink.table(quantity!("stages", ["Greatest values in each stage", "各ステップの最大値"]));
        for (number, (stage, most)) in (1..=u16::MAX).zip(self.stages.iter().zip(&design.stages)) {
            let cells = [
                STAGE.of(number),
                stage.depth(),
                most.embedment_factor(),
                most.displacement(),
                most.moment(),
                most.shear(),
                most.strut_force(),
            ];
            sink.row(&cells.map(Cell::from));
        }
        if design.stages.iter().any(|stage| stage.embedment_factor >= GREATEST_FACTOR) {
            sink.note(
                [
                    "The embedment factor is capped at {0}: where that is shown, it is {0} or more.",
                    "根入れの安全率は {0} を上限として示す。{0} とあるものは、それ以上であることを表す。",
                ],
                &[design.embedment_factor().with(GREATEST_FACTOR)],
            );
        }
        sink.table(quantity!("strut_forces", ["Strut forces", "切梁反力"]));
        self.dig(
            design.working_length.unwrap_or(design.length),
            memory,
            &mut |index, beam, supports| self.report_stage(index, beam, supports, sink),
        )?;
        self.report_checks(design, sink);
        self.report_base(&design.base, sink);
        Ok(())
    }

    fn report_constants(&self, design: &Design, sink: &mut dyn Sink) {
        let wall = self.wall;
        sink.section(&["Wall, springs and pressures", "壁・ばね・側圧の定数"]);
        let found =
            Origin::Computed(Label::new("the shortest that holds", "照査を満足する最小の長さ"));
        match wall.length {
            Some(_) => sink.step_as(Role::Design, design.length(), Origin::Entered),
            None if design.holds() => sink.step_as(Role::Design, design.length(), found),
            None => sink.step(
                design.length(),
                Origin::Computed(Label::new(
                    "the nearest to holding",
                    "試算のうち最も成立に近い長さ",
                )),
            ),
        }
        sink.formula(
            design.effective_stiffness(),
            "{0} × {1}",
            &[wall.efficiency(), wall.stiffness()],
        );
        sink.formula(
            design.allowable_moment(),
            "{0} × {1}",
            &[wall.allowable_stress(), wall.section_modulus()],
        );
        sink.note(
            [
                "Where not entered, K = α·2EA/(L·S) with E = 2.1 × 10⁷ tf/m²; kh = 0.2403·αE0 per m in soil and 0.8·αE0 per m in grout. Active and passive pressures are Ka·σ′ − 2c√Ka and Kp·σ′ + 2c√Kp plus the water; grout has Kp = 1.",
                "入力がない場合、K = α·2EA/(L·S)（E = 2.1 × 10⁷ tf/m²）、kh は原地盤で 0.2403·αE0、改良体で 0.8·αE0（いずれも 1/m）とする。主働・受働側圧は Ka·σ′ − 2c√Ka、Kp·σ′ + 2c√Kp に水圧を加えた値で、改良体は Kp = 1 とする。",
            ],
            &[],
        );
        sink.table(quantity!("struts", ["Springs of the struts", "切梁のばね定数"]));
        for (number, strut) in (1..=u16::MAX).zip(self.struts) {
            sink.row(
                &[STRUT.of(number), strut.depth(), strut.stiffness().with(strut.spring_constant())]
                    .map(Cell::from),
            );
        }
        sink.table(quantity!("soil", ["Coefficients of the soil", "地盤の係数"]));
        let mut top = 0.0;
        for zone in self.zones {
            for band in self.soils.dry().bands(top, zone.bottom.min(design.length)) {
                let used = zone.coefficients(self.read(band).friction_angle);
                let active = zone.active().with(zone.lateral.is_none().then_some(used.active));
                let spring = zone.subgrade_modulus().with(zone.spring_constant());
                let cells = [
                    band.top(),
                    band.bottom(),
                    zone.lateral(),
                    active,
                    zone.at_rest().with(used.at_rest),
                    zone.passive().with(used.passive),
                    spring,
                ];
                sink.row(&cells.map(Cell::from));
            }
            top = zone.bottom;
        }
        sink.table(quantity!(
            "improved",
            ["Springs of the grouted layers", "先行地中梁のばね定数"]
        ));
        for layer in self.improved {
            sink.row(
                &[
                    layer.top(),
                    layer.bottom(),
                    layer.subgrade_modulus().with(layer.spring_constant()),
                ]
                .map(Cell::from),
            );
        }
    }

    /// The rows of one stage's strut forces and its diagrams; after the last, its values by depth.
    fn report_stage(
        &self,
        index: usize,
        beam: &Beam<'_>,
        supports: &[Support],
        sink: &mut dyn Sink,
    ) {
        let force = quantity!("force", ["Force", "反力"], ("R", ForcePerMetre, 3));
        for (number, (strut, support)) in (1..=u16::MAX).zip(self.struts.iter().zip(supports)) {
            if usize::from(strut.stage) <= index + 1 {
                let force = force.of(support.spring.resistance(beam.movement_at(support.node)));
                sink.row(
                    &[STAGE.of(index + 1), STRUT.of(number), strut.depth(), force].map(Cell::from),
                );
            }
        }
        sink.figure(
            ["Pressures, displacement and moment", "側圧・変位・曲げモーメント"],
            &|canvas| self.draw_stage(index, beam, supports, canvas),
        );
        if index + 1 < self.stages.len() {
            return;
        }
        sink.table(quantity!(
            "last_stage",
            ["The last stage, about every metre", "最終ステップの値（約 1 m ごと）"]
        ));
        let mut next = 0.0;
        for (section, (_, behind, front)) in beam.sections(supports).zip(pressures(beam)) {
            if section.depth > next - 0.01 {
                next = libm::floor(section.depth + 1.01);
                let behind = quantity!(
                    "behind",
                    ["Pressure behind, just below", "直下の背面側圧"],
                    ("p_b", Stress, 2)
                )
                .of(behind);
                let front = quantity!(
                    "front",
                    ["Pressure in front, just below", "直下の掘削側側圧"],
                    ("p_f", Stress, 2)
                )
                .of(front);
                sink.row(
                    &[
                        DEPTH.of(section.depth),
                        DISPLACEMENT.of(1000.0 * section.movement),
                        MOMENT.of(section.moment),
                        behind,
                        front,
                    ]
                    .map(Cell::from),
                );
            }
        }
    }

    fn report_checks(&self, design: &Design, sink: &mut dyn Sink) {
        let wall = self.wall;
        sink.section(&["Checks", "照査"]);
        // A wall whose equilibrium was not found has no factor to its credit.
        let unsolved = design.collapse_stage.is_some() && design.embedment_factor > 1.0;
        let factor = design.embedment_factor().with((!unsolved).then_some(design.embedment_factor));
        sink.carried(factor);
        sink.carried(design.collapse_stage());
        sink.check(Check::new(
            quantity!("embedment", ["Embedment", "根入れ"]),
            wall.embedment_factor(),
            factor,
            design.embedded,
        ));
        let Some(worst) = &design.worst else { return };
        for term in [worst.displacement(), worst.moment(), worst.shear(), worst.strut_force()] {
            sink.step_as(Role::Headline, term, Origin::Carried);
        }
        sink.formula(
            design.bending_stress(),
            "{0} / {1}",
            &[worst.moment(), wall.section_modulus()],
        );
        sink.formula(design.shear_stress(), "{0} / {1}", &[worst.shear(), wall.shear_area()]);
        let checks = [
            (
                quantity!("bending", ["Bending of the wall", "壁の曲げ応力度"]),
                design.bending_stress(),
                wall.allowable_stress(),
                design.holds_bending,
            ),
            (
                quantity!("shear", ["Shear of the wall", "壁のせん断応力度"]),
                design.shear_stress(),
                wall.allowable_shear_stress(),
                design.holds_shear,
            ),
            (
                quantity!("displacement", ["Displacement of the wall", "壁の変位"]),
                worst.displacement(),
                wall.allowable_displacement(),
                design.holds_displacement,
            ),
        ];
        for (name, demand, limit, holds) in checks {
            if limit.value.is_some() {
                sink.check(Check::new(name, demand, limit, holds));
            }
        }
    }
}
