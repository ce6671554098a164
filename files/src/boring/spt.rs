//! From the blows of a standard penetration test to an N value at a depth.

use jiban_core::ground::Spt;

use super::{Notes, rounded};
use crate::input::spreadsheet::plain;
use crate::message::words::words;

/// The length of the main drive, in mm.
const DRIVE: f64 = 300.0;

/// The N value of a refusal, and the largest that the ground model takes.
pub(crate) const REFUSAL_N: f64 = 50.0;
const LARGEST_N: f64 = 300.0;

/// How a drive ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    Full,
    Partial,
    Long,
    SelfSinking,
    Refusal,
    /// No blows and no penetration, with no remark to tell sinking from refusal.
    Unclear,
    /// Too little is recorded to give an N value.
    Blank,
}

impl Ending {
    /// Its key in JSON, then its name in English and Japanese.
    pub fn names(self) -> [&'static str; 3] {
        match self {
            Self::Full => ["full", "", ""],
            Self::Partial => ["partial", "short of 300 mm", "300 mm 未満"],
            Self::Long => ["long", "beyond 300 mm", "300 mm 超"],
            Self::SelfSinking => ["self-sinking", "self-sinking", "自沈"],
            Self::Refusal => ["refusal", "refusal", "貫入不能"],
            Self::Unclear => ["unclear", "unclear", "不明"],
            Self::Blank => ["blank", "incomplete", "記録不足"],
        }
    }
}

/// One test as recorded.
#[derive(Clone, Copy, Debug)]
pub struct Drive {
    /// In m.
    pub start: Option<f64>,
    pub blows: Option<f64>,
    /// In mm.
    pub penetration: Option<f64>,
    pub ending: Ending,
}

impl Drive {
    pub fn new(
        start: Option<f64>,
        blows: Option<f64>,
        penetration: Option<f64>,
        remark: &str,
    ) -> Self {
        let mut remark = plain(remark).to_lowercase();
        // A sample that was lost, or a test that could not be made, is no sign of hard ground.
        for deed in ["採取", "回収", "試験", "測定", "実施"] {
            remark = remark.replace(&format!("{deed}不"), "");
        }
        let says = |words: &[&str]| words.iter().any(|word| remark.contains(word));
        let sank = says(&["自沈", "sink"]);
        let refused = says(&["不能", "不可", "反発", "反撥", "リバウンド", "refusal", "rebound"]);
        let ending = match (blows, penetration) {
            _ if blows.into_iter().chain(penetration).any(|value| value < 0.0) => Ending::Blank,
            (Some(0.0) | None, _) if sank => Ending::SelfSinking,
            (Some(0.0) | None, Some(0.0) | None) if refused => Ending::Refusal,
            (Some(0.0), Some(0.0) | None) => Ending::Unclear,
            (Some(0.0), Some(_)) => Ending::SelfSinking,
            (Some(_), Some(0.0)) | (Some(99.0), None) => Ending::Refusal,
            (Some(_), None) if refused => Ending::Refusal,
            (None, _) | (_, None) => Ending::Blank,
            (_, Some(length)) if length < DRIVE => Ending::Partial,
            (_, Some(length)) if length > DRIVE => Ending::Long,
            _ => Ending::Full,
        };
        Self { start, blows, penetration, ending }
    }

    /// Blows per 300 mm (換算N値), where there is a penetration to divide by.
    pub fn n(&self) -> Option<f64> {
        match self.ending {
            Ending::SelfSinking => Some(0.0),
            Ending::Full | Ending::Partial | Ending::Long => {
                Some(self.blows? * DRIVE / self.penetration?)
            }
            _ => None,
        }
    }

    /// The N value to calculate with. It is never extrapolated upwards.
    pub fn design_n(&self) -> Option<f64> {
        let n = match self.ending {
            Ending::Partial => self.blows?,
            Ending::Refusal => self
                .blows
                .filter(|&blows| blows > 0.0)
                .map_or(REFUSAL_N, |blows| blows.min(REFUSAL_N)),
            Ending::Unclear => 0.0,
            _ => self.n()?,
        };
        Some(rounded(n.min(LARGEST_N)))
    }

    /// The middle of the drive. A refusal stands 10 mm down, so that one on a boundary belongs to
    /// the layer that stopped it.
    pub fn depth(&self) -> Option<f64> {
        let length = match self.ending {
            Ending::Refusal => 0.0,
            _ => self.penetration.filter(|&length| length > 0.0).unwrap_or(DRIVE),
        };
        Some(rounded(self.start.filter(|&start| start >= 0.0)? + length.max(20.0) / 2000.0))
    }
}

/// Notes each N value that is not simply the blows of a full drive.
pub(super) fn note_conversions(drives: &[Drive], notes: &mut Notes) {
    let leads = [
        (
            Ending::Partial,
            "spt-partial",
            words!(
                "Tests short of 300 mm take the blows counted as N, without extrapolation",
                "貫入量 300 mm 未満の試験は、換算せず打撃回数を N 値とします"
            ),
        ),
        (
            Ending::Long,
            "spt-long",
            words!(
                "Tests beyond 300 mm are scaled down to blows per 300 mm",
                "貫入量 300 mm 超の試験は、300 mm あたりに換算します"
            ),
        ),
        (
            Ending::Refusal,
            "spt-refusal",
            words!(
                "Refusals take N = 50, or the blows counted if fewer",
                "貫入不能の試験は N = 50（打撃回数が少なければその回数）とします"
            ),
        ),
        (
            Ending::Unclear,
            "spt-unclear",
            words!(
                "Tests with no blows, no penetration and no telling remark take N = 0",
                "打撃回数も貫入量もなく、備考からも判断できない試験は N = 0 とします"
            ),
        ),
    ];
    for (ending, code, lead) in leads {
        let starts =
            drives.iter().filter(|drive| drive.ending == ending).filter_map(|drive| drive.start);
        notes.list(code, lead, &starts.map(|start| format!("{start} m")).collect::<Vec<_>>());
    }
}

/// The `tests` in order, one to a depth and none below `bottom`. The others are noted.
pub(super) fn usable(mut tests: Vec<Spt>, bottom: f64, notes: &mut Notes) -> Vec<Spt> {
    if !tests.is_sorted_by(|upper, lower| upper.depth <= lower.depth) {
        notes.add(
            "spt-order",
            words!(
                "The tests are not in order of depth, and were sorted. Check their depths.",
                "試験が深度順でないため並べ替えました。深度を確認してください。"
            ),
        );
    }
    tests.sort_by(|a, b| a.depth.total_cmp(&b.depth).then(a.n.total_cmp(&b.n)));
    let (mut kept, mut repeated, mut below) = (Vec::<Spt>::new(), Vec::new(), Vec::new());
    for test in tests {
        let name = format!("{} m (N = {})", test.depth, test.n);
        if test.depth > bottom {
            below.push(name);
        } else if kept.last().is_some_and(|last| last.depth == test.depth) {
            repeated.push(name);
        } else {
            kept.push(test);
        }
    }
    notes.list(
        "spt-duplicate",
        words!(
            "Of tests at one depth the lowest N is used. Not used",
            "同じ深度の試験は最小の N 値を使います。使わない試験"
        ),
        &repeated,
    );
    notes.list(
        "spt-below-layers",
        words!(
            "Tests below the last layer, which ends at {bottom} m, are not used",
            "最下層の下端 {bottom} m より深い試験は使いません"
        ),
        &below,
    );
    kept
}
