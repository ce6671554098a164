//! The class of a logged soil name, and what is assumed of each class.

use jiban_core::ground::{Layer, Soil};

use crate::input::spreadsheet::plain;

/// What a name says of a soil, as far as defaults tell soils apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Sand,
    Silt,
    Clay,
    Gravel,
    Rock,
    /// Fill, mixtures and names that are not understood.
    Unknown,
}

/// The main soil comes last in a name.
const ENDINGS: [(Class, &[&str]); 5] = [
    (Class::Sand, &["砂", "砂質土"]),
    (Class::Silt, &["シルト", "シルト質土", "ローム", "粘性土"]),
    (Class::Clay, &["粘土", "腐植土", "腐食土", "有機質土", "泥炭", "ピート"]),
    (Class::Gravel, &["礫", "レキ", "れき", "礫質土", "砂利", "玉石"]),
    (Class::Rock, &["岩", "岩盤", "チャート"]),
];

const FILL: [&str; 5] = ["盛", "埋", "表土", "客土", "ズリ"];

impl Class {
    pub const ALL: [Self; 6] =
        [Self::Sand, Self::Silt, Self::Clay, Self::Gravel, Self::Rock, Self::Unknown];

    /// Its table under `ground.defaults`.
    pub const fn key(self) -> &'static str {
        ["sand", "silt", "clay", "gravel", "rock", "unknown"][self as usize]
    }

    pub fn of(name: &str) -> Self {
        let name = plain(name);
        if FILL.iter().any(|word| name.contains(word)) {
            return Self::Unknown;
        }
        let (main, aside) = name.split_once('(').unwrap_or((&name, ""));
        let parts = main
            .split(['・', '~', '〜', '/', '、', ',', 'と', '-', '+', ' '])
            .filter(|part| !part.is_empty());
        let aside = Some(Self::of_part(aside.trim_end_matches(')')))
            .filter(|&class| class != Self::Unknown);
        let mut classes = parts.map(Self::of_part).chain(aside);
        let first = classes.next().unwrap_or(Self::Unknown);
        let agreed =
            classes.all(|class| class == first) && (first == Self::Rock || !name.contains("互層"));
        if agreed { first } else { Self::Unknown }
    }

    fn of_part(part: &str) -> Self {
        let part = part.trim_end_matches(['層', '互', 'の']);
        let found =
            ENDINGS.iter().find(|(_, endings)| endings.iter().any(|end| part.ends_with(end)));
        found.map_or(Self::Unknown, |&(class, _)| class)
    }

    /// The built-in assumptions. Grading and plasticity are those that get a layer assessed for
    /// liquefaction with the least credit; unit weights are merely typical.
    pub fn defaults(self) -> Layer {
        let (soil, unit_weight, fines, d50, plasticity_index) = match self {
            Self::Sand | Self::Unknown => (Soil::Sand, 18.0, Some(5.0), None, None),
            Self::Silt => (Soil::Clay, 17.0, Some(50.0), None, Some(0.0)),
            Self::Clay => (Soil::Clay, 16.0, None, None, None),
            Self::Gravel => (Soil::Gravel, 19.0, Some(5.0), Some(COARSEST_ASSESSED), None),
            Self::Rock => (Soil::Rock, 21.0, None, None, None),
        };
        let mut layer = Layer::new(f64::NAN, unit_weight);
        // With no class a soil liquefies as sand does, and bears as the worse of sand and clay.
        layer.soil = (self != Self::Unknown).then_some(soil);
        (layer.fines, layer.d50, layer.plasticity_index) = (fines, d50, plasticity_index);
        layer
    }
}

/// The largest D50 that is assessed for liquefaction, in mm.
pub(super) const COARSEST_ASSESSED: f64 = 10.0;

/// The plasticity index of a graded layer that is named as clay and has none: over the 15 up to
/// which soil is assessed for liquefaction.
pub(super) const PLASTIC_BY_NAME: f64 = 20.0;

#[cfg(test)]
mod tests {
    use super::Class;

    #[test]
    fn the_last_soil_decides_and_doubt_is_unknown() {
        for (class, names) in [
            (Class::Sand, "シルト質砂 礫混じり細砂 砂層 細砂～中砂"),
            (Class::Silt, "砂質シルト 砂質ｼﾙﾄ 粘土質シルト(耕作土)"),
            (Class::Clay, "礫混り粘土 腐植土"),
            (Class::Gravel, "粘土質砂礫 礫質土"),
            (Class::Rock, "凝灰角礫岩 砂岩泥岩互層"),
            (Class::Unknown, "盛土（粘土） 砂・粘土 砂粘土互層 崖錐 風化岩(砂) "),
        ] {
            names.split(' ').for_each(|name| assert_eq!(Class::of(name), class, "{name}"));
        }
    }
}
