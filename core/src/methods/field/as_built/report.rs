//! The steps of the check of built dimensions.

use super::{Input, Inspection, Item};
use crate::Open;
use crate::describe::{Canvas, Cell, Pen, Place, Quantity, Sink, Term, quantity};
use crate::mechanics::acceptance::{
    NAME, NUMBER, chart, check, enough, nil, report_repeats, worst_row,
};

/// In the order of [`Item::deviations`].
const DEVIATIONS: [&Quantity; 4] = [
    quantity!("offset", ["Offset", "偏心量"], ("e", Metre, 3)),
    quantity!("diameter_deviation", ["Diameter − design", "径の差"], ("ΔD", Metre, 3)),
    quantity!("level_deviation", ["Level − design", "基準高の差"], ("ΔH", Metre, 3)),
    quantity!("length_deviation", ["Length − design", "長さ・厚さの差"], ("ΔL", Metre, 3)),
];

/// A chart for each dimension that has a limit.
fn draw<const ROWS: usize>(input: &Input<ROWS>, canvas: &mut dyn Canvas) {
    let limits = &input.limits;
    let under = |limit: Term| limit.with(limit.value.map(|size| 0.0 - size));
    let lines: [&[Term]; 4] = [
        &[limits.offset()],
        &[under(limits.diameter_under())],
        &[under(limits.level_below()), limits.level_above()],
        &[under(limits.length_under())],
    ];
    for (index, (quantity, lines)) in DEVIATIONS.iter().zip(lines).enumerate() {
        if lines.iter().all(|line| line.value.is_none()) {
            continue;
        }
        chart(quantity, input.items.len(), lines, canvas);
        for (row, item) in input.items.iter().enumerate() {
            if let Some(&Some(deviation)) = item.deviations(&input.design).get(index) {
                canvas.dot(((row + 1) as f64, deviation), Pen::Series(0), &[]);
            }
        }
    }
}

/// Names the first of `items` whose `error` is the greatest.
#[inline(never)]
fn name_worst(items: &[Item], error: &dyn Fn(&Item) -> Option<f64>, sink: &mut dyn Sink) {
    let row = worst_row(items.len(), &|row| error(items.get(row)?));
    sink.place(row.and_then(|row| Some(Place::new(row, &items.get(row)?.name))));
}

impl Inspection {
    pub(super) fn report<const ROWS: usize>(&self, input: &Input<ROWS>, sink: &mut dyn Sink) {
        let Input { design, limits, .. } = input;
        sink.overview(["Deviations", "設計値との差"], &|canvas| draw(input, canvas));
        sink.section(&["Acceptance", "合否の判定"]);
        sink.aside(&|sink| {
            sink.note(
                [
                    "Each deviation is the reading less the design value. The offset e is the resultant of those in X and Y, and the tip stands ΔT = ΔH − ΔL above the design's. Each check takes the item that errs most towards its limit.",
                    "差は実測値から設計値を引いた値である。偏心量 e は X・Y 方向の偏心を合成した値、先端高の差は ΔT = ΔH − ΔL（設計より浅い側が正）である。照査には、規格値の側に最も外れた測点の値を用いる。",
                ],
                &[],
            );
            if limits.tip_above.is_none() && self.tip_rise.is_some() {
                let text = [
                    "No limit is given for the tip, so it is taken as {0}.",
                    "先端深度の規格値は指定がないため、{0} とする。",
                ];
                sink.note(text, &[limits.tip_above().with(limits.tip())]);
            }
        });
        sink.table(quantity!("items", ["Deviations", "設計値との差"]));
        let (mut unjudged, needed) = (false, input.needed());
        for (index, item) in input.items.iter().enumerate() {
            let [offset, diameter, level, length] = item.deviations(design);
            sink.row(&[
                NUMBER.of(index + 1).into(),
                Cell::Text(NAME, &item.name),
                DEVIATIONS[0].of(offset).into(),
                DEVIATIONS[1].of(diameter).into(),
                DEVIATIONS[2].of(level).into(),
                DEVIATIONS[3].of(length).into(),
                quantity!("tip_deviation", ["Tip − design", "先端高の差"], ("ΔT", Metre, 3))
                    .of(item.tip_rise(design))
                    .into(),
                item.finding_with(design, limits, needed).cell(),
            ]);
            unjudged |= (item.offset_x.or(item.offset_y).is_some() && limits.offset.is_none())
                || (item.diameter.is_some() && limits.diameter_under.is_none())
                || (item.level.is_some() && limits.level_below.or(limits.level_above).is_none())
                || (item.length.is_some() && limits.length_under.is_none());
        }
        let name = quantity!("items", ["Items lacking", "測定数の不足"]);
        enough(name, input.required_items(), self.items(), None, sink);
        let name = quantity!("missing", ["Measurements missing", "欠測数"]);
        name_worst(&input.items, &|item| (item.lacks(design, needed) > 0).then_some(0.0), sink);
        nil(name, self.missing(), "m_a", sink);
        let terms = [
            (limits.offset(), "e_max"),
            (limits.diameter_under(), "ΔD_max"),
            (limits.level_below(), "ΔH_max"),
            (limits.level_above(), "ΔH_max"),
            (limits.length_under(), "ΔL_max"),
        ];
        for (side, (&(limit, symbol), &worst)) in terms.iter().zip(&self.worst).enumerate() {
            if limit.value.is_some() {
                name_worst(&input.items, &|item| *item.errors(design).get(side)?, sink);
                check(limit.quantity, limit.with(worst).called(symbol), limit, sink);
            }
        }
        if self.tip_rise.or(limits.tip_above).is_some() {
            let limit = Term { value: Some(limits.tip()), ..limits.tip_above() };
            let limit = Term { entered: limits.tip_above.is_some(), ..limit };
            name_worst(&input.items, &|item| item.tip_rise(design), sink);
            check(limit.quantity, self.tip_rise(), limit, sink);
        }
        report_repeats(self.repeated(), sink);
        if unjudged {
            let text = &[
                "A dimension was measured but has no limit. Only a large departure from its design value is looked for.",
                "規格値のない測定項目は、設計値から大きく外れていないことだけを確認しています。",
            ];
            sink.warn("no-limit", text, &[]);
        }
        let [_, diameter, level, length] = needed;
        let drawn = [(design.diameter, diameter), (design.level, level), (design.length, length)];
        if drawn.iter().any(|(value, needed)| value.is_some() && !needed) {
            let text = &[
                "A design value has neither a limit nor a measurement, so the verdict says nothing of it.",
                "規格値も測定値もない設計値は、判定の対象外です。",
            ];
            sink.warn("not-measured", text, &[]);
        }
        let text = &[
            "Measurements are missing. Measure {0} or more different items, each in every dimension that is judged.",
            "測定値が不足しています。異なる {0} 箇所以上について、判定する項目をすべて測定してください。",
        ];
        sink.open(self.open, Open::MeasurementMissing, text, &[input.required_items()]);
        let text = &[
            "An item is further from the design than contracts usually allow, in a dimension that has no limit. Give the contract's limit in [limits].",
            "規格値のない項目に、一般的な許容差を超える測定値があります。契約上の規格値を [limits] に入力してください。",
        ];
        sink.open(self.open, Open::LimitMissing, text, &[]);
    }
}
