//! The map from each gem's name to its origin, with which a resolver that knows only plain names works in rounds.
//!
//! A round shows the resolver each dependency that agrees with the map, and hides the others. That is an easier
//! problem than the true one: its failure is a true failure, and a result that hid nothing is a true result.

use std::collections::{BTreeMap, HashMap};

use super::claim::by_name;
use super::{Claim, Router};
use crate::origin::Origin;
use crate::version::Version;

/// How the resolver is to see one dependency of a release.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum View {
    Shown,
    /// Left out. If the release is chosen, the next round has another map.
    Hidden,
    /// Shown as one that nothing meets, because the release has had its turn.
    Barred,
}

/// A release that was chosen, or is likely to be.
#[derive(Debug, Clone)]
pub struct Pick {
    pub name: String,
    pub version: Version,
    pub claims: Vec<Claim>,
}

/// A release for whose sake the map has put the gem `name` at `origin`.
#[derive(Debug, Clone)]
struct Turn {
    asker: String,
    version: Version,
    name: String,
    origin: Origin,
}

#[derive(Debug)]
pub struct OriginMap {
    /// What the default source counts as. It may itself be a namespace.
    default: Origin,
    /// The names that a gem's URI name, or its namespace, has decided. The router decides the rest.
    placed: BTreeMap<String, Origin>,
    turns: Vec<Turn>,
    /// Turns after which the resolver went back, each with the version that it then took, if any.
    lost: Vec<(Turn, Option<Version>)>,
    /// Dependencies that no release at their own origin meets.
    unmet: Vec<Claim>,
}

impl OriginMap {
    pub fn new(default: Origin) -> Self {
        let (placed, turns, lost, unmet) = Default::default();
        Self { default, placed, turns, lost, unmet }
    }

    pub fn origin(&self, router: &Router, name: &str) -> Origin {
        match self.placed.get(name).filter(|_| router.declarations.origin(name).is_none()) {
            Some(origin) => router.canonical(name, origin),
            None => self.plain_origin(router, name),
        }
    }

    /// Whether the gem from `origin` may stand for `name`. Between the sources that the user wrote out, and for path
    /// and git gems, the running tool decides.
    pub fn admits(&self, router: &Router, name: &str, origin: &Origin) -> bool {
        let wanted = self.origin(router, name);
        let is_stock = |origin| router.declarations.is_stock(origin);
        let is_free = !self.is_placed(name) && is_stock(&wanted) && is_stock(origin);
        *origin == wanted || *origin == Origin::Local || is_free
    }

    /// The names for which a plain gem's dependency does not agree with the map.
    pub fn contested(&self, router: &Router) -> Vec<&str> {
        let names = self.placed.keys().map(String::as_str);
        names.filter(|name| self.origin(router, name) != self.plain_origin(router, name)).collect()
    }

    pub fn is_placed(&self, name: &str) -> bool {
        self.placed.contains_key(name)
    }

    pub fn placed(&self) -> impl Iterator<Item = &str> {
        self.placed.keys().map(String::as_str)
    }

    /// A lockfile is a finished map.
    pub fn place(&mut self, name: &str, origin: Origin) {
        self.placed.insert(name.to_owned(), origin);
    }

    pub fn view(&self, router: &Router, asker: &str, version: &Version, claim: &Claim) -> View {
        let name = &claim.dependency.name;
        if self.origin(router, name) == claim.origin {
            return View::Shown;
        }
        let is_lost = |(turn, taken): &(Turn, Option<Version>)| {
            let is_passed = taken.as_ref().is_none_or(|taken| *taken < turn.version && taken < version);
            (turn.asker.as_str(), &turn.name, &turn.origin) == (asker, name, &claim.origin)
                && (*version == turn.version || is_passed)
        };
        let is_unmet = |other: &Claim| (&other.dependency, &other.origin) == (&claim.dependency, &claim.origin);
        if self.lost.iter().any(is_lost) || self.unmet.iter().any(is_unmet) { View::Barred } else { View::Hidden }
    }

    /// No release at the claim's origin meets it, so it need not have a turn.
    pub fn bar(&mut self, claim: Claim) {
        self.unmet.push(claim);
    }

    /// Moves each name to where `picks` want it. A name that they want at two origins stays where it is, if that is
    /// one of them, and is the router's to report.
    pub fn follow(&mut self, router: &Router, picks: &[Pick]) {
        self.note_lost_turns(router, picks);
        let claims: Vec<_> = picks.iter().flat_map(|pick| pick.claims.iter().cloned()).collect();
        let before: HashMap<_, _> =
            by_name(&claims).into_keys().map(|name| (name, self.origin(router, name))).collect();
        for (name, claims) in by_name(&claims) {
            let deciding = claims.iter().filter(|claim| claim.is_firm() || claim.is_at_home());
            match deciding.min_by_key(|claim| claim.origin != before[name]) {
                Some(claim) => self.place(name, claim.origin.clone()),
                None => _ = self.placed.remove(name),
            }
        }
        for pick in picks {
            for claim in &pick.claims {
                let (name, origin) = (claim.dependency.name.clone(), claim.origin.clone());
                if before.get(name.as_str()).is_some_and(|before| *before != origin) {
                    self.turns.push(Turn { asker: pick.name.clone(), version: pick.version.clone(), name, origin });
                }
            }
        }
    }

    fn plain_origin(&self, router: &Router, name: &str) -> Origin {
        match router.plain_route(name) {
            Origin::Default => self.default.clone(),
            origin => origin,
        }
    }

    /// Without this, two releases that want one name at two origins could each win while the other's is shown.
    fn note_lost_turns(&mut self, router: &Router, picks: &[Pick]) {
        for turn in std::mem::take(&mut self.turns) {
            let taken = picks.iter().find(|pick| pick.name == turn.asker).map(|pick| pick.version.clone());
            if taken.as_ref() != Some(&turn.version) && self.origin(router, &turn.name) == turn.origin {
                self.lost.push((turn, taken));
            } else {
                self.turns.push(turn);
            }
        }
    }
}
