//! `jiban new`, `jiban keys` and `jiban schema`.

use std::path::{Path, PathBuf};

use clap::Args;
use jiban_core::case::MethodId;
use jiban_core::describe::Lang;
use jiban_files::Refusal;
use jiban_files::message::words::Words;
use jiban_report::pretty_json;
use jiban_report::reference::{manual, schema, template, template_on_hole};

use super::{Status, keyed};
use crate::output::{self, Document};
use crate::{case_file, site};

/// Write a commented case file to edit
#[derive(Args)]
#[command(after_help = "Examples:\n  jiban new shallow-mixing -o wall.toml --lang ja\n  \
    jiban new liquefaction --boring site.zip/DATA/BED0001.XML -o b1.toml")]
pub(super) struct New {
    /// The method
    #[arg(value_parser = keyed(MethodId::WITH_LOGGED, MethodId::key))]
    method: MethodId,
    /// Take the ground from this borehole log, which may lie in a zip
    #[arg(long, value_name = "FILE.xml")]
    boring: Option<PathBuf>,
    /// Write to this file, which must not exist yet, instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl New {
    pub fn run(&self, lang: Lang) -> Result<Status, Refusal> {
        let text = match &self.boring {
            Some(log) => self.on_hole(log, lang)?,
            None => template(self.method, lang)
                .map_err(|error| Refusal::new(Words::of_error(&error)))?,
        };
        match &self.output {
            Some(file) => output::create(file, &text)?,
            None => output::write(None, &Document::Data(text))?,
        }
        Ok(Status::Passed)
    }

    fn on_hole(&self, log: &Path, lang: Lang) -> Result<String, Refusal> {
        if site::is_delivery(log) {
            return Err(site::name_one_hole(log, &site::delivery(log, None)?));
        }
        let boring = site::hole(log, None)?;
        // Standard output is taken to go to the working folder.
        let case = self.output.as_deref().unwrap_or(Path::new("case.toml"));
        let name = site::name_from(case, log).map_err(|error| output::unwritable(case, &error))?;
        template_on_hole(self.method, &boring, &name, lang, &|text| case_file::parse(text, case))
    }
}

/// List the keys of case files with their ranges and defaults, in Markdown
#[derive(Args)]
pub(super) struct Keys {
    /// The method [default: all]
    #[arg(value_parser = keyed(MethodId::WITH_LOGGED, MethodId::key))]
    method: Option<MethodId>,
}

impl Keys {
    pub fn run(&self, lang: Lang) -> Result<Status, Refusal> {
        let methods = self.method.as_ref().map_or(MethodId::WITH_LOGGED, std::slice::from_ref);
        output::write(None, &Document::Data(manual(methods, lang)))?;
        Ok(Status::Passed)
    }
}

/// Print the JSON Schema of case files, for editors
#[derive(Args)]
pub(super) struct Schema {}

impl Schema {
    pub fn run(&self, lang: Lang) -> Result<Status, Refusal> {
        output::write(None, &Document::Data(pretty_json(&schema(lang))))?;
        Ok(Status::Passed)
    }
}
