//! One line of an `info` file.

use thiserror::Error;

use crate::checksum::Checksum;
use crate::dependency::{self, Dependency, DependencyError};
use crate::requirement::{Requirement, RequirementError};
use crate::settings::Servers;
use crate::text::shown;
use crate::{limits, name};

#[derive(Debug, Error, Clone, PartialEq, Eq)]
pub enum ReleaseError {
    #[error("its checksum \"{0}\" is malformed")]
    Checksum(String),
    #[error("its platform \"{0}\" is malformed")]
    Platform(String),
    #[error("its dependency \"{0}\" has no requirement")]
    NoRequirement(String),
    #[error(transparent)]
    Dependency(#[from] DependencyError),
    #[error(transparent)]
    Requirement(#[from] RequirementError),
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Release {
    pub version: String,
    pub platform: Option<String>,
    /// The start of the checksum, which a content-addressed build has in its file name.
    pub address: Option<String>,
    pub dependencies: Vec<Dependency>,
    pub checksum: Option<Checksum>,
    pub ruby: Option<Requirement>,
    pub rubygems: Option<Requirement>,
    pub created_at: Option<String>,
    /// The first fault in the line. It is an error only if this release is chosen.
    pub problem: Option<ReleaseError>,
}

impl Release {
    pub(super) fn parse(number: &str, rest: &str, servers: &Servers) -> Self {
        let (version, platform) = number.split_once('-').map_or((number, None), |(v, platform)| (v, Some(platform)));
        let mut release =
            Self { version: version.to_owned(), platform: platform.map(str::to_owned), ..Self::default() };
        let (dependencies, attributes) = rest.split_once('|').unwrap_or((rest, ""));
        for attribute in items(attributes) {
            let read = release.read_attribute(attribute);
            release.problem = release.problem.or(read.err());
        }
        // Past a limit, none of them is kept, so that none is looked up.
        if items(dependencies).nth(limits::DEPENDENCIES).is_some() {
            return Self { problem: Some(DependencyError::TooMany.into()), ..release };
        }
        for dependency in items(dependencies) {
            let read = release.read_dependency(dependency, servers);
            release.problem = release.problem.or(read.err());
        }
        match dependency::check_namespaces(&release.dependencies) {
            Ok(()) => release,
            Err(error) => Self { dependencies: Vec::new(), problem: Some(error.into()), ..release },
        }
    }

    /// What follows the dependencies in its line, as the tools' own parser gives it.
    pub fn metadata(&self) -> Vec<(&'static str, Vec<String>)> {
        let limits = |requirement: &Option<Requirement>| requirement.clone().unwrap_or_default().to_list();
        let platform = self.address.as_ref().and(self.platform.as_ref());
        let lists = [
            ("checksum", self.checksum.iter().map(Checksum::to_string).collect()),
            ("created_at", self.created_at.iter().cloned().collect()),
            ("ruby", limits(&self.ruby)),
            ("rubygems", limits(&self.rubygems)),
            ("platform", platform.iter().map(|platform| format!("= {platform}")).collect()),
        ];
        lists.into_iter().filter(|(_, values)| !values.is_empty()).collect()
    }

    fn read_dependency(&mut self, text: &str, servers: &Servers) -> Result<(), ReleaseError> {
        let (name, requirement) = split_dependency(text).ok_or_else(|| ReleaseError::NoRequirement(shown(text)))?;
        self.dependencies.push(Dependency::parse(name, requirement, servers)?);
        Ok(())
    }

    fn read_attribute(&mut self, text: &str) -> Result<(), ReleaseError> {
        let (key, value) = text.split_once(':').unwrap_or((text, ""));
        match (key, value.trim()) {
            (_, "") => {}
            ("checksum", value) => {
                self.checksum = Some(Checksum::parse(value).ok_or_else(|| ReleaseError::Checksum(shown(value)))?);
            }
            ("ruby", value) => self.ruby = Some(Requirement::parse(value)?),
            ("rubygems", value) => self.rubygems = Some(Requirement::parse(value)?),
            ("platform", value) if self.platform.as_deref().is_some_and(name::is_address) => {
                let platform = value.trim_start_matches('=').trim_start();
                if !name::is_platform(platform) {
                    return Err(ReleaseError::Platform(shown(value)));
                }
                self.address = self.platform.replace(platform.to_owned());
            }
            ("created_at", value) => self.created_at = Some(shown(value)),
            // gem.coop's name for the same time.
            ("published_at", value) => _ = self.created_at.get_or_insert_with(|| shown(value)),
            _ => {}
        }
        Ok(())
    }
}

/// The names and requirements in an index line, unchecked, for a line that the running tool parses.
pub fn written_dependencies(list: &str) -> Vec<(&str, &str)> {
    items(list).map(|text| split_dependency(text).unwrap_or((text, ">= 0"))).collect()
}

/// A URI name holds colons and a requirement has none, so the last one divides them.
fn split_dependency(text: &str) -> Option<(&str, &str)> {
    text.rsplit_once(':').map(|(name, requirement)| (name.trim_end(), requirement))
}

fn items(list: &str) -> impl Iterator<Item = &str> {
    list.split(',').map(str::trim).filter(|item| !item.is_empty())
}
