//! A whole case file, of any method, and the one list of methods.

use heapless::{String, Vec};

use crate::describe::judgement::check_waivers;
use crate::describe::{
    Basis, Entry, Event, Field, Hook, Label, Node, Pulse, Quantity, Role, Sink, Units, inputs,
    watch,
};
use crate::ground::{Ground, Layer, Profile, TemplateGround};
#[cfg(feature = "rig-log")]
use crate::methods::field::rig_log::Job;
use crate::methods::{self, Method, Report, SoilData};
use crate::{Judgement, Result, Rounding, Verdict, Waiver};

/// Declares all that follows from the list of methods. A method's key is also its Cargo feature; those
/// in brackets are judged from a rig's log, and share the feature `rig-log`.
macro_rules! methods {
    (
        [$($logged:ident($logged_input:ty) = $logged_key:literal;)*]
        $($name:ident($input:ty) = $key:literal;)*
    ) => {
        impl MethodId {
            /// The methods that a case alone decides, which a handheld can run.
            pub const ALL: &'static [Self] = &[$(#[cfg(feature = $key)] Self::$name,)*];
        }

        methods! {
            $($name($input) = $key if $key;)*
            $($logged($logged_input) = $logged_key if "rig-log";)*
        }
    };
    ($($name:ident($input:ty) = $key:literal if $feature:literal;)*) => {
        /// A method that this build contains.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        #[non_exhaustive]
        pub enum MethodId {
            $(#[cfg(feature = $feature)] #[doc = concat!("`", $key, "`.")] $name,)*
        }

        /// A method's own input. `ROWS` is the capacity of its lists.
        #[derive(Clone, Debug, PartialEq)]
        #[non_exhaustive]
        #[allow(clippy::large_enum_variant)] // There is no allocator to box with.
        pub enum MethodInput<const ROWS: usize> {
            $(#[cfg(feature = $feature)] #[doc = concat!("`", $key, "`.")] $name($input),)*
        }

        impl MethodId {
            /// [`Self::ALL`], then the methods that need a rig's log too: the order of the manual.
            pub const WITH_LOGGED: &'static [Self] = &[$(#[cfg(feature = $feature)] Self::$name,)*];

            /// The value of `method` in a case file.
            pub const fn key(self) -> &'static str {
                match self { $(#[cfg(feature = $feature)] Self::$name => $key,)* }
            }

            /// Whether its cases have layers, so that a device without such a method need hold none.
            pub const fn has_ground(self) -> bool {
                const fn has<const ROWS: usize>(id: MethodId) -> bool {
                    match id { $(#[cfg(feature = $feature)] MethodId::$name => <$input>::USES_GROUND,)* }
                }
                has::<0>(self)
            }

            /// Its name for people.
            pub const fn name(self) -> Label {
                const fn name<const ROWS: usize>(id: MethodId) -> Label {
                    match id { $(#[cfg(feature = $feature)] MethodId::$name => <$input>::NAME,)* }
                }
                name::<0>(self)
            }
        }

        impl<const ROWS: usize> MethodInput<ROWS> {
            /// The method's defaults.
            #[inline(never)]
            pub fn new(id: MethodId) -> Self {
                match id { $(#[cfg(feature = $feature)] MethodId::$name => Self::$name(Default::default()),)* }
            }

            /// Which method it is.
            pub const fn id(&self) -> MethodId {
                match self { $(#[cfg(feature = $feature)] Self::$name(_) => MethodId::$name,)* }
            }

            const fn uses_ground(&self) -> bool {
                match self { $(#[cfg(feature = $feature)] Self::$name(_) => <$input>::USES_GROUND,)* }
            }

            const fn needs_ground(&self) -> bool {
                match self { $(#[cfg(feature = $feature)] Self::$name(_) => <$input>::NEEDS_GROUND,)* }
            }

            const fn assumes_dry(&self) -> bool {
                match self { $(#[cfg(feature = $feature)] Self::$name(_) => <$input>::USES_GROUND && <$input>::ASSUMES_DRY,)* }
            }

            #[inline]
            const fn designed(&self) -> &'static [&'static str] {
                match self { $(#[cfg(feature = $feature)] Self::$name(_) => <$input>::DESIGNED,)* }
            }

            #[inline]
            const fn space(&self) -> methods::space::Space {
                match self { $(#[cfg(feature = $feature)] Self::$name(_) => <$input>::SPACE,)* }
            }

            #[inline]
            fn ladder(&self) -> Option<methods::space::Ladder> {
                match self { $(#[cfg(feature = $feature)] Self::$name(input) => input.ladder(),)* }
            }

            #[inline]
            const fn reads(&self) -> &'static [SoilData] {
                match self { $(#[cfg(feature = $feature)] Self::$name(_) => <$input>::READS,)* }
            }

            #[inline(never)]
            fn template_ground(&self, ground: &mut TemplateGround) -> Result<()> {
                match self { $(#[cfg(feature = $feature)] Self::$name(_) => <$input>::template_ground(ground),)* }
            }

            const fn takes_waivers(&self) -> bool {
                match self { $(#[cfg(feature = $feature)] Self::$name(_) => <$input>::TAKES_WAIVERS,)* }
            }
        }

        /// Runs the same expression on whichever input a `MethodInput` holds.
        macro_rules! dispatch {
            ($subject:expr, $bound:ident => $body:expr) => {
                match $subject { $(#[cfg(feature = $feature)] MethodInput::$name($bound) => $body,)* }
            };
        }
    };
}

methods! {
    [
        MixingColumn(methods::field::rig_log::MixingColumn) = "mixing-column";
        JetColumn(methods::field::rig_log::JetColumn) = "jet-column";
        SandPile(methods::field::rig_log::SandPile) = "sand-pile";
    ]
    ShallowMixing(methods::mixing::shallow_mixing::Input) = "shallow-mixing";
    SlopeFooting(methods::bearing::slope_footing::Input) = "slope-footing";
    Liquefaction(methods::compaction::liquefaction::Input<ROWS>) = "liquefaction";
    SandCompaction(methods::compaction::sand_compaction::Input<ROWS>) = "sand-compaction";
    DeepMixing(methods::mixing::deep_mixing::Input<ROWS>) = "deep-mixing";
    DeepMixingFooting(methods::mixing::deep_mixing_footing::Input) = "deep-mixing-footing";
    JetBasePlug(methods::jet::base_plug::Input) = "jet-base-plug";
    JetStrutBeam(methods::jet::strut_beam::Input) = "jet-strut-beam";
    JetRing(methods::jet::ring::Input) = "jet-ring";
    JetWallGap(methods::jet::wall_gap::Input) = "jet-wall-gap";
    JetLWall(methods::jet::l_wall::Input) = "jet-l-wall";
    JetMicropile(methods::jet::micropile::Input<ROWS>) = "jet-micropile";
    CoreStrength(methods::field::core_strength::Input<ROWS>) = "core-strength";
    AsBuilt(methods::field::as_built::Input<ROWS>) = "as-built";
    Sounding(methods::field::sounding::Input<ROWS>) = "sounding";
    ShallowMixingBuilding(methods::house::shallow_mixing_building::Input<ROWS>) = "shallow-mixing-building";
    HouseColumns(methods::house::columns::Input<ROWS>) = "house-columns";
    HouseGround(methods::house::ground::Input<ROWS>) = "house-ground";
}

// After `methods!`, whose `dispatch!` they use.
mod design;
#[cfg(all(feature = "all-methods", feature = "rig-log"))]
mod jet_plan;
#[cfg(all(feature = "all-methods", feature = "rig-log"))]
mod jet_soils;
mod readings;
pub mod search;
#[cfg(feature = "all-methods")]
mod works;

pub use design::{Dimension, Dimensions};
pub use readings::{Reading, Readings};

impl MethodId {
    /// The method that has `key`.
    pub fn from_key(key: &str) -> Option<Self> {
        Self::WITH_LOGGED.iter().copied().find(|id| id.key() == key)
    }
}

#[cfg(feature = "rig-log")]
impl<'a> Job<'a> {
    /// The job of `input`, if its method is judged from a log.
    pub const fn of<const ROWS: usize>(input: &'a MethodInput<ROWS>) -> Option<Self> {
        #[allow(unreachable_patterns)] // A build may have no other method.
        match input {
            MethodInput::MixingColumn(case) => Some(Self::Mixing(case)),
            MethodInput::JetColumn(case) => Some(Self::Jet(case)),
            MethodInput::SandPile(case) => Some(Self::Sand(case)),
            _ => None,
        }
    }
}

inputs! {
    /// What every case file may say, whatever its method.
    pub struct Header in "" {
        title: String<240>, ["Title", "表題"];
        subtitle: String<240>, ["Subtitle", "副題"];
        /// With "tf", forces, stresses and unit weights are read and reported in tf.
        units: Units = Units::Kn, ["Units", "単位系"];
        /// "sheet" rounds intermediate values as spreadsheet reports do, to audit one.
        rounding: Rounding = Rounding::Exact, ["Rounding", "丸め方"];
    }
}

/// A case with room for 32 layers and 48 tests or other rows.
pub type DeviceCase = Case<32, 48>;
/// A case with room for 64 layers and 96 tests or other rows.
pub type LargeDeviceCase = Case<64, 96>;
/// A case with room for 128 layers and 128 tests or other rows.
pub type DesktopCase = Case<128, 128>;

/// A whole case file. As a [`Node`] it is the file's top table, less `format` and `method`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Case<const LAYERS: usize, const ROWS: usize> {
    /// Title, units and rounding.
    pub header: Header,
    /// The method and its input.
    pub input: MethodInput<ROWS>,
    /// The ground.
    pub ground: Ground<LAYERS, ROWS>,
    /// The open items that the engineer closes by name.
    pub waivers: Waivers,
}

/// The waivers of a case.
pub type Waivers = Vec<Waiver, 8>;

/// Runs one method in a stack frame of its own, so that none pays for another's.
#[inline(never)]
fn apart<T>(run: impl FnOnce() -> Result<T>) -> Result<T> {
    run()
}

/// Where a top-level key lives.
enum Part {
    Header(usize),
    Input(usize),
    Ground,
    Waivers,
}

impl<const LAYERS: usize, const ROWS: usize> Case<LAYERS, ROWS> {
    const GROUND: Field = Field {
        required: true,
        ..Field::optional(
            Quantity::named("ground", Label::new("Ground", "地盤条件")),
            Ground::<LAYERS, ROWS>::KIND,
            "",
        )
    };

    const WAIVERS: Field = Field::optional(
        Quantity::named("waivers", Label::new("Waivers", "別途検討とする事項")),
        Waivers::KIND,
        if cfg!(feature = "help") {
            "Each closes one item that the result lists as open."
        } else {
            ""
        },
    );

    /// A case of `method` with nothing entered.
    #[inline(always)] // So that it is built where it will stay, and not first on a device's stack.
    pub fn new(method: MethodId) -> Self {
        Self {
            header: Header::default(),
            input: MethodInput::new(method),
            ground: Ground::empty(),
            waivers: Vec::new(),
        }
    }

    /// The same in place, sparing a device's stack a second copy of the ground.
    #[inline(never)]
    pub fn reset(&mut self, method: MethodId) {
        self.header = Header::default();
        self.input = MethodInput::new(method);
        self.ground.clear();
        self.waivers.clear();
    }

    /// Replaces the case with a small one of `method` that passes, to be edited.
    ///
    /// # Errors
    /// If the case has too little room for it.
    #[inline(never)]
    pub fn load_template(&mut self, method: MethodId) -> Result<()> {
        self.reset(method);
        dispatch!(&mut self.input, input => input.fill_template())?;
        self.load_template_ground()
    }

    /// Replaces the case with one to fill in on site. An acceptance method gets no reading, design value
    /// or limit, and is refused until it has them. Any other gets its template.
    ///
    /// # Errors
    /// If the case has too little room for that.
    #[inline(never)]
    pub fn load_blank(&mut self, method: MethodId) -> Result<()> {
        self.reset(method);
        dispatch!(&mut self.input, input => if input.sheet().is_none() { input.fill_template()? });
        self.load_template_ground()
    }

    fn load_template_ground(&mut self) -> Result<()> {
        let mut ground = TemplateGround::empty();
        self.input.template_ground(&mut ground)?;
        self.ground.water_depth = ground.water_depth;
        ground
            .layers
            .iter_mut()
            .try_for_each(|layer| self.ground.push_layer(core::mem::take(layer)))?;
        ground.spt.iter().try_for_each(|test| self.ground.push_test(test.clone()))
    }

    /// Whether any sounding is still its template's, or any layer still has the soil, weight and strength that its method's template invents, down
    /// to the same depth and without a name. A verdict on such ground says nothing of a site.
    pub fn holds_template_ground(&self) -> bool {
        let mut ground = TemplateGround::empty();
        let invented =
            |own: &Layer, other: &Layer| own.bottom == other.bottom && own.continues(other);
        dispatch!(&self.input, input => input.holds_template_soundings())
            || self.input.template_ground(&mut ground).is_ok()
                && self
                    .ground
                    .layers
                    .iter()
                    .any(|own| ground.layers.iter().any(|other| invented(own, other)))
    }

    /// Whether the input `key` can change the result, as the others stand, so that an editor should offer
    /// it. `table` is the key of the table or list that holds it, such as `layers`, and is empty at the top.
    pub fn uses(&self, table: &str, key: &str) -> bool {
        match SoilData::of(key).filter(|_| matches!(table, "layers" | "spt")) {
            Some(data) => {
                self.input.reads().contains(&data) || (table == "layers" && self.parts_strata(key))
            }
            None => !dispatch!(&self.input, input => input.ignores(table, key)),
        }
    }

    /// Whether a layer's `key` decides if two layers are one stratum, which shares its tests.
    fn parts_strata(&self, key: &str) -> bool {
        let layers = self.ground.layers.as_slice();
        matches!(key, "fines" | "friction_angle" | "cohesion")
            && layers
                .iter()
                .enumerate()
                .any(|(index, layer)| layers.iter().take(index).any(|other| other.resembles(layer)))
    }

    /// Its method.
    pub const fn method(&self) -> MethodId {
        self.input.id()
    }

    /// How its values are shown.
    pub fn basis(&self) -> Basis {
        Basis::new(self.header.units, dispatch!(&self.input, input => input.per_metre()))
    }

    /// Calculates the case and keeps only the verdict.
    pub fn evaluate(&self) -> Result<Verdict> {
        self.judge().map(Judgement::verdict)
    }

    /// The same, with what is open and not waived.
    pub fn judge(&self) -> Result<Judgement> {
        self.judge_under(Pulse::NONE)
    }

    /// The same, calling `hook` on the way. If that cancels, the error is [`Cancelled`](crate::Cause::Cancelled).
    pub fn judge_watched(&self, hook: Hook<'_>) -> Result<Judgement> {
        watch(hook, |pulse| self.judge_under(pulse))
    }

    fn judge_under(&self, pulse: Pulse<'_>) -> Result<Judgement> {
        let ground = self.validate(pulse)?;
        let rounding = self.header.rounding;
        let on = |ground: &Profile<'_>| dispatch!(&self.input, input => apart(|| input.evaluate(ground, rounding)));
        let (mut judgement, size) = on(&ground)?;
        if let Some((_, tested)) = ground.overrated().filter(|_| judgement.holds) {
            let stands = on(&tested)
                .is_ok_and(|(other, needed)| self.is_no_worse(other, judgement) && needed == size);
            judgement.open = judgement.open.with(crate::Open::StrengthAboveTests, !stands);
        }
        Ok(judgement.waived(&self.waivers))
    }

    /// Whether `other` holds, and leaves nothing open but what is waived or open in `judgement`.
    fn is_no_worse(&self, other: Judgement, judgement: Judgement) -> bool {
        other.holds && other.waived(&self.waivers).open.union(judgement.open) == judgement.open
    }

    /// Calculates the case and walks through the result. On an error, discard what `sink` took.
    pub fn report(&self, sink: &mut dyn Sink) -> Result<Verdict> {
        self.report_with(self.header.rounding, sink)
    }

    /// The same under `rounding`, whatever the header says.
    pub fn report_with(&self, rounding: Rounding, sink: &mut dyn Sink) -> Result<Verdict> {
        self.report_under(rounding, Pulse::NONE, sink)
    }

    /// [`Self::report`], calling `hook` on the way, as [`Self::judge_watched`] does.
    pub fn report_watched(&self, sink: &mut dyn Sink, hook: Hook<'_>) -> Result<Verdict> {
        watch(hook, |pulse| self.report_under(self.header.rounding, pulse, sink))
    }

    fn report_under(
        &self,
        rounding: Rounding,
        pulse: Pulse<'_>,
        sink: &mut dyn Sink,
    ) -> Result<Verdict> {
        let ground = self.validate(pulse)?;
        let (mut judgement, built) = self.walk(&ground, rounding, sink)?;
        if let Some((layer, tested)) = ground.overrated()
            && judgement.holds
            && !self.stands_on(&tested, rounding, (judgement, built))
        {
            judgement.open = judgement.open.with(crate::Open::StrengthAboveTests, true);
            let marking: &mut dyn Sink = &mut |event: Event<'_>| sink.emit(self.marked(event));
            marking.open(
                judgement.open,
                crate::Open::StrengthAboveTests,
                &[
                    "The design needs a c or φ far above the N values, first in layer {0}. Lower it, or waive this on laboratory tests.",
                    "N値を大きく上回る c・φ（最初は第{0}層）でのみ成立します。値を下げるか、室内試験を根拠に waivers を指定してください。",
                ],
                &[Profile::LAYER.of(layer + 1)],
            );
        }
        if self.waivers.iter().any(|waiver| !judgement.open.contains(waiver.code)) {
            sink.warn(
                "waiver-unused",
                &[
                    "A waiver names an item that is not open, and has no effect.",
                    "要検討事項に該当しない waivers の指定があり、判定には影響していません。",
                ],
                &[],
            );
        }
        let verdict = judgement.waived(&self.waivers).verdict();
        if self.input.assumes_dry() && ground.water_depth().is_none() {
            sink.warn(
                "dry-ground",
                &[
                    "No water table is given, so the ground is taken as dry.",
                    "地下水位の入力がないため、地下水はないものとして計算しています。",
                ],
                &[],
            );
            let stands = |wet| self.stands_on(&wet, rounding, (judgement, built));
            if verdict.is_ok() && !ground.with_water_at(0.0).is_ok_and(stands) {
                sink.warn(
                    "water-decides",
                    &[
                        "With water at the surface this result would not stand. Give ground.water_depth unless the site is known to stay dry.",
                        "地下水位が地表面にあると、この結果は成り立ちません。地下水がないと確認できない場合は ground.water_depth を入力してください。",
                    ],
                    &[],
                );
            }
        }
        Ok(verdict)
    }

    /// Reports the method on `ground`, marking what is waived. Returns its judgement before the
    /// waivers, and the sum of the dimensions that it builds.
    fn walk(
        &self,
        ground: &Profile<'_>,
        rounding: Rounding,
        sink: &mut dyn Sink,
    ) -> Result<(Judgement, f64)> {
        let mut built = 0.0;
        let marking: &mut dyn Sink = &mut |event: Event<'_>| {
            if let Event::Step(step) = &event
                && step.role == Role::Design
            {
                built += step.result.value.unwrap_or(0.0);
            }
            if !ground.pulse.stopped() {
                sink.emit(self.marked(event));
            }
        };
        let judgement =
            dispatch!(&self.input, input => apart(|| input.report(ground, rounding, marking)))?;
        Ok((judgement, built))
    }

    /// `event`, with the reason for the waiver if it is an open item that has one.
    fn marked<'a>(&'a self, mut event: Event<'a>) -> Event<'a> {
        if let Event::Warning(message) = &mut event {
            let waiver = self.waivers.iter().find(|waiver| Some(waiver.code) == message.open);
            message.waiver = waiver.map(|waiver| waiver.reason.as_str());
        }
        event
    }

    /// Whether what a walk has `found` stands on another `ground` too, with the same dimensions.
    fn stands_on(&self, ground: &Profile<'_>, rounding: Rounding, found: (Judgement, f64)) -> bool {
        self.walk(ground, rounding, &mut |_: Event<'_>| {})
            .is_ok_and(|(other, built)| self.is_no_worse(other, found.0) && built == found.1)
    }

    fn validate<'a>(&'a self, pulse: Pulse<'a>) -> Result<Profile<'a>> {
        check_waivers(&self.waivers)?;
        let given =
            self.input.uses_ground() && (self.input.needs_ground() || !self.ground.is_blank());
        let mut ground = if given { self.ground.profile()? } else { Profile::EMPTY };
        ground.pulse = pulse;
        Ok(ground)
    }

    fn input_node(&self) -> &dyn Node {
        dispatch!(&self.input, input => input)
    }

    fn part(&self, index: usize) -> Option<Part> {
        let Some(own) = index.checked_sub(Header::FIELDS.len()) else {
            return Some(Part::Header(index));
        };
        if self.input_node().field(own).is_some() {
            return Some(Part::Input(own));
        }
        match (own.checked_sub(self.input_node().fields().count())?, self.input.uses_ground()) {
            (0, true) => Some(Part::Ground),
            (0, false) | (1, true) => self.input.takes_waivers().then_some(Part::Waivers),
            _ => None,
        }
    }
}

impl<const LAYERS: usize, const ROWS: usize> Node for Case<LAYERS, ROWS> {
    fn field(&self, index: usize) -> Option<&'static Field> {
        match self.part(index)? {
            Part::Header(index) => self.header.field(index),
            Part::Input(index) => self.input_node().field(index),
            Part::Ground if self.input.needs_ground() => Some(const { &Self::GROUND }),
            Part::Ground => Some(const { &Field { required: false, ..Self::GROUND } }),
            Part::Waivers => Some(const { &Self::WAIVERS }),
        }
    }

    fn child(&self, index: usize) -> Option<&dyn Node> {
        match self.part(index)? {
            Part::Header(index) => self.header.child(index),
            Part::Input(index) => self.input_node().child(index),
            Part::Ground => Some(&self.ground),
            Part::Waivers => Some(&self.waivers),
        }
    }

    fn child_mut(&mut self, index: usize) -> Option<&mut dyn Node> {
        match self.part(index)? {
            Part::Header(index) => self.header.child_mut(index),
            Part::Input(index) => dispatch!(&mut self.input, input => input.child_mut(index)),
            Part::Ground => Some(&mut self.ground),
            Part::Waivers => Some(&mut self.waivers),
        }
    }
}
