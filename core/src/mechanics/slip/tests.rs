//! The screened search against the plain one, on seeded sections.

use super::screen::Screen;
use super::{Circle, Section, Stratum, Strip};
use crate::describe::Pulse;

struct Dice(u64);

impl Dice {
    fn between(&mut self, low: f64, high: f64) -> f64 {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        low + (high - low) * (self.0 >> 11) as f64 / (1_u64 << 53) as f64
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.between(0.0, choices.len() as f64) as usize]
    }

    /// Often a round number, so that edges, tips and boundaries coincide.
    fn length(&mut self, low: f64, high: f64) -> f64 {
        let any = self.between(low, high);
        self.pick(&[any, (any * 10.0).ceil() / 10.0, (any * 2.0).ceil() / 2.0])
    }
}

/// Thin and thick strata, with no cohesion or no friction, under strips that may overlap or be idle.
fn with_section(seed: u64, test: &mut dyn FnMut(&Section<'_>, &mut Dice)) {
    let mut dice = Dice(seed.wrapping_mul(0x9e37_79b9_7f4a_7c15));
    let base = dice.length(0.0, 4.0) * dice.pick(&[0.0, 1.0, 1.0, 1.0]);
    let (mut bottom, mut overburden, mut strata) = (base, 17.0 * base, Vec::new());
    let strongest = dice.pick(&[0.0, 5.0, 60.0, 60.0, 200.0, 3000.0]);
    for _ in 0..dice.pick(&[1, 2, 3, 5, 8, 30]) {
        let most = dice.pick(&[0.02, 1.0, 3.0, 8.0]);
        let (thickness, weight) = (dice.length(0.001, most), dice.between(2.0, 20.0));
        (bottom, overburden) = (bottom + thickness, overburden + weight * thickness);
        let (cohesion, friction) = (dice.between(0.0, strongest), dice.between(0.0, 1.2));
        let (c, tan) = dice.pick(&[(cohesion, 0.0), (0.0, friction), (cohesion, friction)]);
        strata.push(Stratum::new(bottom, overburden, weight, c, tan));
    }
    let any = base + dice.length(0.1, 12.0);
    let tip = [0.0, any, any, dice.pick(&strata).bottom];
    let (tip, mut centre) = (dice.pick(&tip), dice.pick(&[0.0, 0.0, -13.7, 3000.1]));
    let mut strips = Vec::new();
    for _ in 0..dice.pick(&[1, 1, 1, 1, 2, 2, 2, 3, 3, 4, 6, 21]) {
        let width = dice.length(0.4, 6.0);
        let pressure = dice.between(0.0, 300.0) * dice.pick(&[0.0, 0.1, 1.0, 1.0, 1.0, 1.0]);
        let zone = width * dice.pick(&[0.8, 1.0, 1.5]);
        let ratio = dice.between(0.0, 1.1);
        strips.push(Strip::new(centre, width, pressure).on_columns(zone, tip, ratio));
        centre += dice.length(1.0, 9.0);
    }
    let shear = dice.pick(&[0.0, 60.0, 120.0, 1000.0]);
    test(&Section::new(base, &strata, &strips, shear), &mut dice);
}

#[test]
fn the_forces_lie_well_within_the_bounds() {
    let (mut bounded, mut worst) = (0, 0.0_f64);
    for seed in 0..600 {
        with_section(seed, &mut |section, dice| {
            let mut screen = Screen::new(section);
            assert!(screen.prepare().is_some(), "seed {seed}");
            let deepest = section.strata.last().unwrap().bottom - section.base;
            for _ in 0..100 {
                let (strip, sense) = (dice.pick(section.strips), dice.pick(&[-1.0, 1.0]));
                let near = 1.0 + dice.pick(&[0.0, 0.0, 0.0, 2e-16, 1e-14, 1e-10, 1e-4, -1e-9]);
                let floor = dice.pick(section.strata).bottom - section.base;
                let sags = [floor, (strip.tip - section.base).abs(), dice.between(0.0, deepest)];
                let sag = (dice.pick(&sags) * near).min(deepest);
                let halves = [0.0, strip.width, sag * dice.between(1.0, 1.3), dice.length(0., 90.)];
                let half = (dice.pick(&halves) * near).max(0.5 * strip.width).max(sag);
                let heel = strip.centre - sense * 0.5 * strip.width;
                let circle = Circle::new(heel, heel + 2.0 * sense * half, sag);
                if let Some(strain) = screen.strain(&circle, &section.forces(&circle)) {
                    assert!(strain < 0.5, "seed {seed}: {strain} for {circle:?}");
                    (bounded, worst) = (bounded + 1, worst.max(strain));
                }
            }
        });
    }
    assert!(bounded > 50_000 && worst > 0.01, "{bounded} {worst}");
}

#[test]
fn the_screened_search_finds_the_circle_of_the_plain_one() {
    for seed in 0..100 {
        with_section(seed, &mut |section, dice| {
            let (strip, rising) = (dice.pick(section.strips), dice.pick(&[false, true]));
            let plain = section.search_behind(&strip, rising, &Screen::new(section), Pulse::NONE);
            assert_eq!(section.worst_behind(&strip, rising), plain, "seed {seed}");
        });
    }
}
