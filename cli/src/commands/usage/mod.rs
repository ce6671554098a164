//! Help and mistakes on the command line, in the user's language.

mod explorer;
mod mistake;

use std::ffi::OsString;
use std::io::Write;

use clap::error::ErrorKind;
use clap::{Error, Parser};
use jiban_core::case::MethodId;
use jiban_core::describe::Lang;
use jiban_files::case_file::JOB;
use jiban_files::message::catalogue::Catalogue;

/// Parses the process's arguments, or prints help or the mistake and gives the exit status.
pub(super) fn parse<Arguments: Parser>() -> Result<Arguments, u8> {
    let typed: Vec<_> = std::env::args_os().collect();
    Arguments::try_parse_from(&typed).map_err(|mut error| {
        let (lang, others) = without_lang(&typed);
        // `jiban help` takes all that follows it for names of commands.
        if error.kind() == ErrorKind::InvalidSubcommand {
            error = Arguments::try_parse_from(others).err().unwrap_or(error);
        }
        let lang = lang.unwrap_or_else(system_lang);
        let _ = match lang {
            Lang::Ja if error.use_stderr() => write!(anstream::stderr(), "{}", japanese(&error)),
            Lang::Ja => write!(anstream::stdout(), "{}", japanese(&error)),
            _ => error.print(),
        };
        explorer::hold_window(typed.get(1..).unwrap_or_default(), lang);
        error.exit_code() as u8
    })
}

/// The language of the system's locale.
pub(super) fn system_lang() -> Lang {
    let japanese = sys_locale::get_locale().is_some_and(|locale| locale.starts_with("ja"));
    if japanese { Lang::Ja } else { Lang::En }
}

/// The language that `typed` asks for, and the other arguments. The parser cannot say: it stops at
/// `--help` or the first mistake.
fn without_lang(typed: &[OsString]) -> (Option<Lang>, Vec<&OsString>) {
    let (mut lang, mut others, mut rest) = (None, Vec::new(), typed.iter());
    while let Some(word) = rest.next() {
        let key = match word.to_str().unwrap_or_default() {
            "--lang" => rest.next().and_then(|key| key.to_str()),
            text if text.starts_with("--lang=") => text.strip_prefix("--lang="),
            text => {
                others.push(word);
                if text == "--" {
                    others.extend(rest.by_ref());
                }
                continue;
            }
        };
        lang = Lang::ALL.iter().copied().find(|lang| Some(lang.key()) == key).or(lang);
    }
    (lang, others)
}

fn japanese(error: &Error) -> String {
    let catalogue = Catalogue::new(include_str!("help.ja.txt"));
    with_methods(match error.kind() {
        ErrorKind::DisplayHelp
        | ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand
        | ErrorKind::DisplayVersion => catalogue.translate(&error.render().ansi().to_string()),
        _ => mistake::explain(error, &catalogue),
    })
}

/// Where `text` lists the methods, a table of their keys and Japanese names takes the list's place.
fn with_methods(text: String) -> String {
    let methods = MethodId::WITH_LOGGED.iter().map(|it| (it.key(), it.name().get(Lang::Ja)));
    let methods: Vec<_> = methods.chain([(JOB, "工法比較")]).collect();
    let list = methods.iter().map(|method| method.0).collect::<Vec<_>>().join(", ");
    if !text.contains(&list) {
        return text;
    }
    let width = methods.iter().map(|method| method.0.len()).max().unwrap_or(0);
    let rows: Vec<_> =
        methods.iter().map(|(key, name)| format!("  {key:width$}  {name}")).collect();
    format!("{}\n計算法:\n{}\n", text.replace(&list, "下記の計算法"), rows.join("\n"))
}
