//! The steps of the acceptance of specimens.

use super::{Input, Inspection, Location, Rule};
use crate::Open;
use crate::describe::{Canvas, Cell, Label, Origin, Pen, Place, Role, Sink, Term, quantity};
use crate::mechanics::acceptance::{NAME, NUMBER, chart, check, enough, report_repeats, worst_row};

/// The first of `locations` where `value` is least.
#[inline(never)]
fn least(locations: &[Location], value: fn(&Location) -> Option<f64>) -> Option<Place<'_>> {
    let row = worst_row(locations.len(), &|row| Some(-value(locations.get(row)?)?))?;
    Some(Place::new(row, &locations.get(row)?.name))
}

impl Inspection {
    fn draw<const ROWS: usize>(&self, input: &Input<ROWS>, canvas: &mut dyn Canvas) {
        let strength = quantity!("strength", ["Specimens", "一軸圧縮強さ"], ("q_u", Stress, 0));
        let overall = self.mean().with(self.acceptance_value.and(self.mean));
        let limits = [self.each_limit(), self.mean_limit(), self.acceptance_value(), overall];
        chart(strength, input.locations.len(), &limits, canvas);
        for (index, location) in input.locations.iter().enumerate() {
            for &specimen in &location.specimens {
                canvas.dot(((index + 1) as f64, specimen), Pen::Series(0), &[]);
            }
        }
    }

    pub(super) fn report<const ROWS: usize>(&self, input: &Input<ROWS>, sink: &mut dyn Sink) {
        sink.overview(["Specimens", "一軸圧縮強さ"], &|canvas| self.draw(input, canvas));
        sink.section(&["Limits", "規格値"]);
        sink.note(
            [
                "The contract sets the limits. The rules and their defaults are not checked against any standard's text.",
                "規格値は契約図書による。判定式と既定値は基準の原典と未照合である。",
            ],
            &[],
        );
        let [each, mean] = input.fractions();
        let terms = [
            input.design_strength(),
            Term { value: each, ..input.each_fraction() },
            Term { value: mean, ..input.mean_fraction() },
            input.variation(),
            self.ka(),
            self.deviation(),
        ];
        sink.formula(self.each_limit(), "{1} × {0}", &terms);
        sink.formula(self.mean_limit(), "{2} × {0}", &terms);
        sink.formula(self.each_floor(), "0.3 × {0}", &terms);
        sink.formula(self.mean_floor(), "0.5 × {0}", &terms);
        if self.rule == Rule::Statistical {
            let table = Origin::Computed(Label::new("by the number of locations", "箇所数による"));
            sink.step(self.ka(), if input.ka.is_some() { Origin::Entered } else { table });
            sink.formula(self.deviation(), "{0} × {3} / (1 − 1.3 × {3})", &terms);
            sink.formula(self.acceptance_value(), "{0} + {4} × {5}", &terms);
        } else {
            let measured = Label::new("of all the specimens", "全供試体による");
            sink.step(self.deviation(), Origin::Computed(measured));
            sink.formula(self.acceptance_value(), "{0} + 1.3 × {5}", &terms);
        }

        sink.section(&["Acceptance", "合否の判定"]);
        sink.table(quantity!("locations", ["Locations", "採取箇所"]));
        for (index, location) in input.locations.iter().enumerate() {
            let count = quantity!("count", ["Specimens", "供試体数"], ("n", None, 0));
            sink.row(&[
                NUMBER.of(index + 1).into(),
                Cell::Text(NAME, &location.name),
                count.of(location.specimens.len()).into(),
                self.least_specimen().with(location.least()).into(),
                quantity!("mean", ["Mean", "平均値"], ("X", Stress, 1)).of(location.mean()).into(),
                self.finding(location).cell(),
            ]);
        }
        sink.step_as(Role::Headline, self.mean(), Origin::Carried);
        let name = quantity!("locations", ["Locations lacking", "箇所数の不足"]);
        enough(name, self.required_locations(), self.locations(), None, sink);
        let rows = input.locations.as_slice();
        let weakest_mean = least(rows, Location::mean);
        let weakest = least(rows, Location::least).map(|place| {
            let specimens = rows.get(place.row).map_or(&[][..], |row| &row.specimens);
            Place {
                specimen: specimens.iter().position(|&own| Some(own) == self.least_specimen),
                ..place
            }
        });
        let fewest = least(rows, |row| Some(f64::from(row.specimens.len() as u8)))
            .filter(|_| self.fewest_specimens < self.required_specimens);
        let name = quantity!("specimens", ["Specimens lacking", "供試体数の不足"]);
        enough(name, self.required_specimens(), self.fewest_specimens(), fewest, sink);
        if each.is_some() {
            let name = quantity!("each", ["Each specimen", "個々の値"]);
            sink.place(weakest);
            check(name, self.each_limit(), self.least_specimen(), sink);
        }
        if mean.is_some() {
            let name = quantity!("mean", ["Each location's mean", "各箇所の平均値"]);
            sink.place(weakest_mean);
            check(name, self.mean_limit(), self.least_mean(), sink);
        }
        if self.each_floor.is_some() {
            let name = quantity!("specimen_set", ["Each specimen has set", "供試体の固化"]);
            sink.place(weakest);
            check(name, self.each_floor(), self.least_specimen(), sink);
        }
        if self.mean_floor.is_some() {
            let name = quantity!("location_set", ["Each location has set", "各箇所の固化"]);
            sink.place(weakest_mean);
            check(name, self.mean_floor(), self.least_mean(), sink);
        }
        if self.rule != Rule::EachAndMean {
            let name = quantity!("overall", ["Mean of the locations", "全箇所の平均値"]);
            check(name, self.acceptance_value(), self.mean(), sink);
        }
        report_repeats(self.repeated(), sink);
        let text = &[
            "Too few specimens were tested. Test at least {0} at each location, at {1} or more different locations.",
            "供試体が不足しています。異なる {1} 箇所以上で、各箇所 {0} 本以上を試験してください。",
        ];
        let terms = [self.required_specimens(), self.required_locations()];
        sink.open(self.open, Open::MeasurementMissing, text, &terms);
        let text = [
            "The mean is under 85 % of the design strength at {0} of {1} locations, and the rule assumes one in ten at most. Test more locations, or give the contract's mean_fraction.",
            "{1} 箇所中 {0} 箇所で平均値が設計基準強度の 85 % 未満であり、判定式が前提とする不良率 10 % を超えます。試験箇所を増やすか、契約上の mean_fraction を入力してください。",
        ];
        let scattered = [
            "The specimens vary by at least {2}, and the mean passes only with the {3} entered. Fix the variation, or set rule = \"measured-scatter\".",
            "供試体の変動係数は {2} 以上であり、入力値 {3} によってのみ合格しています。variation を見直すか、measured-scatter で判定してください。",
        ];
        sink.open(
            self.open,
            Open::InputsDisagree,
            &if self.weak_locations > self.locations / 10 { text } else { scattered },
            &[self.weak_locations(), self.locations(), self.shown_variation(), input.variation()],
        );
        let text = &[
            "The mean does not reach the value for ka = 1.3, the least for any number of locations. Leave ka out, or confirm it.",
            "平均値が、箇所数によらない下限 ka = 1.3 の合格判定値に達していません。ka を省略するか、その根拠を確認してください。",
        ];
        sink.open(self.open, Open::ChartAboveTheory, text, &[]);
    }
}
