//! Rule 3: what the user wrote on the command line, in the Gemfile or in their own gemspec.

use std::collections::{HashMap, HashSet};

use crate::dependency::Dependency;
use crate::origin::Origin;
use crate::source::Source;

#[derive(Debug, Clone, Default)]
pub struct Declarations {
    /// Path and git gems, each with the namespace of its URI name.
    local: HashMap<String, Option<Source>>,
    origins: HashMap<String, Origin>,
    /// The sources of the user's URI names, each with the name whose server was chosen most firmly.
    namespaces: HashMap<Source, Dependency>,
    /// The namespace with which the user writes short names for a source.
    short_names: HashMap<Source, String>,
    /// The plain names whose line does not say where the gem is.
    pub bare: HashSet<String>,
    blocks: HashSet<Source>,
    /// The URI names that the Gemfile's `override` was given. They ask for no gem.
    pub overridden: Vec<Dependency>,
    /// The dependencies that it takes away: from one gem or from all, and their names.
    pub dropped: HashSet<(Option<String>, String)>,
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

    pub(super) fn drops(&self, asker: &str, name: &str) -> bool {
        self.dropped.iter().any(|(from, dropped)| dropped == name && from.as_ref().is_none_or(|from| from == asker))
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

    /// One of the user's short names that means `source`'s namespace, and that only a setting puts elsewhere.
    pub(super) fn straying_from(&self, source: &Source) -> Option<&Dependency> {
        let strays = |(other, name): &(&Source, &Dependency)| name.is_short() && other.is_namesake(source);
        self.namespaces.iter().find(strays).map(|(_, name)| name).filter(|_| !self.has_namespace(source))
    }

    /// The short name of the namespace in which the path or git gem `name` is.
    pub(super) fn short_home(&self, name: &str) -> Option<&Dependency> {
        self.namespaces.get(self.home(name)?).filter(|name| name.is_short())
    }

    /// The sources of the user's URI names.
    pub(super) fn sources(&self) -> impl Iterator<Item = &Source> {
        self.namespaces.keys()
    }

    /// The gem's URI name, as the user would write it.
    pub(super) fn label(&self, source: &Source, name: &str) -> String {
        let short = self.short_names.get(source).map(|namespace| format!("{namespace}/{name}"));
        short.unwrap_or_else(|| Origin::At(source.clone()).label(name))
    }

    pub(super) fn is_block(&self, origin: &Origin) -> bool {
        origin.source().is_some_and(|source| self.blocks.contains(source))
    }

    /// Whether no URI name has to do with `origin`, so that the running tool's own rules hold there.
    pub(super) fn is_stock(&self, origin: &Origin) -> bool {
        origin.source().is_none_or(|source| self.blocks.contains(source) && !self.has_namespace(source))
    }

    fn add_namespace(&mut self, dependency: &Dependency) {
        let Some(source) = &dependency.source else { return };
        self.short_names.extend(dependency.short.clone().map(|namespace| (source.clone(), namespace)));
        if self.namespaces.get(source).is_none_or(|known| dependency.server < known.server) {
            self.namespaces.insert(source.clone(), dependency.clone());
        }
    }
}
