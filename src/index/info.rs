//! An `info` file: the releases of one gem.

use std::collections::HashSet;
use std::ops::Range;

use super::{Body, IndexError, Release, inflate};
use crate::requirement::Requirement;
use crate::settings::Servers;
use crate::version::Version;
use crate::{limits, name};

#[derive(Debug)]
struct Line {
    version: Version,
    number: Range<usize>,
    rest: Range<usize>,
    is_addressed: bool,
}

/// Only versions are parsed up front. The rest of a line is parsed when that release is wanted,
/// which is quick, and keeps a fault in one release from touching the others.
#[derive(Debug)]
pub struct Info {
    text: Vec<u8>,
    lines: Vec<Line>,
}

impl Info {
    pub fn parse(body: &[u8]) -> Result<Self, IndexError> {
        let text = inflate(body, limits::INFO)?.unwrap_or_else(|| body.to_vec());
        let body = Body::of(&text)?;
        if body.lines().any(|(_, line)| has_long_version(line)) {
            return Err(IndexError::LongVersion);
        }
        let lines: Vec<_> =
            body.lines().filter_map(|(at, line)| Line::read(at, line)).take(limits::RELEASES + 1).collect();
        if lines.len() > limits::RELEASES {
            return Err(IndexError::TooManyLines(limits::RELEASES));
        }
        // "404" reads as a version, so without a header some line must have the "|" of a release.
        let has_bar = |line: &Line| text[line.rest.clone()].contains(&b'|');
        if lines.is_empty() || !(body.has_header || lines.iter().any(has_bar)) {
            body.expect_bare_header()?;
        }
        Ok(Self { text, lines })
    }

    /// Drops the content-addressed builds, which have a digest where the platform would be.
    pub fn without_addressed(mut self) -> Self {
        self.lines.retain(|line| !line.is_addressed);
        self
    }

    pub fn is_empty(&self) -> bool {
        self.lines.is_empty()
    }

    /// Whether one of `numbers`, each `VERSION` or `VERSION-PLATFORM`, is among the releases.
    pub(super) fn has_any(&self, numbers: &[&str]) -> bool {
        self.lines.iter().any(|line| numbers.iter().any(|number| number.as_bytes() == &self.text[line.number.clone()]))
    }

    /// The positions of the releases that `requirement` selects, lowest version first.
    /// Of two lines for one release the later counts, because an index is only appended to.
    pub fn select(&self, requirement: &Requirement, prerelease: bool) -> Vec<usize> {
        self.positions(|version| requirement.selects(version, prerelease))
    }

    /// The positions of all releases, lowest version first.
    pub fn all(&self) -> Vec<usize> {
        self.positions(|_| true)
    }

    pub fn release(&self, position: usize, servers: &Servers) -> Option<Release> {
        let line = self.lines.get(position)?;
        let part = |range: &Range<usize>| String::from_utf8_lossy(&self.text[range.clone()]);
        Some(Release::parse(&part(&line.number), &part(&line.rest), servers))
    }

    fn positions(&self, wanted: impl Fn(&Version) -> bool) -> Vec<usize> {
        let mut seen = HashSet::new();
        let latest = |line: &Line| wanted(&line.version) && seen.insert(&self.text[line.number.clone()]);
        let keep: Vec<bool> = self.lines.iter().rev().map(latest).collect();
        let mut positions: Vec<_> = (0..keep.len()).filter(|at| keep[keep.len() - 1 - at]).collect();
        positions.sort_by_key(|at| &self.lines[*at].version);
        positions
    }
}

/// `VERSION` or `VERSION-PLATFORM`.
fn number_of(line: &[u8]) -> &[u8] {
    line.split(|byte| b" \t|".contains(byte)).next().unwrap_or_default()
}

fn has_long_version(line: &[u8]) -> bool {
    let mut parts = number_of(line).splitn(2, |byte| *byte == b'-');
    line[0].is_ascii_digit() && parts.any(|part| part.len() > limits::VERSION)
}

impl Line {
    fn read(at: usize, line: &[u8]) -> Option<Self> {
        let length = number_of(line).len();
        let number = str::from_utf8(&line[..length]).ok()?;
        let (version, suffix) = match number.split_once('-') {
            Some((version, suffix)) => name::is_platform(suffix).then_some((version, suffix))?,
            None => (number, ""),
        };
        let version = Version::parse(version).ok()?;
        let attributes = || line.splitn(2, |byte| *byte == b'|').nth(1).unwrap_or_default().split(|byte| *byte == b',');
        let is_addressed = name::is_address(suffix) && attributes().any(|it| it.trim_ascii().starts_with(b"platform:"));
        Some(Self { version, number: at..at + length, rest: at + length..at + line.len(), is_addressed })
    }
}
