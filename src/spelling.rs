//! The names in a message, as the user writes them.

use crate::settings::Servers;
use crate::uri_dependency::UriDependency;

const PURL: &str = "pkg:gem/";

/// A gem on a private server has a purl for its full name. This puts `@corp/auth` in its place wherever `servers`
/// let a namespace stand for that server.
pub fn with_short_names(message: &str, servers: &Servers) -> String {
    let mut pieces = message.split(PURL);
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let word = piece.split([' ', '\n', '"', '`']).next().unwrap_or_default();
        let (purl, rest) = piece.split_at(word.trim_end_matches(['.', ',', ':', ')']).len());
        let purl = [PURL, purl].concat();
        text += &short_name(&purl, servers).unwrap_or(purl);
        text += rest;
    }
    text
}

fn short_name(purl: &str, servers: &Servers) -> Option<String> {
    let name = UriDependency::parse(purl, servers).ok().filter(|name| name.to_string() == purl)?;
    Some(format!("{}/{}", servers.standing_for(name.source())?, name.gem_name()))
}
