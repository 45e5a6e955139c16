//! Routes each dependency to an origin, and checks that every name ends with one.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::{Conflict, Origin, Tool};
use crate::source::Source;

/// Where to look for a dependency.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Route {
    /// The user's path or git gem.
    Local,
    At(Origin),
    /// This source if it has the gem, else the default sources.
    Probe(Source),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ClaimKind {
    /// The user wrote it.
    Declared,
    /// A gem named the source.
    Named,
    /// A gem used the plain name.
    Plain,
}

/// One asker's view of where a name comes from.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Claim {
    pub name: String,
    pub origin: Origin,
    pub asker: String,
    pub kind: ClaimKind,
}

/// The user's declarations for one resolution.
#[derive(Debug)]
pub struct Ledger {
    tool: Tool,
    local: HashSet<String>,
    plain: HashSet<String>,
    accepted: HashMap<String, Source>,
    blocks: HashSet<Source>,
}

impl Ledger {
    pub fn new(tool: Tool) -> Self {
        Self { tool, local: HashSet::new(), plain: HashSet::new(), accepted: HashMap::new(), blocks: HashSet::new() }
    }

    /// A path or git gem, which overrides any origin.
    pub fn declare_local(&mut self, name: &str) {
        self.local.insert(name.to_owned());
    }

    /// The user asked for `name` from `origin`. Plain dependencies on it then accept a namespaced gem.
    pub fn declare(&mut self, name: &str, origin: Origin) {
        match origin {
            Some(source) => _ = self.accepted.entry(name.to_owned()).or_insert(source),
            None => _ = self.plain.insert(name.to_owned()),
        }
    }

    /// A hand-written source block, whose gems keep Bundler's own rules for their dependencies.
    pub fn declare_block(&mut self, source: Source) {
        self.blocks.insert(source);
    }

    /// `named` is the source in the dependency itself, and `home` the origin of the gem that has it.
    /// `found` is where an earlier install found it, which saves asking `home` again.
    pub fn route(&self, name: &str, named: Option<Source>, home: Origin, found: Option<Origin>) -> Route {
        if self.local.contains(name) {
            return Route::Local;
        }
        if let Some(source) = named.or_else(|| self.accepted.get(name).cloned()) {
            return Route::At(Some(source));
        }
        let user_overrules = home.as_ref().is_some_and(|home| self.blocks.contains(home)) && self.plain.contains(name);
        match (found, home) {
            _ if user_overrules => Route::At(None),
            (Some(origin), _) => Route::At(origin),
            (None, Some(home)) => Route::Probe(home),
            (None, None) => Route::At(None),
        }
    }

    /// The names to which the claims of the user and of the versions chosen give more than one origin.
    pub fn conflicts(&self, claims: Vec<Claim>) -> Vec<Conflict> {
        let mut by_name: BTreeMap<String, Vec<Claim>> = BTreeMap::new();
        for claim in claims.into_iter().filter(|claim| !self.local.contains(&claim.name)) {
            by_name.entry(claim.name.clone()).or_default().push(claim);
        }
        by_name.retain(|_, claims| claims.iter().any(|claim| claim.origin != claims[0].origin));
        by_name.into_iter().map(|(name, claims)| Conflict::new(name, claims, self.tool)).collect()
    }
}
