//! One asker's view of where a name comes from.

use std::collections::BTreeMap;

use crate::dependency::Dependency;
use crate::origin::Origin;
use crate::source::Source;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Claim {
    pub dependency: Dependency,
    /// Where the dependency was routed.
    pub origin: Origin,
    /// Who asks, for messages.
    pub asker: String,
    /// The namespace in which the asker's plain dependencies are looked for first.
    pub home: Option<Source>,
    /// Whether the user wrote it, on the command line or in a Gemfile.
    pub declared: bool,
}

impl Claim {
    /// Whether someone wrote this origin, as opposed to a rule finding it.
    pub fn is_firm(&self) -> bool {
        self.declared || self.dependency.source.is_some()
    }

    pub fn is_at_home(&self) -> bool {
        self.home.as_ref().is_some_and(|home| self.origin.is(home))
    }
}

pub(super) fn by_name(claims: &[Claim]) -> BTreeMap<&str, Vec<&Claim>> {
    let mut names: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for claim in claims.iter().filter(|claim| claim.origin != Origin::Local) {
        names.entry(claim.dependency.name.as_str()).or_default().push(claim);
    }
    names
}

/// Each asker once, in order of name.
pub(super) fn askers<'a>(claims: impl Iterator<Item = &'a Claim>) -> String {
    let mut askers: Vec<_> = claims.map(|claim| claim.asker.as_str()).collect();
    askers.sort_unstable();
    askers.dedup();
    askers.join(", ")
}
