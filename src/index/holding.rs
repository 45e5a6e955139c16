//! Rule 2: whether a source has a gem. Only a definite "not here" counts.

use thiserror::Error;

use super::{Info, Versions};
use crate::source::Source;
use crate::text::close_names;
use crate::uri_dependency::uri_of;

/// What the source answered for `info/NAME`.
#[derive(Debug, Clone, Copy)]
pub enum Answer<'a> {
    /// A 404 or a 410.
    NotFound,
    /// A 403, which a static bucket gives for a file that it lacks.
    Forbidden,
    Index(&'a Info),
}

#[derive(Debug, Error, Clone, Copy, PartialEq, Eq)]
pub enum Doubt {
    #[error(
        "it answered 404 or lists no release, but the `versions` file has that name. Try again, then tell the server's operator"
    )]
    Listed,
    #[error("it lists no release, but the `versions` file does not confirm that. Tell the server's operator")]
    Unconfirmed,
}

/// `versions` is the source's file of that name with its text, if it has one.
pub fn holds(name: &str, answer: Answer, versions: Option<(&Versions, &[u8])>) -> Result<bool, Doubt> {
    let listed = |name: &str| versions.map_or_else(Vec::new, |(table, text)| table.releases(text, name));
    let is_ruled_out = || versions.is_some_and(|(table, text)| table.rules_out(text, name));
    match answer {
        // gem.coop reads `info/parser.rb` as the gem `parser` in the format `rb`.
        Answer::Index(info) if !info.is_empty() => {
            let of_stem = name.match_indices('.').flat_map(|(at, _)| listed(&name[..at])).collect::<Vec<_>>();
            Ok(!(info.has_any(&of_stem) && is_ruled_out()))
        }
        _ if !listed(name).is_empty() => Err(Doubt::Listed),
        Answer::NotFound => Ok(false),
        _ if is_ruled_out() => Ok(false),
        _ => Err(Doubt::Unconfirmed),
    }
}

/// The error for a gem that `source` does not have. `names` are those in its `versions` file, if it has one.
pub fn not_found(source: &Source, name: &str, names: Option<&[&str]>) -> String {
    let suggestion = match names.map(|names| close_names(name, names.iter().copied())) {
        None => format!("The server has no namespace at {source} either. Check its spelling and the server."),
        Some(close) if close.is_empty() => format!("See what is there with: gem search {source}/"),
        Some(close) => {
            let labels: Vec<_> = close.iter().map(|other| uri_of(source, other)).collect();
            format!("Did you mean {}?", labels.join(" or "))
        }
    };
    let label = uri_of(source, name);
    format!("Could not find {label}: {source}/info/{name} answered 404 or lists no release. {suggestion}")
}
