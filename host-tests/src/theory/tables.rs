//! The source text of the core's factor tables.

use std::f64::consts::PI;
use std::path::{Path, PathBuf};

use libm::{asin, cos, log, sqrt};

use super::{nc, ngamma, nq, sliding_limit, tan_phi};

/// Nodes along the inclination axis.
pub const COLUMNS: u32 = 33;
/// Nodes along the friction axis of the Nc table.
pub const NC_ROWS: u32 = 9;
/// Nodes along the friction axis of the Nq table.
pub const NQ_ROWS: u32 = 17;
/// Nodes along the friction axis of the Nγ table.
pub const NGAMMA_ROWS: u32 = 20;

const MAX_FRICTION_ANGLE: f64 = 50.0;
const VALUES_PER_LINE: usize = 11;

const HEADER: &str = "\
//! Level-ground factor tables. Do not edit: generated from theory by
//! `cargo run -p jiban-host-tests --bin generate-tables`.
//!
//! Rows and columns are evenly spaced from 0 to 1. N₀ is a factor under vertical load.
#![allow(clippy::approx_constant)]

use super::interpolation::Row;
";

/// Where the tables are committed.
pub fn path() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../core/src/mechanics/factors/tables.rs")
}

/// The text of the file at [`path`].
pub fn source() -> String {
    let tables = [
        table(
            "(Nc₀/Nc)^¼ − 1, as a share of its value at the sliding limit.",
            "Rows: φ/50°. Columns: tanθ as a share of the sliding limit.",
            "NC_SHAPE",
            NC_ROWS,
            nc_shape,
        ),
        table(
            "ln Nq / ln Nq₀.",
            "Rows: φ/50°. Columns: √(1 − tanθ/tanφ).",
            "NQ_SHAPE",
            NQ_ROWS,
            nq_shape,
        ),
        table(
            "ln(Nγ / (Nq·tanφ)).",
            "Rows: √(φ/50°). Columns: √(1 − tanθ/tanφ).",
            "NGAMMA_SHAPE",
            NGAMMA_ROWS,
            ngamma_shape,
        ),
    ];
    format!("{HEADER}{}", tables.concat())
}

fn nc_shape(row: f64, column: f64) -> f64 {
    let phi = MAX_FRICTION_ANGLE * row;
    let span = |tan_theta| sqrt(sqrt(nc(phi, 0.0) / nc(phi, tan_theta))) - 1.0;
    span(column * sliding_limit(phi)) / span(sliding_limit(phi))
}

fn nq_shape(row: f64, column: f64) -> f64 {
    let phi = MAX_FRICTION_ANGLE * row;
    let share = 1.0 - column * column;
    if phi == 0.0 {
        // ln Nq / tanφ tends to 1 + π − x + cos x, with sin x = tanθ/tanφ.
        let x = asin(share);
        return (1.0 + PI - x + cos(x)) / (2.0 + PI);
    }
    log(nq(phi, share * tan_phi(phi))) / log(nq(phi, 0.0))
}

fn ngamma_shape(row: f64, column: f64) -> f64 {
    let phi = MAX_FRICTION_ANGLE * row * row;
    if phi == 0.0 {
        // Nγ / tanφ and Nq both tend to 1.
        return 0.0;
    }
    let tan_theta = (1.0 - column * column) * tan_phi(phi);
    log(ngamma(phi, tan_theta) / (nq(phi, tan_theta) * tan_phi(phi)))
}

fn table(what: &str, axes: &str, name: &str, rows: u32, node: fn(f64, f64) -> f64) -> String {
    let share = |index: u32, nodes: u32| f64::from(index) / f64::from(nodes - 1);
    let mut text = format!(
        "\n/// {what}\n/// {axes}\n#[rustfmt::skip]\npub(super) static {name}: [Row; {rows}] = [\n"
    );
    for row in 0..rows {
        let values: Vec<String> = (0..COLUMNS)
            .map(|column| format!("{:.5}", node(share(row, rows), share(column, COLUMNS))))
            .collect();
        let lines: Vec<String> =
            values.chunks(VALUES_PER_LINE).map(|line| line.join(", ")).collect();
        text += &format!("    [{}],\n", lines.join(",\n     "));
    }
    text + "];\n"
}
