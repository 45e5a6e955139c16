//! A lockfile as lines that can be edited, and that are written back in Bundler's order.

use std::collections::HashSet;
use std::fmt;

use crate::credentials::bare_source;
use crate::requirement::Requirement;
use crate::source::Source;

const DEPENDENCIES: &str = "DEPENDENCIES";
const CHECKSUMS: &str = "CHECKSUMS";

#[derive(Debug, Default)]
pub(super) struct Document {
    pub parts: Vec<Part>,
}

/// What stands under one heading, such as `GEM` or `DEPENDENCIES`.
#[derive(Debug, Default)]
pub(super) struct Part {
    pub heading: String,
    /// Its own lines with their indentation: a source's options, the declared gems, or the checksums.
    pub lines: Vec<String>,
    pub gems: Vec<Gem>,
}

#[derive(Debug, Clone, Default)]
pub(super) struct Gem {
    /// `NAME (NUMBER)`.
    pub title: String,
    /// Each `NAME` or `NAME (REQUIREMENT)`.
    pub needs: Vec<String>,
}

/// The gem's name that starts a line.
pub(super) fn name_in(line: &str) -> &str {
    line.trim_start().split([' ', '!']).next().unwrap_or_default()
}

fn in_brackets(line: &str) -> Option<&str> {
    line.split(['(', ')']).nth(1)
}

pub(super) fn requirement_in(line: &str) -> Requirement {
    in_brackets(line).and_then(|text| Requirement::parse(text).ok()).unwrap_or_default()
}

/// A dependency as Bundler writes it.
pub(super) fn need(name: &str, constraints: impl IntoIterator<Item = String>) -> String {
    let mut constraints = Vec::from_iter(constraints);
    constraints.sort_by(|one, other| other.cmp(one));
    constraints.dedup();
    if constraints.is_empty() || constraints == [">= 0"] {
        return name.to_owned();
    }
    format!("{name} ({})", constraints.join(", "))
}

/// Bundler sorts dependencies by their names.
pub(super) fn insert_by_name(lines: &mut Vec<String>, line: String) {
    let at = lines.iter().position(|other| name_in(other) > name_in(&line));
    lines.insert(at.unwrap_or(lines.len()), line);
}

impl Gem {
    pub fn name(&self) -> &str {
        name_in(&self.title)
    }

    /// `VERSION` or `VERSION-PLATFORM`.
    pub fn number(&self) -> &str {
        in_brackets(&self.title).unwrap_or_default()
    }

    pub fn need_of(&self, name: &str) -> Option<&String> {
        self.needs.iter().find(|need| name_in(need) == name)
    }
}

impl Part {
    pub fn remotes(&self) -> Vec<&str> {
        self.lines.iter().filter_map(|line| line.strip_prefix("  remote: ")).collect()
    }

    pub fn is_gem_source(&self) -> bool {
        self.heading == "GEM"
    }

    /// `None` unless it is one gem server.
    pub fn source(&self) -> Option<Source> {
        match self.remotes()[..] {
            [only] if self.is_gem_source() => bare_source(only),
            _ => None,
        }
    }

    /// What Bundler sorts the sources by that come before the gem sources. `None` for any other part.
    fn identifier(&self) -> Option<String> {
        let remote = self.remotes().first().copied().unwrap_or_default();
        match self.heading.as_str() {
            "PATH" => Some(format!("source at `{remote}`")),
            "GIT" => Some(remote.to_owned()),
            "PLUGIN SOURCE" => Some(format!("plugin source for {remote}")),
            _ => None,
        }
    }

    fn read(&mut self, line: &str) {
        let text = line.trim_start();
        match (line.len() - text.len(), self.gems.last_mut()) {
            (4, _) => self.gems.push(Gem { title: text.to_owned(), needs: Vec::new() }),
            (6, Some(gem)) => gem.needs.push(text.to_owned()),
            _ => self.lines.push(line.to_owned()),
        }
    }
}

impl Document {
    pub fn parse(text: &str) -> Self {
        let mut parts: Vec<Part> = Vec::new();
        for line in text.lines().filter(|line| !line.trim().is_empty()) {
            match parts.last_mut() {
                Some(part) if line.starts_with(' ') => part.read(line),
                _ => parts.push(Part { heading: line.to_owned(), ..Part::default() }),
            }
        }
        Self { parts }
    }

    /// Each gem with the part that it stands in.
    pub fn gems(&self) -> impl Iterator<Item = (&Part, &Gem)> {
        self.parts.iter().flat_map(|part| part.gems.iter().map(move |gem| (part, gem)))
    }

    pub fn gems_mut(&mut self) -> impl Iterator<Item = &mut Gem> {
        self.parts.iter_mut().flat_map(|part| &mut part.gems)
    }

    /// The names under `DEPENDENCIES`.
    pub fn declared(&self) -> impl Iterator<Item = &str> {
        let parts = self.parts.iter().filter(|part| part.heading == DEPENDENCIES);
        parts.flat_map(|part| &part.lines).map(|line| name_in(line))
    }

    pub fn declare(&mut self, need: &str, has_source: bool) {
        let line = format!("  {need}{}", if has_source { "!" } else { "" });
        self.lines_under(DEPENDENCIES).for_each(|lines| insert_by_name(lines, line.clone()));
    }

    pub fn undeclare(&mut self, goes: impl Fn(&str) -> bool) {
        self.lines_under(DEPENDENCIES).for_each(|lines| lines.retain(|line| !goes(name_in(line))));
    }

    /// Adds a path source, whose gems have no checksum.
    pub fn add_path(&mut self, path: Part) {
        for gem in &path.gems {
            for lines in self.lines_under(CHECKSUMS) {
                lines.push(format!("  {}", gem.title));
                lines.sort();
            }
        }
        let own = path.identifier();
        let at = self.parts.iter().position(|part| part.identifier().is_none() || part.identifier() > own);
        self.parts.insert(at.unwrap_or(self.parts.len()), path);
    }

    /// A source goes with its last gem, unless it is among the Gemfile's `own_sources`.
    pub fn remove_gems(&mut self, names: &HashSet<String>, own_sources: &[Source]) {
        self.lines_under(CHECKSUMS).for_each(|lines| lines.retain(|line| !names.contains(name_in(line))));
        self.parts.retain_mut(|part| {
            let had_gems = !part.gems.is_empty();
            part.gems.retain(|gem| !names.contains(gem.name()));
            let is_own = part.is_gem_source() && part.source().is_none_or(|source| own_sources.contains(&source));
            is_own || !had_gems || !part.gems.is_empty()
        });
    }

    fn lines_under(&mut self, heading: &'static str) -> impl Iterator<Item = &mut Vec<String>> {
        self.parts.iter_mut().filter(move |part| part.heading == heading).map(|part| &mut part.lines)
    }
}

impl fmt::Display for Document {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (at, part) in self.parts.iter().enumerate() {
            if at > 0 {
                writeln!(f)?;
            }
            writeln!(f, "{}", part.heading)?;
            part.lines.iter().try_for_each(|line| writeln!(f, "{line}"))?;
            for gem in &part.gems {
                writeln!(f, "    {}", gem.title)?;
                gem.needs.iter().try_for_each(|need| writeln!(f, "      {need}"))?;
            }
        }
        Ok(())
    }
}
