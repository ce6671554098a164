//! Sentences in both languages, and users' text made safe to print.

use std::borrow::Cow;

use jiban_core::describe::Lang;

/// A sentence in English and Japanese, until the reader's language is known.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Words {
    pub en: String,
    pub ja: String,
}

impl Words {
    /// Writes the sentence once for each language.
    pub fn each(write: impl Fn(Lang) -> String) -> Self {
        Self { en: write(Lang::En), ja: write(Lang::Ja) }
    }

    /// What a calculation's error says.
    pub fn of_error(error: &jiban_core::Error) -> Self {
        Self::each(|lang| {
            let mut text = String::new();
            let _ = error.write(&mut text, lang);
            text
        })
    }

    pub fn get(&self, lang: Lang) -> &str {
        if lang == Lang::Ja { &self.ja } else { &self.en }
    }
}

/// [`Words`] from two format strings.
#[doc(hidden)]
#[macro_export]
macro_rules! __words {
    ($en:literal, $ja:literal $(, $argument:expr)* $(,)?) => {
        $crate::message::words::Words { en: format!($en $(, $argument)*), ja: format!($ja $(, $argument)*) }
    };
}
pub use __words as words;

/// One of two fixed phrases.
pub fn pick(lang: Lang, en: &'static str, ja: &'static str) -> &'static str {
    if lang == Lang::Ja { ja } else { en }
}

/// Whether `c` is a control character, a line separator or a direction override.
pub fn is_hidden(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// `text` with control characters and direction overrides spelt out, so that it cannot move a
/// cursor, start a line or reorder what follows.
pub fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(is_hidden) {
        return Cow::Borrowed(text);
    }
    text.chars()
        .map(|c| if is_hidden(c) { c.escape_default().to_string() } else { c.to_string() })
        .collect()
}

/// The start of `text`, for quoting in a message.
pub(crate) fn excerpt(text: &str) -> String {
    match text.char_indices().nth(160) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// The known word nearest to `typed`, if any is near.
pub(crate) fn nearest<'a>(
    typed: &str,
    known: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let typed = excerpt(typed).to_lowercase();
    let scored =
        known.into_iter().map(|word| (strsim::jaro_winkler(&typed, &word.to_lowercase()), word));
    scored
        .filter(|&(score, _)| score > 0.8)
        .max_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(_, word)| word)
}
