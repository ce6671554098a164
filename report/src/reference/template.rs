//! A commented case file to edit.

use std::fmt::Write;

use jiban_core::case::{DesktopCase, MethodId};
use jiban_core::describe::{Kind, Lang};
use jiban_files::boring::Boring;
use jiban_files::case_file::{FORMAT, Loaded};
use jiban_files::message::refusal::{Problem, Refusal};
use jiban_files::message::words::{Words, pick, printable, words};
use serde_json::{Value as Json, json};

use super::{Key, contents, keys_of};
use crate::document::Report;
use crate::document::text::write_wrapped;
use crate::listing::boring::highest_water;

/// The example's depths are multiplied by the first of these that lets it run on a hole.
const DEPTH_SCALES: [f64; 5] = [1.0, 0.5, 0.25, 0.1, 0.05];

/// More optional keys than this would not fit a line.
const MOST_PLACEHOLDERS: usize = 10;

/// A case of `method` that passes, with every other key commented out.
pub fn template(method: MethodId, lang: Lang) -> jiban_core::Result<String> {
    Ok(Draft::of(method)?.commented(lang))
}

/// The same on the ground of `boring`, which the case names as `name`. It runs, but may not pass.
/// `read` reads a case's text as if it stood where it will be written.
///
/// # Errors
/// The method has no ground, or refuses this hole.
pub fn template_on_hole(
    method: MethodId,
    boring: &Boring,
    name: &str,
    lang: Lang,
    read: &dyn Fn(&str) -> Result<Loaded, Refusal>,
) -> Result<String, Refusal> {
    Ok(draft_on_hole(method, boring, name, lang, read)?.commented(lang))
}

/// The values of [`template_on_hole`], and what to confirm of them.
pub fn draft_on_hole(
    method: MethodId,
    boring: &Boring,
    name: &str,
    lang: Lang,
    read: &dyn Fn(&str) -> Result<Loaded, Refusal>,
) -> Result<Draft, Refusal> {
    let mut example = example(method).map_err(|error| Refusal::new(Words::of_error(&error)))?;
    if example["ground"].is_null() {
        return Err(Refusal::new(words!(
            "{} takes no [ground], so --boring does not apply",
            "{} には [ground] がないため、--boring は使えません",
            method.key()
        )));
    }
    let (key, value, water) = design_water(boring);
    example["ground"] = json!({ "boring": name, key: value });
    let attempt = |scale: f64, as_clay: bool| {
        let (mut values, mut notes) =
            (example.clone(), vec![(format!("ground.{key}"), water.clone())]);
        if scale < 1.0 {
            scale_depths(&mut values, "", scale);
            notes.push((
                String::new(),
                words!(
                    "The example's depths are multiplied by {scale}, to stay within this log.",
                    "柱状図の範囲に収めるため、記入例の深度を {scale} 倍にしています。"
                ),
            ));
        }
        if as_clay {
            values["grout"]["soil"] = "clay".into();
            notes.push(("grout.soil".into(), words!(
                "CONFIRM: the preset has no values for some soil of this log, so those for clay stand in.",
                "要確認: この柱状図には標準値のない土質があるため、仮に粘性土の値としています。"
            )));
        }
        let draft = Draft { method, values, notes };
        read(&draft.commented(lang)).and_then(|loaded| Report::of(&loaded, lang)).map(|_| draft)
    };
    let soils: &[bool] = if example["grout"].is_null() { &[false] } else { &[false, true] };
    let others =
        DEPTH_SCALES.iter().flat_map(|&scale| soils.iter().map(move |&clay| (scale, clay)));
    attempt(1.0, false).or_else(|refusal| {
        others.skip(1).find_map(|(scale, clay)| attempt(scale, clay).ok()).ok_or_else(|| {
            let unwritten = Problem::new(words!(
                "no case was written, because it would not run on this hole",
                "このボーリングでは計算できないため、ケースを作成しませんでした"
            ));
            refusal.extended(name.as_ref(), [unwritten])
        })
    })
}

/// The key and value of `[ground]` that set the water level, and what to confirm of them.
pub fn design_water(boring: &Boring) -> (&'static str, Json, Words) {
    let Words { en, ja } = boring.log.water_summary();
    match highest_water(boring) {
        Some(depth) => (
            "water_depth",
            depth.into(),
            words!(
                "CONFIRM the design water level. This is the highest reading: {en}.",
                "要確認: 設計水位は、最も高い孔内水位としています。{ja}。"
            ),
        ),
        None => (
            "water_depth",
            0.0.into(),
            words!(
                "CONFIRM the design water level. The log gives none, so it is put at the surface: {en}. \
             If the site is known to be dry, write dry = true instead.",
                "要確認: 孔内水位が得られていないため、設計水位を地表面としています。{ja}。\
             地下水がないことが確かなら、代わりに dry = true と書いてください。"
            ),
        ),
    }
}

/// Multiplies the depths of the structure in `values`, which stand under the key `table`.
fn scale_depths(values: &mut Json, table: &str, scale: f64) {
    match values {
        Json::Array(rows) => rows.iter_mut().for_each(|row| scale_depths(row, table, scale)),
        Json::Object(entries) if table != "zones" => {
            for (key, value) in entries {
                let is_depth = matches!(
                    (table, key.as_str()),
                    (_, "depth" | "top" | "bottom" | "lowest_strut")
                        | ("wall" | "columns", "length")
                );
                match value.as_f64() {
                    Some(depth) if is_depth => {
                        *value = ((depth * scale * 1e3).round() / 1e3).into()
                    }
                    _ => scale_depths(value, key, scale),
                }
            }
        }
        _ => {}
    }
}

fn example(method: MethodId) -> jiban_core::Result<Json> {
    let mut case = Box::new(DesktopCase::new(method));
    case.load_template(method)?;
    Ok(contents(&*case, Kind::Table(&[])))
}

/// A new case, before it is written.
pub struct Draft {
    method: MethodId,
    values: Json,
    /// What was assumed, by the path of its key. That of the whole file is empty.
    notes: Vec<(String, Words)>,
}

impl Draft {
    /// The values of [`template`].
    pub fn of(method: MethodId) -> jiban_core::Result<Self> {
        Ok(Self { method, values: example(method)?, notes: Vec::new() })
    }

    /// Whether it stands on layers.
    pub fn has_ground(&self) -> bool {
        !self.values["ground"].is_null()
    }

    /// What to confirm.
    pub fn notes(&self) -> impl Iterator<Item = &Words> {
        self.notes.iter().map(|(_, note)| note)
    }

    /// The entered keys and the notes alone, for a form that explains the keys itself.
    pub fn short(&self, lang: Lang) -> String {
        self.write(File { out: String::new(), lang, notes: &self.notes, explains: false })
    }

    fn commented(&self, lang: Lang) -> String {
        let mut file = File { out: String::new(), lang, notes: &self.notes, explains: true };
        file.comment(self.method.name().get(lang));
        file.comment(pick(
            lang,
            "The values are examples: replace them all with your own. Units are kN, m and degrees. \
             A line such as #key = value is optional and shows the default; to use it, remove the # and fill in any ?.",
            "数値は記入例です。すべて実際の値に書き換えてください。単位は kN、m、度です。\
             「#キー = 値」の行は省略できる項目と既定値です。使うときは行頭の # を消し、? には値を書いてください。",
        ));
        self.write(file)
    }

    fn write(&self, mut file: File<'_>) -> String {
        file.note("");
        let _ = writeln!(file.out, "format = {FORMAT}\nmethod = \"{}\"", self.method.key());
        if file.explains {
            file.out.push('\n');
        }
        file.table(&keys_of(self.method), &self.values, "");
        file.out
    }
}

struct File<'a> {
    out: String,
    lang: Lang,
    notes: &'a [(String, Words)],
    /// Whether it lists every key, each with its description.
    explains: bool,
}

impl File<'_> {
    fn note(&mut self, path: &str) {
        if let Some((_, note)) = self.notes.iter().find(|note| note.0 == path) {
            let text = printable(note.get(self.lang)).into_owned();
            self.comment(&text);
        }
    }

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
        let shown = keys.iter().filter(|key| self.explains || is_entered(key, &values[key.name()]));
        let (headed, inline): (Vec<_>, Vec<_>) =
            shown.partition(|key| key.is_table() && !values[key.name()].is_null());
        // A borehole gives these, and a case that names one refuses them.
        let given = |key: &Key| {
            !values["boring"].is_null() && matches!(key.name(), "layers" | "spt" | "spt_csv")
        };
        for key in inline.into_iter().filter(|key| !given(key)) {
            if self.explains {
                self.comment(&key.description(self.lang));
                self.legend(&key.keys, "  ");
            }
            self.note(&format!("{prefix}{}", key.name()));
            let value = &values[key.name()];
            let mark = if is_entered(key, value) { "" } else { "#" };
            let literal = match value {
                Json::Array(rows) if mark.is_empty() && !key.keys.is_empty() => {
                    let rows = rows.iter().map(|row| format!("  {},\n", literal(row, &key.keys)));
                    format!("[\n{}]", rows.collect::<String>())
                }
                Json::Null if key.default.is_null() => placeholder(key.field.kind, &key.keys),
                Json::Null => literal(&key.default, &key.keys),
                _ => literal(value, &key.keys),
            };
            let _ = writeln!(self.out, "{mark}{} = {literal}", key.name());
        }
        for key in headed {
            let path = format!("{prefix}{}", key.name());
            self.out.push('\n');
            if self.explains {
                self.comment(&key.description(self.lang));
            }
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

/// A value on one line, but for a list of tables. JSON and TOML write single values alike.
fn literal(value: &Json, keys: &[Key]) -> String {
    match value {
        Json::Array(rows) if rows.first().is_some_and(Json::is_object) => {
            let rows = rows.iter().map(|row| format!("    {},\n", literal(row, keys)));
            format!("[\n{}  ]", rows.collect::<String>())
        }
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
            // Of optional tables within, or of many optional keys, the first shows the shape.
            let shown = match keys.len() {
                all if any_required => all,
                _ if keys.iter().all(Key::is_table) => 1,
                all if all > MOST_PLACEHOLDERS => 1,
                all => all,
            };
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
