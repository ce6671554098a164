//! The steps of the bearing value from a sounding.

use super::{Input, Inspection, Reading, Step};
use crate::Open;
use crate::describe::{Canvas, Cell, Check, Label, Origin, Place, Role, Sink, quantity};
use crate::mechanics::acceptance::{Finding, NAME, check, enough};
use crate::mechanics::sounding::{BASE, BEARING_DEPTH, GAIN, GAIN_WITH_LOAD, LOAD, SINKING_DEPTH};

fn draw<const ROWS: usize>(input: &Input<ROWS>, canvas: &mut dyn Canvas) {
    let footing = input.footing_depth;
    input.log().draw_bars(
        canvas,
        &[footing, footing + BEARING_DEPTH, footing + SINKING_DEPTH],
        &[["Footing, and 2 m and 5 m below", "基礎底面と下方 2 m、5 m"].into()],
        &|reading| reading.sinking_length(footing) > 0.0,
    );
}

/// The first step where `value` is least, among those that have one.
#[inline(never)]
fn least<const ROWS: usize>(
    input: &Input<ROWS>,
    value: fn(&Step, &Reading) -> Option<f64>,
) -> Option<Place<'_>> {
    let (mut place, mut least) = (None, f64::MAX);
    for (row, (step, reading)) in input.readings().enumerate() {
        if let Some(value) = value(step, &reading).filter(|&value| value < least) {
            (place, least) =
                (Some(Place { depth: Some(step.depth), ..Place::new(row, &step.name) }), value);
        }
    }
    place
}

impl Inspection {
    pub(super) fn report<const ROWS: usize>(&self, input: &Input<ROWS>, sink: &mut dyn Sink) {
        sink.standard(Label::new(
            "MLIT Notification 1113 of 2001, by secondary sources",
            "平成13年国土交通省告示第1113号（二次資料による）",
        ));
        sink.overview(["Sounding", "貫入抵抗"], &|canvas| draw(input, canvas));
        sink.section(&["Bearing value", "許容応力度"]);
        sink.aside(&|sink| {
            sink.note(
                [
                    "Nsw is averaged over 2 m below the footing. Soil counts as self-sinking where the rod sinks under 1 kN or less within those 2 m, or under 0.5 kN or less from 2 m to 5 m below the footing.",
                    "Nsw は基礎底面から下方 2 m の範囲で平均する。自沈層は、その範囲で 1 kN 以下、下方 2 m から 5 m の範囲で 0.5 kN 以下の荷重により自沈する層とする。",
                ],
                &[],
            );
        });
        sink.table(quantity!("steps", ["Sounding", "貫入抵抗"]));
        for (step, reading) in input.readings() {
            let sinks = reading.sinking_length > 0.0 && self.sinking_thickness > 0.0;
            let finding = Finding::of(sinks && !input.settlement_checked, reading.nsw.is_some());
            let sinking = self.sinking_thickness().with(sinks.then_some(reading.sinking_length));
            sink.row(&[
                step.depth().into(),
                Cell::Text(NAME, &step.name),
                reading.nsw().into(),
                reading.n().into(),
                reading.bearing_length().into(),
                sinking.into(),
                finding.cell(),
            ]);
        }
        sink.carried(self.refusal_depth());
        let mean =
            Label::new("weighted by h, each at most 150", "h による加重平均（各値の上限 150）");
        sink.step(self.mean_nsw(), Origin::Computed(mean));
        let terms = [
            quantity!("base", ["Constant", "定数"], ("q_0", Stress, 1)).of(BASE),
            quantity!("gain", ["Factor", "係数"], ("k", ForcePerMetre, 4)).of(GAIN),
            self.mean_nsw(),
            quantity!("load_gain", ["Factor", "係数"], ("k_W", ForcePerMetre, 4))
                .of(GAIN_WITH_LOAD),
            self.mean_load(),
            LOAD.of(1.0).called("W_0"),
        ];
        sink.step_as(Role::Headline, self.allowable(), Origin::formula("{0} + {1} × {2}", &terms));
        sink.carried(self.mean_load());
        sink.formula(self.allowable_by_load(), "{0} × {4} / {5} + {3} × {2}", &terms);
        let name = quantity!("bearing", ["Bearing", "支持力"]);
        // Without a bearing value, the check is made only if it fails whatever is missing.
        let at_best = self.allowable.is_none() && !self.holds;
        let allowable = if at_best { self.greatest_allowable() } else { self.allowable() };
        // The softest step within the mean: by its half-turns, and by its load where the rod sank.
        let softest = least(input, |step, reading| {
            (reading.bearing_length > 0.0).then_some(reading.nsw? + step.load?)
        });
        sink.place(softest);
        check(name, input.required_bearing(), allowable, sink);
        if self.allowable_by_load.is_some() {
            let name = quantity!(
                "bearing_by_load",
                ["Bearing of self-sinking soil", "自沈層を考慮した支持力"]
            );
            sink.place(softest);
            check(name, input.required_bearing(), self.allowable_by_load(), sink);
        }
        let name = quantity!("coverage", ["Depth not covered", "調査深さの不足"]);
        let gap = least(input, |_, reading| {
            (reading.nsw.is_none() && reading.required_length > 0.0).then_some(0.0)
        });
        enough(name, input.required_depth(), self.covered_depth(), gap, sink);
        let (sinking, firm) = (self.sinking_thickness(), self.sinking_thickness == 0.0);
        let name = quantity!("sinking", ["Self-sinking layers", "自沈層"]);
        let sinks = Check::new(name, sinking, sinking.with(0.0).called("H_s,a"), firm);
        if !firm {
            sink.place(least(input, |step, reading| {
                step.load.filter(|_| reading.sinking_length > 0.0)
            }));
        }
        sink.check(Check { decisive: firm && !input.settlement_checked, ..sinks });
        if !firm {
            let text = &[
                "Self-sinking layers total {0}. The bearing value holds only if settlement is shown to be harmless.",
                "自沈層が計 {0} あります。有害な沈下が生じないことの確認が必要です。",
            ];
            sink.warn("self-sinking", text, &[sinking]);
        }
        if input.required_depth < SINKING_DEPTH {
            let text = &[
                "Only {0} below the footing need be covered. Self-sinking layers matter down to 5 m.",
                "必要な調査深さを基礎下 {0} としています。自沈層は 5 m まで確認が必要です。",
            ];
            sink.warn("short-sounding", text, &[input.required_depth()]);
        }
        if self.refusal_depth.is_some() {
            let text = &[
                "The rod refused at {0}. The ground below is taken as a firm stratum; compare the other soundings of the site.",
                "深度 {0} で貫入不能となったため、それ以深を堅固な地層とみなしています。敷地内の他の測点と照合してください。",
            ];
            sink.warn("ends-on-refusal", text, &[self.refusal_depth()]);
        }
        let text = &[
            "Part of the depth that matters has no reading, or a step there is too long. Complete the record, or sound again.",
            "判定に関わる深さに、測定値のない区間または長すぎる区間があります。記録を補うか、再試験してください。",
        ];
        sink.open(self.open, Open::MeasurementMissing, text, &[]);
        let text = &[
            "The sounding ends early, with no sign of a firm stratum. Sound down to {0}, or again nearby if a stone stopped the rod.",
            "堅固な地層を確認しないまま試験が終わっています。深度 {0} まで試験してください。転石などで止まった場合は位置をずらして再試験してください。",
        ];
        let depth = input.footing_depth + input.required_depth.max(SINKING_DEPTH);
        sink.open(self.open, Open::GroundEndsEarly, text, &[self.refusal_depth().with(depth)]);
        let text = &[
            "Check the settlement of the self-sinking layers, then set settlement_checked.",
            "自沈層の沈下を検討したうえで、settlement_checked を指定してください。",
        ];
        sink.open(self.open, Open::SettlementNotChecked, text, &[]);
        let text = &[
            "The mean over 2 m hides, within or below it, {0} of soil that is too soft for the stress on it. Check the footing on that layer, or improve it.",
            "2 m の平均範囲またはその下に、作用応力に対して支持力が不足する層が {0} あります。その層の支持力を別途検討するか、改良してください。",
        ];
        sink.open(self.open, Open::BeyondFormula, text, &[self.soft_thickness()]);
    }
}
