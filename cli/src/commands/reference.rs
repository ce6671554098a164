//! `jiban new`, `jiban keys` and `jiban schema`.

use std::path::PathBuf;

use clap::Args;
use jiban_core::case::MethodId;
use jiban_core::describe::Lang;
use jiban_files::Refusal;
use jiban_files::message::words::Words;
use jiban_report::pretty_json;
use jiban_report::reference::{manual, schema, template};

use super::{Status, keyed};
use crate::output::{self, Document};

/// Write a commented case file to edit
#[derive(Args)]
#[command(after_help = "Example:\n  jiban new shallow-mixing -o wall.toml --lang ja")]
pub(super) struct New {
    /// The method
    #[arg(value_parser = keyed(MethodId::WITH_LOGGED, MethodId::key))]
    method: MethodId,
    /// Write to this file, which must not exist yet, instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl New {
    pub fn run(&self, lang: Lang) -> Result<Status, Refusal> {
        let text =
            template(self.method, lang).map_err(|error| Refusal::new(Words::of_error(&error)))?;
        match &self.output {
            Some(file) => output::create(file, &text)?,
            None => output::write(None, &Document::Data(text))?,
        }
        Ok(Status::Passed)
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
