//! The namespace sources known to this process.

use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::credentials;
use crate::source::{Source, SourceError};

#[derive(Debug, Default)]
pub struct Registry(Mutex<Vec<Source>>);

impl Registry {
    pub const fn new() -> Self {
        Self(Mutex::new(Vec::new()))
    }

    pub fn register(&self, url: &str) -> Result<Source, SourceError> {
        let source = source_of(url)?;
        let mut sources = self.sources();
        if !sources.contains(&source) {
            sources.push(source.clone());
        }
        Ok(source)
    }

    pub fn contains(&self, url: &str) -> bool {
        source_of(url).is_ok_and(|source| self.sources().contains(&source))
    }

    /// In the order of registration.
    pub fn urls(&self) -> Vec<String> {
        self.sources().iter().map(Source::to_string).collect()
    }

    pub fn clear(&self) {
        self.sources().clear();
    }

    fn sources(&self) -> MutexGuard<'_, Vec<Source>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn source_of(url: &str) -> Result<Source, SourceError> {
    Source::parse(&credentials::split(url).0)
}
