//! For the printed report: one node's settlement in symbols and numbers, and the list of beams.

use heapless::Vec;

use super::report::{NODE, SHARE};
use super::{Dish, FreeSettlement, GradeBeams, MM_PER_M, Settlement};
use crate::Result;
use crate::describe::{Cell, Point, Quantity, Sink, quantity};
use crate::ground::Profile;
use crate::mechanics::settlement::{LoadedArea, compression};
use crate::methods::mixing::deep_mixing::LoadedNode;
use crate::methods::mixing::deep_mixing::building::Building;
use crate::methods::mixing::deep_mixing::report::FOOTING;

const LENGTH: &Quantity = quantity!("length", ["Length", "長さ"], ("l", Metre, 3));
const NUMBER: &Quantity = quantity!("number", ["Number", "係数"], ("", None, 3));
const PRESSURE: &Quantity = quantity!("pressure", ["Net pressure", "有効荷重度"], ("q", Stress, 2));
const TO_TOP: &Quantity =
    quantity!("to_top", ["Down to its top", "層の上端までの値"], ("J_1", ForcePerMetre, 2));
const TO_BOTTOM: &Quantity =
    quantity!("to_bottom", ["Down to its bottom", "層の下端までの値"], ("J_2", ForcePerMetre, 2));

/// Steinbrenner's solution at `depth` for the greatest rectangle of `area` with a corner on `seat`.
fn work_corner(area: &LoadedArea, seat: Point, depth: f64, ratio: f64, sink: &mut dyn Sink) {
    let a = area.size.0 / 2.0 + (seat.0 - area.centre.0).abs();
    let b = area.size.1 / 2.0 + (seat.1 - area.centre.1).abs();
    let corner = [LoadedArea::new((a / 2.0, b / 2.0), (a, b), area.pressure)];
    let plan = quantity!("diagonal", ["Diagonal in plan", "長方形の対角線"], ("r", Metre, 3))
        .of(libm::hypot(a, b));
    let space = quantity!("reach", ["Diagonal in space", "下端までの対角線"], ("R", Metre, 3))
        .of(libm::hypot(libm::hypot(a, b), depth));
    let [a, b, z] =
        [("a", a), ("b", b), ("z", depth)].map(|(symbol, it)| LENGTH.of(it).called(symbol));
    let terms = [a, b, z, plan, space, NUMBER.of(ratio).called("ν"), PRESSURE.of(area.pressure)];
    sink.formula(plan, "√({0}^2 + {1}^2)", &terms);
    sink.formula(space, "√({3}^2 + {2}^2)", &terms);
    sink.formula(
        quantity!("corner", ["Under the corner", "隅角部の値"], ("J", ForcePerMetre, 2))
            .of(compression(&corner, (0.0, 0.0), depth, ratio)),
        "{6} × ((1 − {5}^2) / π × ({0} × ln(({1} + {3}) × √({0}^2 + {2}^2) / ({0} × ({1} + {4}))) + {1} × ln(({0} + {3}) × √({1}^2 + {2}^2) / ({1} × ({0} + {4})))) + (1 + {5}) × (1 − 2 × {5}) × {2} × atan({0} × {1} / ({2} × {4})) / 360)",
        &terms,
    );
}

impl Dish {
    /// The slope between its two nodes.
    pub(in crate::methods::mixing::deep_mixing) fn work_distortion(
        &self,
        building: &Building<'_>,
        sink: &mut dyn Sink,
    ) {
        let [Some(one), Some(other)] = self.between.map(|node| building.nodes.get(node)) else {
            return;
        };
        let length = libm::hypot(one.x - other.x, one.y - other.y).max(0.01);
        if self.distortion > 0.0 {
            let terms = [SHARE.of(MM_PER_M * self.distortion * length), LENGTH.of(length)];
            sink.formula(self.distortion(), "{0} / (1000 × {1})", &terms);
        }
    }
}

impl<const ROWS: usize> Settlement<ROWS> {
    /// Follows the tables of the layers' shares under node `index`.
    pub(in crate::methods::mixing::deep_mixing) fn work(
        &self,
        building: &Building<'_>,
        index: usize,
        sink: &mut dyn Sink,
    ) -> Result<()> {
        let Some(node) = building.nodes.get(index) else { return Ok(()) };
        let (mut areas, plane) = (Vec::<_, ROWS>::new(), self.plane(building)?);
        building.loaded_areas(&mut areas);
        let immediate = self.work_immediate(building, &areas, node, plane, sink);
        let consolidation =
            self.work_clay(&building.ground, &areas, building.seat(node), plane, sink)?;
        let parts = FreeSettlement { immediate, consolidation };
        sink.formula(
            quantity!("total", ["Total", "総沈下量"], ("S", Millimetre, 2))
                .of(immediate + consolidation),
            "{0} + {1}",
            &[parts.immediate().with(immediate), parts.consolidation().with(consolidation)],
        );
        Ok(())
    }

    /// Returns the immediate settlement in mm.
    fn work_immediate(
        &self,
        building: &Building<'_>,
        areas: &[LoadedArea],
        node: &LoadedNode,
        plane: f64,
        sink: &mut dyn Sink,
    ) -> f64 {
        let ((plane, factor, total), seat) =
            (self.immediate(building, areas, node, plane), building.seat(node));
        let Some(pad) = building.pad_under(node) else { return total };
        let (mut most, mut layers) = (None, 0.0);
        self.compress(building, areas, node, plane, &mut |bed, share| {
            layers += share;
            if most.as_ref().is_none_or(|&(_, most)| share > most) {
                most = Some((bed.clone(), share));
            }
        });
        sink.heading(&[
            "Immediate settlement, worked for the layer that gives most",
            "即時沈下量の計算（沈下が最大の層）",
        ]);
        if let Some((bed, share)) = most {
            sink.carried(Profile::LAYER.of(bed.layer + 1));
            sink.note(
                [
                    "J is the compression down to z under the loaded plane, times E. Each footing's is a sum and difference of four rectangles a × b with a corner under the node's part. The greatest rectangle of the node's own footing is worked, down to the layer's bottom.",
                    "J は荷重作用面から深さ z までの圧縮量に E を乗じた値である。各基礎の値は、分割フーチングの中心を隅角とする 4 つの長方形 a × b の加減で求める。この柱の基礎の最大の長方形について、層の下端までの計算を示す。",
                ],
                &[],
            );
            if let Some(own) = areas.get(pad.index) {
                work_corner(own, seat, bed.bottom - plane, bed.poisson_ratio, sink);
            }
            let ends = |areas: &[LoadedArea]| {
                [(TO_TOP, bed.top), (TO_BOTTOM, bed.bottom)].map(|(name, depth)| {
                    name.of(compression(areas, seat, depth - plane, bed.poisson_ratio))
                })
            };
            sink.table(quantity!("shares", ["What each footing adds", "各基礎の寄与"]));
            for (index, area) in areas.iter().enumerate() {
                let [top, bottom] = ends(core::slice::from_ref(area));
                sink.row(
                    &[FOOTING.of(index + 1), PRESSURE.of(area.pressure), top, bottom]
                        .map(Cell::from),
                );
            }
            let [top, bottom] = ends(areas);
            let terms = [top.called("ΣJ_1"), bottom.called("ΣJ_2"), bed.modulus()];
            sink.formula(SHARE.of(share), "1000 × ({1} − {0}) / {2}", &terms);
        }
        let columns = building.columns;
        let shortening = quantity!(
            "shortening",
            ["Shortening of the columns", "改良体の圧縮量"],
            ("S_p", Millimetre, 2)
        )
        .of(building.shortening(node, plane));
        let terms = [
            building.totals.vertical_load().called("P").with(building.net_load(&pad)),
            self.load_depth().with(plane),
            columns.depth(),
            pad.group.ratio(),
            pad.group.footing_area(),
            columns.modulus().with(columns.stiffness()),
            NUMBER.of(factor).called("f"),
            shortening,
            SHARE.of(layers).called("ΣΔS"),
        ];
        sink.formula(shortening, "1000 × {0} × ({1} − {2}) / ({3} × {4} × {5})", &terms);
        sink.formula(
            FreeSettlement::default().immediate().with(total),
            "{6} × ({7} + {8})",
            &terms,
        );
        total
    }

    /// Returns the consolidation in mm.
    fn work_clay(
        &self,
        ground: &Profile<'_>,
        areas: &[LoadedArea],
        seat: Point,
        plane: f64,
        sink: &mut dyn Sink,
    ) -> Result<f64> {
        let mut most: Option<(usize, [f64; 5])> = None;
        let total =
            self.consolidate(ground, areas, seat, plane, &mut |layer, values @ [.., share]| {
                if most.is_none_or(|(_, [.., most])| share > most) {
                    most = Some((layer, values));
                }
            })?;
        let Some((layer, [depth, thickness, overburden, added, share])) = most else {
            return Ok(total);
        };
        let Some(clay) = self.clay(ground, layer, plane)? else { return Ok(total) };
        sink.heading(&[
            "Consolidation, worked at the depth that gives most",
            "圧密沈下量の計算（沈下が最大の深度）",
        ]);
        sink.carried(quantity!("depth", ["Depth", "深度"], ("z", Metre, 3)).of(depth));
        let added = added.max(0.0);
        let knee = quantity!(
            "knee",
            ["Yield stress, within the range passed", "圧密降伏応力（応力の変化する範囲内）"],
            ("p_c", Stress, 2)
        )
        .of(clay.yield_stress.max(overburden).min(overburden + added));
        sink.carried(knee);
        let terms = [
            LENGTH.of(thickness).called("h"),
            NUMBER.of(clay.void_ratio).called("e_0"),
            NUMBER.of(clay.recompression_index).called("C_r"),
            NUMBER.of(clay.compression_index).called("C_c"),
            PRESSURE.of(overburden).called("σ′_0"),
            PRESSURE.of(added).called("Δσ"),
            knee,
        ];
        let formula =
            "1000 × {0} / (1 + {1}) × ({2} × log10({6} / {4}) + {3} × log10(({4} + {5}) / {6}))";
        sink.formula(SHARE.of(share), formula, &terms);
        sink.formula(
            FreeSettlement::default().consolidation().with(total),
            "{0}",
            &[SHARE.of(total).called("ΣΔS")],
        );
        Ok(total)
    }
}

impl<const ROWS: usize> GradeBeams<ROWS> {
    pub(in crate::methods::mixing::deep_mixing) fn list(
        &self,
        building: &Building<'_>,
        sink: &mut dyn Sink,
    ) {
        sink.table(quantity!("beams", ["Grade beams and their ends", "基礎梁の番号と両端の柱"]));
        let mut number = 0_usize;
        self.each(building, &mut |from, to| {
            let Some((one, other)) = building.nodes.get(from).zip(building.nodes.get(to)) else {
                return;
            };
            number += 1;
            let cells = [
                quantity!("beam", ["Beam", "基礎梁番号"], ("", None, 0)).of(number),
                NODE.of(from + 1).called("i"),
                NODE.of(to + 1).called("j"),
                LENGTH.of(libm::hypot(one.x - other.x, one.y - other.y)),
            ];
            sink.row(&cells.map(Cell::from));
        });
    }
}
