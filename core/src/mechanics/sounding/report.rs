//! Soundings in a report.

use super::input::SoilKind;
use super::log::{GREATEST_NSW, Log, Reading};
use crate::describe::{Canvas, Caption, Cell, Choice, Fill, Label, Mark, Panel, Pen, Place};
use crate::describe::{Quantity, Sink, quantity};
use crate::ground::Soil;

pub(crate) const LOAD: &Quantity = quantity!("load", ["Load", "荷重"], ("W_sw", Force, 2));
const TURNS: &Quantity =
    quantity!("nsw", ["Half-turns, up to 150", "半回転数（上限 150）"], ("N_sw", PerMetre, 0));

/// The names of soundings that have none.
const NUMBERS: &str = "12345678";

impl<'a> Log<'a> {
    /// Its name, or else its number, as the sounding in `row` (from 0).
    pub fn title(&self, row: usize) -> &'a str {
        if self.name.is_empty() { NUMBERS.get(row..=row).unwrap_or_default() } else { self.name }
    }

    /// The same as the place that governs a check.
    pub fn place(&self, row: usize) -> Place<'a> {
        Place::new(row, self.title(row))
    }

    /// The same as a cell of a table.
    pub fn cell(&self, row: usize) -> Cell<'a> {
        Cell::Text(quantity!("sounding", ["Sounding", "測点"]), self.title(row))
    }

    /// The same, headed as the one that governs.
    pub(crate) fn governing_cell(&self, row: usize) -> Cell<'a> {
        let heading = quantity!("sounding", ["Governing sounding", "設計に用いる測点"]);
        Cell::Text(heading, self.title(row))
    }

    /// Draws load and half-turns against depth, with a level line at each depth of `guides`.
    /// Self-sinking steps stand out.
    pub fn draw(&self, canvas: &mut dyn Canvas, guides: &[f64]) {
        self.draw_bars(canvas, guides, &[], &|reading| reading.sinks);
    }

    /// The same with a `legend` for the guides, and the steps that `stand_out`.
    pub(crate) fn draw_bars(
        &self,
        canvas: &mut dyn Canvas,
        guides: &[f64],
        legend: &[Caption<'_>],
        stand_out: &dyn Fn(&Reading) -> bool,
    ) {
        // A device has no room for this entry of the legend.
        let mut unnamed = cfg!(feature = "rig-log");
        for (is_load, quantity, end) in [(true, LOAD, 1.0), (false, TURNS, GREATEST_NSW)] {
            canvas.panel(Panel::Depth(quantity));
            canvas.mark(Mark::Include((0.0, 0.0)));
            if is_load && !legend.is_empty() {
                canvas.legend(legend);
            }
            for &depth in guides {
                canvas.line([(0.0, depth), (end, depth)], Pen::Guide);
            }
            if let Some(water) = self.water_depth {
                canvas.line([(0.0, water), (end, water)], Pen::Water);
            }
            for reading in self.readings() {
                if let Some(value) = if is_load { reading.load } else { reading.nsw } {
                    let (value, top, bottom) = (value.min(end), reading.top, reading.bottom);
                    let pen = if stand_out(&reading) { Pen::Limit } else { Pen::Series(0) };
                    if unnamed && pen == Pen::Limit {
                        unnamed = false;
                        canvas.legend(&[["Self-sinking", "自沈層"].into()]);
                    }
                    canvas.line([(0.0, top), (value, top), (value, bottom), (0.0, bottom)], pen);
                }
            }
        }
    }

    /// Draws its soils as a column, each named once.
    pub(crate) fn draw_soils(&self, canvas: &mut dyn Canvas) {
        canvas.panel(Panel::Column);
        let (mut readings, mut top) = (self.readings().peekable(), self.top());
        while let Some(Reading { soil, bottom, .. }) = readings.next() {
            if readings.peek().is_some_and(|next| next.soil == soil) {
                continue;
            }
            let class = match soil {
                Some(SoilKind::Sand) => Some(Soil::Sand),
                Some(SoilKind::Gravel) => Some(Soil::Gravel),
                Some(SoilKind::Rock) => Some(Soil::Rock),
                Some(SoilKind::Clay | SoilKind::Peat) => Some(Soil::Clay),
                Some(SoilKind::Fill) | None => None,
            };
            canvas.rectangle((0.0, top), (1.0, bottom), Fill::Ground(class));
            if let Some(soil) = soil {
                let name = [Caption::Label(soil.choice().label)];
                canvas.mark(Mark::Text((0.5, 0.5 * (top + bottom)), &name));
            }
            top = bottom;
        }
    }
}

/// Reports a section with a figure of each sounding, and a table of their soil values. `guides` are
/// the depths of level lines.
pub fn report(logs: &[Log<'_>], guides: &[f64], sink: &mut dyn Sink) {
    sink.section(&["Soundings", "SWS試験の結果"]);
    sink.note(
        [
            "Depths are below the design ground level. N = 2 Wsw + 0.067 Nsw in sand and 3 Wsw + 0.05 Nsw in clay, and c = (45 Wsw + 0.75 Nsw) / 2, with Nsw at most 150. Equal steps share a row.",
            "深度は設計GLからの値とする。換算N値は砂質土で 2 Wsw + 0.067 Nsw、粘性土で 3 Wsw + 0.05 Nsw、粘着力は c = (45 Wsw + 0.75 Nsw) / 2 とし、Nsw の上限を 150 とする。同じ値が続く区間は 1 行にまとめた。",
        ],
        &[],
    );
    for (row, log) in logs.iter().enumerate() {
        sink.figure(["Sounding", "貫入抵抗"], &|canvas| {
            log.draw_soils(canvas);
            let name = [["Sounding", "測点"].into(), Caption::Text(log.title(row))];
            canvas.mark(Mark::Text((0.5, log.top().min(0.0) - 0.4), &name));
            log.draw(canvas, guides);
        });
    }
    sink.table(quantity!("readings", ["Soil values", "土質定数"]));
    for (row, log) in logs.iter().enumerate() {
        let (mut readings, mut top) = (log.readings().peekable(), log.top());
        while let Some(reading) = readings.next() {
            let values = |of: &Reading| (of.load, of.nsw, of.soil);
            if readings.peek().is_some_and(|next| values(next) == values(&reading)) {
                continue;
            }
            let unknown = Choice { key: "unknown", label: Label::new("unknown", "不明") };
            let soil = reading.soil.map_or(unknown, SoilKind::choice);
            let cohesion = reading.cohesion().filter(|_| !reading.is_granular());
            sink.row(&[
                log.cell(row),
                quantity!("top", ["Top", "上端深度"], ("z_1", Metre, 2)).of(top).into(),
                quantity!("bottom", ["Bottom", "下端深度"], ("z_2", Metre, 2))
                    .of(reading.bottom)
                    .into(),
                Cell::Word(quantity!("soil", ["Soil", "土質"]), soil),
                LOAD.of(reading.load).into(),
                quantity!(
                    "nsw",
                    ["Half-turns per metre", "1 m 当たり半回転数"],
                    ("N_sw", PerMetre, 0)
                )
                .of(reading.nsw)
                .into(),
                quantity!("n", ["Converted N", "換算N値"], ("N", None, 1)).of(reading.n()).into(),
                quantity!("cohesion", ["Cohesion", "粘着力"], ("c", Stress, 1)).of(cohesion).into(),
            ]);
            top = reading.bottom;
        }
    }
}
