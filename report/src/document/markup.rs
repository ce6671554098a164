//! Text and symbols as HTML or SVG.

use jiban_files::message::words::printable;

/// `text` as content or as a quoted attribute.
pub(crate) fn escape(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for c in printable(text).chars() {
        match c {
            '&' => out.push_str("&amp;"),
            '<' => out.push_str("&lt;"),
            '>' => out.push_str("&gt;"),
            '"' => out.push_str("&quot;"),
            '\'' => out.push_str("&#39;"),
            _ => out.push(c),
        }
    }
    out
}

/// A symbol's letter, its subscript, and any prime after that.
pub(super) fn symbol_parts(symbol: &str) -> (&str, &str, &str) {
    let (letter, subscript) = symbol.split_once('_').unwrap_or((symbol, ""));
    let (subscript, prime) = subscript.split_at(subscript.trim_end_matches('′').len());
    (letter, subscript, prime)
}
