//! Where a name without a server lives.

use std::collections::BTreeMap;

use super::{DEFAULT_SERVER, Entry, SettingsError};
use crate::name;
use crate::source::{Source, SourceError};

/// Who chose the server of a URI name, from the firmest choice to the loosest.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum ChosenBy {
    Name,
    Gemfile,
    Machine,
}

/// A default server, and the servers of single namespaces.
#[derive(Debug, Clone, Default)]
pub(super) struct ServerList {
    default: Option<Source>,
    namespaces: BTreeMap<String, Source>,
}

impl ServerList {
    fn get(&self, namespace: &str) -> Option<&Source> {
        self.namespaces.get(namespace).or(self.default.as_ref())
    }

    pub(super) fn set(&mut self, namespace: Option<&str>, entry: &Entry) -> Result<(), SettingsError> {
        let server = entry.server(namespace)?;
        match namespace {
            Some(namespace) => _ = self.namespaces.insert(namespace.to_owned(), server),
            None => self.default = Some(server),
        }
        Ok(())
    }
}

/// Where a name without a server lives. What the Gemfile states wins over all of the machine's settings.
#[derive(Debug, Clone, Default)]
pub struct Servers {
    gemfile: ServerList,
    pub(super) machine: ServerList,
}

impl Servers {
    pub fn source_for(&self, namespace: &str) -> Result<Source, SourceError> {
        match self.gemfile.get(namespace).or(self.machine.get(namespace)) {
            Some(server) => server.join(namespace),
            None => Source::parse(DEFAULT_SERVER)?.join(namespace),
        }
    }

    pub fn chosen_by(&self, namespace: &str) -> ChosenBy {
        if self.gemfile.get(namespace).is_some() { ChosenBy::Gemfile } else { ChosenBy::Machine }
    }

    pub fn default_url(&self) -> &str {
        self.gemfile.default.as_ref().or(self.machine.default.as_ref()).map_or(DEFAULT_SERVER, Source::as_str)
    }

    /// The servers that the user wrote down. The built-in default is not one of them.
    pub fn named(&self) -> impl Iterator<Item = &Source> {
        [&self.gemfile, &self.machine].into_iter().flat_map(|list| list.default.iter().chain(list.namespaces.values()))
    }

    /// The Gemfile states the server of the project, or of one namespace.
    pub fn state(&mut self, namespace: Option<&str>, url: &str) -> Result<(), SettingsError> {
        if let Some(namespace) = namespace.filter(|namespace| !name::is_namespace(namespace)) {
            let entry = Entry { place: "The namespace of namespaced_server".to_owned(), value: namespace.to_owned() };
            return Err(entry.invalid("a name like @acme"));
        }
        self.gemfile.set(namespace, &Entry { place: "The project's server".to_owned(), value: url.to_owned() })
    }
}
