//! Requirements, matched as `Gem::Requirement` matches them.

use std::fmt;

use thiserror::Error;

use crate::text::shown;
use crate::version::Version;

#[derive(Debug, Error, Clone, PartialEq, Eq)]
#[error("\"{0}\" is not a version requirement, such as \"~> 1.0\"")]
pub struct RequirementError(pub String);

/// Longest first, so that `>=` is not read as `>`.
const OPERATORS: [&str; 7] = ["~>", ">=", "<=", "!=", "=", ">", "<"];

#[derive(Debug, Clone, PartialEq, Eq)]
struct Constraint {
    operator: &'static str,
    version: Version,
    written: String,
}

/// Constraints that must all hold. The default has none.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Requirement(Vec<Constraint>);

impl Requirement {
    /// Reads constraints joined by `,` (gemspecs) or `&` (indexes).
    pub fn parse(text: &str) -> Result<Self, RequirementError> {
        let constraints = text.split([',', '&']).map(Constraint::parse).collect::<Option<_>>();
        constraints.map(Self).ok_or_else(|| RequirementError(shown(text)))
    }

    /// The constraints of all `requirements`, each once.
    pub fn all_of<'a>(requirements: impl Iterator<Item = &'a Self>) -> Self {
        let mut constraints = Vec::new();
        for constraint in requirements.flat_map(|requirement| &requirement.0) {
            if !constraints.contains(constraint) {
                constraints.push(constraint.clone());
            }
        }
        Self(constraints)
    }

    pub fn is_satisfied_by(&self, version: &Version) -> bool {
        self.0.iter().all(|constraint| constraint.allows(version))
    }

    /// As `Gem::Dependency#match?`: a prerelease counts only when it was asked for.
    pub fn selects(&self, version: &Version, prerelease: bool) -> bool {
        let asked = || prerelease || self.0.iter().any(|c| c.version.is_prerelease());
        (!version.is_prerelease() || asked()) && self.is_satisfied_by(version)
    }

    pub fn to_list(&self) -> Vec<String> {
        if self.0.is_empty() {
            return vec![">= 0".to_owned()];
        }
        self.0.iter().map(|c| format!("{} {}", c.operator, c.written)).collect()
    }
}

impl Constraint {
    fn parse(text: &str) -> Option<Self> {
        let text = text.trim_ascii();
        let operator = OPERATORS.into_iter().find(|operator| text.starts_with(operator));
        let written = text[operator.map_or(0, str::len)..].trim_ascii_start();
        let version = Version::parse(written).ok()?;
        Some(Self { operator: operator.unwrap_or("="), version, written: written.to_owned() })
    }

    fn allows(&self, version: &Version) -> bool {
        let order = version.cmp(&self.version);
        match self.operator {
            "=" => order.is_eq(),
            "!=" => order.is_ne(),
            ">" => order.is_gt(),
            "<" => order.is_lt(),
            ">=" => order.is_ge(),
            "<=" => order.is_le(),
            _ => order.is_ge() && version.is_within_bump_of(&self.version),
        }
    }
}

impl fmt::Display for Requirement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.to_list().join(", "))
    }
}
