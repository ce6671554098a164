//! Changes to a case's text that leave every other byte as it is.
//!
//! Writing a parsed document out again would not: it loses CRLF and full-width characters, and
//! regroups dotted keys.

use std::ops::Range;

use jiban_files::case_file::normalise;
use jiban_files::message::refusal::Problem;
use jiban_files::message::words::words;
use jiban_report::reference::Key;
use serde_json::{Value as Json, json};

use super::Step;
use super::inputs::key_at;
use super::layout::{Node, Shape};
use super::written::{Style, dotted};

/// A range of [`Text::read`], and what takes its place.
type Splice = (Range<usize>, String);

/// A case's text while it is edited.
pub(super) struct Text {
    /// As the user has it.
    pub typed: String,
    /// As the readers see it. Every offset is in this.
    read: String,
    pub root: Node,
    pub keys: &'static [Key],
}

impl Text {
    pub fn new(typed: String, keys: &'static [Key]) -> Result<Self, Problem> {
        let read = normalise(&typed)?;
        Ok(Self { root: Node::parse(&read)?, typed, read, keys })
    }

    /// The offset in `typed` of one in `read`, whose characters match but for dropped invisible ones.
    fn typed_offset(&self, offset: usize) -> usize {
        let mut read = self.read.char_indices().peekable();
        for (at, typed) in self.typed.char_indices() {
            let next = read.peek().copied();
            if matches!(typed, '\u{200b}' | '\u{feff}') && next.is_none_or(|(_, c)| c != typed) {
                continue;
            }
            if read.next().is_none_or(|(start, _)| start >= offset) {
                return at;
            }
        }
        self.typed.len()
    }

    fn apply(&mut self, mut splices: Vec<Splice>) -> Result<(), Problem> {
        let (mut typed, mut copied) = (String::new(), 0);
        let line_end = if self.typed.contains("\r\n") { "\r\n" } else { "\n" };
        splices.sort_by_key(|(range, _)| range.start);
        for (range, new) in splices {
            typed.push_str(&self.typed[copied..self.typed_offset(range.start).max(copied)]);
            typed.push_str(&new.replace('\n', line_end));
            copied = self.typed_offset(range.end).max(copied);
        }
        *self = Self::new(typed + &self.typed[copied..], self.keys)?;
        Ok(())
    }

    fn line_start(&self, offset: usize) -> usize {
        self.read[..offset].rfind('\n').map_or(0, |at| at + 1)
    }

    fn next_line(&self, offset: usize) -> usize {
        self.read[offset..].find('\n').map_or(self.read.len(), |at| offset + at + 1)
    }

    fn line_end(&self, offset: usize) -> usize {
        offset + self.read[offset..self.next_line(offset)].trim_end_matches(['\r', '\n']).len()
    }

    fn indent(&self, offset: usize) -> &str {
        let line = &self.read[self.line_start(offset)..];
        &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
    }

    fn starts_line(&self, offset: usize) -> bool {
        self.read[self.line_start(offset)..offset].trim().is_empty()
    }

    /// Whether at most a comment follows on its line.
    fn ends_line(&self, offset: usize) -> bool {
        self.read[offset..self.next_line(offset)].trim().chars().next().is_none_or(|c| c == '#')
    }

    /// The start of the line of `offset`, or of the lines just above it that are `taken`.
    fn above(&self, offset: usize, taken: fn(&str) -> bool) -> usize {
        let start = self.line_start(offset);
        let lines = self.read[..start].split_inclusive('\n').rev();
        start - lines.take_while(|line| taken(line.trim())).map(str::len).sum::<usize>()
    }

    fn above_comments(&self, offset: usize) -> usize {
        self.above(offset, |line| line.starts_with('#'))
    }

    /// The comma that follows the value that ends at `offset`, past any comments.
    fn comma_after(&self, mut offset: usize) -> Option<usize> {
        loop {
            offset = self.read.len() - self.read[offset..].trim_start().len();
            match self.read.as_bytes().get(offset)? {
                b'#' => offset = self.next_line(offset),
                byte => return (*byte == b',').then_some(offset),
            }
        }
    }

    /// The style at `path`: that of what is there, or else of the same key in another row.
    fn style(&self, path: &[Step]) -> Style<'_> {
        fn like<'a>(node: &'a Node, path: &[Step]) -> Option<&'a Node> {
            let [step, rest @ ..] = path else { return Some(node) };
            let rows = node.children.iter().rev().filter(|_| node.is_list());
            node.child(step).into_iter().chain(rows).find_map(|child| like(child, rest))
        }
        Style { key: key_at(self.keys, path), like: like(&self.root, path) }
    }

    /// Makes `path` hold `value`, touching only what differs.
    pub fn set(&mut self, path: &[Step], value: &Json) -> Result<(), Problem> {
        let Some(node) = self.root.at(path) else { return self.add(path, value) };
        let parts: Vec<(Step, &Json)> = match (value, &node.shape) {
            (Json::Object(table), _) if node.is_table() => {
                let given = table.iter().filter(|(_, value)| !value.is_null());
                given.map(|(name, value)| (name.as_str().into(), value)).collect()
            }
            (Json::Array(rows), shape)
                if *shape == Shape::Array
                    || (node.is_list() && rows.iter().all(Json::is_object)) =>
            {
                rows.iter().enumerate().map(|(row, value)| (Step::Row(row), value)).collect()
            }
            (_, Shape::Leaf(old))
                if old == value || (old.is_number() && old.as_f64() == value.as_f64()) =>
            {
                return Ok(());
            }
            _ if node.is_value() => {
                return self.apply(vec![(node.span.clone(), self.style(path).inline(value))]);
            }
            _ if matches!(path.last(), Some(Step::Row(_))) => return Err(misplaced(path)),
            _ => return self.remove(path).and_then(|()| self.add(path, value)),
        };
        let mut stale: Vec<_> = node.steps().map(|(step, _)| step).collect();
        for (step, value) in parts {
            stale.retain(|other| *other != step);
            self.set(&step.after(path), value)?;
        }
        stale.into_iter().rev().try_for_each(|step| self.remove(&step.after(path)))
    }

    /// Adds the key at `path`, or a row before the one there.
    pub fn add(&mut self, path: &[Step], value: &Json) -> Result<(), Problem> {
        let [outer @ .., step] = path else { return Err(misplaced(path)) };
        let splices = match (self.root.at(outer), step) {
            (Some(table), Step::Key(_)) if table.is_table() => self.new_key(table, path, value),
            (Some(list), &Step::Row(row)) if list.is_list() && row <= list.children.len() => {
                match list.shape {
                    Shape::Array => self.new_item(list, row, self.style(path).inline(value)),
                    _ if value.is_object() => vec![self.new_headed_row(list, row, path, value)],
                    _ => return Err(misplaced(path)),
                }
            }
            (Some(other), _) if !matches!(other.shape, Shape::Leaf(_)) => {
                return Err(misplaced(path));
            }
            (_, Step::Key(name)) => return self.set(outer, &json!({ name: value })),
            (_, Step::Row(0)) => return self.set(outer, &json!([value])),
            _ => return Err(misplaced(path)),
        };
        self.apply(splices)
    }

    fn new_key(&self, table: &Node, path: &[Step], value: &Json) -> Vec<Splice> {
        let insert = |at: usize, text: String| vec![(at..at, text)];
        let (style, outer) = (self.style(path), path.len() - 1);
        let is_dotted = |&depth: &usize| {
            self.root.at(&path[..depth]).is_some_and(|it| it.shape == Shape::Dotted)
        };
        let key = dotted(&path[outer - (1..=outer).rev().take_while(is_dotted).count()..]);
        if table.enclosed || table.shape == Shape::Inline {
            let pair = format!("{key} = {}", style.inline(value));
            let open = table.span.start + 1;
            return table.last_pair().map_or_else(
                || insert(open, format!(" {pair} ")),
                |end| insert(end, format!(", {pair}")),
            );
        }
        let blocks: Vec<_> = match value {
            Json::Object(_) => vec![style.headed(&format!("[{key}]"), value)],
            Json::Array(rows) if rows.iter().all(Json::is_object) => {
                rows.iter().map(|row| style.headed(&format!("[[{key}]]"), row)).collect()
            }
            _ => Vec::new(),
        };
        if outer == 0 && !blocks.is_empty() {
            let end = self.line_end(self.read.trim_end().len());
            return insert(end, format!("\n\n{}", blocks.join("\n\n")));
        }
        let pair = format!("{key} = {}", style.spread(value));
        if table.shape == Shape::Implied {
            let at = self.above_comments(table.key);
            return insert(at, format!("[{}]\n{}\n\n", dotted(&path[..outer]), pair));
        }
        let last = match table.last_pair() {
            None if outer == 0 => return insert(0, pair + "\n"),
            last => last.unwrap_or(table.span.start),
        };
        let after = self.placeholder(table, &key).unwrap_or(last);
        insert(self.line_end(after), format!("\n{}{pair}", self.indent(after)))
    }

    /// The line `#key = …` that a template has in `table`, under the comment that explains the key.
    fn placeholder(&self, table: &Node, key: &str) -> Option<usize> {
        let (mut at, wanted) = (self.next_line(table.span.start), format!("#{key} = "));
        while table.shape == Shape::Headed && at < self.read.len() {
            let line = &self.read[at..self.line_end(at)];
            if !table.children.iter().any(|it| it.is_value() && it.span.contains(&at)) {
                if line.trim_start_matches([' ', '\t', '#']).starts_with('[') {
                    break;
                }
                if line.starts_with(&wanted) && !line.ends_with('[') {
                    return Some(at);
                }
            }
            at = self.next_line(at);
        }
        None
    }

    fn new_item(&self, list: &Node, row: usize, item: String) -> Vec<Splice> {
        let insert = |at: usize, text: String| (at..at, text);
        if let Some(next) = list.children.get(row).map(|it| it.span.start) {
            return vec![match self.starts_line(next) {
                true => {
                    insert(self.above_comments(next), format!("{}{item},\n", self.indent(next)))
                }
                false => insert(next, item + ", "),
            }];
        }
        let Some(last) = list.children.last().map(|it| &it.span) else {
            let spread = !list.enclosed && item.starts_with('{');
            return vec![insert(
                list.span.start + 1,
                if spread { format!("\n  {item},\n") } else { item },
            )];
        };
        let line = format!("\n{}{item}", self.indent(last.start));
        match self.comma_after(last.end) {
            Some(comma) if self.starts_line(last.start) && self.ends_line(comma + 1) => {
                vec![insert(self.line_end(comma), line + ",")]
            }
            None if self.starts_line(last.start) && self.ends_line(last.end) => {
                vec![insert(last.end, ",".into()), insert(self.line_end(last.end), line)]
            }
            _ => vec![insert(last.end, format!(", {item}"))],
        }
    }

    fn new_headed_row(&self, list: &Node, row: usize, path: &[Step], value: &Json) -> Splice {
        let block = self.style(path).headed(&format!("[[{}]]", dotted(path)), value);
        let (at, text) = match list.children.get(row) {
            Some(next) => (self.above_comments(next.span.start), block + "\n\n"),
            None => (self.line_end(list.end()), format!("\n\n{block}")),
        };
        (at..at, text)
    }

    /// Removes what is at `path`, with any comment on its own lines.
    pub fn remove(&mut self, path: &[Step]) -> Result<(), Problem> {
        let Some(node) = self.root.at(path).filter(|_| !path.is_empty()) else { return Ok(()) };
        let mut ranges = Vec::new();
        if !node.enclosed {
            self.lines_of(node, &mut ranges);
        } else if node.is_value() {
            ranges = self.item_of(node);
        } else {
            let steps: Vec<_> = node.steps().map(|(step, _)| step).collect();
            return steps.into_iter().try_for_each(|step| self.remove(&step.after(path)));
        }
        self.apply(ranges.into_iter().map(|range| (range, String::new())).collect())
    }

    fn lines_of(&self, node: &Node, ranges: &mut Vec<Range<usize>>) {
        // A line goes with the line end before it, as it came, so a last line may lack one.
        let lines = |start: usize, end: usize| match start {
            0 => 0..self.next_line(end),
            _ => self.line_end(self.line_start(start - 1))..self.line_end(end),
        };
        if node.is_value() {
            return ranges.push(lines(self.line_start(node.key), node.span.end));
        }
        if node.shape == Shape::Headed {
            let heading = node.span.start;
            ranges.push(lines(self.above(heading, str::is_empty), heading));
        }
        node.children.iter().for_each(|child| self.lines_of(child, ranges));
    }

    /// A value within brackets or braces, with its key and one comma.
    fn item_of(&self, node: &Node) -> Vec<Range<usize>> {
        let opening = self.read[..node.key].rfind([',', '{', '[', '\n']).map_or(0, |at| at + 1);
        let (start, end) =
            (self.read.len() - self.read[opening..].trim_start().len(), node.span.end);
        let comma = self.comma_after(end);
        let after = comma.filter(|&at| at < self.next_line(end)).map_or(end, |at| at + 1);
        let own = if self.starts_line(start) && self.ends_line(after) {
            self.line_start(start)..self.next_line(after)
        } else if after > end && !self.ends_line(after) {
            start..self.read.len() - self.read[after..].trim_start().len()
        } else if comma.is_none() && self.read[..opening].ends_with(',') {
            opening - 1..end
        } else if self.read[..opening].ends_with('{') && self.read[end..].starts_with(" }") {
            opening..end + 1
        } else {
            opening..after
        };
        [own].into_iter().chain(comma.filter(|_| after == end).map(|at| at..at + 1)).collect()
    }
}

pub(super) fn misplaced(path: &[Step]) -> Problem {
    let place = dotted(path);
    Problem::new(words!(
        "{place} has no place for this value, so nothing was changed",
        "{place} にはこの値を入れられないため、変更していません"
    ))
}
