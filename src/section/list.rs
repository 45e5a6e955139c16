//! The section's lines for the gems that only other gems ask for.

use std::collections::{BTreeMap, BTreeSet};

use crate::requirement::Requirement;
use crate::source::Source;

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct List {
    /// By the gem's name.
    pub lines: BTreeMap<String, Line>,
    /// What each built gem needs according to its metadata, by the names of both. No stock lockfile shows that.
    pub notes: BTreeMap<(String, String), Requirement>,
    /// The URI names that a built gem may have in its metadata, since the lockfile has those gems.
    pub covered: BTreeSet<String>,
    pub has_stand_in: bool,
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Line {
    /// `None` for the default source.
    pub source: Option<Source>,
    /// Only those that stock Bundler cannot see.
    pub requirements: BTreeSet<String>,
    /// Empty for the default group.
    pub groups: BTreeSet<String>,
    /// Empty for all platforms.
    pub platforms: BTreeSet<String>,
}

/// One of the user's own dependencies, as Bundler has read it.
#[derive(Debug, Clone, Default)]
pub struct OwnLine {
    pub name: String,
    pub groups: Vec<String>,
    pub platforms: Vec<String>,
    pub has_source: bool,
}

const DEFAULT_GROUP: &str = "default";

impl Line {
    /// A line that installs its gem wherever one of `askers` is installed.
    pub(super) fn following(askers: &[&OwnLine]) -> Self {
        let mut line = Self::default();
        if askers.iter().all(|asker| !asker.is_in_default_group()) {
            line.groups = askers.iter().flat_map(|asker| asker.groups.clone()).collect();
        }
        if askers.iter().all(|asker| !asker.platforms.is_empty()) {
            line.platforms = askers.iter().flat_map(|asker| asker.platforms.clone()).collect();
        }
        line
    }
}

impl OwnLine {
    /// Whether this line is installed wherever `other` is.
    pub(super) fn accompanies(&self, other: &Self) -> bool {
        self.is_in_default_group() || other.groups.iter().all(|group| self.groups.contains(group))
    }

    fn is_in_default_group(&self) -> bool {
        self.groups.iter().any(|group| group == DEFAULT_GROUP)
    }
}
