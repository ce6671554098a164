//! A commented case file to edit.

use std::fmt::Write;

use jiban_core::case::{DesktopCase, MethodId};
use jiban_core::describe::{Kind, Lang};
use jiban_files::case_file::FORMAT;
use jiban_files::message::words::pick;
use serde_json::Value as Json;

use super::{Key, contents, keys_of};
use crate::document::text::write_wrapped;

/// A case of `method` that passes, with every other key commented out.
pub fn template(method: MethodId, lang: Lang) -> jiban_core::Result<String> {
    let mut case = Box::new(DesktopCase::new(method));
    case.load_template(method)?;
    let mut file = File { out: String::new(), lang };
    file.comment(method.name().get(lang));
    file.comment(pick(
        lang,
        "The values are examples: replace them all with your own. Units are kN, m and degrees. \
         A line such as #key = value is optional and shows the default; to use it, remove the # and fill in any ?.",
        "数値は記入例です。すべて実際の値に書き換えてください。単位は kN、m、度です。\
         「#キー = 値」の行は省略できる項目と既定値です。使うときは行頭の # を消し、? には値を書いてください。",
    ));
    let _ = writeln!(file.out, "format = {FORMAT}\nmethod = \"{}\"\n", method.key());
    file.table(&keys_of(method), &contents(&*case, Kind::Table(&[])), "");
    Ok(file.out)
}

struct File {
    out: String,
    lang: Lang,
}

impl File {
    fn comment(&mut self, text: &str) {
        self.indented_comment("", text);
    }

    fn indented_comment(&mut self, indent: &str, text: &str) {
        let mut wrapped = String::new();
        write_wrapped(&mut wrapped, &format!("  {indent}"), text);
        for line in wrapped.lines() {
            let _ = writeln!(self.out, "#{}", &line[1..]);
        }
    }

    /// Tables in use get a live heading and all else is written inline, so that no key can land in
    /// another table when it is uncommented.
    fn table(&mut self, keys: &[Key], values: &Json, prefix: &str) {
        let (headed, inline): (Vec<_>, Vec<_>) =
            keys.iter().partition(|key| key.is_table() && !values[key.name()].is_null());
        for key in inline {
            self.comment(&key.description(self.lang));
            self.legend(&key.keys, "  ");
            let value = &values[key.name()];
            let mark = if is_entered(key, value) { "" } else { "#" };
            let literal = match value {
                Json::Array(rows) if mark.is_empty() && !key.keys.is_empty() => {
                    let rows = rows.iter().map(|row| format!("  {},\n", literal(row, &key.keys)));
                    format!("[\n{}]", rows.collect::<String>())
                }
                Json::Null => placeholder(key.field.kind, &key.keys),
                _ => literal(value, &key.keys),
            };
            let _ = writeln!(self.out, "{mark}{} = {literal}", key.name());
        }
        for key in headed {
            let path = format!("{prefix}{}", key.name());
            self.out.push('\n');
            self.comment(&key.description(self.lang));
            let _ = writeln!(self.out, "[{path}]");
            self.table(&key.keys, &values[key.name()], &format!("{path}."));
        }
    }

    /// The keys of an inline table.
    fn legend(&mut self, keys: &[Key], indent: &str) {
        for (index, key) in keys.iter().enumerate() {
            let note = match &key.default {
                _ if key.field.required => pick(self.lang, " (required)", " (必須)").into(),
                Json::Null | Json::Object(_) => String::new(),
                default => format!(" ({} {default})", pick(self.lang, "default", "既定値")),
            };
            let text = format!("{}{note} – {}", key.name(), key.description(self.lang));
            self.indented_comment(indent, &text);
            // Tables in a run that take the same keys have them listed once, after the last.
            if keys.get(index + 1).is_none_or(|next| next.keys != key.keys) {
                self.legend(&key.keys, &format!("{indent}  "));
            }
        }
    }
}

fn is_entered(key: &Key, value: &Json) -> bool {
    !value.is_null() && *value != key.default
}

/// A value on one line. JSON and TOML write single values alike.
fn literal(value: &Json, keys: &[Key]) -> String {
    match value {
        Json::Array(rows) => {
            let rows: Vec<_> = rows.iter().map(|row| literal(row, keys)).collect();
            format!("[{}]", rows.join(", "))
        }
        Json::Object(_) => {
            inline_table(keys.iter().filter(|key| is_entered(key, &value[key.name()])), |key| {
                literal(&value[key.name()], &key.keys)
            })
        }
        _ => value.to_string(),
    }
}

/// The shape of a value that has no default. No number is made up, so `?` must be replaced.
fn placeholder(kind: Kind, keys: &[Key]) -> String {
    match kind {
        Kind::Table(_) => {
            let any_required = keys.iter().any(|key| key.field.required);
            // Of optional tables within, the first shows the shape.
            let shown =
                if !any_required && keys.iter().all(Key::is_table) { 1 } else { keys.len() };
            inline_table(
                keys.iter()
                    .filter(|key| key.field.required || !any_required || keys.len() == 2)
                    .take(shown),
                |key| placeholder(key.field.kind, &key.keys),
            )
        }
        Kind::List(&item) => format!("[{}]", placeholder(item, keys)),
        Kind::Text(_) | Kind::Choice(_) => "\"?\"".into(),
        _ => "?".into(),
    }
}

fn inline_table<'a>(keys: impl Iterator<Item = &'a Key>, value: impl Fn(&Key) -> String) -> String {
    let pairs: Vec<_> = keys.map(|key| format!("{} = {}", key.name(), value(key))).collect();
    format!("{{ {} }}", pairs.join(", "))
}
