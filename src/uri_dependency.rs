//! A gem named by where it lives.

use std::fmt;
use std::str::FromStr;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use purl::GenericPurl;
use thiserror::Error;

use crate::requirement::Requirement;
use crate::settings::{ChosenBy, ServerError, Servers};
use crate::source::{self, Source, SourceError};
use crate::text::shown;
use crate::{limits, name};

const QUALIFIER: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'~').remove(b':');

#[derive(Debug, Error, Clone, PartialEq, Eq)]
pub struct NameError {
    pub given: String,
    pub reason: Reason,
    pub example: String,
}

impl fmt::Display for NameError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { given, reason, example } = self;
        match reason {
            Reason::Server(ServerError::TwoPlaces(_)) => write!(f, "\"{given}\" could be two gems: {reason}"),
            _ => write!(f, "\"{given}\" is not a valid namespaced gem name: {reason}. Write it like {example}"),
        }
    }
}

#[derive(Debug, Error, Clone, PartialEq, Eq)]
pub enum Reason {
    #[error(transparent)]
    Source(#[from] SourceError),
    #[error("it has no gem name after the namespace")]
    NoGem,
    #[error("it has no @namespace just before the gem name")]
    NoNamespace,
    #[error("it goes on after the gem name")]
    Trailing,
    #[error("a gem name has only letters, digits, \".\", \"_\" and \"-\", and a version is a separate argument")]
    GemName,
    #[error("it is not a well-formed purl")]
    Purl,
    #[error("its purl type is not \"gem\"")]
    PurlType,
    #[error("the purl has neither an @namespace nor a repository_url")]
    NoSource,
    #[error("the purl's namespace differs from the one in its repository_url")]
    TwoNamespaces,
    #[error(transparent)]
    Server(ServerError),
}

impl From<ServerError> for Reason {
    fn from(error: ServerError) -> Self {
        match error {
            ServerError::Source(error) => Self::Source(error),
            other => Self::Server(other),
        }
    }
}

/// Two are equal when they mean the same gem, whoever chose the server.
#[derive(Debug, Clone)]
pub struct UriDependency {
    source: Source,
    gem_name: String,
    server: ChosenBy,
    /// The namespace as it was written, if the name has no server.
    short: Option<String>,
}

impl PartialEq for UriDependency {
    fn eq(&self, other: &Self) -> bool {
        self.source == other.source && self.gem_name == other.gem_name
    }
}

impl Eq for UriDependency {}

impl UriDependency {
    pub fn parse(text: &str, servers: &Servers) -> Result<Self, NameError> {
        Self::read(text, servers).map_err(|reason| NameError {
            given: shown(text),
            example: example(text, &reason, servers),
            reason,
        })
    }

    pub fn new(source: Source, gem_name: &str) -> Result<Self, Reason> {
        if gem_name.len() > limits::NAME_PART {
            return Err(SourceError::PartTooLong.into());
        }
        if !name::is_gem_name(gem_name) || gem_name.starts_with('-') {
            return Err(if gem_name.is_empty() { Reason::NoGem } else { Reason::GemName });
        }
        let dependency = Self { source, gem_name: gem_name.to_owned(), server: ChosenBy::Name, short: None };
        // The longest spelling must still be a name, or what we store could not be read back.
        source::check_characters(&dependency.to_purl())?;
        Ok(dependency)
    }

    pub fn source(&self) -> &Source {
        &self.source
    }

    pub fn gem_name(&self) -> &str {
        &self.gem_name
    }

    pub fn server_chosen_by(&self) -> ChosenBy {
        self.server
    }

    pub fn short_namespace(&self) -> Option<&str> {
        self.short.as_deref()
    }

    pub fn to_purl(&self) -> String {
        purl_of(&self.source, &self.gem_name)
    }

    fn read(text: &str, servers: &Servers) -> Result<Self, Reason> {
        source::check_characters(text)?;
        if text.get(..4).is_some_and(|scheme| scheme.eq_ignore_ascii_case("pkg:")) {
            Self::read_purl(&text[4..], servers)
        } else if text.contains("://") {
            Self::read_url(text)
        } else {
            Self::read_shorthand(&decoded(text), servers)
        }
    }

    fn read_shorthand(text: &str, servers: &Servers) -> Result<Self, Reason> {
        if !text.starts_with('@') {
            return Err(Reason::NoNamespace);
        }
        let (namespace, gem_name) = text.split_once('/').ok_or(Reason::NoGem)?;
        if gem_name.contains('/') {
            return Err(Reason::Trailing);
        }
        Self::on_default_server(namespace, gem_name, servers)
    }

    fn on_default_server(namespace: &str, gem_name: &str, servers: &Servers) -> Result<Self, Reason> {
        let (source, server) = servers.source_for(namespace)?;
        Ok(Self { server, short: Some(namespace.to_owned()), ..Self::new(source, gem_name)? })
    }

    fn read_url(text: &str) -> Result<Self, Reason> {
        let whole = Source::parse(text)?;
        if whole.namespace().is_some() && !whole.is_view() {
            return Err(Reason::NoGem);
        }
        if !whole.path().contains("/@") {
            return Err(Reason::NoNamespace);
        }
        let (source, gem_name) = text.rsplit_once('/').ok_or(Reason::NoGem)?;
        let parent = Source::parse(source)?;
        if parent.namespace().is_none() || source.ends_with('/') {
            return Err(Reason::Trailing);
        }
        Self::new(parent, &decoded(gem_name))
    }

    fn read_purl(text: &str, servers: &Servers) -> Result<Self, Reason> {
        // The purl grammar reads a bare "@" as the start of a version.
        let text = text.split('#').next().unwrap_or_default();
        let (path, qualifiers) = text.split_once('?').unwrap_or((text, ""));
        let mut encoded = format!("pkg:{}", path.replace("/@", "/%40"));
        // Other qualifiers are ignored, so a fault in one must not count either.
        let is_repository = |pair: &&str| pair.to_ascii_lowercase().starts_with("repository_url=");
        for (at, pair) in qualifiers.split('&').filter(is_repository).enumerate() {
            encoded.extend([if at == 0 { "?" } else { "&" }, pair]);
        }
        let purl = GenericPurl::<String>::from_str(&encoded).map_err(|_| Reason::Purl)?;
        if purl.package_type() != "gem" {
            return Err(Reason::PurlType);
        }
        if purl.name().starts_with('@') {
            return Err(Reason::NoGem);
        }
        let repository = purl.qualifiers().get("repository_url").map(repository).transpose()?;
        let source = match (purl.namespace(), repository) {
            (None, None) => return Err(Reason::NoSource),
            (None, Some(source)) => source,
            (Some(namespace), _) if !namespace.starts_with('@') => return Err(Reason::NoNamespace),
            (Some(namespace), _) if namespace.contains('/') => return Err(Reason::Trailing),
            (Some(namespace), None) => return Self::on_default_server(namespace, purl.name(), servers),
            (Some(namespace), Some(server)) => match server.namespace() {
                None => server.join(namespace)?,
                Some(same) if same == namespace => server,
                Some(_) => return Err(Reason::TwoNamespaces),
            },
        };
        Self::new(source, purl.name())
    }
}

impl fmt::Display for UriDependency {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&uri_of(&self.source, &self.gem_name))
    }
}

/// The full URI of a gem; a purl where the source has no namespace.
pub fn uri_of(source: &Source, gem_name: &str) -> String {
    match source.namespace() {
        Some(_) => format!("{source}/{gem_name}"),
        None => purl_of(source, gem_name),
    }
}

/// Always with `repository_url`, because a gem purl without one means the main public registry.
fn purl_of(source: &Source, gem_name: &str) -> String {
    let namespace = source.namespace().map(|n| format!("%40{}/", &n[1..])).unwrap_or_default();
    let repository = if source.is_view() { source.as_str() } else { source.base() };
    let repository = repository.replace('%', "%25");
    format!("pkg:gem/{namespace}{gem_name}?repository_url={repository}")
}

/// A release's purl for other tools. The specification allows a gem no namespace, so its source is a qualifier.
pub fn release_purl(source: Option<&Source>, gem_name: &str, version: &str, platform: &str) -> String {
    let platform = (platform != "ruby").then(|| format!("platform={platform}"));
    let repository = source.map(|it| format!("repository_url={}", utf8_percent_encode(it.as_str(), QUALIFIER)));
    let qualifiers = platform.into_iter().chain(repository).collect::<Vec<_>>().join("&");
    format!("pkg:gem/{gem_name}@{version}{}{qualifiers}", if qualifiers.is_empty() { "" } else { "?" })
}

/// Splits a command line's `NAME:VERSION`. Digits right after a host are its port.
pub fn split_version(argument: &str) -> (&str, Option<&str>) {
    let Some((name, version)) = argument.rsplit_once(':') else {
        return (argument, None);
    };
    let ends_in_host = decoded(name).rsplit_once("_url=").is_some_and(|(_, url)| {
        let host = url.split_once("://").map_or(url, |(_, rest)| rest);
        !host.contains(['/', '&', '#']) && (host.ends_with(']') || !host.contains(':'))
    });
    let is_port = ends_in_host && version.bytes().all(|byte| byte.is_ascii_digit());
    if is_port || Requirement::parse(version).is_err() {
        return (argument, None);
    }
    (name, Some(version))
}

/// Reads `@acme`, `@acme/` or a namespace's URL, for commands that list a whole namespace.
pub fn parse_namespace(text: &str, servers: &Servers) -> Option<Source> {
    if text.contains("://") {
        return Source::parse(text).ok().filter(|source| source.namespace().is_some());
    }
    servers.source_for(&decoded(text.strip_suffix('/').unwrap_or(text))).ok().map(|(source, _)| source)
}

/// The purl specification's own examples leave out the scheme.
fn repository(url: &str) -> Result<Source, SourceError> {
    if url.contains("://") { Source::parse(url) } else { Source::parse(&format!("https://{url}")) }
}

fn decoded(text: &str) -> String {
    percent_decode_str(text).decode_utf8_lossy().into_owned()
}

/// The right spelling, built from whichever parts of `text` are usable.
fn example(text: &str, reason: &Reason, servers: &Servers) -> String {
    let text = shown(&decoded(&shown(text))).replace("REDACTED@", "");
    let path = text.split(['?', '#']).next().unwrap_or_default();
    let (prefix, rest) = match path.split_once("://") {
        Some((scheme, rest)) => {
            let (host, rest) = rest.split_once('/').unwrap_or((rest, ""));
            let server = Source::parse(&format!("{scheme}://{host}"));
            (format!("{}/", server.as_ref().map_or("https://HOST", Source::as_str)), rest)
        }
        None if path.to_ascii_lowercase().starts_with("pkg:") => {
            ("pkg:gem/".to_owned(), path.split_once('/').map_or("", |(_, rest)| rest))
        }
        None => (String::new(), path),
    };
    let parts: Vec<_> = rest.split('/').map(str::trim).collect();
    let at = parts.iter().position(|part| name::is_namespace(part));
    let namespace = at.map_or("@NAMESPACE", |at| parts[at]);
    let mut gems = parts[at.map_or(0, |at| at + 1)..]
        .iter()
        .filter_map(|part| part.split(['@', ':', ' ']).next())
        .filter(|part| name::is_gem_name(part));
    let gem = if at.is_some() { gems.next() } else { gems.next_back() }.unwrap_or("GEM");
    match reason {
        Reason::NoSource => format!("{prefix}{namespace}/{gem} or {prefix}{gem}?repository_url=https://HOST"),
        Reason::NoNamespace if at.is_none() && path.contains("://") => {
            let server = path.trim_end_matches('/').rsplit_once('/').and_then(|(url, _)| Source::parse(url).ok());
            let server = server.as_ref().map_or("https://HOST", Source::as_str);
            format!(
                "{prefix}{namespace}/{gem} or, for a server without namespaces, pkg:gem/{gem}?repository_url={server}"
            )
        }
        Reason::Trailing => in_further_index(path, servers).unwrap_or_else(|| format!("{prefix}{namespace}/{gem}")),
        Reason::Server(ServerError::OtherCase(other)) => format!("{prefix}{other}/{gem}, or correct the setting"),
        _ => format!("{prefix}{namespace}/{gem}"),
    }
}

/// The purl for `NAMESPACE/INDEX/GEM`. `NAMESPACE/INDEX` would be another gem.
fn in_further_index(path: &str, servers: &Servers) -> Option<String> {
    let (index, gem) = path.trim_start_matches("pkg:gem/").rsplit_once('/')?;
    let source = if index.contains("://") {
        Source::parse(index).ok()?
    } else {
        let (namespace, below) = index.split_once('/')?;
        Source::parse(&format!("{}/{below}", servers.source_for(namespace).ok()?.0)).ok()?
    };
    UriDependency::new(source, gem).ok().filter(|_| !index.ends_with('/')).map(|name| name.to_purl())
}
