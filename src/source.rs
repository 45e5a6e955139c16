//! A gem source's URL, in one spelling.

use std::fmt;
use std::hash::{Hash, Hasher};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use thiserror::Error;
use url::{Host, Position, Url};

use crate::{limits, name};

/// Namespaces left beta without moving, and projects use both hosts.
const COOP: &str = "https://gem.coop";
const COOP_BETA: &str = "https://beta.gem.coop";

/// gem.coop serves each namespace again under this path, or under a period below it, without its newest releases.
const VIEW: &str = "/cooldown";

const SEGMENT: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'~').remove(b'@');

#[derive(Debug, Error, Clone, PartialEq, Eq)]
pub enum SourceError {
    #[error("it is longer than {} bytes", limits::NAME)]
    TooLong,
    #[error("it holds whitespace, a control character or a character outside ASCII")]
    Character,
    #[error("it holds \"..\"")]
    Parent,
    #[error("it holds credentials (set them with `bundle config set --global SOURCE_URL USER:PASSWORD`)")]
    Credentials,
    #[error("its URL does not start with https:// or http://")]
    Scheme,
    #[error("its URL has a query or a fragment")]
    Query,
    #[error("its URL has an invalid host, port or path")]
    Malformed,
    #[error("a namespace is \"@\" and then letters, digits, \".\", \"_\" or \"-\"")]
    Namespace,
    #[error("its namespace or gem name is over the limit of {} bytes", limits::NAME_PART)]
    PartTooLong,
    #[error("it has a namespace inside a namespace")]
    Nested,
}

/// An http or https URL with no credentials and no trailing slash.
///
/// Equality is identity of origin: `gem.coop` and `beta.gem.coop` compare equal, and so do a namespace and its view.
#[derive(Debug, Clone)]
pub struct Source {
    url: String,
    path_at: usize,
}

impl Source {
    pub fn parse(text: &str) -> Result<Self, SourceError> {
        check_characters(text)?;
        let (scheme, rest) = text.split_once("://").ok_or(SourceError::Scheme)?;
        if !["https", "http"].iter().any(|s| s.eq_ignore_ascii_case(scheme)) {
            return Err(SourceError::Scheme);
        }
        let (authority, path) = rest.split_once('/').unwrap_or((rest, ""));
        if authority.contains('@') {
            return Err(SourceError::Credentials);
        }
        if rest.contains(['?', '#']) {
            return Err(SourceError::Query);
        }
        let mut url = server_of(scheme, authority)?;
        let path_at = url.len();
        let path = path.trim_end_matches('/');
        for segment in path.split('/').filter(|_| !path.is_empty()) {
            let segment = normal_segment(segment)?;
            // A purl could not tell such a server from its namespace.
            if segment.starts_with('@') && url.rsplit('/').next().is_some_and(|last| last.starts_with('@')) {
                return Err(SourceError::Nested);
            }
            url.extend(["/", &segment]);
        }
        check_characters(&url)?;
        Ok(Self { url, path_at })
    }

    pub fn as_str(&self) -> &str {
        &self.url
    }

    /// Scheme, host and port.
    pub fn server(&self) -> &str {
        &self.url[..self.path_at]
    }

    pub fn path(&self) -> &str {
        &self.url[self.path_at..]
    }

    /// The last path segment, if it is a namespace, or else the namespace that this is a view of.
    pub fn namespace(&self) -> Option<&str> {
        last_namespace(self.path_key())
    }

    /// Whether this is `NAMESPACE/cooldown` or `NAMESPACE/cooldown/PERIOD`.
    pub fn is_view(&self) -> bool {
        self.path_key() != self.path()
    }

    /// The URL without its namespace.
    pub fn base(&self) -> &str {
        let namespace = self.namespace().map_or(0, |namespace| namespace.len() + 1);
        &self.url[..self.path_at + self.path_key().len() - namespace]
    }

    pub fn is_https(&self) -> bool {
        self.url.starts_with("https:")
    }

    pub fn join(&self, namespace: &str) -> Result<Self, SourceError> {
        check_namespace(namespace)?;
        let url = format!("{}/{namespace}", self.url);
        Ok(Self { url, path_at: self.path_at })
    }

    pub fn same_server(&self, other: &Self) -> bool {
        self.server_key() == other.server_key()
    }

    /// Whether `other` is a namespace of the same name on another server.
    pub fn is_namesake(&self, other: &Self) -> bool {
        self != other && self.namespace().is_some() && self.namespace() == other.namespace()
    }

    /// Whether `other` is this source or lies below it.
    pub fn contains(&self, other: &Self) -> bool {
        let below = other.path_key().strip_prefix(self.path_key());
        self.same_server(other) && below.is_some_and(|rest| rest.is_empty() || rest.starts_with('/'))
    }

    /// This source with the host spelled as in `other`, which must be on the same server.
    pub fn spelled_like(&self, other: &Self) -> Self {
        Self { url: format!("{}{}", other.server(), self.path()), path_at: other.path_at }
    }

    /// The same text for every spelling of one origin.
    pub fn identity(&self) -> String {
        format!("{}{}", self.server_key(), self.path_key())
    }

    fn path_key(&self) -> &str {
        let path = self.path();
        let without_period = path.rsplit_once('/').map_or("", |(parent, _)| parent);
        let mut viewed = [path, without_period].into_iter().filter_map(|view| view.strip_suffix(VIEW));
        viewed.find(|rest| last_namespace(rest).is_some()).unwrap_or(path)
    }

    fn server_key(&self) -> &str {
        match self.server() {
            COOP_BETA => COOP,
            server => server,
        }
    }
}

fn last_namespace(path: &str) -> Option<&str> {
    path.rsplit('/').next().filter(|last| last.starts_with('@'))
}

/// The checks that every form of a name shares.
pub(crate) fn check_characters(text: &str) -> Result<(), SourceError> {
    if text.len() > limits::NAME {
        return Err(SourceError::TooLong);
    }
    let decoded: Vec<u8> = percent_decode_str(text).collect();
    if !decoded.iter().all(|byte| byte.is_ascii_graphic() && *byte != b'\\') {
        return Err(SourceError::Character);
    }
    if decoded.windows(2).any(|pair| pair == b"..") {
        return Err(SourceError::Parent);
    }
    Ok(())
}

fn check_namespace(text: &str) -> Result<(), SourceError> {
    match text.len() {
        _ if name::is_namespace(text) => Ok(()),
        length if length > limits::NAME_PART + 1 => Err(SourceError::PartTooLong),
        _ => Err(SourceError::Namespace),
    }
}

fn server_of(scheme: &str, authority: &str) -> Result<String, SourceError> {
    let url = Url::parse(&format!("{scheme}://{authority}")).map_err(|_| SourceError::Malformed)?;
    match url.host() {
        Some(Host::Domain(domain)) if !name::is_word(domain) => Err(SourceError::Malformed),
        _ => Ok(url[..Position::BeforePath].to_owned()),
    }
}

fn normal_segment(segment: &str) -> Result<String, SourceError> {
    let decoded = percent_decode_str(segment).decode_utf8_lossy();
    if decoded.is_empty() || decoded == "." {
        return Err(SourceError::Malformed);
    }
    if decoded.starts_with('@') {
        check_namespace(&decoded)?;
    }
    Ok(utf8_percent_encode(&decoded, SEGMENT).to_string())
}

impl PartialEq for Source {
    fn eq(&self, other: &Self) -> bool {
        self.same_server(other) && self.path_key() == other.path_key()
    }
}

impl Eq for Source {}

impl Hash for Source {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.server_key(), self.path_key()).hash(state);
    }
}

impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.url)
    }
}
