//! The tests in their places among the surface, the water table and the layers.

use super::report::Stage;
use super::works::Works;
use crate::describe::numerics::at_most;
use crate::describe::{Cell, Quantity, Sink, quantity};
use crate::mechanics::liquefaction::Depth;

/// Takes the cells that place a level, and the test there if it is one.
type Visit<'a> = &'a mut dyn FnMut([Cell<'static>; 4], Option<&Depth>);

impl Works<'_> {
    /// The whole profile without piles.
    pub(super) fn report_levels(&self, sink: &mut dyn Sink) {
        sink.table(quantity!("levels", ["Layers, water table and tests", "地層・水位と試験深度"]));
        self.levels(self.site.ground.bottom(), &mut |[place, soil, depth, height], test| {
            let found = test.and_then(|test| test.assessed);
            let n = quantity!("n", ["N value", "N値"], ("N", None, 1)).of(test.map(|at| at.n));
            let fl = quantity!("fl", ["Resistance factor", "液状化抵抗率"], ("F_L", None, 3))
                .of(found.map(|found| found.resistance.fl));
            sink.row(&[place, soil, depth, height, n.into(), fl.into()]);
        });
    }

    /// Table `name`: the rise in N, beside the fines and the stress that decide its ratio.
    pub(super) fn report_gains(
        &self,
        name: &'static Quantity,
        stage: Stage<'_>,
        sink: &mut dyn Sink,
    ) {
        let cells = |test: &Depth| {
            let found = test.assessed?;
            let sand = self.sand(test, &found)?;
            let (at, to) =
                (&found.shaking, sand.compacted_to(stage(test, &found)?, self.site.rounding));
            let gain =
                quantity!("gain", ["Increase of N", "N値増分"], ("ΔN", None, 1)).of(to.n - sand.n0);
            Some([at.fines(), at.boring_stress(), sand.n0(), to.n(), gain, to.ratio()])
        };
        let treated = self.site.depths().flatten().filter_map(|test| Some((test, cells(&test)?)));
        let Some((deepest, columns)) = treated.last() else { return };
        let Some(layer) = self.site.ground.layers().get(deepest.layer) else { return };
        sink.table(name);
        self.levels(layer.bottom, &mut |[place, soil, depth, height], test| {
            let blank = columns.map(|column| column.with(None::<f64>));
            let [fines, stress, before, after, gain, ratio] =
                test.and_then(cells).unwrap_or(blank).map(Cell::from);
            sink.row(&[place, soil, depth, height, fines, stress, before, after, gain, ratio]);
        });
    }

    /// The surface, then each test, boundary and water table down to `bottom`.
    fn levels(&self, bottom: f64, visit: Visit<'_>) {
        let ground = &self.site.ground;
        let mut above = None;
        let mut level = |place, depth: f64, layer: Option<usize>, test: Option<&Depth>| {
            let column = quantity!("soil", ["Soil", "土質区分"]);
            let soil = layer.and_then(|layer| ground.layers().get(layer)?.soil);
            let thickness = above.replace(depth).map(|above| depth - above);
            let cells = [
                Cell::words(quantity!("place", ["Level", "境界"]), place),
                soil.map_or(Cell::Text(column, ""), |soil| Cell::Word(column, soil.choice())),
                quantity!("depth", ["Depth", "深度"], ("z", Metre, 3)).of(depth).into(),
                quantity!("thickness", ["Thickness", "層厚"], ("H_i", Metre, 3))
                    .of(thickness)
                    .into(),
            ];
            visit(cells, test);
        };
        let water_at = |depth| {
            ground.water_depth().is_some_and(|water| at_most(water, depth) && at_most(depth, water))
        };
        let surface = if water_at(0.0) {
            ["surface, water", "地表面・水位"]
        } else {
            ["surface", "地表面"]
        };
        level(surface, 0.0, None, None);
        let mut tests = self.site.depths().flatten().peekable();
        for slice in ground.slices(0.0, bottom) {
            while let Some(test) = tests.next_if(|test| at_most(test.depth, slice.bottom)) {
                level(["test", "試験"], test.depth, Some(test.layer), Some(&test));
            }
            let ends = ground
                .layers()
                .get(slice.layer)
                .is_some_and(|layer| at_most(layer.bottom, slice.bottom));
            let place = match (ends, water_at(slice.bottom)) {
                (true, true) => ["layer's bottom, water", "層下面・水位"],
                (true, false) => ["layer's bottom", "層下面"],
                (false, _) => ["water", "水位"],
            };
            level(place, slice.bottom, Some(slice.layer), None);
        }
    }
}
