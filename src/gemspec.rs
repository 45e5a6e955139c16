//! A gemspec's dependencies, whether it holds them as URI names or in metadata, and the form that it is built in.

use std::collections::HashMap;

use thiserror::Error;

use crate::dependency::{self, Dependency, DependencyError, Kind};
use crate::metadata::{self, MetadataError};
use crate::name::PLUGIN;
use crate::requirement::Requirement;
use crate::settings::Servers;

const KEYS: [(Kind, &str); 2] =
    [(Kind::Runtime, "namespaced_dependencies"), (Kind::Development, "namespaced_development_dependencies")];

/// On the dependency that shows in an index that the metadata must be read. 0.1.0.pre on the public registry is
/// another program.
pub const MARKER_REQUIREMENT: &str = ">= 0.1.0";

#[derive(Debug, Error, Clone, PartialEq, Eq)]
pub enum PackError {
    #[error("{0} depends on both {1} and {2}. Keep one of them.")]
    TwoOrigins(String, String, String),
    #[error(transparent)]
    Metadata(#[from] MetadataError),
}

/// The dependencies as a gemspec states them.
#[derive(Debug, Default)]
pub struct Stated {
    /// Those that have been taken out of its list.
    pub remembered: Vec<Dependency>,
    /// Each name, requirement and kind.
    pub listed: Vec<(String, String, Kind)>,
    pub metadata: HashMap<String, String>,
}

/// The form that a public registry accepts.
#[derive(Debug, PartialEq, Eq)]
pub struct Packed {
    pub listed: Vec<Dependency>,
    pub named: Vec<Dependency>,
    pub metadata: Vec<(String, String)>,
}

impl Stated {
    /// Unless `strict`, a faulty development dependency is left out, since it harms no install.
    pub fn read(self, servers: &Servers, strict: bool) -> Result<Vec<Dependency>, DependencyError> {
        let listed = self.listed.iter().map(|(name, requirement, kind)| {
            (*kind, Dependency::parse(name, requirement, servers).map(|dependency| vec![dependency]))
        });
        let in_metadata =
            KEYS.map(|(kind, key)| (kind, metadata::read(key, |key| self.metadata.get(key).cloned(), servers)));
        let mut all = self.remembered;
        for (kind, result) in listed.chain(in_metadata) {
            match result {
                Ok(dependencies) => all.extend(dependencies.into_iter().map(|it| Dependency { kind, ..it })),
                Err(error) if strict || kind == Kind::Runtime => return Err(error),
                Err(_) => {}
            }
        }
        dependency::merge(&all)
    }
}

pub fn pack(gem: &str, dependencies: &[Dependency]) -> Result<Packed, PackError> {
    let merged = dependency::merge(dependencies).map_err(MetadataError::from)?;
    let (named, mut listed): (Vec<_>, Vec<_>) = merged.into_iter().partition(|it| it.source.is_some());
    for first in &named {
        if let Some(other) = named.iter().find(|other| other.name == first.name && other.source != first.source) {
            let [first, other] = [first, other].map(|it| it.origin().label(&it.name));
            return Err(PackError::TwoOrigins(gem.to_owned(), first, other));
        }
    }
    let mut entries = Vec::new();
    for (kind, key) in KEYS {
        entries.extend(metadata::write(key, &Vec::from_iter(named.iter().filter(|it| it.kind == kind).cloned()))?);
    }
    if named.iter().any(|it| it.kind == Kind::Runtime) {
        mark(&mut listed);
    }
    Ok(Packed { listed, named, metadata: entries })
}

/// What `gem build` says of the `named` dependencies that it has packed.
pub fn report(gem: &str, named: &[Dependency]) -> Vec<String> {
    let moved = |it: &Dependency| {
        let (_, key) = KEYS.iter().find(|(kind, _)| *kind == it.kind)?;
        Some(format!("Moved {} ({}) to metadata[\"{key}\"]", it.origin().label(&it.name), it.requirement))
    };
    let mut lines: Vec<_> = named.iter().filter_map(moved).collect();
    if named.iter().any(|it| it.kind == Kind::Runtime) {
        lines.push(format!("{gem} depends on {PLUGIN}, which installs them"));
    }
    lines
}

/// The marker goes last, so that the order of a gemspec's lines does not change the package.
fn mark(listed: &mut Vec<Dependency>) {
    let markers = listed.extract_if(.., |it| it.name == PLUGIN && it.kind == Kind::Runtime);
    let mut own: Vec<_> = markers.flat_map(|marker| marker.requirement.to_list()).collect();
    own.retain(|constraint| constraint != MARKER_REQUIREMENT && constraint != ">= 0");
    let text = if own.is_empty() { MARKER_REQUIREMENT.to_owned() } else { own.join(", ") };
    listed.push(Dependency::plain(PLUGIN, Requirement::parse(&text).expect("it is made of valid constraints")));
}
