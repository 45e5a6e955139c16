//! Edits a Gemfile by replacing byte ranges that its syntax tree gives, so that every other byte stays.

mod lines;
pub mod merge;
mod names;
mod order;
pub mod places;
mod section_reader;
mod sections;
mod source_blocks;
mod statements;
pub mod stock_blocks;
mod tree;

pub use names::UriCall;

use sections::Marked;
use similar::TextDiff;
use thiserror::Error;
use tree::{Call, Span, Tree};

const BOM: &[u8] = b"\xef\xbb\xbf";

#[derive(Debug, Error, Clone, PartialEq, Eq)]
#[error("line {line}: {reason}")]
pub struct EditError {
    pub line: usize,
    pub reason: String,
}

/// Each edit gives a new text, and leaves this one as it is.
#[derive(Debug)]
pub struct Gemfile {
    text: Vec<u8>,
    tree: Tree,
    sections: Vec<Marked>,
}

/// What takes the place of a range. Its lines end in LF, whatever the file's do.
type Edit = (Span, Vec<u8>);

impl Gemfile {
    pub fn parse(text: &[u8]) -> Result<Self, EditError> {
        if text.contains(&0) {
            return Err(EditError {
                line: 1,
                reason: "it is in UTF-16, which Bundler cannot read. Save it as UTF-8".into(),
            });
        }
        let mut gemfile = Self { text: text.to_vec(), tree: Tree::parse(text)?, sections: Vec::new() };
        gemfile.sections = gemfile.find_sections()?;
        Ok(gemfile)
    }

    /// The literal arguments of each call of that name, and its line. Another object's method has a dot first.
    pub fn words(&self, name: &str) -> Vec<(usize, Vec<String>)> {
        self.calls(name).map(|call| (self.line_number(call.span.start), call.words.clone())).collect()
    }

    /// With `lines` after the last line of code, and an empty line between.
    pub fn append(&self, lines: &str) -> Vec<u8> {
        self.apply(vec![self.paragraph(self.tree.code_end, lines)])
    }

    /// With the last lines of the file above `__END__`, if they are `gem` lines for some of `names`.
    pub fn with_gems_lifted(&self, names: &[String]) -> Vec<u8> {
        let is_added = |line: &[u8]| names.iter().any(|name| line.starts_with(format!("gem {name:?}").as_bytes()));
        let lines = self.text[self.tree.code_end..].split_inclusive(|byte| *byte == b'\n');
        let start = self.text.len() - lines.rev().take_while(|line| is_added(line)).map(<[u8]>::len).sum::<usize>();
        if start == self.text.len() {
            return self.text.clone();
        }
        let added = String::from_utf8_lossy(&self.text[start..]);
        self.apply(vec![self.paragraph(self.tree.code_end, &added), self.cut(start..self.text.len())])
    }

    fn calls<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a Call> {
        self.own_calls().filter(move |call| call.name == name)
    }

    /// Those outside its sections.
    fn own_calls(&self) -> impl DoubleEndedIterator<Item = &Call> {
        self.tree.calls.iter().filter(|call| !self.is_in_section(&call.span))
    }

    fn apply(&self, mut edits: Vec<Edit>) -> Vec<u8> {
        edits.sort_by_key(|(span, _)| (span.start, span.end));
        let (mut text, mut at, newline) = (Vec::new(), 0, self.newline());
        for (span, new) in edits {
            text.extend(&self.text[at.min(span.start)..span.start]);
            text.extend(new.split(|byte| *byte == b'\n').collect::<Vec<_>>().join(newline));
            at = at.max(span.end);
        }
        text.extend(&self.text[at..]);
        text
    }

    fn error(&self, span: &Span, reason: impl Into<String>) -> EditError {
        EditError { line: self.line_number(span.start), reason: reason.into() }
    }
}

/// The change to the file at `path` as a unified diff.
pub fn diff(path: &str, old: &[u8], new: &[u8]) -> String {
    if old.contains(&0) || new.contains(&0) {
        return format!("Binary file {path} differs\n");
    }
    let (old, new) = (String::from_utf8_lossy(old), String::from_utf8_lossy(new));
    TextDiff::from_lines(&old, &new).unified_diff().header(&format!("a/{path}"), &format!("b/{path}")).to_string()
}

/// The line of `old` that the `line` of `new` is, or takes the place of. Both count from 1.
pub fn line_before(old: &str, new: &str, line: usize) -> usize {
    let index = line.saturating_sub(1);
    let diff = TextDiff::from_lines(old, new);
    let change = diff.ops().iter().find(|change| change.new_range().contains(&index));
    change.map_or(line, |change| {
        let offset = (index - change.new_range().start).min(change.old_range().len().saturating_sub(1));
        change.old_range().start + offset + 1
    })
}
