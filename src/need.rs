//! One dependency of a gem: a plain name, and the source if the gem named one.

use thiserror::Error;

use crate::name;
use crate::requirement::{Requirement, RequirementError};
use crate::settings::Servers;
use crate::source::Source;
use crate::uri_dependency::{NameError, UriDependency};

#[derive(Debug, Error, Clone, PartialEq, Eq)]
pub enum NeedError {
    #[error(transparent)]
    Name(#[from] NameError),
    #[error(transparent)]
    Requirement(#[from] RequirementError),
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Need {
    pub name: String,
    pub source: Option<Source>,
    pub requirement: Requirement,
}

impl Need {
    /// Anything that is not a plain name must be a URI name, so a near miss is never looked up.
    pub fn parse(name: &str, requirement: &str, servers: &Servers) -> Result<Self, NeedError> {
        let (name, source) = if name::is_gem_name(name) {
            (name.to_owned(), None)
        } else {
            let uri = UriDependency::parse(name, servers)?;
            (uri.gem_name().to_owned(), Some(uri.source().clone()))
        };
        Ok(Self { name, source, requirement: Requirement::parse(requirement)? })
    }
}
