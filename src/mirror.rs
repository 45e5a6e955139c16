//! Where a mirror has a source: below its own URL, or by the `X-Gemfile-Source` header, as Gemstash does.

use std::collections::BTreeSet;

use crate::source::Source;

/// The start of a `versions` file, or `None` if the answer was a definite "not here".
pub type Sample<'a> = Option<&'a [u8]>;

/// The whole lines that list a gem. `None` if the sample is not from a `versions` file.
pub fn entries(sample: &[u8]) -> Option<BTreeSet<&[u8]>> {
    let mut lines = sample.split_inclusive(|byte| *byte == b'\n').filter(|line| line.ends_with(b"\n"));
    lines.by_ref().take(16).find(|line| line.trim_ascii() == b"---")?;
    Some(lines.map(<[u8]>::trim_ascii).filter(|line| !line.is_empty()).collect())
}

/// Two samples with the header must list the same gems, and two without it none of their lines. A timestamp, a new
/// release, a stale replica or one failed answer can make two samples differ, but cannot do that.
pub fn follows_header(with: [Sample; 2], without: [Sample; 2]) -> bool {
    let [Some(first), Some(second)] = with.map(|sample| sample.and_then(entries)) else { return false };
    let is_other = |sample: &Sample| {
        sample.is_none_or(|sample| entries(sample).is_some_and(|other| !other.is_empty() && other.is_disjoint(&first)))
    };
    !first.is_empty() && first == second && without.iter().all(is_other)
}

/// Where a mirror of its whole server has `source`, with a slash at the end. Empty for a source at the server's root.
pub fn path_of(source: &Source) -> String {
    let server = if source.namespace().is_some() { source.base() } else { source.server() };
    format!("{}/", &source.as_str()[server.len()..])[1..].to_owned()
}
