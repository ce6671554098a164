//! For the printed report: both sides of the check of the layers further down.

use super::Level;
use super::site::{Loading, Plot, Site};
use crate::describe::numerics::atan_degrees;
use crate::describe::{Sink, quantity};
use crate::ground::{Band, Profile};
use crate::mechanics::improved_slab::{SOIL_WEIGHT, WeakLayer};
use crate::mechanics::notice::{Base, Duration};
use crate::mechanics::spread::Spread;

/// Works the stress that `level` adds on `weak`, in `ground` unless it is sounded. Returns the load there.
fn work_added(
    level: &Level,
    weak: &WeakLayer,
    ground: Option<&Profile<'_>>,
    sink: &mut dyn Sink,
) -> Spread {
    let (slab, under) = (&level.slab, &level.underside);
    let [cover, replaced] =
        [(0.0, slab.depth), (slab.depth, under.base_depth)].map(|(top, bottom)| {
            ground
                .map_or(SOIL_WEIGHT * (bottom - top), |ground| ground.effective_weight(top, bottom))
        });
    let added = slab.added(under, cover, replaced);
    let at = slab.reaching(&added, weak.weak_depth);
    let net = quantity!(
        "net",
        ["Stress added at the level checked", "照査面での増加応力"],
        ("Δq", Stress, 2)
    )
    .of(added.stress());
    let soil =
        quantity!("cover", ["Overburden on the base", "基礎底面の土被り圧"], ("p_f", Stress, 2));
    let terms = [
        quantity!("width", ["Loaded width there", "その深度での載荷幅"], ("B_z", Metre, 3))
            .of(at.width),
        quantity!("length", ["Loaded length there", "その深度での載荷長さ"], ("L_z", Metre, 3))
            .of(at.length),
        slab.pressure(),
        soil.of(cover),
        slab.width(),
        slab.length(),
        under.spread_width(),
        under.spread_length(),
        slab.unit_weight(),
        under.thickness(),
        soil.of(replaced).called("p_t"),
        net,
    ];
    let [at_level, below] = match (slab.length, under.thickness > 0.0) {
        (Some(_), true) => [
            "({2} − {3}) × {4} × {5} / ({6} × {7}) + max({8} × {9} − {10}, 0)",
            "max({11} × {6} × {7} / ({0} × {1}), 0)",
        ],
        (Some(_), false) => ["{2} − {3}", "max({11} × {4} × {5} / ({0} × {1}), 0)"],
        (None, true) => {
            ["({2} − {3}) × {4} / {6} + max({8} × {9} − {10}, 0)", "max({11} × {6} / {0}, 0)"]
        }
        (None, false) => ["{2} − {3}", "max({11} × {4} / {0}, 0)"],
    };
    sink.carried(soil.of(cover));
    if under.thickness > 0.0 {
        let dug = quantity!(
            "replaced",
            ["Weight of the soil replaced", "置き換えた土の重量"],
            ("p_t", Stress, 2)
        );
        sink.carried(dug.of(replaced));
    }
    sink.formula(net, at_level, &terms);
    terms.iter().take(2).for_each(|&term| sink.carried(term));
    sink.formula(weak.added_stress(), below, &terms);
    at
}

impl Plot<'_> {
    pub(super) fn work_weak_layer(
        &self,
        loading: &Loading,
        level: &Level,
        weak: &WeakLayer,
        sink: &mut dyn Sink,
    ) {
        let ground =
            self.sites().filter(|_| level.sounding.is_none()).find_map(|site| match site {
                Site::Layers(ground, assumed)
                    if (ground.water_depth(), assumed) == (level.water_depth, level.assumed) =>
                {
                    Some(ground)
                }
                _ => None,
            });
        let at = work_added(level, weak, ground.as_ref(), sink);
        let long = loading.duration == Duration::Long;
        let Some(ground) = ground else {
            let base = Base { cohesion: weak.weak_cohesion, ..Base::new(at.width, at.length) };
            let bearing = base.bearing(loading.duration);
            let terms = [
                bearing.alpha(),
                weak.weak_cohesion(),
                bearing.nc(),
                bearing.base.width(),
                bearing.base.length(),
            ];
            if at.length.is_some() {
                sink.formula(bearing.alpha(), "1 + 0.2 × {3} / {4}", &terms);
            }
            let formula = if long { "{0} × {1} × {2} / 3" } else { "2 × {0} × {1} × {2} / 3" };
            return sink.formula(weak.net_allowable(), formula, &terms);
        };
        let surcharge = ground.effective_weight(0.0, at.depth);
        let tilt = atan_degrees(loading.load.horizontal / (at.load + surcharge * at.area()));
        let readings = ground.bands(at.depth, f64::MAX).take(1).flat_map(Band::readings);
        let mut soils =
            readings.map(|band| Base { surcharge, tilt, ..self.soil(&ground, loading, &at, band) });
        if let Some(soil) = soils.find(|soil| {
            (soil.cohesion, soil.friction_angle) == (weak.weak_cohesion, weak.weak_friction)
        }) {
            let bearing = soil.bearing(loading.duration);
            bearing.report(sink);
            let formula =
                if long { "max({0} − {1} / 3, 0)" } else { "max({0} − 2 × {1} / 3, 0)" };
            sink.formula(weak.net_allowable(), formula, &[bearing.allowable(), soil.surcharge()]);
        }
    }
}
