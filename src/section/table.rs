//! The section's table of URI names, and which of the code that applies it a project needs.

use std::collections::{BTreeMap, BTreeSet};

use crate::settings::Servers;
use crate::source::Source;
use crate::uri_dependency::UriDependency;

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Table {
    /// By the name as it is written.
    pub entries: BTreeMap<String, Entry>,
    /// The options that make a URI name a path or git gem. Empty if the project has no such gem.
    pub local_options: BTreeSet<String>,
    /// Whether URI names can stand in gemspecs.
    pub serves_gemspecs: bool,
    /// Whether they stand in `override` lines.
    pub serves_overrides: bool,
    /// The names among the development dependencies of the project's own gemspecs.
    pub development: BTreeSet<String>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Entry {
    pub name: String,
    pub source: Source,
}

/// What one run has seen of a project's URI names.
#[derive(Debug, Clone, Default)]
pub struct Names {
    pub written: BTreeSet<String>,
    pub local_options: BTreeSet<String>,
    pub in_gemspecs: bool,
    pub in_overrides: bool,
    pub development: BTreeSet<String>,
    /// False if another run may see others: a name is computed, a gemspec is unread, or there are several lockfiles.
    pub are_all: bool,
}

impl Table {
    /// `sources` are those that Bundler has for the project. The table spells each source as they do.
    pub fn updated(&self, mut names: Names, servers: &Servers, sources: &[Source]) -> Self {
        if !names.are_all {
            names.written.extend(self.entries.keys().cloned());
            names.local_options.extend(self.local_options.iter().cloned());
            names.development.extend(self.development.iter().cloned());
            names.in_gemspecs |= self.serves_gemspecs;
            names.in_overrides |= self.serves_overrides;
        }
        let parse = |written: &String| Some((written.clone(), UriDependency::parse(written, servers).ok()?));
        let parsed: Vec<_> = names.written.iter().chain(&names.development).filter_map(parse).collect();
        let spellings: Vec<_> = sources.iter().chain(parsed.iter().map(|(_, uri)| uri.source())).collect();
        let entry = |(written, uri): &(String, UriDependency)| {
            (written.clone(), Entry { name: uri.gem_name().to_owned(), source: spelling(uri.source(), &spellings) })
        };
        Self {
            entries: parsed.iter().map(entry).collect(),
            local_options: names.local_options,
            serves_gemspecs: names.in_gemspecs,
            serves_overrides: names.in_overrides,
            development: names.development,
        }
    }
}

/// Rule 6: a view of a namespace, once it is named, serves all of its gems.
fn spelling(source: &Source, spellings: &[&Source]) -> Source {
    let mut same = spellings.iter().copied().filter(|other| *other == source);
    let view = same.clone().find(|other| other.is_view());
    view.or(same.next()).unwrap_or(source).clone()
}
