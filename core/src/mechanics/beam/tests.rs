//! The solver against closed forms for a long beam, each within 0.1 %, and against the plain matrix.

use super::*;
use crate::describe::Pulse;
use crate::mechanics::banded::Banded;

const EI: f64 = 3647.7;
const K: f64 = 1000.0;

fn beta() -> f64 {
    (K / (4.0 * EI)).powf(0.25)
}

/// Runs `test` on a beam of `length` in 0.05 m elements, whose soil is `soil(depth)`.
fn with_beam(length: f64, soil: impl Fn(f64) -> Spring, test: impl FnOnce(&mut Beam<'_>)) {
    let mut workspace = Box::new(Workspace::<700>::new());
    let mut memory = workspace.memory();
    let depths = (0..=(length * 20.0) as u32).map(|node| f64::from(node) / 20.0);
    let mut beam = memory.beam(EI, depths).unwrap();
    beam.nodes.iter_mut().for_each(|node| node.soil[1] = soil(node.depth + 0.025));
    test(&mut beam);
}

fn yielding_at(limit: f64) -> Spring {
    Spring { base: 0.0, stiffness: K, low: -limit, high: limit }
}

fn head(spring: Spring) -> Support {
    Support { node: 0, spring }
}

fn greatest_moment(beam: &Beam<'_>, supports: &[Support]) -> f64 {
    beam.sections(supports).map(|section| section.moment.abs()).fold(0.0, f64::max)
}

#[track_caller]
fn assert_near(value: f64, expected: f64) {
    assert!((value / expected - 1.0).abs() < 1e-3, "{value} against {expected}");
}

/// The movement and rotation of a long elastic beam under a force and a moment at its end.
fn elastic_end(force: f64, moment: f64) -> (f64, f64) {
    let beta = beta();
    (
        2.0 * beta * (force + beta * moment) / K,
        2.0 * beta * beta * (force + 2.0 * beta * moment) / K,
    )
}

#[test]
fn a_load_at_the_head_and_then_a_strut() {
    with_beam(
        30.0,
        |_| yielding_at(1e9),
        |beam| {
            let flexibility = 2.0 * beta() / K;
            let load = [head(Spring::load(10.0))];
            beam.solve(&load, Pulse::NONE).unwrap();
            assert_near(beam.movement_at(0), 10.0 * flexibility);
            let quarter = core::f64::consts::FRAC_PI_4;
            assert_near(
                greatest_moment(beam, &load),
                (-quarter).exp() * quarter.sin() * 10.0 / beta(),
            );

            let stiffness = 16772.0;
            let strut = Spring {
                base: -stiffness * beam.movement_at(0),
                stiffness,
                low: 0.0,
                high: f64::INFINITY,
            };
            beam.solve(&[head(Spring::load(25.0)), head(strut)], Pulse::NONE).unwrap();
            let force = 15.0 * stiffness * flexibility / (1.0 + stiffness * flexibility);
            assert_near(strut.resistance(beam.movement_at(0)), force);
            assert_near(beam.movement_at(0), 10.0 * flexibility + force / stiffness);
        },
    );
}

#[test]
fn springs_that_yield() {
    with_beam(
        30.0,
        |_| yielding_at(8.0),
        |beam| {
            let load = [head(Spring::load(20.0))];
            beam.solve(&load, Pulse::NONE).unwrap();
            let plastic = 2.0 * 20.0 / 8.0 - 1.0 / beta();
            let (movement, rotation) =
                elastic_end(20.0 - 8.0 * plastic, 20.0 * plastic - 4.0 * plastic * plastic);
            let bent = (20.0 * plastic.powi(3) / 3.0 - 8.0 * plastic.powi(4) / 8.0) / EI;
            assert_near(beam.movement_at(0), movement + rotation * plastic + bent);
            assert_near(greatest_moment(beam, &load), 20.0 * 20.0 / (2.0 * 8.0));
        },
    );
}

#[test]
fn a_free_height_under_pressure() {
    with_beam(
        33.0,
        |depth| if depth < 3.0 { Spring::load(2.0) } else { yielding_at(1e9) },
        |beam| {
            beam.solve(&[], Pulse::NONE).unwrap();
            let (movement, rotation) = elastic_end(2.0 * 3.0, 2.0 * 3.0 * 1.5);
            assert_near(beam.movement_at(0), movement + 3.0 * rotation + 2.0 * 81.0 / (8.0 * EI));
        },
    );
}

#[test]
fn a_short_wall_collapses_at_the_rigid_plastic_load() {
    let collapse = (2.0_f64.sqrt() - 1.0) * 8.0 * 4.0;
    for sign in [1.0, -1.0] {
        with_beam(
            4.0,
            |_| yielding_at(8.0),
            |beam| {
                let load = |share: f64| [head(Spring::load(sign * share * collapse))];
                assert_near(beam.collapse_ratio(&load(1.0), 99.0), 1.0);
                assert!(beam.solve(&load(0.999), Pulse::NONE).is_some());
                assert!(beam.solve(&load(1.001), Pulse::NONE).is_none());
            },
        );
    }
}

#[test]
fn a_strut_stops_every_rotation_that_would_shorten_it() {
    // Pressure 1 on the top 2 m against 3 on the 2 m below, about a strut at the head.
    let soil = |depth| if depth < 2.0 { Spring::load(1.0) } else { yielding_at(3.0) };
    with_beam(4.0, soil, |beam| {
        let strut = head(Spring { base: 0.0, stiffness: K, low: 0.0, high: f64::INFINITY });
        assert_near(beam.collapse_ratio(&[strut], 99.0), (3.0 * 2.0 * 3.0) / (1.0 * 2.0 * 1.0));
    });
}

/// The step by [`Banded`], from the whole matrix of the beam as it stands.
fn plain_step(beam: &Beam<'_>, supports: &[Support]) -> Vec<f64> {
    let mut step: Vec<f64> = beam.rows.iter().flat_map(|row| row.step).collect();
    let mut cells = vec![0.0; Banded::cells(step.len(), 3)];
    let mut matrix = Banded::zeroed(&mut cells, step.len(), 3).unwrap();
    for (index, (upper, lower)) in elements(beam.nodes).enumerate() {
        let (length, movement) = (lower.depth - upper.depth, middle_movement(upper, lower));
        let soil = (upper.soil[0].tangent(movement) + upper.soil[1].tangent(movement)) * length;
        let shape = [0.5, 0.125 * length, 0.5, -0.125 * length];
        let far = 2.0 * EI / length;
        let cross = 3.0 * far / length;
        let sway = 2.0 * cross / length;
        let bending: [&[f64]; 4] = [
            &[sway],
            &[cross, 2.0 * far],
            &[-sway, -cross, sway],
            &[cross, far, -cross, 2.0 * far],
        ];
        for (row, entries) in bending.into_iter().enumerate() {
            for (column, entry) in entries.iter().enumerate() {
                let value = entry + soil * shape[row] * shape[column];
                matrix.add(2 * index + row, 2 * index + column, value);
            }
        }
    }
    for &Support { node, spring } in supports {
        matrix.add(2 * node, 2 * node, spring.tangent(beam.movement_at(node)));
    }
    matrix.factor().unwrap().solve(&mut step).unwrap();
    step
}

#[test]
fn kept_factors_give_the_step_of_the_whole_matrix_bit_for_bit() {
    let mut resumed = 0;
    for seed in 1..200_u32 {
        let draw = |salt: f64| (f64::from(seed) * 0.618_034 * (salt + 1.0)).fract();
        let soil = |depth| match depth < 2.0 * draw(0.0) {
            true => Spring::load(20.0 * draw(depth)),
            false => yielding_at(5.0 + 15.0 * depth * draw(depth)),
        };
        with_beam(6.0, soil, |beam| {
            let strut = Spring { base: 0.0, stiffness: 9.0 * K, low: -1e9, high: 1e9 };
            let supports = [Support { node: seed as usize % 121, spring: strut }];
            let (mut elements, mut kept) = (element::Elements::new(EI), 0);
            for _ in 0..4 {
                kept = beam.unbalance(&mut elements, &supports, kept).unwrap();
                resumed += usize::from(0 < kept && kept < 120);
                let plain = plain_step(beam, &supports);
                equations::factor(&mut elements, (beam.nodes, &supports), beam.rows, kept).unwrap();
                equations::solve(beam.rows).unwrap();
                assert!(beam.rows.iter().flat_map(|row| row.step).eq(plain), "{seed}");
                for (node, row) in beam.nodes.iter_mut().zip(&*beam.rows) {
                    node.movement += 0.7 * row.step[0];
                    node.rotation += 0.7 * row.step[1];
                }
                kept = beam.nodes.len();
            }
        });
    }
    assert!(resumed > 50, "{resumed}");
}
