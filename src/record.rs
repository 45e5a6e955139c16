//! The origin record: comment lines that say where a gem and its dependencies came from.
//!
//! They end an installed gemspec. A package cannot forge a comment there as it could a metadata
//! value, and the record is replaced or removed together with the gemspec, even without the plugin.

use std::collections::BTreeMap;
use std::fmt;

use thiserror::Error;

use crate::checksum::Checksum;
use crate::identity::Origin;
use crate::name;
use crate::source::Source;
use crate::text::shown;

pub const PREFIX: &str = "# namespaced-gem: ";
const FORMAT: &str = "1";

#[derive(Debug, Error, Clone, PartialEq, Eq)]
pub enum RecordError {
    #[error("its origin record has format {0}, which needs a later namespaced-gem. Upgrade namespaced-gem")]
    Format(String),
    #[error("its origin record has the unreadable line \"{0}\". Uninstall the gem and install it again")]
    Line(String),
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Record {
    pub checksum: Option<Checksum>,
    /// Where it was installed from, then any other places known to hold the same bytes.
    pub origins: Vec<Origin>,
    /// Dependencies for which the gem itself names a source.
    pub named: BTreeMap<String, Source>,
    /// Where its plain dependencies were found.
    pub found: BTreeMap<String, Origin>,
}

impl Record {
    /// `None` when `text` has no record. Unknown keys are skipped, so that a later release can add some.
    pub fn parse(text: &str) -> Result<Option<Self>, RecordError> {
        let mut lines = text.lines().filter_map(|line| line.strip_prefix(PREFIX)).map(str::trim_end);
        let Some(first) = lines.next() else { return Ok(None) };
        match first.strip_prefix("format ") {
            Some(FORMAT) => {}
            Some(other) => return Err(RecordError::Format(shown(other))),
            None => return Err(RecordError::Line(shown(first))),
        }
        let mut record = Self::default();
        for line in lines {
            record.read_line(line).ok_or_else(|| RecordError::Line(shown(line)))?;
        }
        Ok(Some(record))
    }

    /// Whether the record says nothing that RubyGems would not assume.
    pub fn is_plain(&self) -> bool {
        self.named.is_empty() && self.origins.iter().chain(self.found.values()).all(Option::is_none)
    }

    /// This record with what `later` adds about the same bytes.
    pub fn merged(&self, later: &Self) -> Self {
        let mut record = self.clone();
        record.checksum = later.checksum.or(self.checksum);
        record.origins.extend(later.origins.iter().filter(|origin| !self.origins.contains(origin)).cloned());
        record.named.extend(later.named.clone());
        record.found.extend(later.found.clone());
        record
    }

    fn read_line(&mut self, line: &str) -> Option<()> {
        let gem = |name: &str| name::is_gem_name(name).then(|| name.to_owned());
        match line.split(' ').collect::<Vec<_>>()[..] {
            ["sha256", digest] => self.checksum = Some(Checksum::parse(digest)?),
            ["origin", origin] => self.origins.push(read_origin(origin)?),
            ["names", name, source] => _ = self.named.insert(gem(name)?, Source::parse(source).ok()?),
            ["found", name, origin] => _ = self.found.insert(gem(name)?, read_origin(origin)?),
            ["sha256" | "origin" | "names" | "found", ..] => return None,
            _ => {}
        }
        Some(())
    }
}

fn read_origin(text: &str) -> Option<Origin> {
    if text == "default" { Some(None) } else { Source::parse(text).ok().map(Some) }
}

fn written(origin: &Origin) -> &str {
    origin.as_ref().map_or("default", Source::as_str)
}

impl fmt::Display for Record {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{PREFIX}format {FORMAT}")?;
        self.checksum.iter().try_for_each(|digest| writeln!(f, "{PREFIX}sha256 {digest}"))?;
        self.origins.iter().try_for_each(|origin| writeln!(f, "{PREFIX}origin {}", written(origin)))?;
        self.named.iter().try_for_each(|(name, source)| writeln!(f, "{PREFIX}names {name} {source}"))?;
        self.found.iter().try_for_each(|(name, origin)| writeln!(f, "{PREFIX}found {name} {}", written(origin)))
    }
}
