//! The same bytes published in two places are the same gem.

use std::collections::{HashMap, HashSet};

use crate::checksum::Checksum;
use crate::origin::Origin;

/// Names with several origins, each held to the releases that all of them have.
#[derive(Debug, Default)]
pub(super) struct SameBytes(HashMap<String, (Vec<Origin>, HashSet<Checksum>)>);

impl SameBytes {
    /// Adds an origin with the checksums of its releases. False if no release is left in common.
    pub fn join(&mut self, name: &str, origin: Origin, checksums: &[Checksum]) -> bool {
        let first = || (Vec::new(), checksums.iter().copied().collect());
        let (origins, shared) = self.0.entry(name.to_owned()).or_insert_with(first);
        if !origins.contains(&origin) {
            origins.push(origin);
            let offered: HashSet<_> = checksums.iter().collect();
            shared.retain(|checksum| offered.contains(checksum));
        }
        !shared.is_empty()
    }

    pub fn origins(&self, name: &str) -> &[Origin] {
        self.0.get(name).map_or(&[], |(origins, _)| origins)
    }

    pub fn pairs(&self) -> impl Iterator<Item = (String, Origin)> {
        self.0.iter().flat_map(|(name, (origins, _))| origins.iter().map(|origin| (name.clone(), origin.clone())))
    }

    /// The first origin to be joined stands for the others.
    pub fn canonical(&self, name: &str, origin: Origin) -> Origin {
        let origins = self.origins(name);
        if origins.contains(&origin) { origins[0].clone() } else { origin }
    }

    pub fn allows(&self, name: &str, checksum: Option<Checksum>) -> bool {
        self.0.get(name).is_none_or(|(_, shared)| checksum.is_some_and(|checksum| shared.contains(&checksum)))
    }
}
