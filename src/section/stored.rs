//! Translates the lockfile of a resolution into the one that is stored, and makes the section's list for it.
//!
//! The result is what stock Bundler writes for the Gemfile with that list.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use super::document::{Document, Gem, Part, insert_by_name, name_in, need, requirement_in};
use super::graph::Graph;
use super::shown::Declared;
use super::{Line, List, OwnLine, stand_in};
use crate::dependency::{Dependency, Kind};
use crate::gemspec::MARKER_REQUIREMENT;
use crate::name::PLUGIN;
use crate::origin::Origin;
use crate::requirement::Requirement;
use crate::settings::Servers;
use crate::source::Source;
use crate::version::Version;

/// A locked release that keeps dependencies in its metadata, and that this run has read.
#[derive(Debug, Clone)]
pub struct BuiltGem {
    pub name: String,
    /// `VERSION` or `VERSION-PLATFORM`.
    pub number: String,
    /// An installed copy has lost the one on this plugin.
    pub dependencies: Vec<Dependency>,
}

#[derive(Debug, Clone, Copy)]
pub struct Resolution<'a> {
    /// The lockfile as Bundler has written it under the plugin.
    pub text: &'a str,
    pub built: &'a [BuiltGem],
    pub declared: Declared<'a>,
    pub default_source: Option<&'a Source>,
    /// The sources whose gems get a line.
    pub namespaces: &'a [Source],
    /// The gems that a path or git gem's gemspec has by a URI name. They get a line at any source.
    pub in_gemspecs: &'a [String],
    pub servers: &'a Servers,
}

/// What was stored before. It speaks for the built gems that this run has not read.
#[derive(Debug, Clone, Copy)]
pub struct Previous<'a> {
    pub text: &'a str,
    pub list: &'a List,
}

#[derive(Debug, Clone, Copy)]
pub struct StandIn<'a> {
    /// As the lockfile writes it.
    pub folder: &'a str,
    /// That of the file, if there is one. It stays while it serves.
    pub version: Option<&'a str>,
    pub running: &'a str,
}

#[derive(Debug, Default)]
pub struct Stored {
    pub text: String,
    pub list: List,
    pub stand_in_version: Option<String>,
    /// A sentence for each thing that stock Bundler will get wrong.
    pub warnings: BTreeSet<String>,
}

pub fn translate(resolution: Resolution, previous: Previous, stand_in: StandIn) -> Stored {
    let mut document = Document::parse(resolution.text);
    let mut list = List { notes: hide_metadata(&mut document, resolution.built, previous), ..List::default() };
    let mut graph = Graph::of(&document);
    list.notes.keys().for_each(|(asker, name)| graph.add(asker, name));

    let askers = own_askers(&graph, resolution.declared.lines);
    let formerly_listed = graph.reach(previous.list.lines.keys().map(String::as_str));
    let unneeded = formerly_listed.into_iter().filter(|name| !askers.contains_key(name));
    document.remove_gems(&unneeded.map(str::to_owned).collect(), resolution.declared.sources);
    list.notes.retain(|(asker, _), _| askers.contains_key(asker.as_str()));

    list.lines = lines(&document, resolution, &list, &askers);
    for (name, line) in &list.lines {
        document.declare(&need(name, line.requirements.iter().cloned()), line.source.is_some());
    }
    if Graph::of(&document).has_asker(PLUGIN) {
        list.covered = covered(&document, resolution, previous.list, &list);
    }
    let stand_in_version = add_stand_in(&mut document, stand_in);
    list.has_stand_in = stand_in_version.is_some();
    let warnings = left_behind(&list, resolution.declared.lines, &askers);
    Stored { text: document.to_string(), list, stand_in_version, warnings }
}

type Notes = BTreeMap<(String, String), Requirement>;

/// Gives each built gem the dependencies that its index lists, and returns the others.
fn hide_metadata(document: &mut Document, built: &[BuiltGem], previous: Previous) -> Notes {
    let before = Document::parse(previous.text);
    let mut notes = Notes::new();
    for part in &mut document.parts {
        let source = part.source();
        for gem in &mut part.gems {
            let is_same = |(part, other): &(&Part, &Gem)| other.title == gem.title && part.source() == source;
            let as_stored = before.gems().find(is_same).map(|(_, gem)| gem).filter(|gem| gem.need_of(PLUGIN).is_some());
            let release = built.iter().find(|release| release.name == gem.name() && release.number == gem.number());
            if let Some(release) = release {
                note(release, &mut notes);
                list_as_indexed(gem, release, as_stored);
            } else if let Some(as_stored) = as_stored {
                let own_notes = previous.list.notes.iter().filter(|((asker, _), _)| asker == gem.name());
                own_notes.for_each(|(key, requirement)| _ = notes.entry(key.clone()).or_insert(requirement.clone()));
                gem.needs.clone_from(&as_stored.needs);
            }
        }
    }
    notes
}

fn note(release: &BuiltGem, notes: &mut Notes) {
    for dependency in release.hidden() {
        let known = notes.entry((release.name.clone(), dependency.name.clone())).or_default();
        *known = Requirement::all_of([&*known, &dependency.requirement].into_iter());
    }
}

fn list_as_indexed(gem: &mut Gem, release: &BuiltGem, as_stored: Option<&Gem>) {
    let own_marker = release.runtime().find(|dependency| dependency.name == PLUGIN);
    let marker = own_marker.map(|marker| need(PLUGIN, marker.requirement.to_list()));
    let marker = marker.or_else(|| as_stored?.need_of(PLUGIN).cloned());
    let is_indexed = |name: &str| name != PLUGIN && release.runtime().any(|it| it.name == name && it.source.is_none());
    gem.needs.retain(|need| is_indexed(name_in(need)));
    insert_by_name(&mut gem.needs, marker.unwrap_or_else(|| need(PLUGIN, [MARKER_REQUIREMENT.to_owned()])));
}

impl BuiltGem {
    fn runtime(&self) -> impl Iterator<Item = &Dependency> {
        self.dependencies.iter().filter(|dependency| dependency.kind == Kind::Runtime)
    }

    fn hidden(&self) -> impl Iterator<Item = &Dependency> {
        self.runtime().filter(|dependency| dependency.source.is_some())
    }
}

/// The user's lines that lead to each gem.
type OwnAskers<'a> = HashMap<&'a str, Vec<&'a OwnLine>>;

fn own_askers<'a>(graph: &'a Graph, own_lines: &'a [OwnLine]) -> OwnAskers<'a> {
    let mut askers = OwnAskers::new();
    for line in own_lines {
        for name in graph.reach([line.name.as_str()]) {
            askers.entry(name).or_default().push(line);
        }
    }
    askers
}

/// Stock Bundler could move a namespace's gem that has no line, and would not install one that only metadata names.
fn lines(document: &Document, resolution: Resolution, list: &List, askers: &OwnAskers) -> BTreeMap<String, Line> {
    let declared: HashSet<_> = document.declared().collect();
    let mut lines = BTreeMap::new();
    for (part, gem) in document.gems().filter(|(part, gem)| part.is_gem_source() && !declared.contains(gem.name())) {
        let Some(askers) = askers.get(gem.name()) else { continue };
        let source = part.source().filter(|source| Some(source) != resolution.default_source);
        let hidden: Vec<_> = list.notes.iter().filter(|((_, name), _)| name == gem.name()).collect();
        let is_namespaced = source.as_ref().is_some_and(|source| resolution.namespaces.contains(source));
        let is_in_gemspec = resolution.in_gemspecs.iter().any(|name| name == gem.name());
        if is_namespaced || is_in_gemspec || !hidden.is_empty() {
            let constraints = hidden.iter().flat_map(|(_, requirement)| requirement.to_list());
            let requirements = constraints.filter(|constraint| constraint != ">= 0").collect();
            lines.insert(gem.name().to_owned(), Line { source, requirements, ..Line::following(askers) });
        }
    }
    lines
}

/// Each namespaced gem as `gem build` would name it, and the other spellings that locked releases have.
fn covered(document: &Document, resolution: Resolution, previous: &List, list: &List) -> BTreeSet<String> {
    let origin = |part: &Part| if part.is_gem_source() { Origin::from(part.source()) } else { Origin::Local };
    let is_namespaced = |part: &Part| part.source().is_some_and(|source| resolution.namespaces.contains(&source));
    let locked = document.gems().filter(|(part, _)| is_namespaced(part));
    let mut covered: BTreeSet<_> = locked.map(|(part, gem)| origin(part).label(gem.name())).collect();

    let spelling = |dependency: &Dependency| match &dependency.short {
        Some(namespace) => format!("{namespace}/{}", dependency.name),
        None => dependency.origin().label(&dependency.name),
    };
    let in_use = resolution.built.iter().filter(|release| list.notes.keys().any(|(asker, _)| *asker == release.name));
    covered.extend(in_use.flat_map(BuiltGem::hidden).map(spelling));

    let is_still_needed = |written: &&String| {
        let Ok(dependency) = Dependency::parse(written, ">= 0", resolution.servers) else { return false };
        let mut same_name = document.gems().filter(|(_, gem)| gem.name() == dependency.name);
        let is_noted = list.notes.keys().any(|(_, name)| *name == dependency.name);
        is_noted && same_name.any(|(part, _)| dependency.accepts(&origin(part)))
    };
    covered.extend(previous.covered.iter().filter(is_still_needed).cloned());
    covered
}

/// Gives its version, or `None` if no gem needs the plugin or the lockfile has the real one.
fn add_stand_in(document: &mut Document, stand_in: StandIn) -> Option<String> {
    let markers: Vec<_> = document.gems().filter_map(|(_, gem)| gem.need_of(PLUGIN)).collect();
    if markers.is_empty() || document.gems().any(|(_, gem)| gem.name() == PLUGIN) {
        return None;
    }
    let meets_all = |version: Version| markers.iter().all(|marker| requirement_in(marker).is_satisfied_by(&version));
    let version = stand_in.version.filter(|it| Version::parse(it).is_ok_and(meets_all)).unwrap_or(stand_in.running);
    let options = [format!("remote: {}", stand_in.folder), format!("glob: {}", stand_in::FILE), "specs:".to_owned()];
    document.add_path(Part {
        heading: "PATH".to_owned(),
        lines: options.map(|option| format!("  {option}")).into(),
        gems: vec![Gem { title: format!("{PLUGIN} ({version})"), needs: Vec::new() }],
    });
    document.declare(PLUGIN, true);
    Some(version.to_owned())
}

/// A gem can have only one line, so one of the user's own must be installed wherever a built gem needs it.
fn left_behind(list: &List, own_lines: &[OwnLine], askers: &OwnAskers) -> BTreeSet<String> {
    let warning = |(asker, name): &(String, String)| {
        let own = own_lines.iter().find(|line| line.name == *name)?;
        let alone = askers.get(asker.as_str())?.iter().find(|line| !own.accompanies(line))?;
        let groups = alone.groups.join(", ");
        Some(format!(
            "{asker} needs {name}, which only the plugin sees. Put the line for {name} into the group {groups}."
        ))
    };
    list.notes.keys().filter_map(warning).collect()
}
