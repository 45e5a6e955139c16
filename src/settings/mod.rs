//! Settings from the environment and from the `:namespaced:` section of `.gemrc`.

mod gemrc;
mod servers;

pub use servers::{ChosenBy, Place, ServerError, Servers, TwoPlaces, statement};

use std::collections::BTreeMap;

use thiserror::Error;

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
            for (key, meaning, value) in gemrc::section(file, text)? {
                let entry = Entry { place: format!("\"{}\" in {file}", shown(&key)), value, meaning };
                entries.insert(key, entry);
            }
        }
        for key in KEYS {
            let place = variable(key);
            if let Some(value) = env(&place).filter(|value| !value.trim().is_empty()) {
                entries.insert(key.to_owned(), Entry { place, value, meaning: Place::Server });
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
    meaning: Place,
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
        // `gem sources` writes a list in brackets back as a string.
        let list = self.value.strip_prefix('[').and_then(|list| list.strip_suffix(']')).unwrap_or(&self.value);
        list.split(',').filter(|url| !url.trim().is_empty()).map(|url| self.source(url)).collect()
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
