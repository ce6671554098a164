//! The calculation of one block under one set of assumptions.

use super::sides::Sides;
use super::{Block, BlockCheck, BlockStrength, Input, Level};
use crate::describe::numerics::{SAME_LENGTH, round, round_up_to, tan_degrees};
use crate::ground::{Band, Strength};
use crate::mechanics::bearing::{
    Assumed, Readings, Shares, SoilFactors, Stability, Support, Under, bearing_soil,
};
use crate::mechanics::footing::Load;
use crate::mechanics::spread::Spread;
use crate::{Open, Result, Rounding};

/// The sample report reads the charts to one decimal.
const CHART_DECIMALS: u8 = 1;
/// No search takes more steps of thickness.
const LAST_STEP: u16 = 2000;

/// A validated case, with all that does not depend on the thickness.
#[derive(Clone, Copy)]
pub(super) struct Site<'a> {
    pub input: &'a Input,
    pub under: Under<'a>,
    /// The tangent of the spread angle.
    spread: f64,
    /// Whether the embedment effect is used.
    pub embedded: bool,
    charts_doubted: bool,
    /// Of the block that it is seated for.
    pub sides: Sides,
}

/// What the footing's load is taken to rest on.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Seat {
    Untreated,
    /// A block of this thickness.
    Block(f64),
    /// A block of this thickness inside the one given, with or without spread.
    Inner(f64, bool),
}

/// The size of a block, and the area under it that is loaded.
pub(super) struct Plan {
    pub growth: f64,
    pub width: f64,
    length: Option<f64>,
    pub narrow: bool,
    short: bool,
    pub loaded: Spread,
    pub offset: f64,
    pub cut: bool,
    /// The loaded width that a boundary takes away.
    pub lost: f64,
}

/// What the verdict needs of the level that a seat rests on.
#[derive(Clone, Copy)]
pub(super) struct Rest {
    shares: Shares,
    /// Unless its strength is unknown.
    soil: Option<Strength>,
}

impl Rest {
    pub fn on(Level { bearing, known, .. }: &Level) -> Self {
        let shares = Shares::default().with(bearing.pressure, bearing.allowable, *known);
        Self { shares, soil: known.then_some(bearing.capacity.soil) }
    }
}

impl<'a> Site<'a> {
    pub fn new(input: &'a Input, assumed: &Assumed<'a>) -> Result<Self> {
        Self::spreading(input, assumed, tan_degrees(input.improvement.spread_angle))
    }

    /// The site as it was given, under other assumptions.
    pub fn assuming(&self, assumed: &Assumed<'a>) -> Result<Self> {
        let spreads = assumed.doubt != Some(Open::LowRatio);
        Self::spreading(self.input, assumed, if spreads { self.spread } else { 0.0 })
    }

    #[inline(never)]
    fn spreading(input: &'a Input, assumed: &Assumed<'a>, spread: f64) -> Result<Self> {
        let Assumed { ground, rounding, doubt } = *assumed;
        let footing = (&input.footing, &input.load);
        Ok(Self {
            input,
            under: Under::new(footing, input.safety_factor, (ground, rounding), CHART_DECIMALS)?,
            spread,
            embedded: input.embedment.improved,
            charts_doubted: doubt == Some(Open::ChartAboveTheory),
            sides: Sides::default(),
        })
    }

    /// The same site as it is for `seat`, and where the load then meets natural ground.
    #[inline(never)]
    pub fn seated(&self, seat: Seat) -> (Self, Spread) {
        let mut site = *self;
        let (Seat::Block(thickness) | Seat::Inner(thickness, _)) = seat else {
            site.embedded = self.input.embedment.untreated;
            return (site, self.under.own_base());
        };
        let mut plan = self.plan(thickness, !matches!(seat, Seat::Inner(_, false)));
        if self.input.is_sided() {
            site.sides = self.sides_of(&plan);
        }
        if self.input.behind().is_some() {
            plan.loaded.load += site.retained_weight(&plan.loaded);
        }
        (site, plan.loaded)
    }

    /// Dr, the depth below which soil counts as embedment.
    pub fn embedment_start(&self) -> f64 {
        self.input.embedment.from_depth.unwrap_or(self.input.footing.depth)
    }

    pub fn stability(&self, mixed: bool) -> Result<Stability> {
        let Input { footing, load, sliding, overturning, safety_factor, .. } = self.input;
        let soil = self.under.ground.band_below(footing.depth)?;
        let limits = (sliding, overturning, *safety_factor);
        Ok(Stability::new(
            (footing, load, &self.under.base),
            limits,
            (&self.under.ground, soil),
            mixed,
        ))
    }

    #[inline(never)]
    fn level(&self, at: &Spread, band: &Band, readings: Readings) -> Level {
        let Under { ground, rounding, .. } = &self.under;
        let (soil, surcharge) =
            (bearing_soil(ground, band, at), ground.effective_weight(0.0, at.depth));
        let embedment = self
            .embedded
            .then(|| self.under.embedment(self.embedment_start(), at.depth, &soil, surcharge));
        let soil = (soil, &SoilFactors::new(&soil, *rounding), band.is_known());
        let readings = Readings { doubted: self.charts_doubted, ..readings };
        if !self.input.is_sided() {
            return self.under.level(at, soil, surcharge, embedment, readings);
        }
        self.sided_level(at, soil, surcharge, embedment, readings)
    }

    /// [`Under::level`] where the two sides differ.
    #[inline(never)]
    fn sided_level(
        &self,
        at: &Spread,
        soil: (Strength, &SoilFactors, bool),
        surcharge: f64,
        embedment: Option<f64>,
        readings: Readings,
    ) -> Level {
        // The lighter side resists, while the ground's own weight still bears on the level.
        let lighter = self.lighter_by(at.depth);
        let vertical = self.input.load.vertical + lighter * at.area();
        let load = Load { vertical, horizontal: self.horizontal(), ..self.input.load };
        let embedment = embedment.map(|depth| self.sided_embedment(depth, at, &soil.0, surcharge));
        let under = Under { load: &load, ..self.under };
        self.weighed(under.level(at, soil, surcharge - lighter, embedment, readings), at, lighter)
    }

    /// The natural ground under `seat`, on the worse reading of its soil.
    pub fn base(&self, seat: Seat) -> Result<Level> {
        let (site, at) = self.seated(seat);
        site.base_at(seat, &at)
    }

    /// The same on a site that is seated.
    #[inline(never)]
    fn base_at(&self, seat: Seat, at: &Spread) -> Result<Level> {
        let readings = match seat {
            Seat::Untreated => self.input.chart.untreated.readings(),
            Seat::Block(_) => self.input.chart.base.readings(),
            Seat::Inner(..) => Readings::default(),
        };
        let band = self.under.ground.band_below(at.depth)?;
        let mut worst = self.level(at, &band, readings);
        for other in
            [band.unclassed.then(|| band.as_sand()), self.front_band(&band)].iter().flatten()
        {
            let level = self.level(at, other, readings);
            if level.bearing.allowable < worst.bearing.allowable {
                worst = level;
            }
        }
        Ok(worst)
    }

    #[inline(never)]
    fn rest(&self, seat: Seat, at: &Spread) -> Result<Rest> {
        match &self.base_at(seat, at) {
            Ok(level) => Ok(Rest::on(level)),
            Err(error) => Err(*error),
        }
    }

    /// All the ground that is loaded from `seat`, or what takes the shares past `enough`. The level
    /// that it rests on may be `known` already.
    #[inline(never)]
    pub fn shares(&self, seat: Seat, known: Option<&Rest>, enough: f64) -> Result<Shares> {
        let (site, at) = &self.seated(seat);
        let Rest { shares, soil } =
            known.map_or_else(|| site.rest(seat, at), |known| Ok(*known))?;
        Ok(site.with_lower_layers(shares, at, soil, enough))
    }

    /// The mixed soil is purely cohesive, and as heavy as the natural soil it was made from.
    #[inline(never)]
    pub fn block_strength(&self) -> Result<BlockStrength> {
        let (improvement, at) = (&self.input.improvement, self.under.own_base());
        let strength = improvement.strength * improvement.ratio;
        let natural = self.under.ground.band_below(at.depth)?;
        let mixed = Band { friction_angle: 0.0, cohesion: strength / 2.0, ..natural };
        let bearing = (improvement.block_check != BlockCheck::Stress)
            .then(|| self.level(&at, &mixed, self.input.chart.block.readings()).bearing);
        Ok(BlockStrength {
            bearing,
            allowable_stress: (improvement.block_check != BlockCheck::Bearing)
                .then(|| self.under.rounding.carry(strength / improvement.safety_factor, 3)),
        })
    }

    /// The footing on the block.
    #[inline(never)]
    pub fn strength_shares(&self) -> Result<Shares> {
        let BlockStrength { bearing, allowable_stress } = &self.block_strength()?;
        let by_bearing = bearing.as_ref().map_or(f64::MAX, |check| check.allowable);
        let limit = by_bearing.min(allowable_stress.unwrap_or(f64::MAX));
        Ok(Shares::default().with(self.under.base.pressure, limit, true))
    }

    /// The thickness to try at `step`, up to `greatest`. The first is always tried, so that ground too
    /// short even for that is refused.
    #[inline(never)]
    pub fn thickness(&self, step: u16, greatest: f64) -> Option<f64> {
        let (improvement, depth) = (&self.input.improvement, self.input.footing.depth);
        let last =
            (greatest + SAME_LENGTH).min(self.under.ground.bottom() - depth - 2.0 * SAME_LENGTH);
        let thickness =
            round(improvement.min_thickness + f64::from(step) * improvement.thickness_step, 6);
        (step == 0 || (step <= LAST_STEP && thickness <= last)).then_some(thickness)
    }

    /// Every such thickness.
    pub fn thicknesses(&self, greatest: f64) -> impl Iterator<Item = f64> {
        (0..u16::MAX).map_while(move |step| self.thickness(step, greatest))
    }

    /// A loaded width or length, as the rounding carries it on.
    pub fn carried(&self, size: f64) -> f64 {
        let sheet = self.under.rounding == Rounding::Sheet;
        if sheet { round_up_to(size, self.input.improvement.width_step) } else { size }
    }

    /// A block of `thickness`, in which the load `spreads` or goes straight down.
    pub fn plan(&self, thickness: f64, spreads: bool) -> Plan {
        let Input { footing, improvement, load, .. } = self.input;
        let own = self.under.own_base();
        let growth = if spreads { 2.0 * thickness * self.spread } else { 0.0 };
        let to_dig = |size| round_up_to(size, improvement.width_step);
        let carried = |size| self.carried(size);

        let spread_width = footing.width + growth;
        let width = improvement.width.unwrap_or_else(|| to_dig(spread_width));
        let narrow = spread_width > width + SAME_LENGTH;
        // The loaded width stays centred on the resultant, so a narrow block loses 2e as well.
        let loaded_width = if narrow {
            width - 2.0 * load.eccentricity.abs()
        } else {
            carried(own.width + growth).min(width)
        };

        let spread_length = own.length.map(|length| length + growth);
        let length =
            spread_length.map(|spread| improvement.length.unwrap_or_else(|| to_dig(spread)));
        let lengths = spread_length.zip(length);
        let loaded = Spread {
            depth: footing.depth + thickness,
            width: loaded_width,
            length: lengths.map(|(spread, length)| carried(spread).min(length)),
            load: own.load,
        };
        let short = lengths.is_some_and(|(spread, length)| spread > length + SAME_LENGTH);
        let mut plan = Plan {
            growth,
            width,
            length,
            narrow,
            short,
            loaded,
            offset: 0.0,
            cut: false,
            lost: 0.0,
        };
        if self.input.boundary().is_some() {
            self.place(&mut plan);
        }
        plan
    }

    /// A block of `thickness`.
    pub fn block(&self, thickness: f64) -> Result<Block> {
        let (Plan { growth, width, length, narrow, short, offset, cut, .. }, own) =
            (self.plan(thickness, true), &self.under.base);
        Ok(Block {
            thickness,
            spread_width: self.input.footing.width + growth,
            effective_spread: own.effective_width + growth,
            spread_length: own.effective_length.map(|length| length + growth),
            width,
            length,
            narrow,
            short,
            base: self.base(Seat::Block(thickness))?,
            offset,
            cut,
        })
    }

    /// The site, load and soil from which the lower layers of `seat` are checked.
    pub fn resting(&self, seat: Seat) -> Result<(Self, Spread, Option<Strength>)> {
        let (site, at) = self.seated(seat);
        Ok((site, at, site.rest(seat, &at)?.soil))
    }
}

impl<'a> Support<'a> for Site<'a> {
    fn under(&self) -> &Under<'a> {
        &self.under
    }

    fn on_band(&self, at: &Spread, band: &Band) -> (Level, f64) {
        (self.level(at, band, Readings::default()), 1.0)
    }
}
