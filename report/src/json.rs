//! JSON as text.

use jiban_files::message::words::is_hidden;

/// JSON as the commands print it, with every character that a terminal would act on escaped.
pub fn pretty_json(json: &serde_json::Value) -> String {
    let text = format!("{json:#}\n");
    let mut safe = String::with_capacity(text.len());
    for c in text.chars() {
        if c != '\n' && is_hidden(c) {
            safe.push_str(&format!("\\u{:04x}", u32::from(c)));
        } else {
            safe.push(c);
        }
    }
    safe
}
