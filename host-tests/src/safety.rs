//! Seeded properties that every design method owes a cautious engineer.

use jiban_core::case::{DesktopCase, MethodId};
use jiban_core::describe::{Value, assign};
use jiban_core::ground::Layer;
use jiban_core::{Rounding, Verdict};

use crate::cases::{Vary, seeded};
use crate::results::Results;

/// A dimension that a method searches for when its input is left out.
pub struct Searched {
    /// Its key among the result's values.
    pub value: &'static str,
    /// The input that gives it instead.
    pub input: &'static str,
    /// Whether more of it is more work, as of a thickness and not of a pitch.
    pub grows: bool,
}

/// A method, with what its properties need to know of it.
pub struct Subject {
    /// The method.
    pub method: MethodId,
    /// How many seeds to try.
    pub seeds: u64,
    /// What it searches for.
    pub searched: &'static [Searched],
}

fn passes(case: &DesktopCase) -> bool {
    case.evaluate() == Ok(Verdict::Ok)
}

impl Subject {
    /// Its valid random cases, unrounded.
    pub fn cases(&self) -> impl Iterator<Item = (String, DesktopCase)> + use<> {
        seeded(self.method, self.seeds).filter_map(|(name, mut case)| {
            case.header.rounding = Rounding::Exact;
            case.evaluate().is_ok().then_some((name, case))
        })
    }

    /// Asserts that a `change` for the worse turns no case into OK, and shrinks no searched design.
    #[track_caller]
    pub fn assert_never_helps(&self, what: &str, change: impl Fn(&mut DesktopCase)) {
        let (mut changed, mut passing) = (0, 0);
        for (name, case) in self.cases() {
            let mut worse = case.clone();
            change(&mut worse);
            changed += usize::from(worse != case);
            passing += usize::from(passes(&case));
            if worse == case || !passes(&worse) {
                continue;
            }
            let (before, after) = (Results::of(&case), Results::of(&worse));
            // A design that was too small for the tests is mended by a lower strength, and grows.
            let regrown = before.open == ["strength-above-tests"]
                && before.status() == "not-shown"
                && self
                    .searched
                    .iter()
                    .any(|it| before.numbers.get(it.value) != after.numbers.get(it.value));
            assert!(passes(&case) || regrown, "{name}: {what} turns it into OK");
            // One dimension may be traded for another, so only the first is compared.
            if let Some(Searched { value, grows, .. }) = self.searched.first()
                && let (Some(before), Some(after)) =
                    (before.numbers.get(*value), after.numbers.get(*value))
            {
                let saved = if *grows { before - after } else { after - before };
                assert!(saved <= 1e-9, "{name}: {what} takes {value} from {before} to {after}");
            }
        }
        assert!(changed >= 10 && passing >= 10, "{what}: {changed} changed, {passing} pass");
    }

    /// The same for the input at `path` times `factor`.
    #[track_caller]
    pub fn assert_scaling_never_helps(&self, path: &str, factor: f64) {
        self.assert_never_helps(&format!("{path} × {factor}"), |case| {
            if let Some(value) = case.input(path) {
                assign(case, path, Value::Number(value * factor)).expect(path);
            }
        });
    }

    /// The same for less cohesion, less friction, fewer blows and a wider range of water.
    #[track_caller]
    pub fn assert_weaker_ground_never_helps(&self) {
        self.assert_never_helps("weaker soil", |case| {
            for layer in &mut case.ground.layers {
                layer.cohesion = layer.cohesion.map(|cohesion| 0.8 * cohesion);
                layer.friction_angle = layer.friction_angle.map(|angle| 0.95 * angle);
            }
            case.ground.spt.iter_mut().for_each(|test| test.n *= 0.8);
        });
        self.assert_never_helps("water that may rise", |case| {
            let ground = &mut case.ground;
            ground.low_water_depth = ground.low_water_depth.or(ground.water_depth);
            ground.water_depth = ground.water_depth.map(|depth| depth - 1.0);
        });
        self.assert_never_helps("water that may fall", |case| {
            let ground = &mut case.ground;
            ground.low_water_depth =
                ground.low_water_depth.or(ground.water_depth).map(|depth| depth + 3.0);
        });
    }

    /// Asserts that each searched design that passes also passes when it is entered as given.
    #[track_caller]
    pub fn assert_searched_designs_pass_as_given(&self) {
        let mut entered = 0;
        for (name, mut case) in seeded(self.method, self.seeds).filter(|(_, case)| passes(case)) {
            case.header.units = jiban_core::describe::Units::Kn;
            let (results, mut given) = (Results::of(&case), case.clone());
            for Searched { value, input, .. } in self.searched {
                let found = results.numbers.get(*value).filter(|&&found| found > 0.0);
                if let (None, Some(&found)) = (case.input(input), found) {
                    assign(&mut given, input, Value::Number(found)).expect(input);
                }
            }
            entered += usize::from(given != case);
            assert!(passes(&given), "{name}: {:?}", given.judge());
        }
        assert!(entered >= 10, "only {entered} searched designs pass");
    }

    /// Asserts that a millimetre of mud or of hard gravel under each boundary changes no verdict,
    /// but for the one case in a hundred that is on its limit.
    #[track_caller]
    pub fn assert_films_decide_nothing(&self) {
        use jiban_core::ground::Soil::{Clay, Gravel};
        let mud = Layer::new(0.0, 14.0).with_soil(Clay).with_strength(0.0, 1.0);
        let hard = Layer::new(0.0, 20.0).with_soil(Gravel).with_strength(45.0, 0.0);
        for film in [mud, hard] {
            let (mut tried, mut decided) = (0, Vec::new());
            for (name, case) in self.cases() {
                let mut filmed = case.clone();
                filmed.ground.layers.clear();
                for layer in &case.ground.layers {
                    let film = Layer::clone(&film);
                    filmed.ground.layers.extend([layer.clone(), film]);
                    filmed.ground.layers.last_mut().expect("a film").bottom = layer.bottom + 0.001;
                }
                filmed.ground.layers.pop();
                if let jiban_core::case::MethodInput::DeepMixing(input) = &mut filmed.input {
                    input
                        .slip
                        .slices
                        .iter_mut()
                        .for_each(|slice| slice.layer = 2 * slice.layer - 1);
                }
                tried += 1;
                if passes(&filmed) != passes(&case) {
                    decided.push(name);
                }
            }
            assert!(100 * decided.len() <= tried, "a film of {:?} decides {decided:?}", film.soil);
        }
    }
}
