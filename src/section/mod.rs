//! The section of a Gemfile with which stock Bundler reads a project that has namespaced gems.
//!
//! The plugin does not run the section's lines. It translates the lockfile instead: [`shown`] takes out what is there
//! for stock Bundler alone, and [`stored`] puts it back. `docs/formats.md` describes both files.

mod code;
mod document;
mod graph;
mod list;
pub mod shown;
pub mod stand_in;
pub mod stored;
mod table;

pub use code::Quote;
pub use list::{Line, List, OwnLine};
pub use table::{Entry, Names, Table};

use std::collections::{BTreeMap, HashMap};

use crate::gemfile::places::Places;
use crate::settings::Place;
use crate::source::Source;

/// The command that has written a section.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// The Gemfile keeps its URI names, and the section has a table of them.
    Init,
    /// The URI names have become plain names with a source.
    Export,
}

impl Kind {
    pub fn command(self) -> &'static str {
        match self {
            Self::Init => "init",
            Self::Export => "export",
        }
    }

    /// The format that this release writes.
    pub fn format(self) -> u32 {
        match self {
            Self::Init => 4,
            Self::Export => 2,
        }
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Section {
    pub kind: Kind,
    /// Where the project's short names live.
    pub places: Places,
    /// The private sources that `export` has found in purls.
    pub private: Vec<Source>,
    pub table: Table,
    /// For every lockfile that has no list of its own.
    pub list: List,
    /// By the name of a further lockfile of the same Gemfile.
    pub other_lists: BTreeMap<String, List>,
    /// In days.
    pub cooldowns: HashMap<Source, u32>,
}

/// The names of the lockfiles that are written from one Gemfile.
#[derive(Debug, Clone, Copy)]
pub struct Lockfiles<'a> {
    /// The one that is being written.
    pub current: &'a str,
    /// The one that Bundler gives the Gemfile unless it is told otherwise.
    pub usual: &'a str,
    /// All but the current one.
    pub others: &'a [String],
}

impl Section {
    pub fn new(kind: Kind) -> Self {
        let (places, private, table, list, other_lists, cooldowns) = Default::default();
        Self { kind, places, private, table, list, other_lists, cooldowns }
    }

    pub fn list_for(&self, lockfile: &str) -> &List {
        self.other_lists.get(lockfile).unwrap_or(&self.list)
    }

    /// Each of the other lockfiles keeps the list that it was written with.
    pub fn set_list(&mut self, list: List, lockfiles: Lockfiles) {
        let kept = |name: &String| (name.clone(), self.list_for(name).clone());
        let mut lists: BTreeMap<_, _> = lockfiles.others.iter().map(kept).collect();
        lists.insert(lockfiles.current.to_owned(), list);
        let shared = if lists.contains_key(lockfiles.usual) { lockfiles.usual } else { lockfiles.current };
        self.list = lists[shared].clone();
        lists.retain(|_, list| *list != self.list);
        self.other_lists = lists;
    }

    /// Gives each source its `own` cooldown, or else the default source's.
    pub fn set_cooldowns(&mut self, own: &HashMap<Source, u32>, default: Option<u32>) {
        let listed = self.lists().flat_map(|list| list.lines.values()).filter_map(|line| line.source.as_ref());
        let sources = self.table.entries.values().map(|entry| &entry.source).chain(listed);
        let days = |source: &Source| own.get(source).copied().or(default);
        self.cooldowns = sources.filter_map(|source| Some((source.clone(), days(source)?))).collect();
    }

    /// Whether a plain name with this source stands where the user had a URI name.
    pub fn has_exported(&self, source: &Source) -> bool {
        let stands_for_it = |(place, url): &(Place, String)| {
            *place == Place::Source && Source::parse(url).is_ok_and(|stated| stated == *source)
        };
        let has_namespace = source.namespace().is_some() || self.places.values().any(stands_for_it);
        self.private.contains(source) || self.kind == Kind::Export && has_namespace
    }

    pub fn needs_stand_in(&self) -> bool {
        self.lists().any(|list| list.has_stand_in)
    }

    /// Whether a listed gem is in the table too, so that a `gem` line for it may run on another machine.
    fn lists_a_gem_with_a_line(&self) -> bool {
        let is_listed = |entry: &Entry| self.lists().any(|list| list.lines.contains_key(&entry.name));
        self.table.entries.values().any(is_listed)
    }

    fn lists(&self) -> impl Iterator<Item = &List> {
        std::iter::once(&self.list).chain(self.other_lists.values())
    }
}
