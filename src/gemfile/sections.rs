//! The marked sections that `init` and `export` own.

use super::{Call, Edit, EditError, Gemfile, Span};
use crate::settings::Place;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Section {
    Init,
    Export,
}

/// Calls that may declare a gem, or read a file that does.
const DECLARING: [&str; 8] = ["gem", "gemspec", "plugin", "override", "eval_gemfile", "eval", "instance_eval", "load"];
const MAGIC: [&str; 5] = ["#!", "coding", "frozen_string_literal", "warn_indent", "shareable_constant_value"];

impl Gemfile {
    /// The section's lines, with its marks.
    pub fn section(&self, section: Section) -> Result<Option<&[u8]>, EditError> {
        Ok(self.section_span(section)?.map(|span| &self.text[span]))
    }

    pub fn without_section(&self, section: Section) -> Result<Vec<u8>, EditError> {
        Ok(self.apply(self.section_span(section)?.map(|span| self.cut(span)).into_iter().collect()))
    }

    /// A section that differs only as a linter would make it differ stays as it is.
    pub fn with_section(&self, section: Section, lines: &str) -> Result<Vec<u8>, EditError> {
        let Some(span) = self.section_span(section)? else {
            let at = if section == Section::Init { self.first_place() } else { self.tree.code_end };
            return Ok(self.apply(vec![self.paragraph(at, lines)]));
        };
        let is_in_block = |call: &Call| call.span.start < span.start && call.span.end > span.end;
        if self.tree.calls.iter().any(is_in_block) {
            return Self::parse(&self.without_section(section)?)?.with_section(section, lines);
        }
        let is_same = self.meaning(&span) == Self::parse(lines.as_bytes())?.meaning(&(0..lines.len()));
        Ok(self.apply(if is_same { Vec::new() } else { vec![(span, lines.into())] }))
    }

    /// The literal arguments of each call of that name, and its line. Another object's method has a dot first.
    pub fn words(&self, name: &str) -> Vec<(usize, Vec<String>)> {
        self.calls(name).map(|call| (self.line_number(call.span.start), call.words.clone())).collect()
    }

    /// Gives each line that states the place of `namespace` that `url`. Without one, the section from `init` gets it.
    pub fn with_place(&self, namespace: Option<&str>, place: Place, url: &str) -> Result<Vec<u8>, EditError> {
        let mut edits: Vec<Edit> = Vec::new();
        for call in self.tree.calls.iter().filter(|call| call.place().is_some() && call.namespace() == namespace) {
            let computed = || self.error(&call.span, "it computes the URL. Change it there, or leave out the option");
            edits.extend([
                (call.message.clone(), place.method().into()),
                (call.subject().ok_or_else(computed)?.span.clone(), url.into()),
            ]);
        }
        if !edits.is_empty() {
            return Ok(self.apply(edits));
        }
        let mut section = self.init_section()?;
        section.places.insert(namespace.map(str::to_owned), (place, url.to_owned()));
        self.with_init_section(&section)
    }

    fn section_span(&self, section: Section) -> Result<Option<Span>, EditError> {
        let name = if section == Section::Init { "init" } else { "export" };
        let mark = |word: &str, from: usize| {
            let start = format!("# namespaced-gem {name}: {word}");
            self.tree.comments.iter().find(|it| it.start >= from && self.text[it.start..].starts_with(start.as_bytes()))
        };
        let Some(first) = mark("begin", 0) else { return Ok(None) };
        let unclosed = || self.error(first, format!("its section has no \"# namespaced-gem {name}: end\". Restore it"));
        Ok(Some(self.line_start(first.start)..self.line_end(mark("end", first.end).ok_or_else(unclosed)?.start)))
    }

    /// Each call in `span` with its literals, and those of the calls around it.
    fn meaning(&self, span: &Span) -> Vec<Vec<(&str, &[String])>> {
        let inside = self.tree.calls.iter().filter(|call| span.contains(&call.span.start));
        let path = |call| std::iter::once(call).chain(self.tree.ancestors(call));
        let mut calls: Vec<Vec<_>> =
            inside.map(|call| path(call).map(|it| (it.name.as_str(), &it.words[..])).collect()).collect();
        calls.sort();
        calls
    }

    /// After the default source if nothing is declared before that, or else before the first statement and the
    /// comments that belong to it.
    fn first_place(&self) -> usize {
        let declaring =
            self.tree.calls.iter().find(|call| DECLARING.contains(&call.name.as_str()) || call.place().is_some());
        let is_early = |span: &&Span| declaring.is_none_or(|call| span.end <= call.span.start);
        let is_source = |span: &&Span| self.calls("source").any(|call| call.span == **span && call.block.is_none());
        let source = self.tree.statements.iter().filter(is_early).find(is_source);
        if let Some(source) = source.filter(|source| self.ends_line(source.end)) {
            return self.line_end(source.end);
        }
        let Some(first) = self.tree.statements.first() else { return self.tree.code_end };
        let mut at = self.line_start(first.start);
        for comment in self.tree.comments.iter().rev().filter(|comment| comment.start < first.start) {
            let text = String::from_utf8_lossy(&self.text[comment.clone()]).replace('-', "_");
            if self.line_end(comment.end.saturating_sub(1)) != at || MAGIC.iter().any(|word| text.contains(word)) {
                break;
            }
            at = self.line_start(comment.start);
        }
        at
    }
}
