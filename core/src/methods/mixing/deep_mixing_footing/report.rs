//! The steps of the check of one footing.

use super::{Design, Input};
use crate::describe::{Canvas, Check, Label, Origin, Panel, Role, Sink, quantity};
use crate::ground::Profile;
use crate::mechanics::columns::{Capacity, draw_plan, report_open};
use crate::mechanics::overlap::Axis;

impl Design {
    fn draw(&self, input: &Input, ground: &Profile<'_>, canvas: &mut dyn Canvas) {
        let (shaft, width) = (&self.shaft, input.footing.size_x);
        let side = width / 2.0 + 0.4 * shaft.tip;
        canvas.panel(Panel::Section);
        ground.draw(-side, side, 1.3 * shaft.tip + 2.0, canvas);
        canvas.legend(&[
            ["Mixed column", "改良体"].into(),
            input.columns.diameter().into(),
            self.strength().into(),
        ]);
        shaft.draw(&input.cluster(), 0.0, width, Axis::X, canvas);
        let x = -width / 2.0 - 0.1 * shaft.tip;
        canvas.dimension((x, shaft.head), (x, shaft.tip), self.length());
    }

    /// For the printed report: where the capacities on lower layers come from.
    fn work_below(&self, ground: &Profile<'_>, sink: &mut dyn Sink) {
        let Self { shaft, group, capacity, .. } = self;
        let low = ground.at_low_water().filter(|_| self.low_water);
        let ground = low.as_ref().unwrap_or(ground);
        for (clay, result, title) in [
            (true, capacity.lower_clay(), ["Working for the lower clay", "下位粘性土層の計算"]),
            (false, capacity.lower_sand(), ["Working for the lower sand", "下位砂質土層の計算"]),
        ] {
            if result.value.is_some() {
                sink.heading(&title);
                shaft.work_lower(ground, group, clay, result, sink);
            }
        }
        if capacity.punching.is_some() {
            sink.heading(&["Values for the block's punching", "押抜き（全体）に用いた値"]);
            shaft.work_punched(ground, capacity, sink);
        }
        if capacity.body_punching.is_some() {
            sink.heading(&["Working for the bodies' punching", "押抜き（単体）の計算"]);
            shaft.work_body_punching(ground, group, capacity, sink);
        }
    }

    pub(super) fn report(&self, input: &Input, ground: &Profile<'_>, sink: &mut dyn Sink) {
        let Input { load, columns, .. } = input;
        sink.overview(["Section", "断面図"], &|canvas| self.draw(input, ground, canvas));
        self.shaft.report(ground, columns.tip_n.is_some(), self.low_water, sink);
        sink.section(&["Vertical capacity", "改良地盤の鉛直支持力"]);
        sink.figure(["Plan", "平面図"], &|canvas| {
            canvas.panel(Panel::Plan);
            draw_plan(&input.cluster(), [0.0; 2], input.size(), canvas);
            let [x, y] = input.size().map(|side| side / 2.0);
            let gap = 0.15 * x.max(y);
            canvas.dimension((-x, y + gap), (x, y + gap), input.footing.size_x());
            canvas.dimension((-x - gap, -y), (-x - gap, y), input.footing.size_y());
        });
        self.shaft.report_capacity(&self.group, &self.capacity, sink);
        sink.aside(&|sink| self.work_below(ground, sink));
        Capacity::warn_of_block(self.capacity.block_margin(), sink);

        sink.section(&["Length and strength", "改良長と設計基準強度"]);
        sink.note(
            [
                "The limits are 1/3, 2/3 and all of qu and Fc in the service, damage and ultimate states. Only a centred vertical load is checked, not lateral resistance or liquefaction. Consolidation is only screened.",
                "限界値は使用・損傷・終局の各限界状態で qu と Fc の 1/3、2/3、1 倍とする。照査するのは中心鉛直荷重だけで、水平抵抗・液状化は対象外である。圧密沈下は概算にとどめる。",
            ],
            &[],
        );
        let terms = [
            load.service(),
            load.damage(),
            load.ultimate(),
            self.group.footing_area(),
            self.required_capacity(),
            self.group.ratio(),
            self.required_strength(),
            columns.strength_step(),
            columns.max_strength(),
        ];
        let required = match (load.damage, load.ultimate) {
            (None, None) => "3 × {0} / {3}",
            (_, None) => "max(3 × {0}, 1.5 × {1}) / {3}",
            (None, _) => "max(3 × {0}, {2}) / {3}",
            _ => "max(max(3 × {0}, 1.5 × {1}), {2}) / {3}",
        };
        sink.formula(self.required_capacity(), required, &terms);
        sink.formula(self.required_strength(), "{4} / {5}", &terms);
        let least = Origin::formula("min(ceil({6}, {7}), {8})", &terms);
        let role = if self.is_strong_enough() { Role::Design } else { Role::Working };
        sink.step_as(
            role,
            self.strength(),
            if columns.strength.is_some() { Origin::Entered } else { least },
        );
        if columns.length.is_some() {
            sink.step_as(Role::Design, self.length(), Origin::Entered);
        } else if self.may_bear() {
            let least = Label::new("the least that holds", "支持力を満足する最小の長さ");
            sink.step_as(Role::Design, self.length(), Origin::Computed(least));
        } else {
            sink.warn(
                "no-length-works",
                &[
                    "No length works within the layers described. The report shows the best trial, {0}, which is not a design.",
                    "入力した地層の範囲では支持力を満足する改良長がありません。最も有利な試算（{0}）を示しますが、採用できる設計ではありません。",
                ],
                &[self.length()],
            );
        }
        let name = quantity!("bearing", ["Bearing", "鉛直支持力"]);
        let check =
            Check::new(name, self.required_capacity(), self.capacity.ultimate(), self.bears());
        sink.check(Check { decisive: self.bears() || !self.may_bear(), ..check });
        let name = quantity!("stress", ["Strength of the columns", "改良体の強度"]);
        sink.check(Check::new(
            name,
            self.required_strength(),
            self.strength(),
            self.is_strong_enough(),
        ));
        self.survey.report(self.open, sink);
        report_open(self.open, sink);
    }
}
