//! The Compact Index: `info` and `versions` files, as real servers send them.

pub mod cache;
pub mod holding;
mod info;
mod release;
mod versions;

pub use info::Info;
pub use release::{Release, ReleaseError, written_dependencies};
pub use versions::Versions;

use std::io::Read;

use flate2::read::MultiGzDecoder;
use thiserror::Error;

use crate::text::shown_bytes;

const BOM: &[u8] = b"\xef\xbb\xbf";
const GZIP: &[u8] = b"\x1f\x8b";

#[derive(Debug, Error, Clone, PartialEq, Eq)]
pub enum IndexError {
    #[error("the answer is not a Compact Index; it is an HTML page")]
    Html,
    #[error("the answer is not a Compact Index; it is empty")]
    Empty,
    #[error("the answer is not a Compact Index; it starts with \"{0}\"")]
    Junk(String),
    #[error("the answer is not a Compact Index; its gzip data is cut or damaged")]
    Gzip,
    #[error("the file is larger than the limit of {} MiB", .0 >> 20)]
    TooLarge(usize),
    #[error("the file is over the limit of {0} lines")]
    TooManyLines(usize),
    #[error("a version or platform in the file is over the limit of {} bytes", crate::limits::VERSION)]
    LongVersion,
}

/// The decompressed `body`, or `None` if it is not gzip. Going by the content also covers
/// servers that compress without saying so.
pub fn inflate(body: &[u8], limit: usize) -> Result<Option<Vec<u8>>, IndexError> {
    let mut text = None;
    if body.starts_with(GZIP) {
        let decoder = MultiGzDecoder::new(body);
        // Counted first, so that a bomb is refused without holding any of it.
        let size = std::io::copy(&mut decoder.take(limit as u64 + 1), &mut std::io::sink());
        let size = size.map_err(|_| IndexError::Gzip)? as usize;
        if size > limit {
            return Err(IndexError::TooLarge(limit));
        }
        let buffer = text.insert(Vec::with_capacity(size));
        MultiGzDecoder::new(body).read_to_end(buffer).map_err(|_| IndexError::Gzip)?;
    } else if body.len() > limit {
        return Err(IndexError::TooLarge(limit));
    }
    Ok(text)
}

/// The lines after the `---` header, or all lines where there is no header.
struct Body<'a> {
    text: &'a [u8],
    start: usize,
    has_header: bool,
}

impl<'a> Body<'a> {
    fn of(text: &'a [u8]) -> Result<Self, IndexError> {
        let start = if text.starts_with(BOM) { BOM.len() } else { 0 };
        let mut body = Self { text, start, has_header: false };
        match body.lines().next() {
            None => return Err(IndexError::Empty),
            Some((_, line)) if line.starts_with(b"<") => return Err(IndexError::Html),
            Some(_) => {}
        }
        let header = body.lines().take(16).find(|(_, line)| *line == b"---");
        if let Some((at, line)) = header {
            body.start = at + line.len();
            body.has_header = true;
        }
        Ok(body)
    }

    /// Lines that are not blank, trimmed, each with its offset in the text.
    fn lines(&self) -> impl Iterator<Item = (usize, &'a [u8])> + use<'a> {
        let (text, first) = (self.text, self.start);
        let ends = memchr::memchr2_iter(b'\n', b'\r', &text[first..]).map(move |end| first + end);
        let mut next = first;
        ends.chain([text.len()]).filter_map(move |end| {
            let line = text[std::mem::replace(&mut next, end + 1)..end].trim_ascii_start();
            (!line.is_empty()).then(|| (end - line.len(), line.trim_ascii_end()))
        })
    }

    /// A file with no usable line is an index only if it is a bare header.
    fn expect_bare_header(&self) -> Result<(), IndexError> {
        self.lines().next().map_or(Ok(()), |(_, line)| Err(IndexError::Junk(shown_bytes(&line[..line.len().min(40)]))))
    }
}
