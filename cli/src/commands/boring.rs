//! `jiban boring`.

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use jiban_core::describe::Lang;
use jiban_files::Refusal;
use jiban_files::boring::delivery::Delivery;
use jiban_files::boring::ground::{Choices, derive};
use jiban_files::boring::laboratory;
use jiban_files::message::refusal::Problem;
use jiban_files::message::words::words;
use jiban_report::listing::{boring as show, delivery as show_all};
use jiban_report::pretty_json;

use super::{Status, complain};
use crate::disk::Disk;
use crate::output::{self, Document, Inputs};
use crate::site;

/// Read a borehole log with its laboratory results, or a whole delivery
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Boring {
    /// A log in the exchange XML, or a folder or zip of them
    #[arg(value_name = "FILE.xml|FOLDER|FILE.zip")]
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
  jiban boring site.zip --format html -o holes.html
  jiban boring DATA/BED0001.XML --format toml --water-depth 1.5 -o ground.toml";

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// For a terminal
    Text,
    /// Every record, in the file's order
    Json,
    /// A ground table to edit, of one hole; it never overwrites a file
    Toml,
    /// The holes drawn side by side by elevation
    Html,
}

impl Boring {
    pub fn run(&self, lang: Lang) -> Result<Status, Refusal> {
        if site::is_delivery(&self.file) { self.delivery(lang) } else { self.hole(lang) }
    }

    fn hole(&self, lang: Lang) -> Result<Status, Refusal> {
        let mut boring = site::hole(&self.file, self.laboratory.as_deref())?;
        let file = self.output.as_deref();
        if let Some(file) = file {
            let read = boring.sources.iter().map(|source| source.path.clone());
            Inputs::new(read.chain(laboratory::beside(&Disk, &self.file))).protect_from(file)?;
        }
        let (layers, tests) = derive(&mut boring, &Choices::default());
        let document = match self.format {
            Format::Text => Document::Text(show::text(&boring, lang)),
            Format::Json => Document::Data(pretty_json(&show::json(&boring, lang))),
            Format::Html => {
                let name = self.file.file_name().unwrap_or_default().to_string_lossy().into();
                let alone = Delivery { holes: vec![(name, boring)], ..Delivery::default() };
                Document::Data(show_all::html(&alone, lang))
            }
            Format::Toml => {
                let table = show::toml(&boring, &layers, &tests, self.water_depth, lang);
                if let Some(file) = file {
                    return output::create(file, &table).map(|()| Status::Passed);
                }
                Document::Data(table)
            }
        };
        output::write(file, &document).map(|()| Status::Passed)
    }

    fn delivery(&self, lang: Lang) -> Result<Status, Refusal> {
        let laboratory = self.laboratory.as_deref();
        if laboratory.is_some_and(|file| file != Path::new("none")) {
            let message = words!(
                "--laboratory names the summary of one log, not of a delivery",
                "--laboratory は、成果品全体でなく一本のボーリングに指定してください"
            );
            return Err(Problem::new(message).in_file(&self.file));
        }
        let mut delivery = site::delivery(&self.file, laboratory)?;
        if let Some(file) = &self.output {
            Inputs::new(delivery.xml.iter().chain([&self.file])).protect_from(file)?;
        }
        for (_, boring) in &mut delivery.holes {
            derive(boring, &Choices::default());
        }
        let document = match self.format {
            Format::Text => Document::Text(show_all::text(&delivery, lang)),
            Format::Json => Document::Data(pretty_json(&show_all::json(&delivery, lang))),
            Format::Html => Document::Data(show_all::html(&delivery, lang)),
            Format::Toml => return Err(site::name_one_hole(&self.file, &delivery)),
        };
        delivery.refused.iter().for_each(|(_, refusal)| complain(refusal, lang));
        output::write(self.output.as_deref(), &document)?;
        Ok(if delivery.refused.is_empty() { Status::Passed } else { Status::Refused })
    }
}
