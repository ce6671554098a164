//! What a person typed, as a value of its key.

use jiban_core::describe::{Kind, Lang};
use jiban_files::case_file::{narrow, same_word};
use serde_json::Value as Json;

const YES: [&str; 8] = ["true", "yes", "1", "はい", "あり", "有", "○", "〇"];
const NO: [&str; 7] = ["false", "no", "0", "いいえ", "なし", "無", "×"];

/// `text` as a value of `kind`, or null if it is blank. What cannot be read stays text, for the
/// reader of the case to refuse at its key.
pub(super) fn read(text: &str, kind: Option<Kind>) -> Json {
    if text.trim().is_empty() {
        return Json::Null;
    }
    let among = |words: &[&str]| words.iter().any(|word| same_word(word, text));
    let value = match kind {
        Some(Kind::Number | Kind::Count) | None => number(text).map(Json::from),
        Some(Kind::Flag) => (among(&YES) || among(&NO)).then(|| among(&YES).into()),
        Some(Kind::Choice(choices)) => {
            let labelled =
                |label: &str| same_word(&label.chars().map(narrow).collect::<String>(), text);
            let by_label = || {
                choices.iter().find(|it| {
                    [Lang::En, Lang::Ja].iter().any(|&lang| labelled(it.label.get(lang)))
                })
            };
            choices.iter().find(|it| among(&[it.key])).or_else(by_label).map(|it| it.key.into())
        }
        Some(Kind::List(&item)) => list(text, item),
        _ => None,
    };
    value.unwrap_or_else(|| text.into())
}

/// A finite number in either width. Commas must part thousands: 1,5 is not guessed at.
pub(super) fn number(text: &str) -> Option<f64> {
    let text: String =
        text.trim().chars().map(|c| if c == '。' { '.' } else { narrow(c) }).collect();
    let (whole, part) = text.split_once('.').unwrap_or((&text, ""));
    let mut groups = whole.trim_start_matches(['+', '-']).split(',');
    let first = groups.next()?;
    let grouped =
        (1..=3).contains(&first.len()) && !first.starts_with('0') && groups.all(|it| it.len() == 3);
    if part.contains(',') || (whole.contains(',') && !grouped) {
        return None;
    }
    text.replace(',', "").parse().ok().filter(|number: &f64| number.is_finite())
}

/// Values with spaces or commas between them. 300,400 could be one or two, and so is neither.
fn list(text: &str, item: Kind) -> Option<Json> {
    let words = text.split(|c: char| c.is_whitespace() || "、;；".contains(c));
    let words = words.map(|word| word.trim_matches([',', '，'])).filter(|word| !word.is_empty());
    let mut values = Vec::new();
    for word in words {
        if word.contains([',', '，']) && number(word).is_some() {
            return None;
        }
        values.extend(
            word.split([',', '，']).map(|it| read(it, Some(item))).filter(|it| !it.is_null()),
        );
    }
    Some(values.into())
}
