//! Rule 3: what the user wrote on the command line, in the Gemfile or in their own gemspec.

use std::collections::{HashMap, HashSet};

use crate::dependency::Dependency;
use crate::origin::Origin;
use crate::settings::ChosenBy;
use crate::source::Source;

#[derive(Debug, Clone, Default)]
pub struct Declarations {
    /// Path and git gems, each with the namespace of its URI name.
    local: HashMap<String, Option<Source>>,
    origins: HashMap<String, Origin>,
    /// The sources of the user's URI names, and who chose each one's server.
    namespaces: HashMap<Source, ChosenBy>,
    blocks: HashSet<Source>,
    /// The URI names that the Gemfile's `override` was given. They ask for no gem.
    pub overridden: Vec<Dependency>,
}

impl Declarations {
    /// A gem that the user asks for, by a URI name or a plain one.
    pub fn add(&mut self, dependency: &Dependency) {
        self.add_namespace(dependency);
        self.accept(&dependency.name, dependency.origin());
    }

    /// A path or git gem, which overrides any origin. Under a URI name it still names that namespace.
    pub fn add_local(&mut self, dependency: &Dependency) {
        self.add_namespace(dependency);
        let home = self.local.entry(dependency.name.clone()).or_default();
        *home = dependency.source.clone().or(home.take());
    }

    /// The sources of hand-written blocks.
    pub fn add_blocks(&mut self, sources: impl IntoIterator<Item = Source>) {
        self.blocks.extend(sources);
    }

    /// Makes plain dependencies on `name` mean the gem from `origin`. A source wins over the default.
    pub fn accept(&mut self, name: &str, origin: Origin) {
        let known = self.origins.entry(name.to_owned()).or_insert(Origin::Default);
        if *known == Origin::Default {
            *known = origin;
        }
    }

    pub(super) fn origin(&self, name: &str) -> Option<&Origin> {
        if self.local.contains_key(name) { Some(&Origin::Local) } else { self.origins.get(name) }
    }

    pub(super) fn home(&self, name: &str) -> Option<&Source> {
        self.local.get(name)?.as_ref()
    }

    /// The user's URI names, each with its namespace and its origin.
    pub(super) fn uri_names(&self) -> Vec<(Source, Origin, String)> {
        let remote = self.origins.iter().filter_map(|(name, origin)| Some((origin.source()?, origin.clone(), name)));
        let local = self.local.iter().filter_map(|(name, home)| Some((home.as_ref()?, Origin::Local, name)));
        let named = remote.chain(local).filter(|(source, ..)| self.has_namespace(source));
        named.map(|(source, origin, name)| (source.clone(), origin, name.clone())).collect()
    }

    pub(super) fn blocks(&self) -> impl Iterator<Item = &Source> {
        self.blocks.iter()
    }

    pub(super) fn has_namespace(&self, source: &Source) -> bool {
        self.namespaces.contains_key(source)
    }

    /// Whether the user means `source`'s namespace, and only this machine's settings put it elsewhere.
    pub(super) fn strays_from(&self, source: &Source) -> bool {
        let strays = |(other, server): (&Source, &ChosenBy)| *server == ChosenBy::Machine && other.is_namesake(source);
        !self.has_namespace(source) && self.namespaces.iter().any(strays)
    }

    pub(super) fn is_block(&self, origin: &Origin) -> bool {
        origin.source().is_some_and(|source| self.blocks.contains(source))
    }

    /// Whether no URI name has to do with `origin`, so that the running tool's own rules hold there.
    pub(super) fn is_stock(&self, origin: &Origin) -> bool {
        origin.source().is_none_or(|source| self.blocks.contains(source) && !self.has_namespace(source))
    }

    fn add_namespace(&mut self, dependency: &Dependency) {
        if let Some(source) = &dependency.source {
            let server = self.namespaces.entry(source.clone()).or_insert(dependency.server);
            *server = dependency.server.min(*server);
        }
    }
}
