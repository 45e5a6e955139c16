//! The origins that a lockfile, or the records of installed gems, hold from earlier runs.

use std::collections::{BTreeMap, HashMap, HashSet};

use crate::lockfile::Lockfile;
use crate::origin::Origin;
use crate::record::Record;
use crate::source::Source;

#[derive(Debug, Clone, Default)]
pub struct History {
    origins: HashMap<String, Vec<Origin>>,
    /// For a gem of a source: where each of its dependencies was found.
    found: HashMap<(Source, String), HashMap<String, Origin>>,
    declared: HashSet<String>,
    /// For a locked gem: the path and git gems that need it.
    local_askers: BTreeMap<String, Vec<String>>,
}

impl History {
    /// `defaults` are the remotes in the lockfile that count as the default source.
    pub fn from_lockfile(lockfile: &Lockfile, defaults: &[Source]) -> Self {
        let mut history = Self { declared: lockfile.declared.iter().cloned().collect(), ..Self::default() };
        lockfile.gems.iter().for_each(|gem| history.note(&gem.name, &gem.origin.among(defaults)));
        for gem in &lockfile.gems {
            let Origin::At(home) = gem.origin.among(defaults) else { continue };
            // A merged lockfile can have a name twice, and the namespace's own gem is then the one meant.
            let locked = |name: &String| {
                let origins = history.origins(name);
                Some((name.clone(), origins.iter().find(|origin| origin.is(&home)).or(origins.first())?.clone()))
            };
            let found: Vec<_> = gem.dependencies.iter().filter_map(locked).collect();
            history.found.entry((home, gem.name.clone())).or_default().extend(found);
        }
        for gem in lockfile.gems.iter().filter(|gem| gem.origin == Origin::Local) {
            for name in &gem.dependencies {
                history.local_askers.entry(name.clone()).or_default().push(gem.name.clone());
            }
        }
        history
    }

    /// Adds an installed gem. Of two versions from one source, the one added later counts.
    pub fn add_record(&mut self, name: &str, record: &Record) {
        for home in record.origins.iter().filter_map(Origin::source) {
            self.found.entry((home.clone(), name.to_owned())).or_default().extend(record.found.clone());
        }
        if record.namespace().is_some() {
            record.origins.iter().for_each(|origin| self.note(name, origin));
        }
        record.named.iter().for_each(|(name, source)| self.note(name, &Origin::At(source.clone())));
        for (name, origin) in record.found.iter().filter(|(_, origin)| origin.source().is_some()) {
            self.note(name, origin);
        }
    }

    pub fn origins(&self, name: &str) -> &[Origin] {
        self.origins.get(name).map_or(&[], Vec::as_slice)
    }

    /// Where the gem `asker` from `home` had its dependency `name`.
    pub(super) fn found(&self, home: &Source, asker: &str, name: &str) -> Option<&Origin> {
        self.found.get(&(home.clone(), asker.to_owned()))?.get(name)
    }

    /// The path and git gems that needed `name`.
    pub(super) fn local_askers(&self, name: &str) -> impl Iterator<Item = &String> {
        self.local_askers.get(name).into_iter().flatten()
    }

    /// The gemspec of `gem` is the user's own, so its dependencies were declarations.
    pub(super) fn note_own(&mut self, gem: &str) {
        let needed = self.local_askers.iter().filter(|(_, askers)| askers.iter().any(|asker| asker == gem));
        self.declared.extend(needed.map(|(name, _)| name.clone()));
    }

    pub(super) fn has_gems_from(&self, source: &Source) -> bool {
        self.found.keys().any(|(home, _)| home == source)
    }

    /// Whether the Gemfile, or the own gemspec, named the gem when it was locked.
    pub(super) fn was_declared(&self, name: &str) -> bool {
        self.declared.contains(name)
    }

    /// The namespace that held `name` for one of its own gems, or for a path or git gem that overrides one.
    pub(super) fn supplier(&self, name: &str) -> Option<&Source> {
        let source = self.only_source(name)?;
        let is_needed =
            |name: &str| self.found.iter().any(|((home, _), found)| home == source && found.contains_key(name));
        (is_needed(name) || self.local_askers(name).any(|asker| is_needed(asker))).then_some(source)
    }

    /// Each path or git gem with a dependency, and its source, for which the lockfile shows no supplier.
    pub(super) fn unexplained(&self) -> Vec<(String, String, Source)> {
        let pairs = self.local_askers.iter().flat_map(|(name, askers)| askers.iter().map(move |asker| (asker, name)));
        let open = pairs.filter(|(_, name)| self.supplier(name).is_none());
        open.filter_map(|(asker, name)| Some((asker.clone(), name.clone(), self.only_source(name)?.clone()))).collect()
    }

    pub(super) fn only_source(&self, name: &str) -> Option<&Source> {
        if let [origin] = self.origins(name) { origin.source() } else { None }
    }

    fn note(&mut self, name: &str, origin: &Origin) {
        let known = self.origins.entry(name.to_owned()).or_default();
        if !known.contains(origin) {
            known.push(origin.clone());
        }
    }
}
