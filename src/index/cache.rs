//! The format of a cached index file: three header lines, then the body as it was received.

use crate::checksum::Checksum;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Entry<'a> {
    pub etag: &'a str,
    pub last_modified: &'a str,
    pub body: &'a [u8],
}

impl<'a> Entry<'a> {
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

fn seal_of(url: &str, sealed: &[u8]) -> String {
    format!("{} {}", Checksum::of(url.as_bytes()), Checksum::of(sealed))
}

fn line(bytes: &[u8]) -> Option<(&str, &[u8])> {
    let end = memchr::memchr(b'\n', bytes)?;
    Some((str::from_utf8(&bytes[..end]).ok()?, &bytes[end + 1..]))
}
