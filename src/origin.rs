//! Where a gem comes from.

use std::fmt;

use crate::source::Source;
use crate::uri_dependency::uri_of;

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Origin {
    /// Wherever the running tool takes a plain name from.
    Default,
    /// A path or git gem.
    Local,
    At(Source),
}

impl Origin {
    pub fn source(&self) -> Option<&Source> {
        match self {
            Self::At(source) => Some(source),
            _ => None,
        }
    }

    pub fn is(&self, source: &Source) -> bool {
        self.source() == Some(source)
    }

    /// The default origin if this is one of `defaults`.
    pub fn among(&self, defaults: &[Source]) -> Self {
        if defaults.iter().any(|source| self.is(source)) { Self::Default } else { self.clone() }
    }

    /// A gem's full URI, or its plain name.
    pub fn label(&self, name: &str) -> String {
        self.source().map_or_else(|| name.to_owned(), |source| uri_of(source, name))
    }

    /// As [`Self::label`], for a sentence that sets two origins side by side.
    pub fn describe(&self, name: &str) -> String {
        match self {
            Self::Default | Self::Local => format!("{name} from {self}"),
            Self::At(_) => self.label(name),
        }
    }
}

impl From<Option<Source>> for Origin {
    fn from(source: Option<Source>) -> Self {
        source.map_or(Self::Default, Self::At)
    }
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Default => "the default source",
            Self::Local => "a path or git source",
            Self::At(source) => source.as_str(),
        })
    }
}
