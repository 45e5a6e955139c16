//! What the audit is given.

use std::collections::{BTreeSet, HashMap, HashSet};

use crate::dependency::Dependency;
use crate::identity::{Declarations, History, Tool, copy};
use crate::lockfile::Lockfile;
use crate::origin::Origin;
use crate::record::Record;
use crate::section::shown::Guesses;
use crate::source::Source;

/// One gem of a result.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Chosen {
    pub name: String,
    /// `VERSION` or `VERSION-PLATFORM`.
    pub number: String,
    pub origin: Origin,
    /// The names that the result lists below it.
    pub dependencies: Vec<String>,
    /// Those of the release's own dependencies that name a source or were found at one. `None` until it is read.
    pub release: Option<Vec<Dependency>>,
    /// The files that could be loaded in its name.
    pub copies: Vec<Copy>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Copy {
    pub path: String,
    pub record: Option<Record>,
}

/// Whether a source has a gem.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Holding {
    Yes,
    No,
    /// It was not asked, or gave no definite answer.
    Unknown,
}

#[derive(Debug, Clone)]
pub struct Facts {
    pub tool: Tool,
    pub declarations: Declarations,
    /// The origins before this run.
    pub history: History,
    /// The Gemfile's own default source.
    pub default_source: Option<Source>,
    /// The built gems of a lockfile in stock Bundler's form, each with the dependencies that it is presumed to have.
    pub guesses: Guesses,
    pub gems: Vec<Chosen>,
    /// The names under `DEPENDENCIES`, if the result is a stored lockfile.
    pub listed: BTreeSet<String>,
    /// The names that this run neither installs nor loads. Their namespaces may be out of its reach.
    pub left_out: HashSet<String>,
    /// The path gems, whose gemspecs may have changed since the lockfile was stored.
    pub edited: HashSet<String>,
    /// The gems that their namespace is known to supply, for a reason that the lockfile does not show.
    pub supplied: HashSet<String>,
    /// Whether bare names that are locked count too, and the private sources of hand-written blocks.
    pub reviews_bare_names: bool,
    /// Whether the project's gems are in a gem home that no other project uses.
    pub has_own_home: bool,
    /// Whether a source has a gem of the name that is not the default source's.
    pub namesakes: HashMap<(Source, String), Holding>,
    holdings: HashMap<(Source, String), Holding>,
    /// Further origins that have the very bytes which were chosen for a name.
    pub twins: HashSet<(String, Origin)>,
}

impl Chosen {
    pub fn new(name: &str, number: &str, origin: Origin, dependencies: Vec<String>) -> Self {
        Self {
            name: name.to_owned(),
            number: number.to_owned(),
            origin,
            dependencies,
            release: None,
            copies: Vec::new(),
        }
    }

    pub fn version(&self) -> &str {
        self.number.split('-').next().unwrap_or_default()
    }

    pub(super) fn title(&self) -> String {
        format!("{} {}", self.origin.label(&self.name), self.version())
    }
}

impl Facts {
    pub fn new(tool: Tool, declarations: Declarations, history: History) -> Self {
        let (default_source, guesses, gems, listed, left_out, edited, supplied, holdings, twins) = Default::default();
        Self {
            tool,
            declarations,
            history,
            default_source,
            guesses,
            gems,
            listed,
            left_out,
            edited,
            supplied,
            reviews_bare_names: false,
            has_own_home: false,
            namesakes: HashMap::new(),
            holdings,
            twins,
        }
    }

    /// Takes the lockfile for the result. `defaults` are its remotes that count as the default source.
    pub fn add_lockfile(&mut self, lockfile: &Lockfile, defaults: &[Source]) {
        self.listed.extend(lockfile.declared.iter().cloned());
        for gem in &lockfile.gems {
            self.gems.push(Chosen::new(&gem.name, &gem.number, gem.origin.among(defaults), gem.dependencies.clone()));
        }
    }

    /// Notes a file of the gem at `position`. If it is that gem, its record also says what the release names.
    pub fn add_copy(&mut self, position: usize, copy: Copy, describes: bool) {
        if describes && self.is_own(&self.gems[position], &copy) {
            let gem = &self.gems[position];
            let origins = copy.record.iter().flat_map(Record::holders);
            self.twins.extend(origins.map(|origin| (gem.name.clone(), origin)));
            if gem.release.is_none() {
                self.describe(position, copy.record.as_ref().map_or_else(Vec::new, Record::dependencies));
            }
        }
        self.gems[position].copies.push(copy);
    }

    /// Gives the gem at `position` the dependencies of its release, which ends the guessing about it.
    pub fn describe(&mut self, position: usize, release: Vec<Dependency>) {
        let gem = &mut self.gems[position];
        if let Some(guessed) = self.guesses.get(&gem.name) {
            let is_named = |name: &String| release.iter().any(|it| it.name == *name && it.source.is_some());
            gem.dependencies.retain(|name| is_named(name) || !guessed.contains(name));
        }
        gem.release = Some(release);
    }

    /// A record has no requirements. Those of a built gem are in no stock lockfile either, but in its `gemspec`.
    pub fn add_requirements(&mut self, position: usize, gemspec: &[u8]) {
        let gem = &mut self.gems[position];
        for dependency in gem.release.iter_mut().flatten().filter(|_| self.guesses.contains_key(&gem.name)) {
            dependency.requirement = copy::requirement_in(gemspec, &dependency.name);
        }
    }

    pub fn add_holding(&mut self, home: &Source, name: &str, holding: Holding) {
        self.holdings.insert((home.clone(), name.to_owned()), holding);
    }

    pub(super) fn holding(&self, home: &Source, name: &str) -> Holding {
        self.holdings.get(&(home.clone(), name.to_owned())).copied().unwrap_or(Holding::Unknown)
    }

    pub(super) fn namesake(&self, source: &Source, name: &str) -> Holding {
        self.namesakes.get(&(source.clone(), name.to_owned())).copied().unwrap_or(Holding::Unknown)
    }

    /// The user's way to ask for the gem from `origin`, and no other. It may be a `short` name.
    pub(super) fn declaration(&self, origin: &Origin, name: &str, short: bool) -> String {
        let source = origin.source().or(self.default_source.as_ref());
        match source.filter(|_| self.tool == Tool::Gemfile && *origin != Origin::Local) {
            Some(source) if self.is_stock(origin) => format!("gem \"{name}\", source: \"{source}\""),
            Some(source) if short => format!("gem \"{}\"", self.declarations.label(source, name)),
            Some(_) => format!("gem \"{}\"", origin.label(name)),
            None if self.tool == Tool::Gemfile => format!("gem \"{name}\", source: DEFAULT_SOURCE_URL"),
            None => origin.label(name),
        }
    }

    /// Whether the user names `source`, or some gem is from there.
    pub(super) fn is_in_use(&self, source: &Source) -> bool {
        self.declarations.has_namespace(source) || self.gems.iter().any(|gem| gem.origin.is(source))
    }

    /// Each namespace with a plain dependency of one of its gems that the result takes from elsewhere. The name of a
    /// namespaced gem is among them only where rule 2 would have sent it there.
    pub fn questions(&self) -> Vec<(&Source, &str)> {
        let is_plain = |gem: &&Chosen| gem.origin != Origin::Local && self.is_stock(&gem.origin);
        let plain: HashSet<_> = self.gems.iter().filter(is_plain).map(|gem| gem.name.as_str()).collect();
        let is_open = |asker: &Chosen, name: &str| {
            (plain.contains(name) || self.looks_at_home(asker, name)) && !self.declarations.drops(&asker.name, name)
        };
        let askers = self.gems.iter().filter(|gem| !self.left_out.contains(&gem.name));
        let homes = askers.filter_map(|gem| Some((self.home(gem)?, gem)));
        let pairs = homes.flat_map(|(home, gem)| {
            gem.dependencies.iter().filter(|name| is_open(gem, name)).map(move |name| (home, name.as_str()))
        });
        let mut seen = HashSet::new();
        let is_there = |(home, name): (&Source, &str)| self.gems.iter().any(|it| it.name == name && it.origin.is(home));
        pairs.filter(|pair| !is_there(*pair) && seen.insert(*pair)).collect()
    }

    /// Rule 2: those of [`Self::questions`] about a gem that the same askers had at the default source when it was
    /// locked. Only the namespace's list of names need be read for them.
    pub fn settled_questions(&self) -> Vec<(&Source, &str)> {
        let is_settled = |(home, name): &(&Source, &str)| {
            let needs = |gem: &&Chosen| self.home(gem) == Some(home) && gem.dependencies.iter().any(|it| it == name);
            let had_it = |gem: &Chosen| self.history.found(home, &gem.name, name) == Some(&Origin::Default);
            self.gems.iter().filter(needs).all(|gem| gem.origin != Origin::Local && had_it(gem))
        };
        self.questions().into_iter().filter(is_settled).collect()
    }

    /// Those of [`Self::questions`] that a path or git gem raises.
    pub fn local_questions(&self) -> Vec<(&Source, &str)> {
        let local = self.gems.iter().filter(|gem| gem.origin == Origin::Local);
        let pairs = local.filter_map(|gem| Some((self.home(gem)?, &gem.dependencies)));
        let asked: HashSet<_> =
            pairs.flat_map(|(home, names)| names.iter().map(move |it| (home, it.as_str()))).collect();
        self.questions().into_iter().filter(|question| asked.contains(question)).collect()
    }

    /// Each plain dependency of a path or git gem that only rule 3 can have put at its source: that source, the
    /// asker and the name.
    pub fn local_supplies(&self) -> Vec<(&Source, &str, &str)> {
        let is_named = |gem: &&Chosen| gem.origin.source().is_some_and(|it| self.declarations.has_namespace(it));
        let undeclared = self.gems.iter().filter(is_named).filter(|gem| self.declarations.origin(&gem.name).is_none());
        let mut supplies = Vec::new();
        for gem in undeclared.filter(|gem| !self.is_explained(gem)) {
            let askers = self.askers_of(gem).filter(|asker| asker.origin == Origin::Local);
            supplies.extend(askers.filter_map(|it| Some((gem.origin.source()?, it.name.as_str(), gem.name.as_str()))));
        }
        supplies
    }

    /// Whether `name` is a gem of the result that `asker` needs by a plain name which nothing has settled.
    fn looks_at_home(&self, asker: &Chosen, name: &str) -> bool {
        let Some(release) = &asker.release else { return false };
        let is_plain = release.iter().find(|it| it.name == name).is_none_or(|it| it.source.is_none());
        let is_chosen = self.gems.iter().any(|gem| gem.name == name && gem.origin != Origin::Local);
        is_plain && is_chosen && self.declarations.origin(name).is_none() && !self.is_in_block(asker)
    }

    pub(super) fn is_own(&self, gem: &Chosen, copy: &Copy) -> bool {
        let record = copy.record.as_ref();
        let is_named = |block: &Source| self.declarations.has_namespace(block) || self.named_sources().contains(block);
        let blocks = || self.declarations.blocks().filter(|block| gem.origin.is(block) && !is_named(block));
        let written = || blocks().chain(&self.default_source).cloned().collect::<Vec<_>>();
        copy::is_vouched_for(record, &gem.origin, &[]) || copy::is_vouched_for(record, &gem.origin, &written())
    }

    /// Whether the result is a stored lockfile.
    pub(super) fn is_stored(&self) -> bool {
        !self.listed.is_empty()
    }

    /// The chosen gems that need `gem`.
    pub(super) fn askers_of<'a>(&'a self, gem: &'a Chosen) -> impl Iterator<Item = &'a Chosen> {
        self.gems.iter().filter(|asker| asker.dependencies.contains(&gem.name))
    }

    /// Rule 7: whether `gem`'s source still supplies it, or the result shows why it is there.
    pub(super) fn has_reason(&self, gem: &Chosen) -> bool {
        self.supplied.contains(&gem.name) || self.history.supplier(&gem.name).is_some() || self.is_explained(gem)
    }

    /// Whether some gem that needs `gem` names its source, or has that for its home.
    fn is_explained(&self, gem: &Chosen) -> bool {
        let names = |dependency: &Dependency| dependency.name == gem.name && dependency.source.is_some();
        self.askers_of(gem).any(|asker| {
            self.home(asker) == gem.origin.source() || asker.release.as_ref().is_none_or(|all| all.iter().any(names))
        })
    }

    /// The sources that some release names.
    pub fn named_sources(&self) -> HashSet<&Source> {
        self.gems.iter().flat_map(|gem| gem.release.iter().flatten()).filter_map(|it| it.source.as_ref()).collect()
    }

    /// Rule 2: where the gem's plain dependencies are looked for first.
    pub(super) fn home<'a>(&'a self, gem: &'a Chosen) -> Option<&'a Source> {
        let home = match &gem.origin {
            Origin::Local => self.declarations.home(&gem.name),
            origin => origin.source(),
        };
        home.filter(|home| self.default_source.as_ref() != Some(*home))
    }

    /// Whether the gem comes from a hand-written block that no URI name has to do with.
    pub(super) fn is_in_block(&self, gem: &Chosen) -> bool {
        self.declarations.is_block(&gem.origin) && self.is_stock(&gem.origin)
    }

    pub(super) fn is_stock(&self, origin: &Origin) -> bool {
        self.is_default(origin) || self.declarations.is_stock(origin)
    }

    /// Whether the gem that was chosen is the one from `wanted`.
    pub(super) fn is_from(&self, gem: &Chosen, wanted: &Origin) -> bool {
        gem.origin == *wanted
            || self.is_default(&gem.origin) && self.is_default(wanted)
            || self.twins.contains(&(gem.name.clone(), wanted.clone()))
    }

    pub(super) fn is_default(&self, origin: &Origin) -> bool {
        *origin == Origin::Default || self.default_source.as_ref().is_some_and(|source| origin.is(source))
    }
}
