//! Where a name without a server lives.

use std::collections::BTreeMap;

use thiserror::Error;

use super::{DEFAULT_SERVER, Entry, SettingsError};
use crate::name;
use crate::source::{Source, SourceError};

/// Who chose the server of a URI name, from the firmest choice to the loosest.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum ChosenBy {
    Name,
    Gemfile,
    /// This machine's setting for that one namespace.
    Gemrc,
    Machine,
}

/// What a URL that is set for a namespace means.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Place {
    /// The namespace is below it.
    Server,
    /// The namespace stands for it.
    Source,
}

impl Place {
    /// The Gemfile's method that states it.
    pub fn method(self) -> &'static str {
        match self {
            Self::Server => "namespaced_server",
            Self::Source => "namespaced_source",
        }
    }
}

/// The Gemfile's line that puts `namespace` at `source`.
pub fn statement(namespace: &str, source: &Source) -> String {
    let (place, url) = place_of(namespace, source);
    format!("{} \"{url}\", for: \"{namespace}\"", place.method())
}

fn place_of<'a>(namespace: &str, source: &'a Source) -> (Place, &'a str) {
    let is_server = source.namespace() == Some(namespace) && !source.is_view();
    if is_server { (Place::Server, source.base()) } else { (Place::Source, source.as_str()) }
}

/// The Gemfile's general server would displace this machine's setting for one namespace.
#[derive(Debug, Error, Clone, PartialEq, Eq)]
#[error(
    "this machine has {namespace} at {machine}, and the Gemfile's server at {gemfile}. Add one of these lines:\n  {}",
    [machine, gemfile].map(|source| statement(namespace, source)).join("\n  ")
)]
pub struct TwoPlaces {
    namespace: String,
    machine: Source,
    gemfile: Source,
}

/// Why a namespace has no source.
#[derive(Debug, Error, Clone, PartialEq, Eq)]
pub enum ServerError {
    #[error(transparent)]
    Source(#[from] SourceError),
    #[error("a setting is for {0}, and namespaces that differ in case are different ones")]
    OtherCase(String),
    #[error(transparent)]
    TwoPlaces(Box<TwoPlaces>),
}

/// A default server, and the sources of single namespaces.
#[derive(Debug, Clone, Default)]
pub(super) struct ServerList {
    default: Option<Source>,
    namespaces: BTreeMap<String, Source>,
}

impl ServerList {
    fn own_source(&self, namespace: &str) -> Result<Option<Source>, ServerError> {
        if let Some(source) = self.namespaces.get(namespace) {
            return Ok(Some(source.clone()));
        }
        match self.namespaces.keys().find(|other| other.eq_ignore_ascii_case(namespace)) {
            Some(other) => Err(ServerError::OtherCase(other.clone())),
            None => Ok(None),
        }
    }

    pub(super) fn set(&mut self, namespace: Option<&str>, entry: &Entry) -> Result<(), SettingsError> {
        let Some(namespace) = namespace else {
            self.default = Some(entry.server(None)?);
            return Ok(());
        };
        let source = match entry.meaning {
            Place::Server => entry.source(&format!("{}/{namespace}", entry.server(Some(namespace))?))?,
            Place::Source => entry.source(&entry.value)?,
        };
        self.namespaces.insert(namespace.to_owned(), source);
        Ok(())
    }
}

/// What the Gemfile states wins over the machine's settings, but its general server not over one for a namespace.
#[derive(Debug, Clone, Default)]
pub struct Servers {
    gemfile: ServerList,
    pub(super) machine: ServerList,
}

impl Servers {
    pub fn source_for(&self, namespace: &str) -> Result<(Source, ChosenBy), ServerError> {
        if let Some(source) = self.gemfile.own_source(namespace)? {
            return Ok((source, ChosenBy::Gemfile));
        }
        let general = self.gemfile.default.as_ref().map(|server| server.join(namespace)).transpose()?;
        match (general, self.machine.own_source(namespace)?) {
            (Some(gemfile), Some(machine)) if gemfile != machine => {
                Err(ServerError::TwoPlaces(Box::new(TwoPlaces { namespace: namespace.to_owned(), machine, gemfile })))
            }
            (Some(source), _) => Ok((source, ChosenBy::Gemfile)),
            (None, Some(source)) => Ok((source, ChosenBy::Gemrc)),
            (None, None) => Ok((Source::parse(self.default_url())?.join(namespace)?, ChosenBy::Machine)),
        }
    }

    /// The namespace with which a short name means `source` on every machine that has these settings.
    pub fn short_name<'a>(&'a self, source: &'a Source) -> Option<&'a str> {
        let means = |namespace: &&str| self.source_for(namespace).is_ok_and(|it| it.0.as_str() == source.as_str());
        source.namespace().into_iter().chain(self.gemfile.namespaces.keys().map(String::as_str)).find(means)
    }

    /// The namespace that stands for `source` here, by the Gemfile's word or this machine's.
    pub fn standing_for(&self, source: &Source) -> Option<&str> {
        let stated = self.gemfile.namespaces.keys().chain(self.machine.namespaces.keys());
        stated.map(String::as_str).find(|namespace| self.source_for(namespace).is_ok_and(|it| it.0 == *source))
    }

    /// The namespace at `url`, or the source there if a namespace stands for it.
    pub fn namespace_at(&self, url: &str) -> Option<Source> {
        let is_set = |source: &Source| {
            [&self.gemfile, &self.machine].iter().any(|list| list.namespaces.values().any(|other| other == source))
        };
        crate::credentials::bare_source(url).filter(|source| source.namespace().is_some() || is_set(source))
    }

    /// This machine's settings for single namespaces, as a Gemfile would state them.
    pub fn machine_places(&self) -> impl Iterator<Item = (Option<String>, (Place, String))> {
        self.machine.namespaces.iter().map(|(namespace, source)| {
            let (place, url) = place_of(namespace, source);
            (Some(namespace.clone()), (place, url.to_owned()))
        })
    }

    pub fn default_url(&self) -> &str {
        self.gemfile.default.as_ref().or(self.machine.default.as_ref()).map_or(DEFAULT_SERVER, Source::as_str)
    }

    /// The servers that the user wrote down. The built-in default is not one of them.
    pub fn named(&self) -> impl Iterator<Item = &Source> {
        [&self.gemfile, &self.machine].into_iter().flat_map(|list| list.default.iter().chain(list.namespaces.values()))
    }

    /// The Gemfile states the server of the project, or the place of one namespace.
    pub fn state(&mut self, namespace: Option<&str>, meaning: Place, url: &str) -> Result<(), SettingsError> {
        let entry = |what: &str, value: &str| Entry {
            place: format!("The {what} of {}", meaning.method()),
            value: value.to_owned(),
            meaning,
        };
        if !namespace.map_or(meaning == Place::Server, name::is_namespace) {
            return Err(entry("namespace", namespace.unwrap_or_default()).invalid("a name, as in for: \"@acme\""));
        }
        self.gemfile.set(namespace, &entry("URL", url))
    }
}
