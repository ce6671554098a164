//! Turns what a Japanese keyboard types into TOML, leaving strings and comments as they are.

use crate::message::refusal::Problem;
use crate::message::words::words;

/// The deepest nesting of brackets in a case file, and the most parts of a dotted key.
const NESTING_LIMIT: usize = 8;

/// The ASCII character that a full-width or typographic one stands for.
pub fn narrow(c: char) -> char {
    match c {
        '\u{ff01}'..='\u{ff5e}' => char::from_u32(c as u32 - 0xfee0).unwrap_or(c),
        '\u{3000}' | '\u{a0}' | '\u{2002}'..='\u{200a}' | '\u{202f}' => ' ',
        '\u{2212}' | '\u{2010}'..='\u{2015}' | 'ー' | 'ｰ' => '-',
        '、' => ',',
        '“' | '”' => '"',
        '‘' | '’' => '\'',
        _ => c,
    }
}

/// Narrows every character outside strings and comments. Lines keep their numbers.
pub fn normalise(text: &str) -> Result<String, Problem> {
    let mut out = String::with_capacity(text.len());
    let (mut rest, mut depth, mut dots) = (text, 0_usize, 0);
    while let Some(typed) = rest.chars().next() {
        let c = narrow(typed);
        if c == typed && matches!(c, '"' | '\'') {
            let (string, after) = rest.split_at(string_length(rest));
            out.push_str(string);
            rest = after;
            continue;
        }
        rest = &rest[typed.len_utf8()..];
        if !matches!(c, '\u{200b}' | '\u{feff}') {
            out.push(c);
        }
        match c {
            // A comment, or a string that opens with a typographic quote and so closes with any.
            '#' | '"' | '\'' => {
                let end = rest
                    .find(|next| next == '\n' || (c != '#' && narrow(next) == c))
                    .unwrap_or(rest.len());
                out.push_str(&rest[..end]);
                rest = &rest[end..];
                if let Some(close) = rest.chars().next().filter(|&close| close != '\n') {
                    out.push(c);
                    rest = &rest[close.len_utf8()..];
                }
            }
            '[' | '{' => depth += 1,
            ']' | '}' => depth = depth.saturating_sub(1),
            '.' => dots += 1,
            '=' | ',' | '\n' => dots = 0,
            _ => {}
        }
        if depth > NESTING_LIMIT || dots >= NESTING_LIMIT {
            let message = words!(
                "brackets or dotted keys are nested deeper than the limit of {NESTING_LIMIT}",
                "括弧やドット区切りのキーの入れ子が上限の {NESTING_LIMIT} 段を超えています"
            );
            return Err(Problem::new(message).at(&out, out.len()));
        }
    }
    Ok(out)
}

/// The bytes of the TOML string that `text` starts with. One left open ends with its line.
fn string_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let quote = bytes[0];
    let fence: &[u8] = if bytes.starts_with(&[quote; 3]) { &[quote; 3] } else { &[quote] };
    let (mut index, mut escaped) = (fence.len(), false);
    while let Some(&byte) = bytes.get(index) {
        if fence.len() == 1 && byte == b'\n' {
            return index;
        }
        if !escaped && bytes[index..].starts_with(fence) {
            // A multi-line string may end with up to two quotes of its own.
            let quotes = bytes[index..].iter().take_while(|&&next| next == quote).count();
            return index + if fence.len() == 3 { quotes.min(5) } else { 1 };
        }
        escaped = !escaped && quote == b'"' && byte == b'\\';
        index += 1;
    }
    bytes.len()
}

#[cfg(test)]
mod tests {
    use super::normalise;

    #[test]
    fn narrows_outside_strings_and_comments_only() {
        let typed = "ａ\u{3000}＝ −１．５ ＃ １’\nb = \"１\\\"２\" # ３\nc = '''４\n５'''\nd = “６”\ne = ７";
        let read = "a = -1.5 # １’\nb = \"１\\\"２\" # ３\nc = '''４\n５'''\nd = \"６\"\ne = 7";
        assert_eq!(normalise(typed).unwrap(), read);
    }
}
