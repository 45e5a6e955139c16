//! The origins in a `Gemfile.lock` or a `gem.deps.rb.lock`, also for commands that load neither tool's parser.

use thiserror::Error;

use crate::credentials;
use crate::dependency::Dependency;
use crate::origin::Origin;
use crate::settings::ChosenBy;
use crate::source::Source;

#[derive(Debug, Error, Clone, PartialEq, Eq)]
#[error(
    "{wanted} would be built into the gem, but the lockfile has that namespace at {locked}. Write the dependency as \"{uri}\", or set NAMESPACED_GEM_SERVER={server}"
)]
pub struct OtherServer {
    wanted: String,
    locked: String,
    uri: String,
    server: String,
}

#[derive(Debug, Error, Clone, PartialEq, Eq)]
#[error("{locked} is locked, and its name would now mean {wanted}. Run `bundle lock` first, to have that checked.")]
pub struct Moved {
    locked: String,
    wanted: String,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct LockedGem {
    pub name: String,
    /// `VERSION` or `VERSION-PLATFORM`.
    pub number: String,
    pub origin: Origin,
    pub dependencies: Vec<String>,
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Lockfile {
    pub gems: Vec<LockedGem>,
    /// The names under `DEPENDENCIES`.
    pub declared: Vec<String>,
    /// The source of each `GEM` section that has one, and its URL as written.
    pub remotes: Vec<(Source, String)>,
}

/// One line: the heading that it stands under, its indentation, and its text.
struct Line<'a> {
    section: &'a str,
    indent: usize,
    text: &'a str,
    whole: &'a str,
}

impl<'a> Line<'a> {
    fn name(&self) -> &'a str {
        self.text.split([' ', '!']).next().unwrap_or_default()
    }

    fn number(&self) -> &'a str {
        self.text.split(['(', ')']).nth(1).unwrap_or_default()
    }
}

fn lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    text.split_inclusive('\n').scan("", |section, whole| {
        let text = whole.trim_start_matches('\u{feff}').trim();
        let indent = whole.len() - whole.trim_start_matches(' ').len();
        if indent == 0 && !text.is_empty() {
            *section = text;
        }
        Some(Line { section, indent, text, whole })
    })
}

impl Lockfile {
    /// Skips what it does not understand, which is the running tool's to report.
    pub fn parse(text: &str) -> Self {
        let mut lockfile = Self::default();
        let mut remotes = Vec::new();
        for line in lines(text) {
            match (line.section, line.indent) {
                (_, 0) => remotes.clear(),
                ("DEPENDENCIES", 2) => lockfile.declared.push(line.name().to_owned()),
                ("GEM", 2) => {
                    let Some(url) = line.text.strip_prefix("remote: ") else { continue };
                    let source = credentials::bare_source(url);
                    lockfile.remotes.extend(source.clone().map(|source| (source, url.to_owned())));
                    remotes.push(source);
                }
                (section, 4) => {
                    let origin = match (section, remotes.as_slice()) {
                        ("GEM", [only]) => Origin::from(only.clone()),
                        ("GEM", _) => Origin::Default,
                        _ => Origin::Local,
                    };
                    let (name, number) = (line.name().to_owned(), line.number().to_owned());
                    lockfile.gems.push(LockedGem { name, number, origin, dependencies: Vec::new() });
                }
                (_, 6) => _ = lockfile.gems.last_mut().map(|gem| gem.dependencies.push(line.name().to_owned())),
                _ => {}
            }
        }
        lockfile
    }

    /// The remotes that count as the default source: the Gemfile's own, or else what it had before. `blocks` are
    /// its other sources.
    pub fn defaults(&self, default: Option<&Source>, blocks: &[Source]) -> Vec<Source> {
        let remotes = || self.remotes.iter().map(|(source, _)| source);
        let is_locked = remotes().any(|source| Some(source) == default);
        let counts = |source: &&Source| if is_locked { Some(*source) == default } else { !blocks.contains(source) };
        remotes().filter(|source| source.namespace().is_none()).filter(counts).cloned().collect()
    }

    /// The URLs of the sources that a resolution added, as opposed to those that the Gemfile has or had.
    pub fn discovered(&self, default: Option<&Source>, blocks: &[Source]) -> Vec<&str> {
        let defaults = if default.is_some() { self.defaults(default, blocks) } else { Vec::new() };
        let is_discovered = |source: &Source| {
            let mut gems = self.gems.iter().filter(|gem| gem.origin.is(source)).peekable();
            gems.peek().is_some() && gems.all(|gem| !self.declared.contains(&gem.name))
        };
        let others = self.remotes.iter().filter(|(source, _)| Some(source) != default && !blocks.contains(source));
        others.filter(|(it, _)| !defaults.contains(it) && is_discovered(it)).map(|(_, url)| url.as_str()).collect()
    }

    /// Who brought a source in, for messages.
    pub fn asker_of(&self, origin: &Origin) -> String {
        let is_there = |name: &String| self.gems.iter().any(|gem| gem.name == *name && gem.origin == *origin);
        match self.gems.iter().find(|gem| gem.origin != *origin && gem.dependencies.iter().any(is_there)) {
            Some(gem) => format!("{} {} (in the lockfile)", gem.name, gem.number.split('-').next().unwrap_or_default()),
            None => "The lockfile".to_owned(),
        }
    }

    /// Each namespace, with its first gem.
    pub fn namespaces(&self) -> Vec<(&Source, &str)> {
        let sources = self.gems.iter().filter_map(|gem| Some((gem.origin.source()?, gem.name.as_str())));
        let mut namespaces: Vec<_> = sources.filter(|(source, _)| source.namespace().is_some()).collect();
        namespaces.dedup_by_key(|(source, _)| *source);
        namespaces
    }

    /// Refuses a name without a server if its gem is locked at another source than it now gets.
    pub fn check_locked(&self, dependency: &Dependency) -> Result<(), Moved> {
        let locked = self.gems.iter().find(|gem| gem.name == dependency.name && gem.origin != Origin::Local);
        match locked.filter(|gem| dependency.server != ChosenBy::Name && gem.origin != dependency.origin()) {
            Some(gem) => {
                Err(Moved { locked: gem.origin.label(&gem.name), wanted: dependency.origin().label(&gem.name) })
            }
            None => Ok(()),
        }
    }

    /// Refuses a name without a server if the project was locked with another one than it now gets.
    pub fn check_server(&self, dependency: &Dependency) -> Result<(), OtherServer> {
        let Some(source) = dependency.source.as_ref().filter(|_| dependency.server != ChosenBy::Name) else {
            return Ok(());
        };
        let own = self.gems.iter().filter(|gem| gem.name == dependency.name).filter_map(|gem| gem.origin.source());
        let mut locked = own.chain(self.namespaces().into_iter().map(|(locked, _)| locked));
        match locked.find(|locked| locked.namespace() == source.namespace()) {
            Some(locked) if locked != source => Err(OtherServer {
                wanted: dependency.origin().label(&dependency.name),
                locked: locked.to_string(),
                uri: Origin::At(locked.clone()).label(&dependency.name),
                server: locked.base().to_owned(),
            }),
            _ => Ok(()),
        }
    }
}

/// `text` without the gems of those `names` and the dependencies on them, so that the rest stays a whole lockfile.
/// `declared` also goes from `DEPENDENCIES`.
pub fn without_gems(text: &str, names: &[String], declared: &[String]) -> String {
    let mut is_inside = false;
    let mut goes = |line: &Line| {
        let is_meant = names.iter().any(|name| name == line.name());
        if line.indent != 6 {
            is_inside = line.indent == 4 && is_meant;
        }
        match line.section {
            "DEPENDENCIES" => is_meant || declared.iter().any(|name| name == line.name()),
            "CHECKSUMS" => is_meant,
            _ => is_inside || line.indent == 6 && is_meant,
        }
    };
    lines(text).filter(|line| !goes(line)).map(|line| line.whole).collect()
}
