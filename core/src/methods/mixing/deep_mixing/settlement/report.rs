//! The report's sections on settlement.

use heapless::Vec;

use super::{Dish, FreeSettlement, MM_PER_M, Nodes, Settlement};
use crate::Result;
use crate::describe::numerics::{SAME_LENGTH, at_most};
use crate::describe::{Canvas, Cell, Check, Fill, Panel, Pen, Quantity, Sink, Term, quantity};
use crate::ground::Profile;
use crate::mechanics::settlement::added_stress;
use crate::methods::mixing::deep_mixing::building::Building;

/// The title of the figure.
pub const SETTLEMENT_PLAN: [&str; 2] = ["Total settlement in plan", "総沈下量の平面分布"];
pub const NODE: &Quantity = quantity!("node", ["Node", "柱番号"], ("", None, 0));
pub(super) const SHARE: &Quantity =
    quantity!("settlement", ["Settlement", "沈下量"], ("ΔS", Millimetre, 2));
const AT_NODE: [&str; 2] = ["Node {0}", "柱 {0}"];
const TIED: &Quantity = quantity!("tied", ["With beams", "基礎梁考慮"], ("S_b", Millimetre, 2));

fn check(name: &'static Quantity, value: Term, limit: Term, decisive: bool, sink: &mut dyn Sink) {
    let holds = value.value.zip(limit.value).is_some_and(|(value, limit)| at_most(value, limit));
    sink.check(Check { decisive, ..Check::new(name, value, limit, holds) });
}

/// Names the first node whose `part` of the settlement is the `greatest`, unless that is nil.
fn name_node(
    parts: &[FreeSettlement],
    part: fn(&FreeSettlement) -> f64,
    greatest: f64,
    sink: &mut dyn Sink,
) {
    if let Some(node) = parts.iter().position(|it| greatest > 0.0 && at_most(greatest, part(it))) {
        sink.governs(AT_NODE, &[NODE.of(node + 1)]);
    }
}

impl<const ROWS: usize> Settlement<ROWS> {
    #[inline(never)]
    pub(in crate::methods::mixing::deep_mixing) fn report(
        input: Option<&Self>,
        building: &Building<'_>,
        sink: &mut dyn Sink,
    ) -> Result<()> {
        let Some(input) = input else {
            sink.warn(
                "settlement-unchecked",
                &[
                    "With no [settlement], consolidation is only screened.",
                    "[settlement] がないため、沈下は圧密の概算だけです。",
                ],
                &[],
            );
            return Ok(());
        };
        let mut nodes = Nodes::new();
        let settled = input.solve(building, &mut nodes)?;
        sink.section(&["Settlement", "沈下の検討"]);
        if input.free.is_empty() {
            input.report_working(building, settled.free.node, sink)?;
        } else {
            sink.note(
                [
                    "The settlements without beams were entered.",
                    "基礎梁を考慮しない沈下量は入力値である。",
                ],
                &[],
            );
        }
        sink.heading(&["Every node", "各柱の沈下量"]);
        sink.table(quantity!("settlements", ["Settlement of the nodes", "沈下量（使用限界）"]));
        for (index, (support, part)) in nodes.supports.iter().zip(&nodes.parts).enumerate() {
            let cells = [
                NODE.of(index + 1),
                quantity!("net_load", ["Net load", "有効荷重"], ("P", Force, 1)).of(support.load),
                part.immediate().with(part.immediate),
                part.consolidation().with(part.consolidation),
                quantity!("total", ["Total", "総沈下量"], ("S", Millimetre, 2))
                    .of(MM_PER_M * support.free),
                quantity!("spring", ["Spring", "地盤ばね"], ("k", ForcePerMetre, 0))
                    .of(support.spring()),
                TIED.of(MM_PER_M * support.tied),
            ];
            sink.row(
                cells
                    .map(Cell::from)
                    .get(..if settled.tied.is_some() { 7 } else { 5 })
                    .unwrap_or_default(),
            );
        }
        sink.aside(&|sink| name_node(&nodes.parts, |it| it.immediate, settled.immediate, sink));
        check(
            quantity!("immediate_settlement", ["Immediate settlement", "即時沈下量"]),
            settled.immediate(),
            input.immediate_limit(),
            true,
            sink,
        );
        sink.aside(&|sink| {
            name_node(&nodes.parts, |it| it.consolidation, settled.consolidation, sink)
        });
        check(
            quantity!("consolidation", ["Consolidation", "圧密沈下量"]),
            settled.consolidation(),
            input.consolidation_limit(),
            true,
            sink,
        );
        let names = [
            quantity!("free_settlement", ["Total settlement", "総沈下量"]),
            quantity!("free_distortion", ["Angular distortion", "変形角"]),
        ];
        input.report_dish(&settled.free, names, settled.tied.is_none(), sink);
        if let Some(dish) = &settled.tied {
            sink.heading(&["With the grade beams", "基礎梁を考慮した沈下"]);
            sink.note(
                [
                    "The beams, with I = bh³/12 and no torsion, rest on a spring k = P/S at each node and carry the net loads P.",
                    "基礎梁（I = bh³/12、ねじり無視）を各柱位置のばね k = P/S で支持し、有効荷重 P を載荷する。",
                ],
                &[],
            );
            let names = [
                quantity!(
                    "tied_settlement",
                    ["Total settlement with beams", "総沈下量（基礎梁考慮）"]
                ),
                quantity!(
                    "tied_distortion",
                    ["Angular distortion with beams", "変形角（基礎梁考慮）"]
                ),
            ];
            input.report_dish(dish, names, true, sink);
        }
        sink.figure(SETTLEMENT_PLAN, &|canvas| input.draw(building, &nodes, canvas));
        Ok(())
    }

    fn report_dish(
        &self,
        dish: &Dish,
        [total, distortion]: [&'static Quantity; 2],
        decisive: bool,
        sink: &mut dyn Sink,
    ) {
        sink.aside(&|sink| sink.governs(AT_NODE, &[NODE.of(dish.node + 1)]));
        check(total, dish.total(), self.total_limit(), decisive, sink);
        sink.aside(&|sink| {
            if dish.distortion > 0.0 {
                let nodes = dish.between.map(|node| NODE.of(node + 1));
                sink.governs(["Nodes {0} and {1}", "柱 {0}–{1} 間"], &nodes);
            }
        });
        check(distortion, dish.distortion(), self.distortion_limit(), decisive, sink);
        if decisive {
            sink.note(
                [
                    "Angular distortion is the steepest slope between two nodes, in radians.",
                    "変形角（rad）は柱間の傾斜の最大値である。",
                ],
                &[],
            );
        }
    }

    /// The shares of the columns and of each layer in the settlement of node `index`.
    #[inline(never)]
    fn report_working(
        &self,
        building: &Building<'_>,
        index: usize,
        sink: &mut dyn Sink,
    ) -> Result<()> {
        let (ground, plane) = (&building.ground, self.plane(building)?);
        let Some(node) = building.nodes.get(index) else { return Ok(()) };
        let (mut areas, seat) = (Vec::<_, ROWS>::new(), building.seat(node));
        building.loaded_areas(&mut areas);
        sink.note(
            [
                "The net loads of all footings act at {0}: Steinbrenner's solution gives the immediate settlement, and Boussinesq's stress the consolidation. Unless a layer says otherwise, E is {1} times N, and ν is 0.4 in clay and 0.3 in sand. Clay with a Cc and no yield stress is normally consolidated. Cr is {2} Cc.",
                "全基礎の有効荷重を深度 {0} に作用させ、即時沈下は Steinbrenner の近似解、圧密沈下は Boussinesq の地中応力で求める。地層に指定がなければ E = {1} × N、ν は粘性土 0.4、砂質土 0.3 とし、Cc があり圧密降伏応力のない層は正規圧密とする。Cr = {2} Cc とする。",
            ],
            &[self.load_depth().with(plane), self.modulus_per_blow(), self.recompression_ratio()],
        );
        sink.heading(&["Worked for the node that settles most", "沈下が最大の柱での計算"]);
        let (elastic_plane, factor, _) = self.immediate(building, &areas, node, plane);
        if self.load_depth.is_none() {
            sink.note(
                [
                    "For immediate settlement the load acts a third of the length above the tips, but gives no more than 1.5 times what it gives at the tips, or 1 times on a bearing stratum. Here it acts at {0}, and the sum of the shares is multiplied by {1}.",
                    "即時沈下は先端から改良長の 1/3 上を荷重作用面とし、先端に載荷した場合の 1.5 倍（支持層上では 1 倍）を上限とする。ここでは作用面の深度を {0} とし、各部の沈下量の合計を {1} 倍する。",
                ],
                &[self.load_depth().with(elastic_plane), self.recompression_ratio().with(factor)],
            );
        }
        sink.scope("settlement");
        sink.carried(NODE.of(index + 1));
        sink.carried(
            quantity!(
                "shortening",
                ["Shortening of the columns", "改良体の圧縮量"],
                ("S_p", Millimetre, 2)
            )
            .of(building.shortening(node, elastic_plane)),
        );
        sink.scope("");
        sink.table(quantity!(
            "elastic_layers",
            ["Immediate settlement of the layers", "各層の即時沈下量"]
        ));
        self.compress(building, &areas, node, elastic_plane, &mut |bed, share| {
            sink.row(
                &[
                    Profile::LAYER.of(bed.layer + 1),
                    bed.top(),
                    bed.bottom(),
                    bed.modulus(),
                    bed.poisson_ratio(),
                    SHARE.of(share),
                ]
                .map(Cell::from),
            );
        });
        let added = quantity!("added_stress", ["Added stress", "増加応力"], ("Δσ", Stress, 1));
        let mut table =
            Some(quantity!("clay_layers", ["Consolidation of the layers", "各層の圧密沈下量"]));
        self.consolidate(ground, &areas, seat, plane, &mut |layer, values| {
            let [depth, thickness, overburden, stress, share] = values;
            table.take().into_iter().for_each(|name| sink.table(name));
            let cells = [
                Profile::LAYER.of(layer + 1),
                quantity!("depth", ["Depth", "深度"], ("z", Metre, 3)).of(depth),
                quantity!("thickness", ["Thickness", "層厚"], ("h", Metre, 3)).of(thickness),
                quantity!(
                    "overburden",
                    ["Effective overburden", "有効土被り圧"],
                    ("σ′_0", Stress, 1)
                )
                .of(overburden),
                added.of(stress),
                SHARE.of(share),
            ];
            sink.row(&cells.map(Cell::from));
        })?;
        let left = added_stress(&areas, seat, (ground.bottom() - plane).max(SAME_LENGTH));
        if left > 0.1 * ground.effective_weight(0.0, ground.bottom()) {
            sink.warn(
                "settlement-below-profile",
                &[
                    "The building still adds {0}, over a tenth of the overburden, where the layers end. The ground below is taken not to settle.",
                    "地層の下端でも増加応力が {0} あり、有効土被り圧の 1/10 を超えます。これより下の地盤は沈下しないものとしています。",
                ],
                &[added.of(left)],
            );
        }
        sink.warn(
            "settlement-unconfirmed",
            &[
                "The immediate settlement was compared with one report only.",
                "即時沈下量の計算法は計算例 1 件とだけ照合しています。",
            ],
            &[],
        );
        Ok(())
    }

    fn draw(&self, building: &Building<'_>, nodes: &Nodes<ROWS>, canvas: &mut dyn Canvas) {
        canvas.panel(Panel::Plan);
        for footing in building.footings {
            let (x, y) = (0.5 * footing.size_x, 0.5 * footing.size_y);
            canvas.rectangle(
                (footing.x - x, footing.y - y),
                (footing.x + x, footing.y + y),
                Fill::Empty,
            );
        }
        if let Some(beams) = &self.beams {
            let mut legend = true;
            beams.each(building, &mut |from, to| {
                if core::mem::take(&mut legend) {
                    canvas.legend(&[["Grade beam", "基礎梁"].into()]);
                }
                canvas.line(
                    [from, to].into_iter().filter_map(|end| Some(nodes.supports.get(end)?.at)),
                    Pen::Series(0),
                );
            });
        }
        for support in &nodes.supports {
            let symbol = if self.beams.is_some() { "S_b" } else { "S" };
            let words = [TIED.of(MM_PER_M * support.tied).called(symbol).into()];
            // More numbers than this would cover each other.
            canvas.dot(
                support.at,
                Pen::Outline,
                if nodes.supports.len() <= 24 { &words } else { &[] },
            );
        }
    }
}
