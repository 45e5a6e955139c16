//! Where lines start and end, and edits of whole lines.

use super::{BOM, Edit, Gemfile, Span};

impl Gemfile {
    /// The line end that most lines have.
    pub(super) fn newline(&self) -> &'static [u8] {
        let count = |end| memchr::memmem::find_iter(&self.text, end).count();
        if count("\r\n") * 2 > count("\n") { b"\r\n" } else { b"\n" }
    }

    pub(super) fn line_number(&self, at: usize) -> usize {
        memchr::memchr_iter(b'\n', &self.text[..at]).count() + 1
    }

    pub(super) fn line_start(&self, at: usize) -> usize {
        let first = if self.text.starts_with(BOM) { BOM.len().min(at) } else { 0 };
        memchr::memrchr(b'\n', &self.text[..at]).map_or(first, |end| end + 1)
    }

    /// Just past the line's end.
    pub(super) fn line_end(&self, at: usize) -> usize {
        memchr::memchr(b'\n', &self.text[at..]).map_or(self.text.len(), |end| at + end + 1)
    }

    pub(super) fn is_blank(&self, span: Span) -> bool {
        self.text[span].trim_ascii().is_empty()
    }

    /// The comment that ends the line after `at`, if no code comes before it.
    pub(super) fn comment_after(&self, at: usize) -> Option<&Span> {
        let comment = self.tree.comments.iter().find(|comment| comment.start >= at)?;
        (comment.start < self.line_end(at) && self.is_blank(at..comment.start)).then_some(comment)
    }

    pub(super) fn ends_line(&self, at: usize) -> bool {
        self.is_blank(at..self.line_end(at)) || self.comment_after(at).is_some()
    }

    /// The lines of `span`, if they hold no other code.
    pub(super) fn own_lines(&self, span: &Span) -> Option<Span> {
        let start = self.line_start(span.start);
        (self.is_blank(start..span.start) && self.ends_line(span.end)).then(|| start..self.line_end(span.end))
    }

    /// Inserts `lines` at the start of a line, with an empty line on each side that has other text.
    pub(super) fn paragraph(&self, at: usize, lines: &str) -> Edit {
        let before = match self.line_start(at) {
            start if start < at => "\n\n",
            _ if self.has_gap_before(at) => "",
            _ => "\n",
        };
        let after = if self.is_blank(at..self.line_end(at)) { "" } else { "\n" };
        (at..at, format!("{before}{}\n{after}", lines.trim_end()).into())
    }

    /// Removes whole lines, and an empty one that would be left beside another, or at an end of the file.
    pub(super) fn cut(&self, lines: Span) -> Edit {
        let next = lines.end..self.line_end(lines.end);
        let span = match (self.has_gap_before(lines.start), self.is_blank(next.clone())) {
            (true, true) if next.is_empty() && lines.start > BOM.len() => self.line_start(lines.start - 1)..lines.end,
            (true, true) => lines.start..next.end,
            _ => lines,
        };
        (span, Vec::new())
    }

    fn has_gap_before(&self, at: usize) -> bool {
        !self.text[..at].ends_with(b"\n") || self.is_blank(self.line_start(at - 1)..at)
    }
}
