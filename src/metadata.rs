//! The lists that carry namespaced dependencies in a built gem's metadata.

use thiserror::Error;

use crate::dependency::{Dependency, DependencyError};
use crate::requirement::Requirement;
use crate::settings::Servers;
use crate::uri_dependency::{UriDependency, uri_of};

/// RubyGems refuses a longer metadata value.
const VALUE_BYTES: usize = 1024;

#[derive(Debug, Error, Clone, PartialEq, Eq)]
pub enum MetadataError {
    #[error(transparent)]
    Dependency(#[from] DependencyError),
    #[error("The dependency on {0} does not fit in {VALUE_BYTES} bytes of metadata. Shorten its requirement")]
    TooLong(String),
}

/// Reads the list under `key`, which goes on under `key_2`, `key_3` and so on.
pub fn read(
    key: &str,
    value_of: impl Fn(&str) -> Option<String>,
    servers: &Servers,
) -> Result<Vec<Dependency>, DependencyError> {
    let values = (0..).map_while(|part| value_of(&part_key(key, part))).collect::<Vec<_>>();
    values
        .iter()
        .flat_map(|value| value.trim_start_matches('\u{feff}').split(['\n', '\r']))
        .map(without_comment)
        .filter(|line| !line.is_empty())
        .map(|line| read_line(line, servers))
        .collect()
}

/// The metadata entries for those of `dependencies` that name a source.
pub fn write(key: &str, dependencies: &[Dependency]) -> Result<Vec<(String, String)>, MetadataError> {
    let mut values: Vec<String> = Vec::new();
    for dependency in dependencies {
        let Some(source) = &dependency.source else { continue };
        let uri = uri_of(source, &dependency.name);
        let line = format!("{uri} {}", dependency.requirement);
        match values.last_mut() {
            _ if line.len() > VALUE_BYTES => return Err(MetadataError::TooLong(uri)),
            Some(value) if value.len() + 1 + line.len() <= VALUE_BYTES => value.extend(["\n", &line]),
            _ => values.push(line),
        }
    }
    Ok(values.into_iter().enumerate().map(|(part, value)| (part_key(key, part), value)).collect())
}

fn part_key(key: &str, part: usize) -> String {
    if part == 0 { key.to_owned() } else { format!("{key}_{}", part + 1) }
}

/// A `#` inside a word is a purl's subpath.
fn without_comment(line: &str) -> &str {
    let line = line.trim();
    let starts_word = |at: &usize| *at == 0 || line[..*at].ends_with(char::is_whitespace);
    let comment = line.match_indices('#').map(|(at, _)| at).find(starts_word);
    line[..comment.unwrap_or(line.len())].trim_end()
}

fn read_line(line: &str, servers: &Servers) -> Result<Dependency, DependencyError> {
    let (name, requirement) = match line.split_once(char::is_whitespace) {
        Some((name, requirement)) => (name, Requirement::parse(requirement.trim())?),
        None => (line, Requirement::default()),
    };
    let uri = UriDependency::parse(name, servers)?;
    Ok(Dependency::named(&uri, requirement))
}
