//! The layers as strata of one grading, and what a grading says of liquefaction.

use super::{Scope, Site, Standard};
use crate::ground::{FILM, Layer, Soil, Spt};

/// Neighbouring layers of one class and grading, with any films among them.
#[derive(Clone, Copy)]
pub(crate) struct Stratum<'a> {
    pub top: f64,
    pub bottom: f64,
    pub(super) layer: &'a Layer,
}

impl Stratum<'_> {
    /// A test on a boundary belongs to the layer above.
    pub fn holds(&self, depth: f64) -> bool {
        (depth > self.top || self.top == 0.0) && depth <= self.bottom
    }
}

/// What decides whether a soil can liquefy.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Grading {
    pub soil: Option<Soil>,
    liquefiable: Option<bool>,
    pub fines: Option<f64>,
    pub d50: Option<f64>,
    d10: Option<f64>,
    plasticity_index: Option<f64>,
    man_made: bool,
    /// Whether it has so little clay that, as fill, it can liquefy however plastic it is.
    lean: Option<bool>,
}

/// The greatest clay content at which AIJ assesses plastic fill, in percent.
pub(super) const LEAN_CLAY: f64 = 10.0;

#[cfg_attr(target_os = "none", inline(never))]
#[cfg_attr(not(target_os = "none"), inline(always))]
fn is_lean(clay_content: &Option<f64>) -> Option<bool> {
    clay_content.map(|clay| clay <= LEAN_CLAY)
}

/// The greatest D50 that JRA assesses, in mm.
pub(super) const COARSEST: f64 = 10.0;
/// The least fines content of a silt, in percent.
const SILT_FINES: f64 = 50.0;

impl Grading {
    /// Soil of no class is taken as sand.
    pub fn of(layer: &Layer) -> Self {
        let Layer { soil, liquefiable, fines, d50, d10, plasticity_index, .. } = *layer;
        let (man_made, lean) = (layer.man_made == Some(true), is_lean(&layer.clay_content));
        let soil = soil.or(Some(Soil::Sand));
        Self { soil, liquefiable, fines, d50, d10, plasticity_index, man_made, lean }
    }

    /// What tells one stratum from the next. Being fill does so only in soil graded as cohesive.
    #[inline(never)]
    fn of_stratum(layer: &Layer) -> Self {
        let own = Self::of(layer);
        let natural = Self { man_made: false, ..own };
        let graded = own.fines.is_some() || own.lean.is_some();
        if graded && natural.scope(Standard::Aij2019) == Scope::Cohesive { own } else { natural }
    }

    pub fn at(self, test: &Spt) -> Self {
        Self {
            fines: test.fines.or(self.fines),
            d50: test.d50.or(self.d50),
            d10: test.d10.or(self.d10),
            plasticity_index: test.plasticity_index.or(self.plasticity_index),
            lean: is_lean(&test.clay_content).or(self.lean),
            ..self
        }
    }

    /// Whether AIJ's rule of clay content applies.
    fn is_aij_fill(&self, standard: Standard) -> bool {
        self.man_made && standard.is_aij()
    }

    /// Each limit itself is assessed, and so is any soil but clay or rock until a measurement
    /// excuses it.
    #[cfg_attr(target_os = "none", inline(never))]
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn scope(&self, standard: Standard) -> Scope {
        let over = |value: Option<f64>, limit: f64| value.map(|value| value > limit);
        let clay = self.soil == Some(Soil::Clay);
        let coarse = over(self.d50, COARSEST) == Some(true) || over(self.d10, 1.0) == Some(true);
        match self.liquefiable {
            Some(false) => Scope::LeftOut,
            Some(true) => Scope::Assessed,
            None if self.soil == Some(Soil::Rock) => Scope::Rock,
            None if self.is_aij_fill(standard) && self.lean == Some(true) => Scope::Assessed,
            None if over(self.fines, 35.0).unwrap_or(clay)
                && over(self.plasticity_index, 15.0).unwrap_or(clay) =>
            {
                Scope::Cohesive
            }
            None if coarse && !standard.is_aij() => Scope::TooCoarse,
            None => Scope::Assessed,
        }
    }

    /// Whether it was graded, and is left out only for want of a plasticity index or, in fill, of
    /// a clay content.
    pub fn may_be_silt(&self, standard: Standard) -> bool {
        self.fines.is_some()
            && (self.plasticity_index.is_none()
                || (self.is_aij_fill(standard) && self.lean.is_none()))
            && self.scope(standard) == Scope::Cohesive
    }

    /// The same with the least fines of a silt, if it is ungraded clay that `name` calls silt.
    pub fn or_silt(self, name: &str) -> Self {
        let ungraded = self.soil == Some(Soil::Clay)
            && self.fines.is_none()
            && self.plasticity_index.is_none();
        if ungraded && names_silt(name) { Self { fines: Some(SILT_FINES), ..self } } else { self }
    }

    /// Whether nothing shows that it cannot liquefy.
    pub fn may_liquefy(&self, standard: Standard) -> bool {
        self.scope(standard) == Scope::Assessed || self.may_be_silt(standard)
    }

    /// Whether JRA's formula for gravel applies. The older editions go by the class of the soil,
    /// and the newer by its grain size.
    pub fn is_gravel(&self, standard: Standard) -> bool {
        self.d50.is_some_and(|d50| d50 >= 2.0)
            || (self.soil == Some(Soil::Gravel) && standard != Standard::Jra2017)
    }
}

impl Layer {
    /// Whether neither its class, its grading nor the engineer excuses it from liquefying.
    pub(crate) fn may_liquefy(&self) -> bool {
        Grading::of(self).may_liquefy(Standard::default())
    }
}

/// Whether silt is the soil that `name` names, and not an admixture or a rock.
fn names_silt(name: &str) -> bool {
    let after = |at: usize, word: &str| {
        let (start, rest) = name.as_bytes().get(at..)?.split_at_checked(word.len())?;
        start.eq_ignore_ascii_case(word.as_bytes()).then_some(rest)
    };
    (0..name.len()).any(|at| {
        after(at, "silt").or_else(|| after(at, "シルト")).is_some_and(|rest| {
            let next = name.len() - rest.len();
            !["y", "stone", "質", "混", "岩"].iter().any(|word| after(next, word).is_some())
        })
    })
}

/// Walks down the strata. A [`FILM`] joins the stratum under it.
pub(crate) struct Strata<'a> {
    layers: &'a [Layer],
    top: f64,
}

impl<'a> Iterator for Strata<'a> {
    type Item = Stratum<'a>;

    #[inline(never)]
    fn next(&mut self) -> Option<Stratum<'a>> {
        let (top, last) = (self.top, self.layers.last()?);
        let mut first = None::<&Layer>;
        while let Some(index) = self.layers.iter().position(|layer| layer.bottom >= self.top + FILM)
        {
            let (layer, below) = self.layers.get(index..)?.split_first()?;
            let own = *first.get_or_insert(layer);
            let differs = || {
                layer.fines != own.fines || Grading::of_stratum(layer) != Grading::of_stratum(own)
            };
            if !core::ptr::eq(layer, own) && differs() {
                return Some(Stratum { top, bottom: self.top, layer: own });
            } else if layer.man_made == Some(true) {
                // A stratum with any fill in it is judged as fill.
                first = Some(layer);
            }
            (self.layers, self.top) = (below, layer.bottom);
        }
        self.layers = &[];
        Some(Stratum { top, bottom: last.bottom, layer: first.unwrap_or(last) })
    }
}

impl<'a> Site<'a> {
    /// The strata, from the surface down.
    pub fn strata(&self) -> Strata<'a> {
        Strata { layers: self.ground.layers(), top: 0.0 }
    }
}
