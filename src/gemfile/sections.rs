//! Finds the marked sections of a Gemfile, and puts a new one in their place.

use super::tree::Tree;
use super::{Call, EditError, Gemfile, Span};
use crate::section::{Kind, Quote, Section};

/// Calls that may declare a gem, or read a file that does.
const DECLARING: [&str; 8] = ["gem", "gemspec", "plugin", "override", "eval_gemfile", "eval", "instance_eval", "load"];
const MAGIC: [&str; 5] = ["#!", "coding", "frozen_string_literal", "warn_indent", "shareable_constant_value"];

/// The lines from a section's first comment to its last.
#[derive(Debug)]
pub(super) struct Marked {
    pub kind: Kind,
    pub format: u32,
    pub span: Span,
}

pub(super) fn mark(kind: Kind, word: &str) -> String {
    format!("# namespaced-gem {}: {word}", kind.command())
}

impl Marked {
    pub fn is_current(&self) -> bool {
        self.format == self.kind.format()
    }
}

impl Gemfile {
    /// Earlier releases could leave one of each kind. That of `export` comes last.
    pub(super) fn find_sections(&self) -> Result<Vec<Marked>, EditError> {
        [Kind::Init, Kind::Export].into_iter().filter_map(|kind| self.find_section(kind).transpose()).collect()
    }

    fn find_section(&self, kind: Kind) -> Result<Option<Marked>, EditError> {
        let (begin, end) = (mark(kind, "begin"), mark(kind, "end"));
        let comment = |start: &str, from: usize| {
            self.tree.comments.iter().find(|it| it.start >= from && self.text[it.start..].starts_with(start.as_bytes()))
        };
        let Some(first) = comment(&begin, 0) else { return Ok(None) };
        let last = comment(&end, first.end);
        let last = last.ok_or_else(|| self.error(first, format!("its section has no \"{end}\". Restore it")))?;
        let heading = String::from_utf8_lossy(&self.text[first.start + begin.len()..first.end]);
        let number = heading.strip_prefix(", format ").and_then(|rest| rest.split('.').next()?.parse().ok());
        let format = number.unwrap_or(1);
        if format > kind.format() {
            return Err(self.error(first, "its section is from a later namespaced-gem. Upgrade namespaced-gem"));
        }
        Ok(Some(Marked { kind, format, span: self.line_start(first.start)..self.line_end(last.start) }))
    }

    /// Whether it has a section that an earlier release of `kind` has written.
    pub fn has_earlier_section(&self, kind: Kind) -> bool {
        self.sections.iter().any(|marked| marked.kind == kind && !marked.is_current())
    }

    pub fn without_sections(&self) -> Result<Vec<u8>, EditError> {
        match self.sections.first() {
            Some(marked) => Self::parse(&self.apply(vec![self.cut(marked.span.clone())]))?.without_sections(),
            None => Ok(self.text.clone()),
        }
    }

    /// With `section` as its only one. A section that differs only as a formatter would make it differ stays as it is.
    pub fn with_section(&self, section: &Section) -> Result<Vec<u8>, EditError> {
        Self::parse(&self.without_stray_statements()?)?.replace_section(&section.code(self.usual_quote()))
    }

    fn replace_section(&self, code: &str) -> Result<Vec<u8>, EditError> {
        match &self.sections[..] {
            [] => Ok(self.apply(vec![self.paragraph(self.first_place(), code)])),
            [only] if self.is_well_placed(only) => {
                let new = Self::parse(code.as_bytes())?;
                let is_same = only.is_current() && self.meaning(only) == new.meaning(&new.sections[0]);
                Ok(self.apply(if is_same { Vec::new() } else { vec![(only.span.clone(), code.into())] }))
            }
            _ => Self::parse(&self.without_sections()?)?.replace_section(code),
        }
    }

    /// Whether it runs before every declaration, and in no block.
    fn is_well_placed(&self, marked: &Marked) -> bool {
        let is_in_the_way = |call: &Call| DECLARING.contains(&call.name.as_str()) || call.span.end > marked.span.end;
        !self.own_calls().any(|call| call.span.start < marked.span.start && is_in_the_way(call))
    }

    /// What the section holds, and each of its calls with its literals and those of the calls around it.
    fn meaning(&self, marked: &Marked) -> (Section, Vec<Vec<Vec<&str>>>) {
        let inside = self.tree.calls.iter().filter(|call| marked.span.contains(&call.span.start));
        let path = |call| std::iter::once(call).chain(self.tree.ancestors(call)).map(Call::name_and_words).collect();
        let mut calls: Vec<_> = inside.map(path).collect();
        calls.sort();
        (self.read_section(marked), calls)
    }

    /// The one that most of the user's strings have.
    fn usual_quote(&self) -> Quote {
        let own = || self.tree.strings.iter().filter(|string| !self.is_in_section(string));
        let count = |quote: u8| own().filter(|string| self.text[string.end - 1] == quote).count();
        if count(b'"') > count(b'\'') { Quote::Double } else { Quote::Single }
    }

    pub(super) fn is_in_section(&self, span: &Span) -> bool {
        self.sections.iter().any(|marked| marked.span.contains(&span.start))
    }

    /// After the default source and any `lockfile` line, as far as nothing is declared before those. Otherwise before
    /// the first statement and the comments that belong to it.
    fn first_place(&self) -> usize {
        let Tree { calls, statements, .. } = &self.tree;
        let declaring = calls.iter().find(|call| DECLARING.contains(&call.name.as_str()) || call.place().is_some());
        let is_early = |span: &&Span| declaring.is_none_or(|call| span.end <= call.span.start);
        let sets_up = |span: &&Span| {
            let is_source = self.calls("source").any(|call| call.span == **span && call.block.is_none());
            is_source || self.calls("lockfile").any(|call| span.contains(&call.span.start))
        };
        let last = statements.iter().filter(is_early).rfind(sets_up).filter(|last| self.ends_line(last.end));
        match (last, statements.first()) {
            (Some(last), _) => self.line_end(last.end),
            (None, Some(first)) => self.above_comments(first),
            (None, None) => self.tree.code_end,
        }
    }

    fn above_comments(&self, statement: &Span) -> usize {
        let mut at = self.line_start(statement.start);
        for comment in self.tree.comments.iter().rev().filter(|comment| comment.start < statement.start) {
            let text = String::from_utf8_lossy(&self.text[comment.clone()]).replace('-', "_");
            if self.line_end(comment.end.saturating_sub(1)) != at || MAGIC.iter().any(|word| text.contains(word)) {
                break;
            }
            at = self.line_start(comment.start);
        }
        at
    }
}
