//! `jiban factors`.

use std::fmt::Write;

use clap::{Args, ValueEnum};
use jiban_core::describe::{Decimal, Lang};
use jiban_core::factors::{least_slope_ngamma, level_factors, reach, slope_factors};
use jiban_files::Refusal;
use jiban_files::message::words::{Words, pick};
use jiban_report::pretty_json;
use jiban_report::write_wrapped;
use serde_json::{Value as Json, json};

use super::Status;
use crate::case_file::FORMAT;
use crate::output::{self, Document};

/// Bearing capacity factors for an inclined load, on level ground or at a slope's crest
#[derive(Args)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
pub(super) struct Factors {
    /// Friction angle, 0 to 50
    #[arg(long, value_name = "DEG")]
    phi: f64,
    /// Load inclination, H/V
    #[arg(long, value_name = "T", default_value = "0")]
    tan_theta: f64,
    /// Slope angle; Nc and Nγ are then those at its crest
    #[arg(long, value_name = "DEG")]
    slope: Option<f64>,
    /// What to write
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
}

const EXAMPLES: &str = "\
Examples:
  jiban factors --phi 35 --tan-theta 0.5
  jiban factors --phi 35 --tan-theta 0.5 --slope 30 --format json";

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Text,
    Json,
}

/// A factor's key, symbol and value.
type Factor = (&'static str, &'static str, f64);

/// A warning's code and sentence.
type Caveat = (&'static str, &'static str);

impl Factors {
    pub fn run(&self, lang: Lang) -> Result<Status, Refusal> {
        let (factors, caveats) = self.compute(lang).map_err(|mut error| {
            error.field = match error.field {
                "friction_angle" => "--phi",
                "tan_theta" => "--tan-theta",
                _ => "--slope",
            };
            Refusal::new(Words::of_error(&error))
        })?;
        let document = match self.format {
            Format::Json => Document::Data(pretty_json(&json!({
                "format": FORMAT,
                "method": "factors",
                "verdict": "ok",
                "values": factors.iter().map(|&(key, _, value)| (key, value)).collect::<Json>(),
                "tables": {},
                "checks": [],
                "warnings": caveats.iter().map(|(code, message)| json!({ "code": code, "message": message })).collect::<Json>(),
            }))),
            Format::Text => {
                let mut text = String::new();
                for (_, symbol, value) in factors {
                    let _ = writeln!(text, "{symbol:<3} = {}", Decimal::new(value, 3));
                }
                let source = pick(
                    lang,
                    "Computed from plasticity theory, not read from a standard's chart.",
                    "塑性論による計算値であり、基準の図表の読み値ではありません。",
                );
                for sentence in
                    [source].into_iter().chain(caveats.iter().map(|&(_, message)| message))
                {
                    write_wrapped(&mut text, "- ", sentence);
                }
                Document::Text(text)
            }
        };
        output::write(None, &document)?;
        Ok(Status::Passed)
    }

    fn compute(&self, lang: Lang) -> jiban_core::Result<(Vec<Factor>, Vec<Caveat>)> {
        let level = level_factors(self.phi, self.tan_theta)?;
        let mut factors =
            vec![("nc", "Nc", level.nc), ("nq", "Nq", level.nq), ("ngamma", "Nγ", level.ngamma)];
        let mut caveats = Vec::new();
        let mut caveat = |applies: bool, code, en, ja| {
            caveats.extend(applies.then(|| (code, pick(lang, en, ja))))
        };
        caveat(
            level.beyond_friction && self.phi > 0.0,
            "inclination-beyond-friction",
            "θ exceeds φ, where theory has no Nq or Nγ: they are taken as 1 and 0.",
            "θ が φ を超える範囲には理論解がないため、Nq = 1、Nγ = 0 としています。",
        );
        caveat(
            level.base_slides,
            "base-slides",
            "The base slides before the ground fails. No chart reading confirms Nc in this range.",
            "地盤の破壊より先に底面が滑動します。この範囲の Nc は図表の読み値で確認できていません。",
        );
        if let Some(slope) = self.slope {
            let crest = slope_factors(self.phi, self.tan_theta, slope)?;
            let least = least_slope_ngamma(self.phi, self.tan_theta, slope)?;
            factors[0] = ("nc", "Nc′", crest.nc);
            factors[2] = ("ngamma", "Nγ′", crest.ngamma);
            factors.push(("reach", "R", reach(self.phi)?));
            let held = least < crest.ngamma - 1e-6;
            factors.extend(held.then_some(("least_ngamma", "Nγ″", least)));
            caveat(
                true,
                "slope-factors-computed",
                "The slope factors rest on one printed point (φ = 35°, tanθ = 0.5). Nq is that of level ground, and no capacity may exceed that of level ground.",
                "斜面の係数は計算例の 1 点（φ = 35°、tanθ = 0.5）でしか確認できていません。Nq は水平地盤の値です。支持力は水平地盤の値を上限としてください。",
            );
            caveat(
                held,
                "slope-ngamma-held",
                "Here Nγ′ grows with the slope or the load's inclination. A design uses Nγ″, its least value over flatter slopes and more upright loads.",
                "この範囲では Nγ′ が斜面や荷重の傾斜とともに増えるため、設計には傾斜がより小さい場合を含めた最小値 Nγ″ を用います。",
            );
        }
        Ok((factors, caveats))
    }
}
