//! Translates a stored lockfile into the one that the plugin shows Bundler.
//!
//! That has neither the section's lines nor the plugin, and lists what each built gem needs below it.

use std::collections::{HashMap, HashSet};

use super::document::{Document, Gem, insert_by_name, name_in, need, requirement_in};
use super::graph::Graph;
use super::{List, OwnLine};
use crate::name::PLUGIN;
use crate::source::Source;
use crate::version::Version;

/// For each built gem, the names that were put below it. A bot may have changed its release since they were noted.
pub type Guesses = HashMap<String, Vec<String>>;

#[derive(Debug, Default, PartialEq, Eq)]
pub struct Shown {
    pub text: String,
    pub guesses: Guesses,
}

/// What the Gemfile says outside its section.
#[derive(Debug, Clone, Copy)]
pub struct Declared<'a> {
    pub lines: &'a [OwnLine],
    pub sources: &'a [Source],
}

/// `running` is the plugin's version. A lockfile with merge conflicts is left for Bundler to report.
pub fn translate(stored: &str, list: &List, declared: Declared, running: &Version) -> Shown {
    if stored.lines().any(|line| line.starts_with("<<<<<<<")) {
        return Shown { text: stored.to_owned(), guesses: Guesses::new() };
    }
    let mut document = Document::parse(stored);
    document.undeclare(|name| is_the_sections(name, list, declared.lines));
    let mut guesses = take_out_plugin(&mut document, declared.sources, running);
    add_noted(&mut document, list, &mut guesses);
    add_unexplained(&mut document, list, &mut guesses);
    Shown { text: document.to_string(), guesses }
}

fn is_the_sections(name: &str, list: &List, own_lines: &[OwnLine]) -> bool {
    let own_line = || own_lines.iter().find(|line| line.name == name);
    match name {
        PLUGIN => own_line().is_none(),
        _ => list.lines.contains_key(name) && own_line().is_none_or(|line| !line.has_source),
    }
}

/// Gives the built gems, each with no guess yet.
fn take_out_plugin(document: &mut Document, own_sources: &[Source], running: &Version) -> Guesses {
    let is_met = |need: &String| name_in(need) == PLUGIN && requirement_in(need).is_satisfied_by(running);
    let mut built = Guesses::new();
    for gem in document.gems_mut().filter(|gem| gem.needs.iter().any(is_met)) {
        gem.needs.retain(|need| !is_met(need));
        built.insert(gem.name().to_owned(), Vec::new());
    }
    let is_wanted = document.declared().any(|name| name == PLUGIN) || Graph::of(document).has_asker(PLUGIN);
    if !is_wanted {
        document.remove_gems(&HashSet::from([PLUGIN.to_owned()]), own_sources);
    }
    built
}

/// Bundler would refuse a locked version outside a noted requirement. Whether that still holds is for the audit to say.
fn add_noted(document: &mut Document, list: &List, guesses: &mut Guesses) {
    for ((asker, name), requirement) in &list.notes {
        let Some((_, locked)) = document.gems().find(|(_, gem)| gem.name() == name) else { continue };
        let version = Version::parse(locked.number().split('-').next().unwrap_or_default());
        let holds = version.is_ok_and(|version| requirement.is_satisfied_by(&version));
        let constraints = if holds { requirement.to_list() } else { Vec::new() };
        guess(document, asker, &need(name, constraints), guesses);
    }
}

/// Any built gem may need a listed gem that has no asker. Format 1 of `export` has no notes at all.
fn add_unexplained(document: &mut Document, list: &List, guesses: &mut Guesses) {
    let graph = Graph::of(document);
    let in_use = graph.reach(document.declared());
    let askers: Vec<_> = guesses.keys().filter(|name| in_use.contains(name.as_str())).cloned().collect();
    let is_locked = |name: &String| document.gems().any(|(_, gem)| gem.name() == name);
    let is_unexplained = |name: &&String| !in_use.contains(name.as_str()) && !graph.has_asker(name) && is_locked(name);
    let unexplained: Vec<_> = list.lines.keys().filter(is_unexplained).collect();
    for name in unexplained {
        let below = graph.reach([name.as_str()]);
        for asker in askers.iter().filter(|asker| !below.contains(asker.as_str())) {
            guess(document, asker, name, guesses);
        }
    }
}

fn guess(document: &mut Document, asker: &str, need: &str, guesses: &mut Guesses) {
    let Some(guessed) = guesses.get_mut(asker) else { return };
    let name = name_in(need);
    let lacks_it = |gem: &&mut Gem| gem.name() == asker && gem.need_of(name).is_none();
    for gem in document.gems_mut().filter(lacks_it) {
        insert_by_name(&mut gem.needs, need.to_owned());
        guessed.push(name.to_owned());
    }
}

/// Whether two lockfiles say the same, whichever Bundler and Ruby have written them.
pub fn is_same(one: &str, other: &str) -> bool {
    let essence = |text: &str| {
        let mut document = Document::parse(text);
        document.parts.retain(|part| !["BUNDLED WITH", "RUBY VERSION"].contains(&part.heading.as_str()));
        document.remove_gems(&HashSet::from(["bundler".to_owned()]), &[]);
        document.to_string()
    };
    essence(one) == essence(other)
}
