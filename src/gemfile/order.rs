//! RuboCop wants each run of `gem` lines in alphabetical order. That order is also the one in which Bundler requires
//! the gems, so an edit does not sort them: it ends a run with an empty line.

use super::{EditError, Gemfile};

impl Gemfile {
    /// `edited` with its runs in order, if this Gemfile's were.
    pub(super) fn keeping_order(&self, edited: Vec<u8>) -> Result<Vec<u8>, EditError> {
        if !self.lines_out_of_order().is_empty() {
            return Ok(edited);
        }
        let edited = Self::parse(&edited)?;
        let gaps = edited.lines_out_of_order().into_iter().map(|at| (at..at, b"\n".to_vec()));
        Ok(edited.apply(gaps.collect()))
    }

    /// The start of each `gem` line that sorts before the one just above it.
    fn lines_out_of_order(&self) -> Vec<usize> {
        let gems = self.own_calls().filter(|call| call.name == "gem");
        let mut lines: Vec<_> =
            gems.filter_map(|call| Some((self.own_lines(&call.span)?, sort_key(&call.subject()?.value)))).collect();
        lines.sort_by_key(|(span, _)| span.start);
        let pairs = lines.iter().zip(lines.iter().skip(1));
        let unordered = pairs.filter(|((above, first), (below, second))| above.end == below.start && second < first);
        unordered.map(|(_, (below, _))| below.start).collect()
    }
}

fn sort_key(name: &str) -> String {
    name.replace(['-', '_'], "").to_lowercase()
}
