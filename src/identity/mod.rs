//! Which gem a name stands for.

mod conflict;
mod ledger;

pub use conflict::{Conflict, Tool};
pub use ledger::{Claim, ClaimKind, Ledger, Route};

use crate::record::Record;
use crate::source::Source;
use crate::uri_dependency::uri_of;

/// A source, or `None` for the default sources.
pub type Origin = Option<Source>;

/// A gem's full URI, or its plain name.
pub fn label(name: &str, origin: &Origin) -> String {
    origin.as_ref().map_or_else(|| name.to_owned(), |source| uri_of(source, name))
}

/// Whether an installed or cached gem is the one from `wanted`, on the word of its record alone.
/// When it is not, only its SHA-256 can still show that it is.
///
/// `plain_sources` are those that a plain name reaches: the default ones and source blocks.
pub fn record_vouches(record: Option<&Record>, wanted: &Origin, plain_sources: &[Source]) -> bool {
    let origins = record.map_or(&[None][..], |record| &record.origins);
    origins.iter().any(|origin| match (origin, wanted) {
        (Some(source), None) => plain_sources.contains(source),
        (None, Some(source)) => source.namespace().is_none() && plain_sources.contains(source),
        _ => origin == wanted,
    })
}
