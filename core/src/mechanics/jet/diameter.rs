//! The diameter of a jet-grouted column: entered, or from the public table of another jet method.

use crate::describe::{Origin, Sink, choices, inputs, results};
use crate::ground::{FILM, Profile, Soil};
use crate::{Cause, Error, Result};

choices! {
    /// A published table of diameters. Neither is the GTM method's own.
    pub enum DiameterTable {
        /// To 25 m, in sand and clay.
        Jsg = "jsg", ["JSG method's table", "JSG工法の標準径"];
        /// To 40 m, in sand, gravel and clay.
        ColumnJet = "column-jet", ["column jet method's table", "コラムジェット工法の標準径"];
    }
}

inputs! {
    /// The size of the columns: a diameter or a table, not both.
    pub struct Column in "column." {
        diameter: Option<f64>, ["Effective diameter", "有効径"], ("D", Metre, 3, from 0.4 to 10.0);
        /// Takes the least diameter that the table gives for the tests in the treated depth.
        table: Option<DiameterTable>, ["Table of diameters", "有効径の表"];
    }
}

results! {
    /// The diameter that a design uses.
    #[derive(Copy)]
    pub struct Diameter {
        diameter: f64, ["Effective diameter", "有効径"], ("D", Metre, 3);
        /// The table that gave it, unless it was entered.
        table: Option<DiameterTable>;
    }
}

impl DiameterTable {
    /// The diameter in m for the largest `n` of a layer treated down to `depth`, if the table has one.
    pub fn diameter(self, soil: Soil, n: f64, depth: f64) -> Option<f64> {
        // Each column of a table: the largest N, and the diameter in dm.
        let (columns, deepest): (&[(u8, u8)], f64) = match (self, soil) {
            (Self::Jsg, Soil::Sand) => {
                (&[(10, 20), (20, 18), (30, 16), (35, 14), (40, 12), (50, 10)], 25.0)
            }
            (Self::Jsg, Soil::Clay) if n < 1.0 => (&[(1, 20)], 25.0),
            (Self::Jsg, Soil::Clay) => (&[(1, 18), (2, 16), (3, 14), (4, 12)], 25.0),
            (Self::ColumnJet, Soil::Sand | Soil::Gravel) => {
                (&[(50, 20), (100, 18), (150, 16), (175, 14), (200, 12)], 40.0)
            }
            (Self::ColumnJet, Soil::Clay) => (&[(3, 20), (5, 18), (7, 16), (9, 12)], 40.0),
            _ => return None,
        };
        let &(_, size) = columns.iter().find(|column| n <= f64::from(column.0))?;
        let size = f64::from(size) - if depth > 30.0 { 2.0 } else { 0.0 };
        (depth <= deepest).then_some(size * if soil == Soil::Gravel { 9.0 } else { 10.0 } / 100.0)
    }
}

impl Column {
    /// The diameter of columns between two depths.
    ///
    /// # Errors
    /// Neither key or both; with a table, a stratum without its soil or a test, or beyond the table.
    pub fn between(&self, ground: &Profile<'_>, top: f64, bottom: f64) -> Result<Diameter> {
        let table = match (self.diameter, self.table) {
            (Some(diameter), None) => return Ok(Diameter { diameter, table: None }),
            (None, Some(table)) => table,
            (None, None) => return Err(Error::of("column.diameter", Cause::Missing)),
            _ => return Err(Error::of("column.diameter", Cause::AlsoDerived)),
        };
        let outside = Error::of("column.table", Cause::OutsideDiameterTable);
        let mut least = None::<f64>;
        for_each_stratum(ground, top, bottom, |index, n, depth| {
            let refuse = |cause| Error::of("ground.layers[].soil", cause).in_row(index);
            let soil = ground.layers().get(index).and_then(|layer| layer.soil);
            let (soil, n) = (soil.ok_or(refuse(Cause::Missing))?, n.ok_or(refuse(Cause::NoTest))?);
            let size = table.diameter(soil, n, depth).ok_or(outside)?;
            least = Some(least.map_or(size, |least| least.min(size)));
            Ok(())
        })?;
        Ok(Diameter { diameter: least.ok_or(outside)?, table: Some(table) })
    }
}

/// Hands over each stratum between two depths: the index of its last layer, its greatest N, and
/// the depth to which it is treated.
pub(crate) fn for_each_stratum(
    ground: &Profile<'_>,
    top: f64,
    bottom: f64,
    mut visit: impl FnMut(usize, Option<f64>, f64) -> Result<()>,
) -> Result<()> {
    let (layers, mut from) = (ground.layers(), -1.0_f64);
    let tops = core::iter::once(-1.0).chain(layers.iter().map(|layer| layer.bottom));
    let thick =
        layers.iter().enumerate().zip(tops).filter_map(|((index, layer), top)| {
            (layer.bottom - top >= FILM).then_some((index, layer))
        });
    let mut thick = thick.peekable();
    while let Some((index, layer)) = thick.next() {
        // Neighbouring layers of one soil are one stratum, across any film.
        if thick.peek().is_some_and(|(_, next)| next.soil == layer.soil) {
            continue;
        }
        if layer.bottom > top + FILM && from < bottom - FILM {
            // A test stands for the metre on either side of it.
            let (upper, lower) = (from.max(top - 1.0), layer.bottom.min(bottom + 1.0));
            let tests =
                ground.tests().iter().filter(|test| test.depth > upper && test.depth <= lower);
            visit(index, tests.map(|test| test.n).reduce(f64::max), layer.bottom.min(bottom))?;
        }
        from = layer.bottom;
    }
    Ok(())
}

impl Diameter {
    /// Opens the section on the columns.
    pub(crate) fn report(&self, sink: &mut dyn Sink) {
        sink.section(&["Columns", "改良体の配置"]);
        let origin =
            self.table.map_or(Origin::Carried, |table| Origin::Computed(table.choice().label));
        sink.step(self.diameter(), origin);
        if self.table.is_some() {
            sink.warn(
                "diameter-of-another-method",
                &[
                    "The table's diameter holds for that jet method only, not for GTM. Confirm it by a trial.",
                    "表の有効径はその工法の値で、GTM工法の値ではありません。試験施工で確認してください。",
                ],
                &[],
            );
        }
    }
}
