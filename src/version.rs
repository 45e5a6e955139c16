//! Versions, ordered as `Gem::Version` orders them.

use std::cmp::Ordering;

use thiserror::Error;

use crate::limits;
use crate::text::shown;

#[derive(Debug, Error, Clone, PartialEq, Eq)]
#[error("\"{0}\" is not a version")]
pub struct VersionError(pub String);

/// Declared in ascending order: letters sort below every number.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Segment {
    Letters(Box<str>),
    Number(u64),
    /// Too long for `Number`: the count of digits, then the digits.
    Long(usize, Box<str>),
}

const ZERO: Segment = Segment::Number(0);

#[derive(Debug, Clone)]
pub struct Version {
    canonical: Vec<Segment>,
    /// The numbers before the first letter, when they differ from `canonical`.
    release: Option<Vec<Segment>>,
}

impl Version {
    pub fn parse(text: &str) -> Result<Self, VersionError> {
        if !is_version(text) {
            return Err(VersionError(shown(text)));
        }
        if text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.') {
            return Ok(Self { canonical: segments(text), release: None });
        }
        let text = text.replace('-', ".pre.");
        let mut release = segments(&text);
        release.truncate(release.iter().take_while(|s| !matches!(s, Segment::Letters(_))).count());
        Ok(Self { canonical: segments(&without_padding(&text)), release: Some(release) })
    }

    pub fn is_prerelease(&self) -> bool {
        self.release.is_some()
    }

    /// Whether this version's release lies below the upper bound of `~> base`.
    pub(crate) fn is_within_bump_of(&self, base: &Self) -> bool {
        let (own, base) = (self.release(), base.release());
        let fixed = base.len().saturating_sub(1).max(1);
        compare(&own[..fixed.min(own.len())], &base[..fixed]).is_le()
    }

    fn release(&self) -> &[Segment] {
        self.release.as_deref().unwrap_or(&self.canonical)
    }
}

fn is_version(text: &str) -> bool {
    let (main, suffix) = text.split_once('-').map_or((text, None), |(main, rest)| (main, Some(rest)));
    let filled = |part: &str, allowed: fn(&u8) -> bool| !part.is_empty() && part.as_bytes().iter().all(allowed);
    let mut parts = main.split('.');
    text.len() <= limits::VERSION
        && parts.next().is_some_and(|first| filled(first, u8::is_ascii_digit))
        && parts.all(|part| filled(part, u8::is_ascii_alphanumeric))
        && suffix.is_none_or(|suffix| {
            suffix.split('.').all(|part| filled(part, |byte| byte.is_ascii_alphanumeric() || *byte == b'-'))
        })
}

/// Drops the first run of zero segments that a letter follows, so that `1.0.a` equals `1.a`.
fn without_padding(text: &str) -> String {
    let starts = std::iter::once(0).chain(text.match_indices('.').map(|(at, _)| at + 1));
    for start in starts {
        let rest = text[start..].trim_start_matches(['0', '.']);
        if start + rest.len() < text.len() && rest.starts_with(|c: char| c.is_ascii_alphabetic()) {
            return format!("{}{rest}", &text[..start]);
        }
    }
    text.to_owned()
}

fn segments(text: &str) -> Vec<Segment> {
    let mut found = Vec::with_capacity(4);
    let mut rest = text.trim_start_matches('.');
    while let Some(first) = rest.bytes().next() {
        let numeric = first.is_ascii_digit();
        let length = rest.bytes().take_while(|b| *b != b'.' && b.is_ascii_digit() == numeric).count();
        let (run, tail) = rest.split_at(length);
        found.push(if numeric { number(run) } else { Segment::Letters(run.into()) });
        rest = tail.trim_start_matches('.');
    }
    found
}

fn number(digits: &str) -> Segment {
    digits.parse().map(Segment::Number).unwrap_or_else(|_| {
        let digits = digits.trim_start_matches('0');
        Segment::Long(digits.len(), digits.into())
    })
}

fn compare(left: &[Segment], right: &[Segment]) -> Ordering {
    (0..left.len().max(right.len()))
        .map(|at| left.get(at).unwrap_or(&ZERO).cmp(right.get(at).unwrap_or(&ZERO)))
        .find(|order| order.is_ne())
        .unwrap_or(Ordering::Equal)
}

impl Ord for Version {
    fn cmp(&self, other: &Self) -> Ordering {
        compare(&self.canonical, &other.canonical)
    }
}

impl PartialOrd for Version {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Version {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Version {}
