//! Liquefaction as a method of its own (液状化の判定).
//!
//! Other methods assess liquefaction too, so the calculation and its example are in
//! [`mechanics::liquefaction`](crate::mechanics::liquefaction), which needs no feature.

pub use crate::mechanics::liquefaction::{Input, Liquefaction, assess, consequences};

use crate::describe::{Check, Label, Origin, Role, Sink, quantity};
use crate::ground::{Profile, TemplateGround};
use crate::mechanics::liquefaction::{Motion, Site, Standard, Untreated, fill_template_ground};
use crate::methods::{Method, Report, SoilData};
use crate::{Judgement, Result, Rounding};

impl<const ROWS: usize> Method for Input<ROWS> {
    const NAME: Label = Label::new("Liquefaction", "液状化の判定");
    const JUDGE: fn(&Liquefaction) -> Judgement = Liquefaction::judgement;
    const READS: &'static [SoilData] = &[SoilData::Grading];

    type Outcome = Liquefaction;

    fn calculate(&self, ground: &Profile<'_>, rounding: Rounding) -> Result<Liquefaction> {
        assess(self, ground, rounding)
    }

    fn fill_template(&mut self) -> Result<()> {
        let quake = &mut self.earthquake;
        (quake.standard, quake.motion, quake.kh) =
            (Standard::Jra2017, Some(Motion::Level1), Some(0.15));
        Ok(())
    }

    fn template_ground(ground: &mut TemplateGround) -> Result<()> {
        fill_template_ground(ground, [10.0, 12.0, 13.0, 15.0])
    }
}

impl<const ROWS: usize> Report for Input<ROWS> {
    fn report(
        &self,
        ground: &Profile<'_>,
        rounding: Rounding,
        sink: &mut dyn Sink,
    ) -> Result<Judgement> {
        self.site(ground, rounding)?.keeping::<ROWS, _>(|site| {
            let result = site.assess()?;
            report(site, &result, sink);
            Ok(result.judgement())
        })
    }
}

fn report(site: &Site<'_>, result: &Liquefaction, sink: &mut dyn Sink) {
    let criteria = site.assessment;
    sink.overview(
        ["Soil column, N and FL", "土質柱状図と N値・FL の深度分布"],
        &|canvas| site.draw(&[], criteria.required_fl, canvas),
    );
    sink.section(&["Earthquake", "設計地震動"]);
    site.report_earthquake(sink);
    sink.section(&["Resistance at each depth", "各深度の液状化抵抗率"]);
    site.report_depths(quantity!("depths", ["Result at each test", "試験深度ごとの判定"]), sink);
    site.report_stresses(sink);
    site.report_resistances(
        quantity!("resistances", ["Resistance", "液状化抵抗率の計算"]),
        &|_, found| Some(found.resistance),
        sink,
    );
    site.report_worst("worst", sink);

    sink.section(&["The site as a whole", "地点の判定"]);
    sink.note(
        [
            "The mean FL is weighted by each slice's thickness W, and PL is the sum of the shares ΔPL. The usual bands of PL end at 0, 5 and 15. One dense layer can raise the mean greatly, so it decides nothing.",
            "FL の平均値は受持ち層厚 W による重み付き平均、PL は各深度の寄与 ΔPL の合計である。PL は一般に 0、5、15 を境に区分される。平均値は密な層があると過大になるため、判定には用いない。",
        ],
        &[],
    );
    sink.carried(result.assessed_thickness());
    for term in [result.least_fl(), result.mean_fl(), result.pl()] {
        sink.step_as(Role::Headline, term, Origin::Carried);
    }
    if let Some(least) = result.least_fl {
        let check = Site::fl_check(
            quantity!("fl", ["Resistance to liquefaction", "液状化抵抗率"]),
            criteria.required_fl(),
            least,
        );
        sink.check(Check { decisive: site.judges_fl(), ..check });
    }
    if criteria.max_pl.is_some() {
        sink.check(Check::new(
            quantity!("pl", ["Liquefaction index", "液状化指数"]),
            result.pl(),
            criteria.max_pl(),
            site.meets(None, result.pl, 1.0),
        ));
    }
    result.check_tested(site, sink);

    sink.section(&["What liquefaction does", "液状化の影響"]);
    site.explain_effects(sink);
    site.report_effects(&Untreated, None, result.open, sink);
    site.draw_effects(&[(["Untreated", "原地盤"], &Untreated)], sink);
    site.report_open(result.open, sink);
    site.warn(sink);
    site.warn_of_scope(sink);
}
