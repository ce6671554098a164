//! Messages name the keys of a case file. A printed report names them by their labels.

use std::sync::LazyLock;

use jiban_core::Open;
use jiban_core::case::{DesktopCase, MethodId};
use jiban_core::describe::{Field, Kind, Label, Lang, Node};
use jiban_files::case_file::{Extras, SITE_FIELDS, table_keys};
use jiban_files::message::words::pick;

/// A key or a choice, after the tables that hold it.
type KeyPath = Vec<(&'static str, Label)>;

fn collect(field: &Field, within: &[(&'static str, Label)], paths: &mut Vec<KeyPath>) {
    let path = [within, &[(field.quantity.key, field.quantity.label)]].concat();
    paths.push(path.clone());
    match field.kind {
        Kind::Table(fields) | Kind::List(&Kind::Table(fields)) => {
            let site = SITE_FIELDS.iter().filter(|_| field.quantity.key == "ground");
            fields.iter().chain(site).for_each(|inner| collect(inner, &path, paths));
        }
        Kind::Choice(choices) => {
            paths.extend(choices.iter().map(|it| [&path[..], &[(it.key, it.label)]].concat()));
        }
        _ => {}
    }
}

/// The keys of each method, the shallowest first.
static KEYS: LazyLock<Vec<(MethodId, Vec<KeyPath>)>> = LazyLock::new(|| {
    let of_method = |&method: &MethodId| {
        let case: &dyn Node = &DesktopCase::new(method);
        let extras: &dyn Node = &Extras::new(method);
        let mut paths = vec![vec![(method.key(), method.name())]];
        let tabled = table_keys(method).unwrap_or_default().1;
        for field in case.fields().chain(tabled).chain(extras.fields()) {
            collect(field, &[], &mut paths);
        }
        paths.sort_by_key(Vec::len);
        (method, paths)
    };
    MethodId::WITH_LOGGED.iter().map(of_method).collect()
});

/// The labels along the dotted `name`, as `method` has them or else as any other does.
fn label(name: &str, method: Option<MethodId>, lang: Lang) -> Option<String> {
    if let Some(item) = Open::from_key(name) {
        return Some(item.choice().label.get(lang).into());
    }
    let own = KEYS.iter().filter(|(id, _)| Some(*id) == method);
    let depth = name.split('.').count();
    own.chain(KEYS.iter()).flat_map(|(_, paths)| paths).find_map(|path| {
        let tail = &path[path.len().checked_sub(depth)?..];
        let labels = || tail.iter().map(|(_, label)| label.get(lang)).collect::<Vec<_>>();
        let same = tail.iter().map(|(key, _)| *key).eq(name.split('.'));
        same.then(|| labels().join(pick(lang, " / ", "／")))
    })
}

/// The label of the quoted choice that `after` starts by giving to `key`, and what follows it.
fn chosen<'a>(
    key: &str,
    after: &'a str,
    method: Option<MethodId>,
    lang: Lang,
) -> Option<(String, &'a str)> {
    let (choice, rest) = after.strip_prefix(" = \"")?.split_once('"')?;
    let both = label(&format!("{key}.{choice}"), method, lang)?;
    Some((both.rsplit(pick(lang, " / ", "／")).next()?.into(), rest))
}

/// `message` with each key replaced by its label. A plain word is a key only where a Japanese
/// particle or a value follows it, so that English, and the names that users give, stay as they are.
pub fn relabel(message: &str, method: Option<MethodId>, lang: Lang) -> String {
    let in_name = |c: char| c.is_ascii_alphanumeric() || "_.-".contains(c);
    let (mut out, mut rest) = (String::new(), message);
    while let Some(start) = rest.find(in_name) {
        let (before, from) = rest.split_at(start);
        let run = &from[..from.find(|c| !in_name(c)).unwrap_or(from.len())];
        let name = Some(run.trim_end_matches('.')).filter(|it| !it.is_empty()).unwrap_or(run);
        let after = &from[name.len()..];
        let table = before.ends_with('[') && after.starts_with(']');
        let switched = after.starts_with(" = true") || after.starts_with(" = false");
        let choice = chosen(name, after, method, lang);
        let code = name.contains('-')
            && (MethodId::WITH_LOGGED.iter().any(|it| it.key() == name)
                || Open::from_key(name).is_some());
        let japanese = lang == Lang::Ja
            && after.trim_start().starts_with(|c| matches!(c, 'ぁ'..='ん' | '、' | '（' | '）'));
        let is_key = (name.len() > 3 || switched)
            && name.starts_with(|c: char| c.is_ascii_lowercase())
            && (table
                || switched
                || japanese
                || code
                || choice.is_some()
                || name.contains(['_', '.']));
        rest = after;
        let Some(label) = is_key.then(|| label(name, method, lang)).flatten() else {
            out.extend([before, name]);
            continue;
        };
        let before = if table { before.trim_end_matches('[') } else { before };
        rest = if table { rest.trim_start_matches(']') } else { rest };
        out += &match lang {
            Lang::Ja => format!("{}「{label}」", before.trim_end()),
            _ => format!("{before}“{label}”"),
        };
        if let Some((choice, after)) = choice {
            (out, rest) = match lang {
                Lang::Ja => (format!("{out}＝「{choice}」"), after.trim_start()),
                _ => (format!("{out} = “{choice}”"), after),
            };
        }
        for (typed, said) in [
            (" = true", pick(lang, " = yes", "＝はい")),
            (" = false", pick(lang, " = no", "＝いいえ")),
        ] {
            if let Some(after) = rest.strip_prefix(typed) {
                out += said;
                rest = after;
            }
        }
        rest = if japanese || (table && lang == Lang::Ja) { rest.trim_start() } else { rest };
    }
    out + rest
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keys_become_labels_and_other_words_stay() {
        let said = |message, lang| relabel(message, None, lang);
        assert_eq!(said("Give document.client.", Lang::En), "Give “Cover of the report / Client”.");
        assert_eq!(
            said("[document] の client を入力", Lang::Ja),
            "「計算書の表紙」の「発注者」を入力"
        );
        assert_eq!(said("Set dry = true", Lang::En), "Set “No water table” = yes");
        for (message, printed) in [
            ("Design it as a jet-base-plug.", "Design it as a “Jet-grouted base plug”."),
            ("Set rule = \"measured-scatter\".", "Set “Rule” = “measured scatter (method B)”."),
        ] {
            assert_eq!(said(message, Lang::En), printed);
        }
        assert_eq!(
            said("rounding = \"exact\" で設計", Lang::Ja),
            "「丸め方」＝「厳密（施工寸法のみ丸める）」で設計"
        );
        for plain in [
            "1.2 m clay, No.2... my_log.csv [A]",
            "the client - 0.5.",
            "self-sinking soil, short-term",
        ] {
            assert_eq!(said(plain, Lang::En), plain);
            assert_eq!(said(plain, Lang::Ja), plain);
        }
    }
}
