//! For the printed report: bearing and settlement, worked at the sounding that governs each.

use super::Assessment;
use super::site::Site;
use crate::describe::{Cell, Sink, quantity};
use crate::mechanics::sounding::{BASE, GAIN, GAIN_WITH_LOAD, LOAD};

impl Assessment {
    pub(super) fn work_bearing(&self, sink: &mut dyn Sink) {
        let mut points = self.points.iter().filter(|point| point.allowable.is_some());
        let Some(point) = points.find(|point| point.allowable == self.allowable) else { return };
        let constant = quantity!("constant", ["Constant", "定数"], ("a", Stress, 2));
        let terms = [
            constant.of(BASE),
            constant.of(GAIN).called("b"),
            point.mean_nsw(),
            point.mean_load(),
            LOAD.of(1.0).called("W_0"),
            constant.of(GAIN_WITH_LOAD).called("b′"),
        ];
        sink.note(
            ["At the sounding that bears least:", "許容応力度が最小の測点では次のとおり。"],
            &[],
        );
        sink.formula(point.notice_allowable(), "{0} + {1} × {2}", &terms);
        sink.formula(point.aij_allowable(), "{0} × {3} / {4} + {5} × {2}", &terms);
    }

    pub(super) fn work_settlement(&self, site: &Site<'_>, sink: &mut dyn Sink) {
        let row = self.subsoil.row;
        let Some(log) = site.logs.get(row).filter(|_| self.subsoil.settlement > 0.0) else {
            return;
        };
        sink.table(quantity!(
            "slices",
            ["The slices at the sounding that settles most", "沈下量が最大の測点の内訳"]
        ));
        let mut most: Option<(f64, _)> = None;
        log.slices((site.depth, log.end()), &site.areas(log, &site.loads()), |slice| {
            let [middle, thickness, cohesion, added, reserve, amount] = slice;
            let terms = [
                quantity!("depth", ["Depth", "深度"], ("z", Metre, 3)).of(middle),
                quantity!("thickness", ["Thickness", "層厚"], ("h", Metre, 3)).of(thickness),
                quantity!("cohesion", ["Cohesion", "粘着力"], ("c", Stress, 2)).of(cohesion),
                quantity!("added", ["Added stress", "増加応力"], ("Δσ", Stress, 2)).of(added),
                quantity!("reserve", ["Reserve up to pc", "pc までの余裕"], ("Δp", Stress, 2))
                    .of(reserve),
                quantity!(
                    "share",
                    ["Settlement of a slice", "各層の沈下量"],
                    ("S_j", Millimetre, 2)
                )
                .of(1000.0 * amount),
            ];
            if amount > 0.0 {
                let [z, h, c, added, reserve, share] = terms.map(Cell::from);
                sink.row(&[log.cell(row), z, h, c, added, reserve, share]);
                if most.is_none_or(|(most, _)| amount > most) {
                    most = Some((amount, terms));
                }
            }
        });
        if let Some((_, terms @ [depth, .., share])) = most {
            sink.note(
                ["The slice at {0} settles most:", "沈下量が最大の層（深度 {0}）では次のとおり。"],
                &[depth],
            );
            sink.formula(share, "1000 × ({3} − {4}) × {1} / (80 × {2})", &terms);
        }
    }
}
