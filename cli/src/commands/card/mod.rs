//! `jiban card`.

mod job;

use std::fs;
use std::path::{Path, PathBuf};

use clap::Args;
use jiban_core::case::{Case, DesktopCase};
use jiban_core::describe::{Lang, assign, for_each_value};
use jiban_files::handover::{Handover, RECORD_FILE};
use jiban_files::message::refusal::{Problem, Refusal};
use jiban_files::message::words::{printable, words};
use jiban_link::stored::{self, BLOCK, CASE_EXTENSION, Item, Packer};

use super::Status;
use crate::batch;
use crate::case_file::Loaded;
use crate::disk::Disk;
use crate::output::{self, Document};
use crate::wildcards;

/// Put a job, or single cases, on a handheld's card
#[derive(Args)]
#[command(
    after_help = "Examples:\n  jiban card examples/job --job 北工区 -o /media/card\n  jiban card north.toml south.toml -o /media/card"
)]
pub(super) struct Card {
    /// Case files, or folders of *.toml. The folder of `jiban handover` goes as one job
    #[arg(value_name = "CASE.toml", required = true)]
    cases: Vec<PathBuf>,
    /// Make them one job of this name: designs are held as drawn, and tables start with no readings
    #[arg(long, value_name = "NAME")]
    job: Option<String>,
    /// The card's top folder
    #[arg(short, long, value_name = "FOLDER")]
    output: PathBuf,
}

impl Card {
    pub fn run(mut self, lang: Lang) -> Result<Status, Refusal> {
        self.cases = wildcards::expand(&self.cases);
        if !self.output.is_dir() {
            let message = words!(
                "there is no such folder; is the card in?",
                "フォルダがありません。カードが入っているか確認してください"
            );
            return Err(Problem::new(message).in_file(&self.output));
        }
        let handed_over = match (&self.job, &self.cases[..]) {
            (None, [folder]) if folder.join(RECORD_FILE).exists() => {
                Some(Handover::read(&Disk, &folder.join(RECORD_FILE))?.job_name())
            }
            _ => None,
        };
        if let Some(name) = self.job.as_ref().or(handed_over.as_ref()) {
            let (file, bytes, text) = self.job(name.trim(), lang)?;
            output::replace(&file, &bytes).map_err(|error| output::unwritable(&file, &error))?;
            output::write(None, &Document::Text(text))?;
            return Ok(Status::Passed);
        }
        let (mut files, mut names, mut text) = (Vec::new(), Vec::new(), String::new());
        for job in batch::jobs(&self.cases) {
            let loaded = job.read()?;
            let bytes = packed(&loaded, 0)?;
            let file = self.place(&job.path, &bytes, &names)?;
            text += &printable(&format!("{} -> {}", job.path.display(), file.display()));
            text += &remarks(&loaded, lang);
            if !fits::<32, 48>(&loaded.case) {
                let warning = words!(
                    "It opens on the PicoCalc only: the LM3S6965 holds 32 layers and 48 rows.",
                    "PicoCalc でのみ開けます。LM3S6965 の上限は 32 層・48 行です。"
                );
                text.extend(["\n  ", warning.get(lang)]);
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

/// What was said of a borehole log, which does not travel with the numbers. Each starts a line.
fn remarks(loaded: &Loaded, lang: Lang) -> String {
    loaded
        .warnings(lang)
        .flat_map(|warning| ["\n  ".into(), printable(&warning.message).into_owned()])
        .collect()
}

fn fits<const LAYERS: usize, const ROWS: usize>(case: &DesktopCase) -> bool {
    let (mut on_device, mut fits) = (Box::new(Case::<LAYERS, ROWS>::new(case.method())), true);
    for_each_value(case, |path, value| fits &= assign(&mut *on_device, path, value).is_ok());
    fits
}

/// The blocks of record `number`: what `fill` gives, then `EndCase`. `None` if an item outgrows a block.
fn record(number: u32, fill: impl FnOnce(&mut dyn FnMut(Item<'_>))) -> Option<Vec<u8>> {
    let (mut bytes, mut buffer) = (Vec::new(), [0; BLOCK]);
    let mut write = |block: &[u8; BLOCK]| bytes.extend(block);
    let mut packer = Packer::new(number, &mut buffer, &mut write);
    fill(&mut |item| packer.push(item));
    packer.push(Item::EndCase);
    packer.finish().then_some(bytes)
}

/// The case as record `number` of a file on the card, if a handheld can take and calculate it.
pub(super) fn packed(loaded: &Loaded, number: u32) -> Result<Vec<u8>, Refusal> {
    loaded.case.evaluate().map_err(|error| loaded.refusal(&error))?;
    let bytes =
        record(number, |push| stored::inputs(&loaded.case, env!("CARGO_PKG_VERSION"), push));
    bytes.filter(|_| fits::<64, 96>(&loaded.case)).ok_or_else(|| {
        let message = words!(
            "the case is too large for a handheld, which holds 64 layers and 96 tests or other rows",
            "ケースが大きすぎます。携帯機の上限は 64 層、試験などの行は 96 行です"
        );
        Problem::new(message).in_file(loaded.path())
    })
}
