//! The format of a cached index file: three header lines, then the body as it was received.

use crate::checksum::Checksum;
use crate::dependency::{Dependency, Kind};
use crate::settings::{ChosenBy, Servers};

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Entry<'a> {
    pub etag: &'a str,
    pub last_modified: &'a str,
    pub body: &'a [u8],
}

impl<'a> Entry<'a> {
    pub fn bare(body: &'a [u8]) -> Self {
        Self { etag: "", last_modified: "", body }
    }

    /// The header that asks for the file only if it has changed.
    pub fn validator(&self) -> Option<(&'static str, &'a str)> {
        let headers = [("If-None-Match", self.etag), ("If-Modified-Since", self.last_modified)];
        headers.into_iter().find(|(_, value)| !value.is_empty())
    }

    /// `None` if the file is cut, altered, or was stored for another URL.
    pub fn open(url: &str, file: &'a [u8]) -> Option<Self> {
        let (seal, sealed) = line(file)?;
        let (etag, rest) = line(sealed)?;
        let (last_modified, body) = line(rest)?;
        (seal == seal_of(url, sealed)).then_some(Self { etag, last_modified, body })
    }

    /// A validator that could not be sent back as a header is dropped.
    pub fn seal(&self, url: &str) -> Vec<u8> {
        let header = |value: &'a str| if value.bytes().all(|b| (b' '..=b'~').contains(&b)) { value } else { "" };
        let sealed = [header(self.etag).as_bytes(), header(self.last_modified).as_bytes(), self.body].join(&b'\n');
        [seal_of(url, &sealed).as_bytes(), &sealed].join(&b'\n')
    }
}

/// What a package names, as an entry's body. `None` if it has a short name, whose meaning depends on the settings.
pub fn write_names(dependencies: &[Dependency]) -> Option<String> {
    let line = |it: &Dependency| {
        let kind = if it.kind == Kind::Runtime { "runtime" } else { "development" };
        (it.server == ChosenBy::Name).then(|| format!("{kind} {} {}\n", it.origin().label(&it.name), it.requirement))
    };
    dependencies.iter().map(line).collect()
}

pub fn read_names(body: &[u8], servers: &Servers) -> Option<Vec<Dependency>> {
    let dependency = |line: &str| {
        let (kind, rest) = line.split_once(' ')?;
        let (name, requirement) = rest.split_once(' ')?;
        let kind = if kind == "runtime" { Kind::Runtime } else { Kind::Development };
        Some(Dependency { kind, ..Dependency::parse(name, requirement, servers).ok()? })
    };
    str::from_utf8(body).ok()?.lines().map(dependency).collect()
}

fn seal_of(url: &str, sealed: &[u8]) -> String {
    format!("{} {}", Checksum::of(url.as_bytes()), Checksum::of(sealed))
}

fn line(bytes: &[u8]) -> Option<(&str, &[u8])> {
    let end = memchr::memchr(b'\n', bytes)?;
    Some((str::from_utf8(&bytes[..end]).ok()?, &bytes[end + 1..]))
}
