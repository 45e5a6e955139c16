//! A `versions` file: every gem of a source.

use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};

use super::{Body, IndexError};
use crate::version::Version;
use crate::{limits, name};

const NONE: u32 = u32::MAX;

#[derive(Debug)]
struct Line {
    start: u32,
    name_end: u32,
    end: u32,
    /// The line before this one for the same gem.
    earlier: u32,
}

/// A lookup table that holds offsets only, so that a large file is not in memory twice.
/// Every method takes the text that was parsed.
#[derive(Debug)]
pub struct Versions {
    lines: Vec<Line>,
    last_lines: HashTable<u32>,
    hasher: DefaultHashBuilder,
}

impl Versions {
    /// `text` must already be decompressed; see [`super::inflate`].
    pub fn parse(text: &[u8]) -> Result<Self, IndexError> {
        if text.len() > limits::VERSIONS {
            return Err(IndexError::TooLarge(limits::VERSIONS));
        }
        let body = Body::of(text)?;
        let count = memchr::memchr_iter(b'\n', text).count() + 1;
        let mut lines = Vec::with_capacity(count.min(limits::VERSIONS_LINES));
        lines.extend(body.lines().filter_map(|(at, line)| Line::read(at, line)).take(limits::VERSIONS_LINES + 1));
        if lines.len() > limits::VERSIONS_LINES {
            return Err(IndexError::TooManyLines(limits::VERSIONS_LINES));
        }
        if lines.is_empty() {
            body.expect_bare_header()?;
        }
        let last_lines = HashTable::with_capacity(lines.len());
        let mut table = Self { lines, last_lines, hasher: DefaultHashBuilder::default() };
        (0..table.lines.len()).for_each(|line| table.link(text, line));
        Ok(table)
    }

    /// The gems that have a release, sorted.
    pub fn names<'a>(&self, text: &'a [u8]) -> Vec<&'a str> {
        let names = self.last_lines.iter().map(|line| self.lines[*line as usize].name(text));
        let mut names: Vec<_> = names.filter_map(|name| str::from_utf8(name).ok()).collect();
        names.retain(|name| name::is_gem_name(name) && !self.releases(text, name).is_empty());
        names.sort_unstable();
        names
    }

    /// `VERSION` or `VERSION-PLATFORM` for each release that has not been yanked.
    pub fn releases<'a>(&self, text: &'a [u8], name: &str) -> Vec<&'a str> {
        let history: Vec<_> = self.history(text, name).collect();
        let mut releases = Vec::new();
        for entry in history.iter().rev().filter_map(|line| line.fields(text).next()).flat_map(|list| list.split(',')) {
            match entry.strip_prefix('-') {
                Some(yanked) => releases.retain(|release| *release != yanked),
                None => releases.extend(Some(entry).filter(|entry| is_release(entry))),
            }
        }
        releases
    }

    /// The MD5 of the gem's current `info` file.
    pub fn info_checksum<'a>(&self, text: &'a [u8], name: &str) -> Option<&'a str> {
        self.history(text, name).next()?.fields(text).nth(1).filter(|digest| name::is_word(digest))
    }

    /// Whether the file shows for certain that the source has no release of `name`. One that is cut
    /// short or has a damaged line shows nothing.
    pub fn rules_out(&self, text: &[u8], name: &str) -> bool {
        let is_whole = |line: &Line| line.fields(text).count() == 2;
        let is_sound = |body: Body| body.has_header && body.lines().count() == self.lines.len();
        self.releases(text, name).is_empty()
            && text.ends_with(b"\n")
            && !self.lines.is_empty()
            && Body::of(text).is_ok_and(is_sound)
            && self.lines.iter().all(is_whole)
    }

    fn link(&mut self, text: &[u8], line: usize) {
        let Self { lines, last_lines, hasher } = self;
        let name = lines[line].name(text);
        let hash = hasher.hash_one(name);
        match last_lines.find_mut(hash, |other| lines[*other as usize].name(text) == name) {
            Some(last) => lines[line].earlier = std::mem::replace(last, line as u32),
            None => _ = last_lines.insert_unique(hash, line as u32, |l| hasher.hash_one(lines[*l as usize].name(text))),
        }
    }

    /// The gem's lines, last first.
    fn history(&self, text: &[u8], name: &str) -> impl Iterator<Item = &Line> {
        let name = name.as_bytes();
        let last =
            self.last_lines.find(self.hasher.hash_one(name), |line| self.lines[*line as usize].name(text) == name);
        let last = last.map(|line| &self.lines[*line as usize]);
        std::iter::successors(last, |line| self.lines.get(line.earlier as usize))
    }
}

impl Line {
    fn read(at: usize, line: &[u8]) -> Option<Self> {
        let name = line.iter().position(|byte| *byte == b' ')?;
        let first = *line[name..].trim_ascii_start().first()?;
        let is_gem = (first.is_ascii_digit() || first == b'-') && line[name - 1] != b':';
        is_gem.then_some(Self {
            start: at as u32,
            name_end: (at + name) as u32,
            end: (at + line.len()) as u32,
            earlier: NONE,
        })
    }

    fn name<'a>(&self, text: &'a [u8]) -> &'a [u8] {
        text.get(self.start as usize..self.name_end as usize).unwrap_or_default()
    }

    fn fields<'a>(&self, text: &'a [u8]) -> impl Iterator<Item = &'a str> + use<'a> {
        let rest = text.get(self.name_end as usize..self.end as usize).unwrap_or_default();
        str::from_utf8(rest).unwrap_or_default().split_ascii_whitespace()
    }
}

fn is_release(entry: &str) -> bool {
    let (version, platform) = entry.split_once('-').unwrap_or((entry, "ruby"));
    Version::parse(version).is_ok() && name::is_platform(platform)
}
