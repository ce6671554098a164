//! The engine of jiban's page: a call's name and JSON in, JSON out. `web/src/protocol.ts` lists the
//! calls.

// The host's clippy reads it too, which spares checking every dependency for WebAssembly.
#[cfg(any(target_arch = "wasm32", clippy))]
#[expect(unsafe_code, reason = "exports and imports are declared unsafe")]
mod abi;
mod edit;
mod form;
mod problems;
mod request;

mod calculate;
mod catalogue;
mod closing;
mod source;
mod start;

use jiban_files::message::words::words;
use jiban_files::{MemoryFiles, Refusal};
use serde_json::{Value as Json, json};

use crate::calculate::Format;
use crate::request::{Attach, Edits, Language, Named, on_text, parse};

/// The files that cases may name, and the calls that read them.
#[derive(Debug, Default)]
pub struct Engine {
    files: MemoryFiles,
}

impl Engine {
    /// Keeps `bytes` as the file `name`, in place of any that was there.
    pub fn store(&mut self, name: &str, bytes: Vec<u8>) {
        self.files.insert(name, bytes);
    }

    /// Drops every stored file.
    pub fn forget_files(&mut self) {
        self.files = MemoryFiles::new();
    }

    /// The answer to a call, or `{"problems": […]}`. A long one tells `progress` its share done.
    pub fn call(&self, name: &str, request: &str, progress: &mut dyn FnMut(f64)) -> String {
        let answer = self.answer(name, request, progress);
        answer.unwrap_or_else(|refusal| problems::answer(&refusal, request)).to_string()
    }

    fn answer(
        &self,
        name: &str,
        request: &str,
        progress: &mut dyn FnMut(f64),
    ) -> Result<Json, Refusal> {
        let mut calculate =
            |format| calculate::answer(&self.files, &parse(request)?, format, progress);
        match name {
            "check" => calculate(Format::Glance),
            "json" => calculate(Format::Json),
            "report" => calculate(Format::Report),
            "workbook" => calculate(Format::Workbook),
            "form" => on_text(request, |case| form::form(&case.text, case.lang)),
            "values" => on_text(request, |case| edit::values(&case.text)),
            "edit" => {
                let Edits { edits } = parse(request)?;
                on_text(request, |case| Ok(json!({ "text": edit::edit(&case.text, &edits)? })))
            }
            "recognise" => {
                let Named { name, lang } = parse(request)?;
                source::describe(&self.files, &name, lang)
            }
            "start" => start::start(&self.files, &parse(request)?),
            "attach" => {
                start::attach(&self.files, &parse(request)?, &parse::<Attach>(request)?.source)
            }
            "catalogue" => Ok(catalogue::catalogue(parse::<Language>(request)?.lang)),
            _ => Err(Refusal::new(words!(
                "there is no call {name}",
                "{name} という呼び出しはありません"
            ))),
        }
    }
}
