//! SHA-256 digests of packages.

use std::fmt;
use std::io::{self, Read};

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use sha2::{Digest, Sha256};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Checksum([u8; 32]);

impl Checksum {
    /// Reads hex, or the base64 that some private servers write and Bundler accepts.
    pub fn parse(text: &str) -> Option<Self> {
        let bytes = match text.len() {
            64 => hex::decode(text).ok()?,
            43 | 44 => {
                let url_safe = text.trim_end_matches('=').replace('+', "-").replace('/', "_");
                URL_SAFE_NO_PAD.decode(url_safe).ok()?
            }
            _ => return None,
        };
        bytes.try_into().ok().map(Self)
    }

    pub fn of(bytes: &[u8]) -> Self {
        Self(Sha256::digest(bytes).into())
    }

    pub fn read(mut reader: impl Read) -> io::Result<Self> {
        let mut digest = Sha256::new();
        io::copy(&mut reader, &mut digest)?;
        Ok(Self(digest.finalize().into()))
    }
}

impl fmt::Display for Checksum {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&hex::encode(self.0))
    }
}
