//! TOML syntax errors in both languages, with advice.

use super::normalise::narrow;
use crate::message::refusal::Problem;
use crate::message::words::{Words, words};

/// Words of the parser's messages, and the cause in Japanese. The first that matches is taken.
const CAUSES: &[(&[&str], &str)] = &[
    (&["duplicate key"], "同じキーまたは表が二度あります"),
    (&["cannot extend"], "すでに値のあるキーに、項目を追加しようとしています"),
    (&["unclosed array table"], "表の見出しが ]] で閉じていません"),
    (&["unclosed table"], "表の見出しが ] で閉じていません"),
    (&["unclosed array"], "並びが ] で閉じていません"),
    (&["unclosed inline table"], "表が } で閉じていません"),
    (&["missing comma"], "項目の間にコンマ , がありません"),
    (&["extra comma"], "コンマ , が余分です"),
    (&["extra assignment", "extra `=`"], "= が余分です"),
    (&["key with no value", "missing assignment"], "キーの後に = と値がありません"),
    (&["missing value"], "= の後に値がありません"),
    (&["missing key", "keys cannot be empty"], "キーがありません"),
    (&["missing array opening", "missing table open"], "] に対応する [ がありません"),
    (&["missing inline table opening"], "} に対応する { がありません"),
    (&["missing opening quote"], "文字列の始めに引用符がありません"),
    (&["escape", "unicode"], "文字列の中の \\ の後に、使えない文字があります"),
    (&["must be quoted"], "値がないか、文字列が引用符で囲まれていません"),
    (&["unquoted key", "invalid key", "keys cannot"], "キーに使えない文字があります"),
    (&["basic string", "literal string"], "文字列が引用符で閉じていないか、使えない文字を含みます"),
    (&["comment"], "コメントに使えない文字があります"),
    (&["boolean"], "真偽値は小文字の true か false です"),
    (&["leading zero"], "数値の先頭に余分な 0 があります"),
    (&["date", "time"], "日付や時刻のような値を読めません"),
    (
        &["number", "float", "integer", "exponent", "fraction", "mantissa", "sign", "radix", "`_`"],
        "数値として読めません",
    ),
    (&["unexpected key or value"], "値の後に余分な文字があります"),
    (&["inline table"], "{ } の中は「キー = 値」をコンマで区切って書きます"),
];

/// A TOML syntax error in `text`.
pub(super) fn problem(error: &toml::de::Error, text: &str) -> Problem {
    let cause = error.message();
    let found = cause.split(", expected").next().unwrap_or(cause);
    let known = CAUSES.iter().find(|(words, _)| words.iter().any(|word| found.contains(word)));
    let japanese =
        known.map_or("この位置には書けない文字があります", |known| known.1);
    let problem = Problem::new(Words {
        en: format!("this is not valid TOML: {cause}"),
        ja: format!("TOML の書式が正しくありません: {japanese}"),
    });
    let Some(span) = error.span() else { return problem };
    let problem = problem.at(text, span.start);
    let hint = hint(problem.line.as_ref().map_or("", |(_, line)| line), found);
    problem.hint(hint)
}

fn hint(line: &str, cause: &str) -> Option<Words> {
    let value = line.rsplit('=').next().unwrap_or_default().trim_start();
    // What stands outside strings and before any comment.
    let bare: String = line.split(['"', '\'']).step_by(2).collect();
    let bare = bare.split('#').next().unwrap_or_default();
    let wide_quote = |c: char| !c.is_ascii() && matches!(narrow(c), '"' | '\'');
    Some(
        if let Some(typed) = bare.chars().find(|&c| "「」『』【】〔〕｢｣〝〟″゛".contains(c))
        {
            words!(
                "{typed} is a full-width mark: put text in \" \", and headings and lists in [ ]",
                "{typed} は全角の記号です。文字列は半角の \" \" で、見出しと並びは半角の [ ] で囲んでください"
            )
        } else if let Some(typed) = bare.chars().find(|&c| "。｡・･".contains(c)) {
            words!(
                "{typed} is a full-width mark: write a decimal point as .",
                "{typed} は全角の記号です。小数点は半角の . で書いてください"
            )
        } else if cause.contains("string") && line.contains(wide_quote) {
            words!(
                "text that opens with a plain quote must close with one, not with a full-width quote",
                "半角の引用符で始めた文字列は、全角でなく半角の引用符で閉じてください"
            )
        } else if line.contains('\\') {
            words!(
                "write a path with / or in single quotes",
                "パスは / で区切るか、単一引用符 ' で囲んでください"
            )
        } else if value.starts_with('?') {
            words!("replace each ? with a value", "? を値に書き換えてください")
        } else if cause.contains("duplicate") {
            words!("each key and table may appear once", "同じキーや表は一度しか書けません")
        } else if value.starts_with(|c: char| c.is_ascii_digit() || "+-.".contains(c)) {
            words!(
                "write a number as 0.5 or 1200, with a decimal point and no unit, comma or leading zero",
                "数値は 0.5 や 1200 のように、単位・桁区切り・先頭の 0 を付けずに書いてください"
            )
        } else {
            return None;
        },
    )
}
