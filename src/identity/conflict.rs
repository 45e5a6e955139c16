//! One name with two origins, and what the user can do about it.

use std::fmt;

use super::{Claim, ClaimKind, Origin, label};
use crate::source::Source;

/// How the user declares a gem.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Tool {
    CommandLine,
    Gemfile,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Conflict {
    pub name: String,
    /// In the order in which they were first claimed.
    pub origins: Vec<Origin>,
    claims: Vec<Claim>,
    tool: Tool,
}

impl Conflict {
    pub(super) fn new(name: String, claims: Vec<Claim>, tool: Tool) -> Self {
        let mut origins = Vec::new();
        for claim in &claims {
            if !origins.contains(&claim.origin) {
                origins.push(claim.origin.clone());
            }
        }
        Self { name, origins, claims, tool }
    }

    /// The source that the user could declare. There is none when two were named outright.
    fn settling_source(&self) -> Option<&Source> {
        let firm = self.claims.iter().filter(|claim| claim.kind != ClaimKind::Plain);
        let mut named = firm.filter_map(|claim| claim.origin.as_ref());
        match named.next() {
            Some(first) => named.all(|other| other == first).then_some(first),
            None => self.origins.iter().flatten().next(),
        }
    }

    fn advice(&self) -> String {
        let name = &self.name;
        let replaces = self.claims.iter().any(|claim| claim.kind == ClaimKind::Declared && claim.origin.is_none());
        let how = if replaces { format!("replace the plain {name} with") } else { "add".to_owned() };
        match (self.settling_source().map(|source| label(name, &Some(source.clone()))), self.tool) {
            (Some(uri), Tool::CommandLine) => {
                format!("To use the namespaced gem for both, {how} this name on the command line:\n  {uri}")
            }
            (Some(uri), Tool::Gemfile) => {
                format!("To use the namespaced gem for both, {how} this line:\n  gem \"{uri}\"")
            }
            (None, Tool::CommandLine) => {
                "Choose versions that agree, or install them into separate gem homes.".to_owned()
            }
            (None, Tool::Gemfile) => {
                format!(
                    "Choose versions that agree, or override both with a path or git gem:\n  gem \"{name}\", path: \"vendor/{name}\""
                )
            }
        }
    }
}

impl fmt::Display for Conflict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "Conflict: different gems are called {}, and Ruby can load only one of them.", self.name)?;
        for origin in &self.origins {
            let claims = self.claims.iter().filter(|claim| claim.origin == *origin);
            let mut askers: Vec<_> = claims.map(|claim| claim.asker.as_str()).collect();
            askers.sort_unstable();
            askers.dedup();
            let place = if origin.is_some() { "" } else { " from the default source" };
            writeln!(f, "  {}{place} is needed by {}", label(&self.name, origin), askers.join(", "))?;
        }
        f.write_str(&self.advice())
    }
}
