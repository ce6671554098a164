//! The command line.

mod boring;
mod card;
mod check;
mod completion;
mod device_check;
mod factors;
mod handover;
mod log;
mod reference;
mod usage;
mod web;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Parser, Subcommand};
use jiban_core::Verdict;
use jiban_core::describe::Lang;
use jiban_files::Refusal;

/// Design and check ground improvement by Japanese practice.
#[derive(Parser)]
#[command(name = "jiban", version, after_help = EXAMPLES)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// Language of reports and messages [default: the system's]
    #[arg(long, global = true, value_parser = keyed(Lang::ALL, Lang::key))]
    lang: Option<Lang>,
}

const EXAMPLES: &str = "\
Examples:
  jiban new shallow-mixing -o wall.toml              a case file to edit
  jiban check wall.toml                              verdict, design and checks
  jiban check wall.toml --format html -o wall.html   the report, to print
  jiban check cases                                  a summary of a folder
  jiban new job -o job.toml                          methods to compare on one site
  jiban boring site.zip                              the holes of a delivery
  jiban new liquefaction --boring BED0001.XML        a case on one of them
  jiban factors --phi 35 --tan-theta 0.5

Exit status: 0 the design passes, 1 it fails a check, 2 the input was refused.";

#[derive(Subcommand)]
enum Command {
    New(reference::New),
    Check(check::Check),
    Boring(boring::Boring),
    Handover(handover::HandOver),
    Card(card::Card),
    Log(log::Log),
    Completion(completion::Complete),
    Factors(factors::Factors),
    Keys(reference::Keys),
    Schema(reference::Schema),
    Web(web::Web),
}

/// How a command ended, from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Passed = 0,
    Failed = 1,
    Refused = 2,
}

impl From<Verdict> for Status {
    fn from(verdict: Verdict) -> Self {
        if verdict.is_ok() { Self::Passed } else { Self::Failed }
    }
}

/// Parses an argument that is the key of one of `all`.
fn keyed<T: Copy + Send + Sync + 'static>(
    all: &'static [T],
    key: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(all.iter().map(|&item| key(item))).try_map(move |typed| {
        all.iter().copied().find(|&item| key(item) == typed).ok_or("not a possible value")
    })
}

/// Runs the `jiban` command on the process's arguments.
pub fn run() -> ExitCode {
    let arguments = match usage::parse::<Arguments>() {
        Ok(arguments) => arguments,
        Err(status) => return ExitCode::from(status),
    };
    let lang = arguments.lang.unwrap_or_else(usage::system_lang);
    let status = match arguments.command {
        Command::New(new) => new.run(lang),
        Command::Check(check) => check.run(lang),
        Command::Boring(boring) => boring.run(lang),
        Command::Handover(handover) => handover.run(lang),
        Command::Completion(completion) => completion.run(lang),
        Command::Card(card) => card.run(lang),
        Command::Log(log) => log.run(lang),
        Command::Factors(factors) => factors.run(lang),
        Command::Keys(keys) => keys.run(lang),
        Command::Schema(schema) => schema.run(lang),
        Command::Web(web) => web.run(),
    };
    ExitCode::from(status.unwrap_or_else(|refusal| {
        complain(&refusal, lang);
        Status::Refused
    }) as u8)
}

/// Explains `refusal` on standard error, if anyone is still reading.
fn complain(refusal: &Refusal, lang: Lang) {
    let _ = io::stderr().write_all(refusal.explain(lang).as_bytes());
}
