//! The calculation of one block under one set of assumptions.

use super::sides::Sides;
use super::{BearingCheck, Block, BlockCheck, BlockStrength, Input, Level};
use crate::describe::numerics::{SAME_LENGTH, round, round_up_to, tan_degrees};
use crate::ground::{Band, Profile, Strength};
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
    pub fn new(input: &'a Input, ground: &Profile<'a>, rounding: Rounding) -> Result<Self> {
        let footing = (&input.footing, &input.load);
        Ok(Self {
            input,
            under: Under::new(footing, input.safety_factor, (*ground, rounding), CHART_DECIMALS)?,
            spread: tan_degrees(input.improvement.spread_angle),
            embedded: input.embedment.improved,
            charts_doubted: false,
            sides: Sides::default(),
        })
    }

    /// How it is taken, with no doubt.
    pub fn assumed(&self) -> Assumed<'a> {
        Assumed { ground: self.under.ground, rounding: self.under.rounding, doubt: None }
    }

    /// Puts the site as it was given under other assumptions.
    #[inline(never)]
    pub fn assume(&mut self, assumed: &Assumed<'a>) {
        self.under.assume(assumed);
        self.charts_doubted = assumed.doubt == Some(Open::ChartAboveTheory);
        if assumed.doubt == Some(Open::LowRatio) {
            self.spread = 0.0;
        }
    }

    /// The same site as it is for `seat`, and where the load then meets natural ground.
    pub fn seated(&self, seat: Seat) -> (Self, Spread) {
        let mut site = *self;
        let at = site.sit(seat);
        (site, at)
    }

    /// The same in place.
    #[inline(never)]
    fn sit(&mut self, seat: Seat) -> Spread {
        let (Seat::Block(thickness) | Seat::Inner(thickness, _)) = seat else {
            self.embedded = self.input.embedment.untreated;
            return self.under.own_base();
        };
        let mut plan = self.plan(thickness, !matches!(seat, Seat::Inner(_, false)));
        if self.input.is_sided() {
            self.sides = self.sides_of(&plan);
        }
        if self.input.behind().is_some() {
            plan.loaded.load += self.retained_weight(&plan.loaded);
        }
        plan.loaded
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
        site.base_at(seat, &at, |level| *level)
    }

    /// The same on a site that is seated. A level is large, so only a `part` of it is kept.
    #[inline(never)]
    fn base_at<T>(&self, seat: Seat, at: &Spread, part: impl Fn(&Level) -> T) -> Result<T> {
        let readings = match seat {
            Seat::Untreated => self.input.chart.untreated.readings(),
            Seat::Block(_) => self.input.chart.base.readings(),
            Seat::Inner(..) => Readings::default(),
        };
        let band = self.under.ground.band_below(at.depth)?;
        let on = |band: &Band| self.part_of_level(at, band, readings, &part);
        let mut worst = on(&band);
        for in_front in [false, true] {
            let other = if in_front {
                self.front_band(&band)
            } else {
                band.unclassed.then(|| band.as_sand())
            };
            if let Some(found) = other.as_ref().map(on).filter(|found| found.0 < worst.0) {
                worst = found;
            }
        }
        Ok(worst.1)
    }

    /// The allowable capacity of a level, and a `part` of it.
    #[inline(never)]
    fn part_of_level<T>(
        &self,
        at: &Spread,
        band: &Band,
        readings: Readings,
        part: &impl Fn(&Level) -> T,
    ) -> (f64, T) {
        let level = self.level(at, band, readings);
        (level.bearing.allowable, part(&level))
    }

    /// All the ground that is loaded from `seat`, or what takes the shares past `enough`. The level
    /// that it rests on may be `known` already. It leaves the site seated.
    #[inline(never)]
    pub fn shares(&mut self, seat: Seat, known: Option<&Rest>, enough: f64) -> Result<Shares> {
        let at = &self.sit(seat);
        let Rest { shares, soil } = match known {
            Some(known) => *known,
            None => self.base_at(seat, at, Rest::on)?,
        };
        Ok(self.with_lower_layers(shares, at, soil, enough))
    }

    /// The mixed soil is purely cohesive, and as heavy as the natural soil it was made from.
    #[inline(never)]
    fn on_mixed_soil<T>(
        &self,
        part: impl Fn(&BearingCheck) -> T,
    ) -> Result<(Option<T>, Option<f64>)> {
        let (improvement, at) = (&self.input.improvement, self.under.own_base());
        let strength = improvement.strength * improvement.ratio;
        let natural = self.under.ground.band_below(at.depth)?;
        let mixed = Band { friction_angle: 0.0, cohesion: strength / 2.0, ..natural };
        Ok((
            (improvement.block_check != BlockCheck::Stress)
                .then(|| part(&self.level(&at, &mixed, self.input.chart.block.readings()).bearing)),
            (improvement.block_check != BlockCheck::Bearing)
                .then(|| self.under.rounding.carry(strength / improvement.safety_factor, 3)),
        ))
    }

    pub fn block_strength(&self) -> Result<BlockStrength> {
        let (bearing, allowable_stress) = self.on_mixed_soil(|check| *check)?;
        Ok(BlockStrength { bearing, allowable_stress })
    }

    /// The footing on the block.
    pub fn strength_shares(&self) -> Result<Shares> {
        let (by_bearing, by_stress) = self.on_mixed_soil(|check| check.allowable)?;
        let limit = by_bearing.unwrap_or(f64::MAX).min(by_stress.unwrap_or(f64::MAX));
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
        Ok((site, at, site.base_at(seat, &at, Rest::on)?.soil))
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
