//! The report on all the ground that a design loads, and the warnings on its block.

use super::site::Site;
use super::{Block, Design, Sizing};
use crate::describe::{Check, Sink, quantity};
use crate::mechanics::bearing::{
    LowerLayer, Support, report_doubts, report_level, report_lower_layers, warn_of_strengths,
};
use crate::{Open, Result};

/// About the depth, in m, that contractors quote for mixing from the surface.
const USUAL_THICKNESS: f64 = 2.0;

impl Site<'_> {
    pub(super) fn report_loaded_ground(&self, design: &Design, sink: &mut dyn Sink) -> Result<()> {
        if let Some(inner) = &design.inner {
            sink.section(&["A smaller block inside the given one", "指定した改良体の内側での照査"]);
            sink.note(
                [
                    "More mixed soil takes no capacity away, so the verdict rests on this smaller block.",
                    "改良範囲を広げても支持力は低下しないため、内側のより小さい改良体で判定する。",
                ],
                &[],
            );
            sink.scope("inner");
            sink.carried(inner.thickness());
            let level = self.base(design.seat())?;
            sink.table(quantity!("inner_base", ["Bearing under it", "その底面の支持力"]));
            report_level(&LowerLayer { level, relief: 0.0 }, sink);
            let (check, holds) = (&level.bearing, level.bearing.holds());
            let name = quantity!(
                "inner_base",
                ["Bearing under the inner block", "内側の改良体底面の支持力"]
            );
            sink.check(Check {
                decisive: level.known || holds,
                ..Check::new(name, check.pressure(), check.allowable(), holds)
            });
        }
        let (site, at, soil) = self.resting(design.seat())?;
        report_lower_layers(&mut site.lower_layers(at, soil), sink);
        let Self { under, input, .. } = self;
        warn_of_strengths(&under.ground, input.footing.depth, under.loaded_depth(&at), sink);
        design.survey.report(design.open, sink);
        report_doubts(design.open, sink);
        self.report_slip(design, sink);
        sink.open(
            design.open,
            Open::LowRatio,
            &[
                "With under half of it mixed, the ground is separate columns and not a slab, and it fails if the load does not spread. Raise the ratio, or design it as deep mixing.",
                "改良率が 0.5 未満では版ではなく独立した柱となり、荷重が分散しなければ支持力が不足します。改良率を上げるか、深層混合処理として設計してください。",
            ],
            &[],
        );
        let crosses =
            design.block.as_ref().is_some_and(|block| input.crosses(block.width, block.offset));
        if design.sizing == Sizing::Found && !design.holds && !crosses {
            sink.warn(
                "thickness-cannot-mend",
                &[
                    "The thickness found suits the ground, but is no design: the footing slides or overturns, or the mixed soil is too weak, at any thickness.",
                    "求めた厚さは地盤の支持力を満足しますが、採用できる設計ではありません。滑動、転倒または改良体の強度が、厚さによらず満足しません。",
                ],
                &[],
            );
        }
        Ok(())
    }

    pub(super) fn warn_of_size(&self, block: &Block, sink: &mut dyn Sink) {
        if block.narrow || block.short {
            sink.warn(
                "narrow-block",
                &[
                    "The given block is smaller than the spread of the load, so the loaded area is cut to fit it.",
                    "指定した改良範囲が荷重の分散範囲より小さいため、載荷面を改良範囲内に制限しています。",
                ],
                &[],
            );
        }
        if block.thickness < self.input.improvement.min_thickness {
            sink.warn(
                "thin-block",
                &[
                    "The given thickness, {0}, is less than the least thickness, {1}.",
                    "指定した改良厚さ {0} が最小改良厚さ {1} を下回っています。",
                ],
                &[block.thickness(), self.input.improvement.min_thickness()],
            );
        }
        if block.thickness > USUAL_THICKNESS {
            sink.warn(
                "thick-block",
                &[
                    "Shallow mixing usually reaches about {1}. Confirm that the plant can mix a block {0} thick.",
                    "浅層混合処理の一般的な施工深さは {1} 程度です。厚さ {0} を施工できる機械か確認してください。",
                ],
                &[block.thickness(), block.thickness().with(USUAL_THICKNESS)],
            );
        }
    }
}
