//! The origin record: comment lines that say where a gem and its dependencies came from.
//!
//! They end an installed gemspec. A package cannot forge a comment there as it could a metadata
//! value, and the record is replaced or removed together with the gemspec, even without the plugin.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use thiserror::Error;

use crate::checksum::Checksum;
use crate::dependency::{Dependency, Kind};
use crate::name;
use crate::origin::Origin;
use crate::requirement::Requirement;
use crate::settings::ChosenBy;
use crate::source::Source;
use crate::text::shown;

pub const PREFIX: &str = "# namespaced-gem: ";
const FORMAT: &str = "1";

#[derive(Debug, Error, Clone, PartialEq, Eq)]
pub enum RecordError {
    #[error("its origin record has format {0}, which needs a later namespaced-gem. Upgrade namespaced-gem")]
    Format(String),
    #[error("its origin record has the unreadable line \"{0}\"")]
    Line(String),
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Record {
    pub checksum: Option<Checksum>,
    /// Where it was installed from, then any other places known to hold the same bytes. There is none if only
    /// one project's lockfile has said whose they are.
    pub origins: Vec<Origin>,
    /// Sources that a project has found to hold the bytes of a gem which was installed as a plain one, and stays so.
    pub twins: Vec<Source>,
    /// Dependencies for which the gem itself names a source.
    pub named: BTreeMap<String, Source>,
    /// Those of them whose name also gives the server.
    pub exact: BTreeSet<String>,
    /// Where its plain dependencies were found.
    pub found: BTreeMap<String, Origin>,
}

impl Record {
    /// Each plain one of `dependencies` says in `found` where it was routed.
    pub fn new(checksum: Option<Checksum>, origins: &[Origin], dependencies: &[Dependency]) -> Self {
        let mut record = Self { checksum, ..Self::default() };
        record.add_origins(origins);
        for dependency in dependencies.iter().filter(|it| it.kind == Kind::Runtime && name::is_gem_name(&it.name)) {
            let name = dependency.name.clone();
            if dependency.source.is_some() && dependency.server == ChosenBy::Name {
                record.exact.insert(name.clone());
            }
            match (&dependency.source, &dependency.found) {
                (Some(source), _) => _ = record.named.insert(name, source.clone()),
                (None, None | Some(Origin::Local)) => {}
                (None, Some(origin)) => _ = record.found.insert(name, origin.clone()),
            }
        }
        record
    }

    /// The source that the gem came from, even if a default source is known to hold the same bytes.
    pub fn namespace(&self) -> Option<&Source> {
        self.origins.iter().find_map(Origin::source)
    }

    /// A dependency of the installed gemspec, with what the record knows of it.
    pub fn restore(&self, dependency: &Dependency) -> Dependency {
        let mut restored = dependency.clone();
        if dependency.kind == Kind::Runtime {
            if let Some(source) = self.named.get(&dependency.name) {
                restored.source = Some(source.clone());
                restored.server =
                    if self.exact.contains(&dependency.name) { ChosenBy::Name } else { ChosenBy::Machine };
            }
            restored.found = self.found.get(&dependency.name).cloned();
        }
        restored
    }

    /// The dependencies that the record speaks of, without their requirements.
    pub fn dependencies(&self) -> Vec<Dependency> {
        let names = self.named.keys().chain(self.found.keys());
        names.map(|name| self.restore(&Dependency::plain(name, Requirement::default()))).collect()
    }

    /// The record that ends an installed gemspec.
    pub fn of_gemspec(gemspec: &[u8]) -> Result<Option<Self>, RecordError> {
        let start = memchr::memmem::find(gemspec, b"\n# namespaced-gem: ");
        start.map_or(Ok(None), |at| Self::parse(&String::from_utf8_lossy(&gemspec[at..])))
    }

    /// `None` when `text` has no record. Unknown keys are skipped, so that a later release can add some.
    pub fn parse(text: &str) -> Result<Option<Self>, RecordError> {
        let mut lines = text.lines().filter_map(|line| line.strip_prefix(PREFIX)).map(str::trim_end);
        let Some(first) = lines.next() else { return Ok(None) };
        match first.strip_prefix("format ") {
            Some(FORMAT) => {}
            Some(other) if !other.is_empty() => return Err(RecordError::Format(shown(other))),
            _ => return Err(RecordError::Line(shown(first))),
        }
        let mut record = Self::default();
        let lines: Vec<_> = lines.collect();
        let expected = lines.first().and_then(|line| line.strip_prefix("lines ")?.parse().ok());
        if !text.ends_with('\n') || expected.is_some_and(|count| lines.len() <= count) {
            return Err(RecordError::Line(shown(lines.last().unwrap_or(&first))));
        }
        for line in lines {
            record.read_line(line).ok_or_else(|| RecordError::Line(shown(line)))?;
        }
        Ok(Some(record))
    }

    /// As [`Self::parse`], but a damaged record is one with no origin. It stands for no gem, so an install replaces it.
    pub fn parse_or_blank(text: &str) -> Result<Option<Self>, RecordError> {
        match Self::parse(text) {
            Err(RecordError::Line(_)) => Ok(Some(Self::default())),
            other => other,
        }
    }

    /// Whether the record says nothing that RubyGems would not assume.
    pub fn is_plain(&self) -> bool {
        !self.origins.is_empty()
            && self.named.is_empty()
            && self.twins.is_empty()
            && self.origins.iter().chain(self.found.values()).all(|origin| origin.source().is_none())
    }

    /// Whether it is what [`Self::parse_or_blank`] gives for one that cannot be read.
    pub fn is_damaged(&self) -> bool {
        self.origins.is_empty() && self.checksum.is_none()
    }

    /// This record with what `later` adds about the same bytes.
    pub fn merged(&self, later: &Self) -> Self {
        let mut record = self.clone();
        record.checksum = later.checksum.or(self.checksum);
        record.add_origins(&later.origins);
        record.twins.extend(later.twins.iter().filter(|twin| !self.twins.contains(twin)).cloned());
        record.named.extend(later.named.clone());
        record.exact.extend(later.exact.clone());
        record.found.extend(later.found.clone());
        record
    }

    /// What this says of the bytes, for a gem that is to stay plain.
    pub fn as_twin(&self) -> Self {
        let twins = self.holders().filter_map(|origin| origin.source().cloned()).collect();
        Self { origins: vec![Origin::Default], twins, found: BTreeMap::new(), ..self.clone() }
    }

    /// Whether it stands for the plain gem and for some source's. A copy that had no record passes for the plain gem,
    /// so the first may be no more than a presumption.
    pub fn is_shared(&self) -> bool {
        self.origins.contains(&Origin::Default) && self.holders().any(|origin| origin.source().is_some())
    }

    /// This record once the default source has turned out to hold other bytes.
    pub fn without_default(&self) -> Self {
        let origins = self.holders().filter(|origin| *origin != Origin::Default).collect();
        Self { origins, twins: Vec::new(), ..self.clone() }
    }

    /// Every place that is known to hold these bytes.
    pub fn holders(&self) -> impl Iterator<Item = Origin> + '_ {
        self.origins.iter().cloned().chain(self.twins.iter().cloned().map(Origin::At))
    }

    fn add_origins(&mut self, origins: &[Origin]) {
        for origin in origins.iter().map(|origin| Origin::from(origin.source().cloned())) {
            if !self.origins.contains(&origin) {
                self.origins.push(origin);
            }
        }
    }

    fn read_line(&mut self, line: &str) -> Option<()> {
        let gem = |name: &str| name::is_gem_name(name).then(|| name.to_owned());
        match line.split(' ').collect::<Vec<_>>()[..] {
            ["sha256", digest] => self.checksum = Some(Checksum::parse(digest)?),
            ["origin", origin] => self.origins.push(read_origin(origin)?),
            ["twin", source] => self.twins.push(Source::parse(source).ok()?),
            ["names", name, source] => _ = self.named.insert(gem(name)?, Source::parse(source).ok()?),
            ["exact", name] => _ = self.exact.insert(gem(name)?),
            ["found", name, origin] => _ = self.found.insert(gem(name)?, read_origin(origin)?),
            ["sha256" | "origin" | "names" | "found", ..] => return None,
            _ => {}
        }
        Some(())
    }
}

fn read_origin(text: &str) -> Option<Origin> {
    if text == "default" { Some(Origin::Default) } else { Source::parse(text).ok().map(Origin::At) }
}

fn written(origin: &Origin) -> &str {
    origin.source().map_or("default", Source::as_str)
}

impl fmt::Display for Record {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{PREFIX}format {FORMAT}")?;
        let lists = [self.origins.len(), self.twins.len(), self.named.len(), self.exact.len(), self.found.len()];
        writeln!(f, "{PREFIX}lines {}", self.checksum.iter().count() + lists.iter().sum::<usize>())?;
        self.checksum.iter().try_for_each(|digest| writeln!(f, "{PREFIX}sha256 {digest}"))?;
        self.origins.iter().try_for_each(|origin| writeln!(f, "{PREFIX}origin {}", written(origin)))?;
        self.twins.iter().try_for_each(|source| writeln!(f, "{PREFIX}twin {source}"))?;
        self.named.iter().try_for_each(|(name, source)| writeln!(f, "{PREFIX}names {name} {source}"))?;
        self.exact.iter().try_for_each(|name| writeln!(f, "{PREFIX}exact {name}"))?;
        self.found.iter().try_for_each(|(name, origin)| writeln!(f, "{PREFIX}found {name} {}", written(origin)))
    }
}
