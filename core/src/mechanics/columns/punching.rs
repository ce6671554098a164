//! For the printed report: the working of the punching capacities.

use super::soil::{END_BEARING_PER_BLOW, GREATEST_TIP_N, end_bearing};
use super::{Capacity, Group, Shaft, Subsoil, blows, side_friction};
use crate::describe::{Cell, Quantity, Sink, quantity};
use crate::ground::Profile;

const BASE: &Quantity =
    quantity!("base", ["Depth of the prism's base", "押抜きの底面の深度"], ("z", Metre, 3));
const FRICTION: &Quantity = quantity!(
    "friction",
    ["Side friction from the heads down to it", "頭部からその深度までの周面摩擦"],
    ("Στh", ForcePerMetre, 2)
);

impl Shaft {
    /// The depth of a prism's `base`, and the `friction` above it, band by band if the prism `governs`.
    fn work_prism(
        &self,
        ground: &Profile<'_>,
        [base, friction]: [f64; 2],
        governs: bool,
        sink: &mut dyn Sink,
    ) {
        sink.carried(BASE.of(base));
        if governs {
            sink.table(quantity!("prism", ["Friction on the prism", "押抜きに抵抗する周面摩擦"]));
            let mut bands = Subsoil::new(ground, self.hopeful).bands(self.head, base).peekable();
            while let Some(mut band) = bands.next() {
                let stress = side_friction(&band);
                while let Some(next) = bands.next_if(|next| side_friction(next) == stress) {
                    band.bottom = next.bottom;
                }
                let cells = [
                    quantity!("top", ["Top", "上端深度"], ("z_1", Metre, 3)).of(band.top),
                    band.bottom(),
                    quantity!("stress", ["Side friction", "周面摩擦力度"], ("τ", Stress, 2))
                        .of(stress),
                    quantity!(
                        "product",
                        ["Friction by length", "摩擦力度×層厚"],
                        ("τh", ForcePerMetre, 2)
                    )
                    .of(stress * (band.bottom - band.top)),
                ];
                sink.row(&cells.map(Cell::from));
            }
        }
        sink.carried(FRICTION.of(friction));
    }

    /// The clay and the friction that go into the block's punching `capacity`.
    pub(crate) fn work_punched(
        &self,
        ground: &Profile<'_>,
        capacity: &Capacity,
        sink: &mut dyn Sink,
    ) {
        let ([cohesion, found], mut friction) = (capacity.punched, self.friction);
        for band in Subsoil::new(ground, self.hopeful).bands(self.tip, self.reach) {
            if capacity.punching.is_some() && friction >= found {
                let governs = capacity.punching == Some(capacity.ultimate);
                self.work_prism(ground, [band.top, found], governs, sink);
                return sink.carried(self.base.cohesion().with(cohesion));
            }
            friction += side_friction(&band) * (band.bottom - band.top);
        }
    }

    /// Works the `capacity` of the bodies of `group` against punching.
    pub(crate) fn work_body_punching(
        &self,
        ground: &Profile<'_>,
        group: &Group,
        capacity: &Capacity,
        sink: &mut dyn Sink,
    ) {
        let (section, mut friction) = (&group.section, self.friction);
        let mut weakest: Option<(f64, _, _, _)> = None;
        for band in Subsoil::new(ground, self.hopeful).bands(self.tip, self.reach) {
            let (gap, height) = (band.top - self.tip, band.bottom - band.top);
            for soil in band.readings() {
                let within = if soil.cohesive { 0.0 } else { (self.diameter - gap).max(0.0) };
                let soil = self.squeezing(ground, [self.diameter; 2], soil);
                let (n, above) =
                    (blows(&soil).min(GREATEST_TIP_N), friction + within * side_friction(&band));
                let body = end_bearing(&soil, n) * section.area + above * section.perimeter;
                if within < height && weakest.is_none_or(|(least, ..)| body < least) {
                    weakest = Some((body, [band.top + within, above], soil, n));
                }
            }
            friction += side_friction(&band) * height;
        }
        let Some((_, prism @ [_, above], soil, n)) = weakest else { return };
        self.work_prism(ground, prism, capacity.body_punching == Some(capacity.ultimate), sink);
        let end =
            quantity!("end", ["End bearing there", "その深度の先端支持力度"], ("q_t′", Stress, 1))
                .of(end_bearing(&soil, n));
        let terms = [
            self.end_bearing().with(END_BEARING_PER_BLOW).called("k_t"),
            self.tip_n().with(n).called("N"),
            self.base.cohesion().with(soil.cohesion),
            group.bodies(),
            end,
            self.own_weight(),
            section.area(),
            FRICTION.of(above),
            section.perimeter(),
            group.footing_area(),
        ];
        sink.formula(end, if soil.cohesive { "6 × {2}" } else { "{0} × {1}" }, &terms);
        let formula = "max({3} × (({4} − {5}) × {6} + {7} × {8}) / {9}, 0)";
        sink.formula(capacity.body_punching(), formula, &terms);
    }
}
