//! What decides the diameter that a jet reaches: the soil, its strength and its depth.

use crate::describe::numerics::at_most;
use crate::describe::{Cell, KN_PER_TF, Sink, quantity};
use crate::ground::{Layer, Profile, Soil};
use crate::mechanics::jet::{DiameterTable, Jetting, for_each_stratum};
use crate::mechanics::works::Works;

/// The manual's diameters shrink below the first depth, and end at the second. In m.
const DEPTH_CLASSES: [f64; 2] = [20.0, 40.0];

/// Half the greatest unconfined strength of clay that the manual's table covers, 3 kgf/cm².
const STIFFEST_CLAY: f64 = 15.0 * KN_PER_TF;

/// The layers that the columns meet, and where their diameter comes from.
pub(super) fn report(
    ground: &Profile<'_>,
    works: &Works,
    table: Option<DiameterTable>,
    jetting: &Jetting,
    sink: &mut dyn Sink,
) {
    sink.table(quantity!(
        "jetted_soils",
        ["The soil that decides the diameter", "有効径を定める土質条件"]
    ));
    let (mut above, mut tested) = (0.0, false);
    for (index, layer) in ground.layers().iter().enumerate() {
        let (top, bottom) = (works.top.max(above), works.bottom.min(layer.bottom));
        above = layer.bottom;
        if at_most(bottom, top) {
            continue;
        }
        let mut stratum = None;
        let _ = for_each_stratum(ground, works.top, works.bottom, |last, n, depth| {
            stratum = stratum.or((last >= index).then_some((n, depth)));
            Ok(())
        });
        let (n, depth) = stratum.unwrap_or((None, bottom));
        tested |= n.is_some();
        let listed = table.and_then(|table| table.diameter(layer.soil?, n?, depth));
        let soil = quantity!("soil", ["Soil", "土質"]);
        let caution = quantity!("caution", ["The manual's caution", "技術資料の留意事項"]);
        sink.row(&[
            Profile::LAYER.of(index + 1).into(),
            layer.soil.map_or(Cell::Text(soil, ""), |class| Cell::Word(soil, class.choice())),
            quantity!("top", ["Top", "上端深度"], ("z_1", Metre, 3)).of(top).into(),
            quantity!("bottom", ["Bottom", "下端深度"], ("z_2", Metre, 3)).of(bottom).into(),
            Cell::words(quantity!("class", ["Depth class", "深度区分"]), depth_class(bottom)),
            quantity!("n", ["Greatest N value", "最大N値"], ("N_max", None, 1)).of(n).into(),
            layer.cohesion().into(),
            quantity!("listed", ["In the table", "表の標準径"], ("D_0", Metre, 3))
                .of(listed)
                .into(),
            quantity!("diameter", ["Diameter used", "採用径"], ("D", Metre, 3))
                .of(works.diameter)
                .into(),
            caution_for(layer, n, bottom)
                .map_or(Cell::Text(caution, ""), |words| Cell::words(caution, words)),
        ]);
    }
    let basis = match table {
        Some(DiameterTable::Jsg) => [
            "The diameter is the least that the JSG method's table gives for these soils.",
            "有効径は、各層の土質・最大N値・深度に対する JSG工法の標準径の最小値とする。",
        ],
        Some(_) => [
            "The diameter is the least that the column jet method's table gives for these soils.",
            "有効径は、各層の土質・最大N値・深度に対するコラムジェット工法の標準径の最小値とする。",
        ],
        None if jetting.diameter_basis.is_empty() => [
            "The diameter is the designer's. This calculation does not check it against the soil.",
            "有効径は設計者の指定値であり、本計算では土質条件との適合を照査していない。",
        ],
        None => [
            "The diameter is the designer's, on the basis given in the working specification.",
            "有効径は設計者の指定値であり、その根拠は計算条件の施工仕様に示す。",
        ],
    };
    sink.note(basis, &[]);
    if tested {
        sink.note(
            [
                "N is the greatest in neighbouring layers of one soil, within 1 m of the depths treated.",
                "最大N値は、連続する同じ土質の層について、改良範囲とその上下 1 m の試験値から求める。",
            ],
            &[],
        );
    }
}

fn depth_class(bottom: f64) -> [&'static str; 2] {
    match DEPTH_CLASSES.map(|limit| at_most(bottom, limit)) {
        [true, _] => ["to 20 m", "20 m 以浅"],
        [_, true] => ["over 20 m", "20 m 超"],
        _ => ["over 40 m", "40 m 超"],
    }
}

/// The gravest of the notes under the manual's tables 2.2 and 2.3 that applies.
fn caution_for(layer: &Layer, n: Option<f64>, bottom: f64) -> Option<[&'static str; 2]> {
    let ([_, deepest], over) = (DEPTH_CLASSES, |limit| n.is_some_and(|n| n > limit));
    Some(match layer.soil {
        _ if !at_most(bottom, deepest) => ["needs a trial", "試験施工による"],
        Some(Soil::Clay) if over(5.0) || layer.cohesion.is_some_and(|c| c > STIFFEST_CLAY) => {
            ["stiffer than its table", "表の範囲より硬い"]
        }
        Some(Soil::Sand) if over(50.0) => ["as clay, if cemented", "固結時は粘性土に準じる"],
        Some(Soil::Gravel) => ["10 % less than sand", "砂質土の 10 % 減"],
        _ => return None,
    })
}
