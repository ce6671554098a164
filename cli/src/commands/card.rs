//! `jiban card`.

use std::fs;
use std::path::{Path, PathBuf};

use clap::Args;
use jiban_core::case::DeviceCase;
use jiban_core::describe::{Lang, assign};
use jiban_files::message::refusal::{Problem, Refusal};
use jiban_files::message::words::{printable, words};
use jiban_link::stored::{self, BLOCK, CASE_EXTENSION, Item, Packer};

use super::Status;
use crate::batch;
use crate::case_file::Loaded;
use crate::output::{self, Document};

/// Put cases on a handheld's card
#[derive(Args)]
#[command(after_help = "Example:\n  jiban card north.toml south.toml -o /media/card")]
pub(super) struct Card {
    /// Case files, or folders of *.toml
    #[arg(value_name = "CASE.toml", required = true)]
    cases: Vec<PathBuf>,
    /// The card's top folder
    #[arg(short, long, value_name = "FOLDER")]
    output: PathBuf,
}

impl Card {
    pub fn run(&self, lang: Lang) -> Result<Status, Refusal> {
        if !self.output.is_dir() {
            let message = words!(
                "there is no such folder; is the card in?",
                "フォルダがありません。カードが入っているか確認してください"
            );
            return Err(Problem::new(message).in_file(&self.output));
        }
        let (mut files, mut names, mut text) = (Vec::new(), Vec::new(), String::new());
        for job in batch::jobs(&self.cases) {
            let loaded = job.read()?;
            let bytes = packed(&loaded)?;
            let file = self.place(&job.path, &bytes, &names)?;
            text += &printable(&format!("{} -> {}", job.path.display(), file.display()));
            // What was said of a borehole log does not travel with the numbers.
            for warning in loaded.warnings(lang) {
                text.extend(["\n  ", &printable(&warning.message)]);
            }
            text.push('\n');
            names.push(file);
            files.push(bytes);
        }
        for (file, bytes) in names.iter().zip(files) {
            output::replace(file, &bytes).map_err(|error| output::unwritable(file, &error))?;
        }
        output::write(None, &Document::Text(text))?;
        Ok(Status::Passed)
    }

    /// The case's own name if that is a short one. A shortened name may be another case's too, so it
    /// never replaces a different file.
    fn place(&self, case: &Path, bytes: &[u8], taken: &[PathBuf]) -> Result<PathBuf, Refusal> {
        let stem = case.file_stem().unwrap_or_default().to_string_lossy().to_ascii_uppercase();
        let plain = stem.replace(|c: char| !c.is_ascii_alphanumeric() && c != '-' && c != '_', "");
        let file = |name: &str| self.output.join(format!("{name}.{CASE_EXTENSION}"));
        let own = (plain == stem && (1..=8).contains(&stem.len())).then(|| file(&stem));
        let start = if plain.is_empty() { "CASE" } else { &plain };
        let shortened = (1..10_000).map(|number| {
            let tail = format!("~{number}");
            file(&format!("{start:.*}{tail}", 8 - tail.len()))
        });
        let free = |file: &PathBuf| !file.exists() || fs::read(file).is_ok_and(|old| old == bytes);
        let mut names = own.into_iter().chain(shortened.filter(free));
        names.find(|file| !taken.contains(file)).ok_or_else(|| {
            Problem::new(words!("no short name is left for it", "使える短い名前がありません"))
                .in_file(case)
        })
    }
}

/// The case as a card holds it, if a handheld can take and calculate it.
fn packed(loaded: &Loaded) -> Result<Vec<u8>, Refusal> {
    loaded.case.evaluate().map_err(|error| loaded.refusal(&error))?;
    let mut on_device = Box::new(DeviceCase::new(loaded.case.method()));
    let (mut bytes, mut buffer, mut fits) = (Vec::new(), [0; BLOCK], true);
    let mut write = |block: &[u8; BLOCK]| bytes.extend(block);
    let mut packer = Packer::new(0, &mut buffer, &mut write);
    stored::inputs(&loaded.case, env!("CARGO_PKG_VERSION"), &mut |item| {
        if let Item::Input(path, value) = item {
            fits &= assign(&mut *on_device, path, value).is_ok();
        }
        packer.push(item);
    });
    packer.push(Item::EndCase);
    if packer.finish() && fits {
        return Ok(bytes);
    }
    let message = words!(
        "the case is too large for a handheld, which holds 32 layers and 48 tests or other rows",
        "ケースが大きすぎます。携帯機の上限は 32 層、試験などの行は 48 行です"
    );
    Err(Problem::new(message).in_file(loaded.path()))
}
