//! One dependency of a gem: a plain name, and the source if the gem named one.

use std::collections::{HashMap, HashSet};

use thiserror::Error;

use crate::origin::Origin;
use crate::requirement::{Requirement, RequirementError};
use crate::settings::{ChosenBy, Servers};
use crate::source::Source;
use crate::uri_dependency::{NameError, UriDependency};
use crate::version::Version;
use crate::{limits, name};

#[derive(Debug, Error, Clone, PartialEq, Eq)]
pub enum DependencyError {
    #[error(transparent)]
    Name(#[from] NameError),
    #[error(transparent)]
    Requirement(#[from] RequirementError),
    #[error("it is over the limit of {} dependencies", limits::DEPENDENCIES)]
    TooMany,
    #[error("its dependencies are over the limit of {} namespaces", limits::NAMESPACES)]
    TooManyNamespaces,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Kind {
    Runtime,
    Development,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Dependency {
    pub name: String,
    pub source: Option<Source>,
    /// Who chose the server of `source`.
    pub server: ChosenBy,
    /// The namespace as it was written, if the name has no server.
    pub short: Option<String>,
    pub requirement: Requirement,
    pub kind: Kind,
    /// Where an earlier install found a plain dependency.
    pub found: Option<Origin>,
}

impl Dependency {
    /// Built gems depend on this plugin, and the `running` version will do if it meets the requirement.
    pub fn is_met_by_plugin(&self, running: &str) -> bool {
        let is_plugin = self.name == crate::name::PLUGIN && self.kind == Kind::Runtime && self.source.is_none();
        is_plugin && Version::parse(running).is_ok_and(|version| self.requirement.is_satisfied_by(&version))
    }

    /// Anything that is not a plain name must be a URI name, so a near miss is never looked up.
    pub fn parse(name: &str, requirement: &str, servers: &Servers) -> Result<Self, DependencyError> {
        if name::is_gem_name(name) {
            return Ok(Self::plain(name, Requirement::parse(requirement)?));
        }
        Ok(Self::named(&UriDependency::parse(name, servers)?, Requirement::parse(requirement)?))
    }

    /// A name that the running tool has accepted, and that is therefore not checked.
    pub fn plain(name: &str, requirement: Requirement) -> Self {
        let name = name.to_owned();
        Self { name, source: None, server: ChosenBy::Name, short: None, requirement, kind: Kind::Runtime, found: None }
    }

    pub fn named(uri: &UriDependency, requirement: Requirement) -> Self {
        let source = Some(uri.source().clone());
        let short = uri.short_namespace().map(str::to_owned);
        Self { source, server: uri.server_chosen_by(), short, ..Self::plain(uri.gem_name(), requirement) }
    }

    /// What its name means under other `servers`.
    pub fn under(&self, servers: &Servers) -> Result<Self, NameError> {
        let Some(namespace) = &self.short else { return Ok(self.clone()) };
        let uri = UriDependency::parse(&format!("{namespace}/{}", self.name), servers)?;
        Ok(Self { kind: self.kind, ..Self::named(&uri, self.requirement.clone()) })
    }

    /// Whether a gem locked at `origin` is the one meant. A name without a server means the locked one.
    pub fn accepts(&self, origin: &Origin) -> bool {
        match (&self.source, origin) {
            (None, _) | (_, Origin::Local) => true,
            (Some(named), Origin::At(locked)) => {
                named == locked || self.server != ChosenBy::Name && named.is_namesake(locked)
            }
            (Some(_), Origin::Default) => false,
        }
    }

    /// The origin that the name itself says.
    /// Whether a setting has chosen its server.
    pub fn is_short(&self) -> bool {
        self.source.is_some() && self.server != ChosenBy::Name
    }

    pub fn origin(&self) -> Origin {
        self.source.clone().into()
    }

    /// That, or for a plain name where an earlier install found it.
    pub fn recorded_origin(&self) -> Origin {
        self.found.clone().filter(|_| self.source.is_none()).unwrap_or_else(|| self.origin())
    }
}

/// Refuses one gem's dependencies if they alone name more sources than a run may contact.
pub fn check_namespaces(all: &[Dependency]) -> Result<(), DependencyError> {
    let sources = all.iter().filter_map(|dependency| dependency.source.as_ref());
    let over = all.len() > limits::NAMESPACES && sources.collect::<HashSet<_>>().len() > limits::NAMESPACES;
    if over { Err(DependencyError::TooManyNamespaces) } else { Ok(()) }
}

/// Joins the lists that one gemspec holds. A name that has a source anywhere has it everywhere, with
/// all its requirements. Plain names stay as they are listed, even twice, as they do in a lockfile.
pub fn merge(all: &[Dependency]) -> Result<Vec<Dependency>, DependencyError> {
    let mut groups: HashMap<_, Vec<_>> = HashMap::new();
    for dependency in all {
        groups.entry((&dependency.name, dependency.kind)).or_default().push(dependency);
    }
    if groups.len() > limits::DEPENDENCIES {
        return Err(DependencyError::TooMany);
    }
    check_namespaces(all)?;
    let groups = all.iter().filter_map(|dependency| groups.remove(&(&dependency.name, dependency.kind)));
    Ok(groups.flat_map(|group| merge_group(&group)).collect())
}

fn merge_group(group: &[&Dependency]) -> Vec<Dependency> {
    let mut named: Vec<Dependency> = Vec::new();
    for dependency in group.iter().filter(|dependency| dependency.source.is_some()) {
        if named.iter().all(|other| other.source != dependency.source) {
            let requirement = Requirement::all_of(group.iter().map(|member| &member.requirement));
            named.push(Dependency { requirement, ..(*dependency).clone() });
        }
    }
    if named.is_empty() { group.iter().copied().cloned().collect() } else { named }
}
