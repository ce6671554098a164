//! One design under each water level and each doubtful input.

use crate::describe::Sink;
use crate::describe::numerics::at_most;
use crate::ground::Profile;
use crate::{Open, OpenItems, Result, Rounding};

/// The greatest demand over capacity, on soil of known strength and on the worst believable soil.
#[derive(Clone, Copy, Default)]
pub(crate) struct Shares {
    pub known: f64,
    pub unknown: f64,
}

impl Shares {
    #[must_use]
    pub fn with(mut self, demand: f64, capacity: f64, known: bool) -> Self {
        let share = if known { &mut self.known } else { &mut self.unknown };
        *share = share.max(if capacity > 0.0 { demand / capacity } else { f64::MAX });
        self
    }

    pub fn holds(&self) -> bool {
        at_most(self.known, 1.0)
    }

    /// Whether it fails, by a share of more than `enough`.
    pub fn is_past(&self, enough: f64) -> bool {
        self.known > enough && !self.holds()
    }

    /// Whether untested soil does not decide.
    pub fn is_shown(&self) -> bool {
        at_most(self.unknown, 1.0)
    }
}

/// What one calculation takes as true.
#[derive(Clone, Copy)]
pub(crate) struct Assumed<'a> {
    pub ground: Profile<'a>,
    pub rounding: Rounding,
    /// The item that is being tried on its worst believable assumption.
    pub doubt: Option<Open>,
}

/// What all those calculations find.
#[derive(Clone, Copy)]
pub(crate) struct Finding {
    pub shares: Shares,
    pub open: OpenItems,
    pub low_water_governs: bool,
}

/// The ground under the water level that governs.
pub(crate) fn governing<'a>(ground: &Profile<'a>, low_water_governs: bool) -> Profile<'a> {
    ground.at_low_water().filter(|_| low_water_governs).unwrap_or(*ground)
}

impl Finding {
    /// Checks a design whose base is at `depth`, and which has the shares `high` as it is `given`, at
    /// both water levels. If it holds, each of the `doubts` is open where it would not hold without
    /// the benefit of that doubt.
    pub fn of<'a>(
        given: &Assumed<'a>,
        high: Shares,
        depth: f64,
        doubts: OpenItems,
        check: &dyn Fn(&Assumed<'a>) -> Result<Shares>,
    ) -> Result<Self> {
        let at_both = |assumed: &Assumed<'a>, high: Shares| -> Result<(Shares, bool)> {
            let Some(ground) = assumed.ground.at_low_water() else { return Ok((high, false)) };
            let low = check(&Assumed { ground, ..*assumed })?;
            let (known, unknown) = (high.known.max(low.known), high.unknown.max(low.unknown));
            let by_unknown = at_most(known, 1.0) && unknown > known;
            let governs =
                if by_unknown { low.unknown > high.unknown } else { low.known > high.known };
            Ok((Shares { known, unknown }, governs))
        };
        let (shares, low_water_governs) = at_both(given, high)?;
        let mut open = OpenItems::NONE.with(Open::StrengthUnknown, !shares.is_shown());
        let dry = given.ground.drained(depth);
        let doubts = doubts
            .with(Open::PassesByRounding, given.rounding == Rounding::Sheet)
            .with(Open::WaterMayFall, dry.is_some());
        if doubts.is_empty() || !shares.holds() {
            return Ok(Self { shares, open, low_water_governs });
        }
        for doubt in doubts.iter() {
            let (mut assumed, mut limit) = (Assumed { doubt: Some(doubt), ..*given }, 1.0);
            match (doubt, dry) {
                (Open::PassesByRounding, _) => {
                    (assumed.rounding, limit) = (Rounding::Exact, Rounding::ALLOWANCE);
                }
                (Open::WaterMayFall, Some(dry)) => assumed.ground = dry,
                _ => {}
            }
            let (found, _) = at_both(&assumed, check(&assumed)?)?;
            let unknown = if shares.is_shown() { found.unknown } else { 0.0 };
            open = open.with(doubt, !at_most(found.known.max(unknown), limit));
        }
        Ok(Self { shares, open, low_water_governs })
    }
}

/// Says which water level the report shows, and reports the items that water and untested soil open.
pub(crate) fn report_ground(
    ground: &Profile<'_>,
    low_water_governs: bool,
    open: OpenItems,
    sink: &mut dyn Sink,
) {
    if ground.at_low_water().is_some() {
        let level = crate::describe::quantity!(
            "governing_water_depth",
            [
                "Water table that governs, of the two checked",
                "照査した二つの地下水位のうち支配的な水位"
            ],
            ("z_w", Metre, 3)
        );
        sink.carried(level.of(governing(ground, low_water_governs).water_depth()));
    }
    sink.open(
        open,
        Open::WaterMayFall,
        &[
            "The design holds only while the water stays high. Give ground.low_water_depth, the lowest level to be expected.",
            "地下水位が高い場合にしか成立しません。想定される最低水位を ground.low_water_depth に入力してください。",
        ],
        &[],
    );
    sink.open(
        open,
        Open::StrengthUnknown,
        &[
            "Loaded soil has neither a strength nor a test, and would fail if it were very soft. Give its cohesion, friction_angle or an N value.",
            "荷重を受ける層に強度定数も N値もなく、ごく軟弱であれば成立しません。cohesion、friction_angle または N値を入力してください。",
        ],
        &[],
    );
}

/// Reports the items that chart readings and rounding open.
pub(crate) fn report_doubts(open: OpenItems, sink: &mut dyn Sink) {
    sink.open(
        open,
        Open::ChartAboveTheory,
        &[
            "A chart reading is over 10 % more favourable than theory for this friction angle and inclination, and the design fails without it. Read the chart again, or leave the reading out.",
            "図表の読み値が、この内部摩擦角と荷重の傾斜に対する理論値より 10 % を超えて危険側にあり、理論値では成立しません。図表を読み直すか、読み値を削除してください。",
        ],
        &[],
    );
    sink.open(
        open,
        Open::PassesByRounding,
        &[
            "The design passes by the sheet's rounding: unrounded, it is more than 2 % over. Design with exact rounding.",
            "計算書式の丸めによって合格しています。丸めなければ許容値を 2 % より多く超過します。rounding を exact にして設計してください。",
        ],
        &[],
    );
}
