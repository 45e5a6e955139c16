//! Settings from the environment and from the `:namespaced:` section of `.gemrc`.

use std::collections::BTreeMap;

use thiserror::Error;
use yaml_rust2::{Yaml, YamlLoader};

use crate::name;
use crate::source::{Source, SourceError};
use crate::text::shown;

pub const DEFAULT_SERVER: &str = "https://beta.gem.coop";

/// Each is a key in `.gemrc` and, in capitals after `NAMESPACED_GEM_`, a variable.
pub const KEYS: [&str; 7] = ["server", "allow", "site_dir", "boot_hook", "connections", "timeout", "keep_names"];

#[derive(Debug, Error, Clone, PartialEq, Eq)]
pub enum SettingsError {
    #[error("{place} is \"{value}\", but {reason}. Set it to a URL like https://gems.example.com")]
    Url { place: String, value: String, reason: SourceError },
    #[error("{place} is \"{value}\". Set it to {expected}")]
    Value { place: String, value: String, expected: &'static str },
    #[error(
        "The :namespaced: section of {file} is not a YAML mapping ({detail}). A key like \"@acme\" needs its quotes"
    )]
    Yaml { file: String, detail: String },
    #[error("{0} is in UTF-16, so its :namespaced: section cannot be read. Save it as UTF-8")]
    Encoding(String),
}

/// Who chose the server of a URI name, from the firmest choice to the loosest.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum ChosenBy {
    Name,
    Gemfile,
    Machine,
}

/// A default server, and the servers of single namespaces.
#[derive(Debug, Clone, Default)]
struct ServerList {
    default: Option<Source>,
    namespaces: BTreeMap<String, Source>,
}

impl ServerList {
    fn get(&self, namespace: &str) -> Option<&Source> {
        self.namespaces.get(namespace).or(self.default.as_ref())
    }

    fn set(&mut self, namespace: Option<&str>, entry: &Entry) -> Result<(), SettingsError> {
        let server = entry.server(namespace)?;
        match namespace {
            Some(namespace) => _ = self.namespaces.insert(namespace.to_owned(), server),
            None => self.default = Some(server),
        }
        Ok(())
    }
}

/// Where a name without a server lives. What the Gemfile states wins over all of the machine's settings.
#[derive(Debug, Clone, Default)]
pub struct Servers {
    gemfile: ServerList,
    machine: ServerList,
}

impl Servers {
    pub fn source_for(&self, namespace: &str) -> Result<Source, SourceError> {
        match self.gemfile.get(namespace).or(self.machine.get(namespace)) {
            Some(server) => server.join(namespace),
            None => Source::parse(DEFAULT_SERVER)?.join(namespace),
        }
    }

    pub fn chosen_by(&self, namespace: &str) -> ChosenBy {
        if self.gemfile.get(namespace).is_some() { ChosenBy::Gemfile } else { ChosenBy::Machine }
    }

    pub fn default_url(&self) -> &str {
        self.gemfile.default.as_ref().or(self.machine.default.as_ref()).map_or(DEFAULT_SERVER, Source::as_str)
    }

    /// The servers that the user wrote down. The built-in default is not one of them.
    pub fn named(&self) -> impl Iterator<Item = &Source> {
        [&self.gemfile, &self.machine].into_iter().flat_map(|list| list.default.iter().chain(list.namespaces.values()))
    }

    /// The Gemfile states the server of the project, or of one namespace.
    pub fn state(&mut self, namespace: Option<&str>, url: &str) -> Result<(), SettingsError> {
        if let Some(namespace) = namespace.filter(|namespace| !name::is_namespace(namespace)) {
            let entry = Entry { place: "The namespace of namespaced_server".to_owned(), value: namespace.to_owned() };
            return Err(entry.invalid("a name like @acme"));
        }
        self.gemfile.set(namespace, &Entry { place: "The project's server".to_owned(), value: url.to_owned() })
    }
}

#[derive(Debug, Clone)]
pub struct Settings {
    pub servers: Servers,
    pub allow: Option<Vec<Source>>,
    pub site_dir: Option<String>,
    pub boot_hook: bool,
    pub connections: u32,
    pub timeout: Option<u32>,
    pub keep_names: bool,
    /// Keys that this release does not know: misspelled, or from a later one.
    pub unknown: Vec<String>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            servers: Servers::default(),
            allow: None,
            site_dir: None,
            boot_hook: true,
            connections: 16,
            timeout: None,
            keep_names: false,
            unknown: Vec::new(),
        }
    }
}

pub fn variable(key: &str) -> String {
    format!("NAMESPACED_GEM_{}", key.to_ascii_uppercase())
}

impl Settings {
    /// `files` are paths with their text; a later one wins, and the environment wins over all.
    pub fn load(files: &[(String, String)], env: impl Fn(&str) -> Option<String>) -> Result<Self, SettingsError> {
        let mut entries = BTreeMap::new();
        for (file, text) in files {
            for (key, value) in section(file, text)? {
                let entry = Entry { place: format!("\"{}\" in {file}", shown(&key)), value };
                entries.insert(key, entry);
            }
        }
        for key in KEYS {
            let place = variable(key);
            if let Some(value) = env(&place).filter(|value| !value.trim().is_empty()) {
                entries.insert(key.to_owned(), Entry { place, value });
            }
        }
        let mut settings = Self::default();
        entries.iter().try_for_each(|(key, entry)| settings.set(key, entry))?;
        Ok(settings)
    }

    fn set(&mut self, key: &str, entry: &Entry) -> Result<(), SettingsError> {
        match key {
            "server" => self.servers.machine.set(None, entry)?,
            "allow" => self.allow = Some(entry.sources()?),
            "site_dir" => self.site_dir = Some(entry.value.clone()),
            "boot_hook" => self.boot_hook = entry.switch()?,
            "keep_names" => self.keep_names = entry.switch()?,
            "connections" => self.connections = entry.number(64, "a whole number from 1 to 64")?,
            "timeout" => self.timeout = Some(entry.number(3600, "whole seconds, from 1 to 3600")?),
            _ if name::is_namespace(key) => self.servers.machine.set(Some(key), entry)?,
            _ => self.unknown.push(entry.place.clone()),
        }
        Ok(())
    }
}

struct Entry {
    place: String,
    value: String,
}

impl Entry {
    fn source(&self, url: &str) -> Result<Source, SettingsError> {
        Source::parse(url.trim()).map_err(|reason| SettingsError::Url {
            place: self.place.clone(),
            value: shown(url),
            reason,
        })
    }

    fn sources(&self) -> Result<Vec<Source>, SettingsError> {
        self.value.split(',').filter(|url| !url.trim().is_empty()).map(|url| self.source(url)).collect()
    }

    fn server(&self, namespace: Option<&str>) -> Result<Source, SettingsError> {
        let source = self.source(&self.value)?;
        if source.namespace().is_some() && source.namespace() != namespace {
            return Err(self.invalid("a server's URL without a namespace"));
        }
        self.source(source.base())
    }

    fn switch(&self) -> Result<bool, SettingsError> {
        match self.value.trim().to_ascii_lowercase().as_str() {
            "1" | "true" | "yes" | "on" => Ok(true),
            "0" | "false" | "no" | "off" => Ok(false),
            _ => Err(self.invalid("1 or 0")),
        }
    }

    fn number(&self, most: u32, expected: &'static str) -> Result<u32, SettingsError> {
        let number = self.value.trim().parse().ok().filter(|number| (1..=most).contains(number));
        number.ok_or_else(|| self.invalid(expected))
    }

    fn invalid(&self, expected: &'static str) -> SettingsError {
        SettingsError::Value { place: self.place.clone(), value: shown(&self.value), expected }
    }
}

/// Parses our section alone: RubyGems accepts text in the rest of the file that is not YAML.
fn section(file: &str, text: &str) -> Result<Vec<(String, String)>, SettingsError> {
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
    let yaml = std::iter::once(heading).chain(body).collect::<Vec<_>>().join("\n");

    let invalid = |detail: &str| SettingsError::Yaml { file: file.to_owned(), detail: shown(detail) };
    let documents = YamlLoader::load_from_str(&yaml).map_err(|error| invalid(error.info()))?;
    match documents.first().and_then(Yaml::as_hash).and_then(|root| root.values().next()) {
        Some(Yaml::Null) => Ok(Vec::new()),
        Some(mapping @ Yaml::Hash(_)) => Ok(pairs(mapping)),
        _ => Err(invalid("it has no keys")),
    }
}

/// Namespaces may stand directly in the section, or under `namespaces`.
fn pairs(mapping: &Yaml) -> Vec<(String, String)> {
    let entries = mapping.as_hash().into_iter().flatten().filter(|(_, value)| !value.is_null());
    entries
        .flat_map(|(key, value)| match scalar(key).trim_start_matches(':') {
            "namespaces" => pairs(value),
            key => vec![(key.to_owned(), scalar(value))],
        })
        .collect()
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
