//! Which servers a run may contact.

use std::collections::{HashMap, HashSet};

use thiserror::Error;

use crate::limits;
use crate::settings::Settings;
use crate::source::Source;

#[derive(Debug, Error, Clone, PartialEq, Eq)]
pub enum TrustError {
    #[error(
        "{asker} needs a gem from {url}, a plain-http server that you did not name. If you trust it, add {server} to NAMESPACED_GEM_ALLOW"
    )]
    PlainHttp { asker: String, url: String, server: String },
    #[error(
        "{asker} needs a gem from {url}, which NAMESPACED_GEM_ALLOW does not list. If you trust it, add {url} to NAMESPACED_GEM_ALLOW"
    )]
    NotAllowed { asker: String, url: String },
    #[error(
        "{asker} needs a gem from {url}, which is past the limit of {} namespaces in one run. Check where that chain of dependencies leads",
        limits::NAMESPACES
    )]
    TooMany { asker: String, url: String },
}

#[derive(Debug)]
pub struct Trust {
    allow: Option<Vec<Source>>,
    named: Vec<Source>,
    askers: HashMap<Source, String>,
    contacted: HashSet<Source>,
}

impl Trust {
    pub fn new(settings: &Settings) -> Self {
        Self {
            allow: settings.allow.clone(),
            named: settings.servers.named().cloned().collect(),
            askers: HashMap::new(),
            contacted: HashSet::new(),
        }
    }

    /// The user named this source, and with it its server. A view then serves all of its namespace's gems.
    pub fn name(&mut self, source: Source) {
        match self.named.iter_mut().find(|named| **named == source) {
            Some(named) if source.is_view() => *named = source,
            Some(_) => {}
            None => self.named.push(source),
        }
    }

    /// Notes who wants `source`, and returns the one spelling that this run uses for it:
    /// the user's if there is one, else the first seen.
    pub fn ask(&mut self, source: &Source, asker: &str) -> Source {
        let exact = self.named.iter().find(|named| *named == source);
        let allowed = self.allow.iter().flatten();
        let near = || self.named.iter().chain(allowed).find(|named| named.same_server(source));
        let spelled = near().map_or_else(|| source.clone(), |named| source.spelled_like(named));
        let entry = self.askers.entry(spelled);
        let spelled = exact.unwrap_or(entry.key()).clone();
        entry.or_insert_with(|| asker.to_owned());
        spelled
    }

    /// Whether a dependency may name `source`.
    pub fn check(&self, source: &Source, asker: &str) -> Result<(), TrustError> {
        let (asker, url) = (asker.to_owned(), source.to_string());
        if self.is_named(source) {
            Ok(())
        } else if self.allow.is_some() {
            Err(TrustError::NotAllowed { asker, url })
        } else if source.is_https() {
            Ok(())
        } else {
            Err(TrustError::PlainHttp { asker, url, server: source.server().to_owned() })
        }
    }

    /// Call before any request to `source`. Returns a line to print on the first use of a
    /// server that the user did not name.
    pub fn contact(&mut self, source: &Source) -> Result<Option<String>, TrustError> {
        if self.contacted.contains(source) {
            return Ok(None);
        }
        let asker = self.askers.get(source).map_or("A gem", String::as_str);
        self.check(source, asker)?;
        if self.contacted.len() >= limits::NAMESPACES {
            return Err(TrustError::TooMany { asker: asker.to_owned(), url: source.to_string() });
        }
        let known = self.is_named(source) || self.contacted.iter().any(|seen| seen.same_server(source));
        self.contacted.insert(source.clone());
        Ok((!known).then(|| format!("Using {source}, a server that you did not name, because {asker} asks for it")))
    }

    fn is_named(&self, source: &Source) -> bool {
        self.named.iter().any(|named| named.same_server(source))
            || self.allow.iter().flatten().any(|allowed| allowed.contains(source))
    }
}
