//! Rule 4: one name with two origins, and what the user can do about it.

use std::fmt;

use super::claim::{Claim, askers, by_name};
use crate::origin::Origin;

/// How the user declares a gem.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Tool {
    CommandLine,
    Gemfile,
}

impl Tool {
    /// The end of a sentence that tells the user to declare `label`.
    pub(super) fn declaration(self, label: &str) -> String {
        self.introducing(&if self == Self::Gemfile { format!("gem \"{label}\"") } else { label.to_owned() })
    }

    /// The same for a whole line or argument.
    pub(super) fn introducing(self, declaration: &str) -> String {
        match self {
            Self::CommandLine => format!("this name on the command line:\n  {declaration}"),
            Self::Gemfile => format!("this line:\n  {declaration}"),
        }
    }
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
    pub(super) fn among(claims: &[Claim], tool: Tool) -> Vec<Self> {
        let all = by_name(claims).into_iter().map(|(name, claims)| Self::new(name, &claims, tool));
        all.filter(|conflict| conflict.origins.len() > 1).collect()
    }

    fn new(name: &str, claims: &[&Claim], tool: Tool) -> Self {
        let mut origins = Vec::new();
        for claim in claims {
            if !origins.contains(&claim.origin) {
                origins.push(claim.origin.clone());
            }
        }
        Self { name: name.to_owned(), origins, claims: claims.iter().copied().cloned().collect(), tool }
    }

    /// The origin that the user could declare. There is none when two were named outright.
    fn settling_origin(&self) -> Option<&Origin> {
        let has_source = |origin: &&Origin| origin.source().is_some();
        let mut named =
            self.claims.iter().filter(|claim| claim.is_firm()).map(|claim| &claim.origin).filter(has_source);
        match named.next() {
            Some(first) => named.all(|other| other == first).then_some(first),
            None => self.origins.iter().find(has_source),
        }
    }

    fn advice(&self) -> String {
        let name = &self.name;
        let replaces = self.claims.iter().any(|claim| claim.declared && claim.origin == Origin::Default);
        let how = if replaces { format!("replace the plain {name} with") } else { "add".to_owned() };
        match (self.settling_origin(), self.tool) {
            (Some(origin), tool) => {
                format!(
                    "If you trust the namespaced gem to serve both, {how} {}",
                    tool.declaration(&origin.label(name))
                )
            }
            (None, Tool::CommandLine) => {
                "Choose versions that agree, or install them into separate gem homes.".to_owned()
            }
            // Under a plain name, the copy would take its own dependencies from the default source.
            (None, Tool::Gemfile) => format!(
                "Choose versions that agree, or override both with a path or git copy of one:\n  gem \"{}\", path: \"vendor/{name}\"",
                self.origins.iter().find(|origin| origin.source().is_some()).unwrap_or(&Origin::Default).label(name)
            ),
        }
    }
}

impl fmt::Display for Conflict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "Conflict: different gems are called {}, and Ruby can load only one of them.", self.name)?;
        for origin in &self.origins {
            let askers = askers(self.claims.iter().filter(|claim| claim.origin == *origin));
            writeln!(f, "  {} is needed by {askers}", origin.describe(&self.name))?;
        }
        f.write_str(&self.advice())
    }
}
