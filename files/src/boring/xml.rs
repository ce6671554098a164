//! XML without DTDs or entities. No message quotes the file, whose header names people.

use std::path::Path;

use roxmltree::{Document, Node, ParsingOptions};

use super::Notes;
use crate::input::spreadsheet::{number, plain};
use crate::message::refusal::{Problem, Refusal};
use crate::message::words::{Words, words};

/// The largest file, in MiB.
pub(super) const SIZE_LIMIT: u64 = 8;

/// The deepest nesting of elements. The parser recurses.
const NESTING_LIMIT: usize = 64;

/// The most records of one kind.
const RECORD_LIMIT: usize = 2000;

/// Parses `text`, whose root must be the element `root`.
pub(super) fn parse<'a>(text: &'a str, path: &Path, root: &str) -> Result<Document<'a>, Refusal> {
    let refuse = |message: Words| Problem::new(message).in_file(path);
    if text.contains("<!ENTITY") {
        return Err(refuse(words!(
            "the file declares XML entities, which are never loaded",
            "XML の実体宣言があります。実体は読み込みません"
        )));
    }
    if nesting(text) > NESTING_LIMIT {
        return Err(refuse(words!(
            "elements are nested deeper than the limit of {NESTING_LIMIT}",
            "要素の入れ子が上限の {NESTING_LIMIT} 段を超えています"
        )));
    }
    // This lets a DOCTYPE stand. The parser has no means of opening what it names.
    let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    let document = Document::parse_with_options(text, options).map_err(|error| {
        let (line, column) = (error.pos().row, error.pos().col);
        refuse(match error {
            roxmltree::Error::UnclosedRootNode | roxmltree::Error::UnexpectedEndOfStream => {
                words!("the XML is cut short", "XML が途中で終わっています")
            }
            _ => words!(
                "this is not well-formed XML at line {line}, column {column}",
                "{line} 行 {column} 桁で XML の書式が正しくありません"
            ),
        })
    })?;
    if !document.root_element().has_tag_name(root) {
        return Err(refuse(words!(
            "this is another kind of XML file: its root element is not {root}",
            "別の種類の XML です。ルート要素が {root} ではありません"
        )));
    }
    Ok(document)
}

/// How deep the elements of `text` go.
fn nesting(text: &str) -> usize {
    let (mut depth, mut deepest) = (0_usize, 0);
    for tag in text.split('<').skip(1).filter(|tag| !tag.starts_with(['!', '?'])) {
        if tag.starts_with('/') {
            depth = depth.saturating_sub(1);
        } else if !tag.split('>').next().unwrap_or_default().ends_with('/') {
            depth += 1;
            deepest = deepest.max(depth);
        }
    }
    deepest
}

/// Every element `name`, in order.
pub(super) fn records<'a, 'b>(
    root: Node<'a, 'b>,
    name: &str,
    path: &Path,
) -> Result<Vec<Node<'a, 'b>>, Refusal> {
    let records: Vec<_> = root.descendants().filter(|node| node.has_tag_name(name)).collect();
    if records.len() > RECORD_LIMIT {
        return Err(Problem::new(words!(
            "there are more {name} records than the limit of {RECORD_LIMIT}",
            "{name} の件数が上限の {RECORD_LIMIT} を超えています"
        ))
        .in_file(path));
    }
    Ok(records)
}

/// The text of the first element `name` within `node`, unless it is blank.
pub(super) fn text(node: Node<'_, '_>, name: &str) -> Option<String> {
    let element = node.descendants().find(|child| child.has_tag_name(name))?;
    let text: String =
        element.children().filter(Node::is_text).filter_map(|part| part.text()).collect();
    Some(text.trim().to_owned()).filter(|text| !text.is_empty())
}

/// The number in that element. Anything else but a blank or a dash is noted.
pub(super) fn value(node: Node<'_, '_>, name: &str, notes: &mut Notes) -> Option<f64> {
    let text = text(node, name).filter(|text| plain(text) != "-")?;
    let value = number(&text).filter(|value| value.abs() < 1e9);
    if value.is_none() {
        let line = node.document().text_pos_at(node.range().start).row;
        notes.add(
            "unreadable-value",
            words!(
                "{name} in the record at line {line} is not a number, and is read as blank.",
                "{line} 行目からの記録の {name} は数値でないため、空欄として扱います。"
            ),
        );
    }
    value
}
