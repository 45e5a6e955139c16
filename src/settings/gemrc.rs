//! The `:namespaced:` section of a `.gemrc`, as keys and values.

use yaml_rust2::{Yaml, YamlLoader};

use super::{Place, SettingsError};
use crate::text::shown;

type Pair = (String, Place, String);

/// Parses our section alone: RubyGems accepts text in the rest of the file that is not YAML.
pub(super) fn section(file: &str, text: &str) -> Result<Vec<Pair>, SettingsError> {
    if text.contains('\0') && text.replace('\0', "").contains("namespaced") {
        return Err(SettingsError::Encoding(file.to_owned()));
    }
    let is_heading = |line: &str| {
        let key = line.trim_start_matches([':', '"', '\'']).strip_prefix("namespaced");
        key.is_some_and(|rest| rest.trim_start_matches(['"', '\'', ' ']).starts_with(':'))
    };
    let mut lines = text.trim_start_matches('\u{feff}').split(['\n', '\r']).skip_while(|line| !is_heading(line));
    let Some(heading) = lines.next() else { return Ok(Vec::new()) };
    let body = lines.take_while(|line| line.is_empty() || line.starts_with([' ', '\t', '#']));
    let yaml = std::iter::once(heading).chain(body).map(mended).collect::<Vec<_>>().join("\n");

    let invalid = |detail: &str| SettingsError::Yaml { file: file.to_owned(), detail: shown(detail) };
    let documents = YamlLoader::load_from_str(&yaml).map_err(|error| invalid(error.info()))?;
    match documents.first().and_then(Yaml::as_hash).and_then(|root| root.values().next()) {
        Some(Yaml::Null) => Ok(Vec::new()),
        Some(mapping @ Yaml::Hash(_)) => Ok(pairs(mapping)),
        _ => Err(invalid("it has no keys")),
    }
}

/// Namespaces may stand directly in the section, or under `namespaces`.
fn pairs(mapping: &Yaml) -> Vec<Pair> {
    let entries = mapping.as_hash().into_iter().flatten().filter(|(_, value)| !value.is_null());
    entries
        .flat_map(|(key, value)| match scalar(key).trim_start_matches(':') {
            "namespaces" => pairs(value),
            key if key.starts_with('@') => vec![namespace(key, value)],
            key => vec![(key.to_owned(), Place::Server, scalar(value))],
        })
        .collect()
}

/// `gem sources` does not know braces, and writes `{source: "URL"}` back as `{source: "\"URL\"}"`.
fn mended(line: &str) -> String {
    let Some((key, rest)) = line.strip_suffix("}\"").and_then(|line| line.split_once(": {")) else {
        return line.to_owned();
    };
    format!("{key}: {{{}\"}}", rest.replace(['\\', '"', '\''], "").replacen(": ", ": \"", 1))
}

fn namespace(key: &str, value: &Yaml) -> Pair {
    match &pairs(value)[..] {
        [(word, _, url)] if word == "source" => (key.to_owned(), Place::Source, url.clone()),
        [(word, _, url)] if word == "server" => (key.to_owned(), Place::Server, url.clone()),
        _ => (key.to_owned(), Place::Server, scalar(value)),
    }
}

fn scalar(value: &Yaml) -> String {
    match value {
        Yaml::String(text) | Yaml::Real(text) => text.clone(),
        Yaml::Integer(number) => number.to_string(),
        Yaml::Boolean(switch) => switch.to_string(),
        Yaml::Array(items) => items.iter().map(scalar).collect::<Vec<_>>().join(","),
        _ => "a mapping".to_owned(),
    }
}
