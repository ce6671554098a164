//! `jiban boring`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use jiban_core::describe::Lang;
use jiban_files::Refusal;
use jiban_files::boring::ground::{Choices, derive};
use jiban_files::boring::{self, laboratory};
use jiban_report::listing::boring as show;
use jiban_report::pretty_json;

use super::Status;
use crate::disk::Disk;
use crate::output::{self, Document, Inputs};

/// Read a borehole exchange XML file and its laboratory summary
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Boring {
    /// The log, in version 2.10, 3.00 or 4.00
    #[arg(value_name = "FILE.xml")]
    file: PathBuf,
    /// The laboratory summary, or "none" [default: NAME.stb.xml or TEST/STBnnnn.XML]
    #[arg(long, value_name = "FILE")]
    laboratory: Option<PathBuf>,
    /// What to write
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    /// The design water level for --format toml, in m below the surface
    #[arg(long, value_name = "M", allow_negative_numbers = true)]
    water_depth: Option<f64>,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

const EXAMPLES: &str = "\
Examples:
  jiban boring DATA/BED0001.XML
  jiban boring DATA/BED0001.XML --format toml --water-depth 1.5 -o ground.toml";

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// For a terminal
    Text,
    /// Every record, in the file's order
    Json,
    /// A ground table to edit; it never overwrites a file
    Toml,
}

impl Boring {
    pub fn run(&self, lang: Lang) -> Result<Status, Refusal> {
        let mut boring = boring::Boring::read(&Disk, &self.file, self.laboratory.as_deref())?;
        let file = self.output.as_deref();
        if let Some(file) = file {
            let read = boring.sources.iter().map(|source| source.path.clone());
            Inputs::new(read.chain(laboratory::beside(&Disk, &self.file))).protect_from(file)?;
        }
        let (layers, tests) = derive(&mut boring, &Choices::default());
        match self.format {
            Format::Text => output::write(file, &Document::Text(show::text(&boring, lang))),
            Format::Json => {
                output::write(file, &Document::Data(pretty_json(&show::json(&boring, lang))))
            }
            Format::Toml => {
                let table = show::toml(&boring, &layers, &tests, self.water_depth, lang);
                match file {
                    Some(file) => output::create(file, &table),
                    None => output::write(None, &Document::Data(table)),
                }
            }
        }?;
        Ok(Status::Passed)
    }
}
