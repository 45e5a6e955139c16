//! Routes each dependency to an origin, and checks that every name ends with one.

use std::collections::HashMap;

use super::audit::Facts;
use super::claim::{askers, by_name};
use super::same_bytes::SameBytes;
use super::{Claim, Conflict, Declarations, History, Move, Tool};
use crate::checksum::Checksum;
use crate::dependency::Dependency;
use crate::origin::Origin;
use crate::source::Source;

/// Where to look for a dependency.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Route {
    At(Origin),
    /// `found` if `home` has the gem, else `otherwise`.
    Probe {
        home: Source,
        found: Origin,
        otherwise: Origin,
    },
}

/// The origin rules for one resolution.
#[derive(Debug)]
pub struct Router {
    pub declarations: Declarations,
    tool: Tool,
    history: History,
    /// Names that the running tool itself takes from a hand-written block.
    assigned: HashMap<String, Origin>,
    /// Plain dependencies that the namespaces which the user named hold for their own gems.
    offers: HashMap<String, Vec<Source>>,
    same_bytes: SameBytes,
}

impl Router {
    /// The first conflict between these `lines` of a Gemfile alone.
    pub fn conflict_among(lines: Vec<Dependency>, asker: &str) -> Option<Conflict> {
        let claim = |dependency: Dependency| Claim {
            origin: dependency.origin(),
            dependency,
            asker: asker.to_owned(),
            home: None,
            declared: true,
        };
        let claims: Vec<_> = lines.into_iter().map(claim).collect();
        Self::new(Tool::Gemfile, History::default()).conflicts(&claims).into_iter().next()
    }

    pub fn new(tool: Tool, history: History) -> Self {
        let (declarations, assigned, offers, same_bytes) = Default::default();
        Self { declarations, tool, history, assigned, offers, same_bytes }
    }

    /// `gem` is the user's own, and its gemspec declares what it needs.
    pub fn note_own(&mut self, gem: &str) {
        self.history.note_own(gem);
    }

    pub fn assign(&mut self, name: &str, origin: Origin) {
        self.assigned.insert(name.to_owned(), origin);
    }

    /// Some release in `namespace` has the plain dependency `name`, and the namespace holds it. That
    /// release may never be chosen, so it does not take over a gem that is locked elsewhere.
    pub fn offer(&mut self, name: &str, namespace: &Source) {
        let locked_elsewhere = self.history.origins(name).iter().any(|origin| !origin.is(namespace));
        if !(locked_elsewhere && self.history.has_gems_from(namespace)) || self.is_withdrawn(name) {
            self.supply(name, namespace);
        }
    }

    /// `asker` is the name of the gem that has the dependency, and `home` its namespace.
    pub fn route(&self, dependency: &Dependency, asker: &str, home: Option<&Source>) -> Route {
        let name = &dependency.name;
        let settled = |origin| self.same_bytes.canonical(name, origin);
        if let Some(origin) = self.written_origin(dependency, home) {
            return Route::At(settled(origin));
        }
        let otherwise = self.plain_origin(name);
        match (self.recorded_origin(dependency, home), home) {
            (Some(Origin::At(source)), _) => Route::At(settled(Origin::At(source.clone()))),
            (None, Some(home)) if !self.stays_away(name, asker, home, &otherwise) => {
                let found = settled(Origin::At(home.clone()));
                Route::Probe { home: home.clone(), found, otherwise: settled(otherwise) }
            }
            _ => Route::At(settled(otherwise)),
        }
    }

    /// Lets a namespace that the user named supply what its chosen gems take from it. True if that
    /// gives some other claim a new origin.
    pub fn supply_chosen(&mut self, claims: &[Claim]) -> bool {
        let mut changed = false;
        for (name, claims) in by_name(claims) {
            let before = self.plain_origin(name);
            for claim in claims.iter().filter(|claim| !claim.is_firm() && claim.is_at_home()) {
                claim.home.iter().for_each(|home| self.supply(name, home));
            }
            let follows = |claim: &&Claim| !claim.is_firm() && !claim.is_at_home();
            changed |= self.plain_origin(name) != before && claims.iter().any(follows);
        }
        changed
    }

    /// A line for each gem that a namespace newly supplies in place of the default source.
    pub fn displacements(&self, claims: &[Claim]) -> Vec<String> {
        let line = |(name, claims): (&str, Vec<&Claim>)| {
            let namespace = self.supplier(name)?;
            let origin = Origin::At(namespace.clone());
            let follows = |claim: &&Claim| !claim.is_firm() && !claim.is_at_home() && claim.origin == origin;
            let askers = askers(claims.into_iter().filter(follows));
            let is_news = !askers.is_empty() && !self.history.origins(name).contains(&origin);
            is_news.then(|| {
                let label = origin.label(name);
                format!(
                    "Using {label} for {askers} in place of the default source's {name}, because you named {namespace}"
                )
            })
        };
        by_name(claims).into_iter().filter_map(line).collect()
    }

    /// A line for each gem that leaves a namespace for the default source because nothing keeps it there now.
    pub fn departures(&self, claims: &[Claim]) -> Vec<String> {
        let line = |(name, claims): (&str, Vec<&Claim>)| {
            let is_named = |from: &&Source| self.declarations.has_namespace(from) && !self.is_withdrawn(name);
            let from = self.history.supplier(name).or_else(|| self.history.only_source(name).filter(is_named));
            let from = from.filter(|_| self.tool == Tool::Gemfile)?;
            let old = Origin::At(from.clone());
            let leaves = claims.iter().all(|claim| claim.origin == Origin::Default && !claim.declared);
            let (askers, label) = (askers(claims.into_iter()), old.label(name));
            let is_news = leaves && !self.declarations.is_stock(&old) && self.declarations.origin(name).is_none();
            is_news.then(|| {
                format!(
                    "Using {name} from the default source for {askers}. To keep the locked gem, add: gem \"{label}\""
                )
            })
        };
        by_name(claims).into_iter().filter_map(line).collect()
    }

    pub fn conflicts(&self, claims: &[Claim]) -> Vec<Conflict> {
        Conflict::among(&self.settled(claims), self.tool)
    }

    /// The gems that would leave their origin though nobody wrote another.
    pub fn moves<E>(
        &self,
        claims: &[Claim],
        mut still_has: impl FnMut(&Source, &str) -> Result<bool, E>,
    ) -> Result<Vec<Move>, E> {
        let mut moves = Vec::new();
        for found in Move::among(&self.settled(claims), &self.history, &self.declarations, self.tool) {
            let is_joined = self.same_bytes.origins(&found.name).iter().any(|origin| origin.is(&found.from));
            let is_harmless = is_joined || found.only_if_lost() && still_has(&found.from, &found.name)?;
            if !is_harmless {
                moves.push(found);
            }
        }
        Ok(moves)
    }

    /// What the audit of this router's result starts from.
    pub fn facts(&self) -> Facts {
        let mut facts = Facts::new(self.tool, self.declarations.clone(), self.history.clone());
        facts.twins.extend(self.same_bytes.pairs());
        facts
    }

    /// Rule 7: a namespace that the user still names goes on supplying what is locked there, even when the gem
    /// that needed it has gone. Call this once the declarations are complete.
    pub fn keep_supplies(&mut self, name: &str) {
        if let Some(namespace) = self.history.supplier(name).filter(|_| !self.is_withdrawn(name)).cloned() {
            self.supply(name, &namespace);
        }
    }

    /// Those of [`History::unexplained`] that are at a namespace which the user names, and that nothing has supplied.
    pub(super) fn unexplained(&self) -> Vec<(String, String, Source)> {
        let mut open = self.history.unexplained();
        open.retain(|(asker, name, source)| {
            let is_plain =
                self.declarations.origin(asker) == Some(&Origin::Local) && self.declarations.home(asker).is_none();
            is_plain
                && self.declarations.has_namespace(source)
                && !self.offers.contains_key(name)
                && !self.is_withdrawn(name)
        });
        open
    }

    /// Holds `name` to releases that `origin` has too. False if none is left.
    pub fn join(&mut self, name: &str, origin: Origin, checksums: &[Checksum]) -> bool {
        self.same_bytes.join(name, origin, checksums)
    }

    /// The origins that hold the same bytes for `name`.
    pub fn joined(&self, name: &str) -> &[Origin] {
        self.same_bytes.origins(name)
    }

    pub fn allows(&self, name: &str, checksum: Option<Checksum>) -> bool {
        self.same_bytes.allows(name, checksum)
    }

    /// Where a plain gem's plain dependency goes.
    pub(super) fn plain_route(&self, name: &str) -> Origin {
        let declared = self.declarations.origin(name).filter(|origin| **origin != Origin::Default);
        self.same_bytes.canonical(name, declared.cloned().unwrap_or_else(|| self.plain_origin(name)))
    }

    pub(super) fn canonical(&self, name: &str, origin: &Origin) -> Origin {
        self.same_bytes.canonical(name, origin.clone())
    }

    fn written_origin(&self, dependency: &Dependency, home: Option<&Source>) -> Option<Origin> {
        let overrules = home.is_none_or(|home| self.declarations.has_namespace(home));
        match self.declarations.origin(&dependency.name) {
            Some(Origin::Local) => Some(Origin::Local),
            _ if dependency.source.is_some() => Some(dependency.origin()),
            Some(Origin::Default) => overrules.then(|| self.plain_origin(&dependency.name)),
            declared => declared.cloned(),
        }
    }

    /// Projects share installed gems, and what another Gemfile settled does not hold in this one.
    fn recorded_origin<'a>(&self, dependency: &'a Dependency, home: Option<&Source>) -> Option<&'a Origin> {
        let holds = |found: &&Origin| self.tool == Tool::CommandLine || home.is_some_and(|home| found.is(home));
        dependency.found.as_ref().filter(holds)
    }

    /// Rule 7: a namespace that gains a gem does not take it over from where its asker had it.
    fn stays_away(&self, name: &str, asker: &str, home: &Source, otherwise: &Origin) -> bool {
        !otherwise.is(home) && self.history.found(home, asker, name) == Some(otherwise) && !self.is_withdrawn(name)
    }

    /// Whether the user has removed the line that decided the name's origin.
    fn is_withdrawn(&self, name: &str) -> bool {
        self.history.was_declared(name) && self.declarations.origin(name).is_none()
    }

    fn plain_origin(&self, name: &str) -> Origin {
        self.assigned.get(name).cloned().unwrap_or_else(|| self.supplier(name).cloned().into())
    }

    /// A name that two namespaces offer has no supplier, and is a conflict if both are needed.
    pub(super) fn supplier(&self, name: &str) -> Option<&Source> {
        match self.offers.get(name)?.as_slice() {
            [only] if self.declarations.origin(name).is_none() => Some(only),
            _ => None,
        }
    }

    fn supply(&mut self, name: &str, namespace: &Source) {
        let offers = self.offers.entry(name.to_owned()).or_default();
        if self.declarations.has_namespace(namespace) && !offers.contains(namespace) {
            offers.push(namespace.clone());
        }
    }

    fn settled(&self, claims: &[Claim]) -> Vec<Claim> {
        let settle = |claim: &Claim| {
            let name = &claim.dependency.name;
            let is_local = self.declarations.origin(name) == Some(&Origin::Local);
            let origin = if is_local { Origin::Local } else { self.same_bytes.canonical(name, claim.origin.clone()) };
            Claim { origin, ..claim.clone() }
        };
        claims.iter().map(settle).collect()
    }
}
