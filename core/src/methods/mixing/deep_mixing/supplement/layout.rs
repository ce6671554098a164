//! Lists of what stands where: grids, parts of footings and mixed columns.

use super::super::LoadedNode;
use super::super::building::Building;
use super::super::report::FOOTING;
use super::super::settlement::NODE;
use crate::describe::{Cell, Quantity, Sink, quantity};
use crate::mechanics::overlap::Axis;

/// More mixed columns than this are listed by footing only.
const MOST_LISTED: f64 = 600.0;

const GRID: &Quantity = quantity!("grid", ["Grid", "配置番号"], ("", None, 0));
const COUNT: &Quantity = quantity!("count", ["Columns", "本数"], ("n_c", None, 0));

impl Building<'_> {
    fn column_count(&self) -> f64 {
        self.pads().map(|pad| pad.cluster.count()).sum()
    }

    pub(super) fn list_layout(&self, sink: &mut dyn Sink) {
        sink.section(&["Footings and mixed columns", "基礎と改良体の配置"]);
        sink.carried(
            quantity!("columns", ["Mixed columns in all", "改良体の総数"], ("Σn_c", None, 0))
                .of(self.column_count()),
        );
        sink.table(quantity!(
            "grids",
            ["Spacing and size of the grids", "配置ごとの間隔と外形寸法"]
        ));
        for number in 1..=self.grids.len() {
            let mut pads = self.pads();
            let Some(pad) = pads.find(|pad| usize::from(pad.footing.grid) == number) else {
                continue;
            };
            let [dx, dy] = pad.cluster.rows.map(|row| (row.count > 1).then_some(row.spacing));
            let [x, y] = pad.group.envelope;
            let cells = [
                GRID.of(number),
                COUNT.of(pad.cluster.count()),
                quantity!("spacing_x", ["Spacing, X", "X方向の間隔"], ("d_x", Metre, 3)).of(dx),
                quantity!("spacing_y", ["Spacing, Y", "Y方向の間隔"], ("d_y", Metre, 3)).of(dy),
                quantity!("size_x", ["Outer size, X", "X方向の外形"], ("B_x", Metre, 3)).of(x),
                quantity!("size_y", ["Outer size, Y", "Y方向の外形"], ("B_y", Metre, 3)).of(y),
            ];
            sink.row(&cells.map(Cell::from));
        }
        sink.table(quantity!(
            "parts",
            ["Each building column's part of its footing", "柱ごとの分割フーチング"]
        ));
        for (index, node) in self.nodes.iter().enumerate() {
            let Some(pad) = self.pad_under(node) else { continue };
            let sides =
                |node: &LoadedNode| self.part(pad.footing, node).map(|(low, high)| high - low);
            let carried = self.nodes.iter().filter(|node| pad.footing.carries(node));
            let (all, [x, y]): (f64, _) =
                (carried.map(sides).map(|[x, y]| x * y).sum(), sides(node));
            let lines =
                [Axis::X, Axis::Y].map(|axis| self.line_name(axis, axis.along([node.x, node.y])));
            let [line_x, line_y] = &lines;
            sink.row(&[
                NODE.of(index + 1).into(),
                Cell::Text(quantity!("line_x", ["Line, X", "X通り"]), line_x),
                Cell::Text(quantity!("line_y", ["Line, Y", "Y通り"]), line_y),
                FOOTING.of(pad.index + 1).into(),
                pad.footing.size_x().with(x).into(),
                pad.footing.size_y().with(y).into(),
                pad.footing.weight().with(pad.footing.weight * x * y / all).into(),
            ]);
        }
        sink.note(
            [
                "A part ends halfway to the next building column, and takes the weight by area. Settlement is found at its middle; the other checks take each footing whole.",
                "分割フーチングは隣の柱との中間までとし、重量は面積で按分する。沈下量はその中心で求め、他の照査は基礎ごとに一体として行う。",
            ],
            &[],
        );
    }

    /// Numbered as `Case::works` sets them out.
    pub(super) fn list_columns(&self, sink: &mut dyn Sink) {
        sink.section(&["List of the mixed columns", "改良体の番号と座標"]);
        sink.note(
            [
                "Under each footing the numbers run along X, row after row from the least Y. Coordinates in the grid are from the footing's centre.",
                "番号は基礎ごとに、Y の小さい列から X 方向へ順に付ける。配置内の座標は基礎の中心を原点とする。",
            ],
            &[],
        );
        sink.table(quantity!("numbers", ["Numbers under each footing", "基礎ごとの改良体番号"]));
        let mut last = 0.0;
        for pad in self.pads() {
            let count = pad.cluster.count();
            let cells = [
                FOOTING.of(pad.index + 1),
                GRID.of(pad.footing.grid),
                COUNT.of(count),
                quantity!("first", ["First", "最初の番号"], ("", None, 0)).of(last + 1.0),
                quantity!("last", ["Last", "最後の番号"], ("", None, 0)).of(last + count),
            ];
            sink.row(&cells.map(Cell::from));
            last += count;
        }
        if last > MOST_LISTED {
            return sink.note(
                [
                    "With more than {0} columns, their coordinates are left to the setting-out list.",
                    "改良体が {0} 本を超えるため、各改良体の座標は施工用の座標一覧による。",
                ],
                &[COUNT.of(MOST_LISTED)],
            );
        }
        sink.table(quantity!("columns", ["Places of the mixed columns", "改良体の位置"]));
        let mut number = 0_usize;
        for pad in self.pads() {
            let [along, across] = pad.cluster.rows;
            for (x, y) in across.centres(0.0).flat_map(|y| along.centres(0.0).map(move |x| (x, y)))
            {
                number += 1;
                let cells = [
                    quantity!("column", ["Column", "改良体番号"], ("", None, 0)).of(number),
                    FOOTING.of(pad.index + 1),
                    quantity!("local_x", ["X in the grid", "配置内のX座標"], ("x′", Metre, 3))
                        .of(x),
                    quantity!("local_y", ["Y in the grid", "配置内のY座標"], ("y′", Metre, 3))
                        .of(y),
                    quantity!("x", ["X", "X座標"], ("x", Metre, 3)).of(pad.footing.x + x),
                    quantity!("y", ["Y", "Y座標"], ("y", Metre, 3)).of(pad.footing.y + y),
                ];
                sink.row(&cells.map(Cell::from));
            }
        }
    }
}
