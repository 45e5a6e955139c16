//! The names in a message, as the user writes them.

use crate::settings::Servers;
use crate::uri_dependency::UriDependency;

const PURL: &str = "pkg:gem/";

/// A gem on a private server has a purl for its full name. This puts `@corp/auth` in its place wherever `servers`
/// let a namespace stand for that server. A name in quotes or on a line of its own is there to be copied, and stays:
/// only the full name allows a gem to move.
pub fn with_short_names(message: &str, servers: &Servers) -> String {
    message.split_inclusive('\n').map(|line| in_line(line, servers)).collect()
}

fn in_line(line: &str, servers: &Servers) -> String {
    let mut pieces = line.split(PURL);
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let word = piece.split([' ', '\n', '"', '`']).next().unwrap_or_default();
        let (purl, rest) = piece.split_at(word.trim_end_matches(['.', ',', ':', ')']).len());
        let purl = [PURL, purl].concat();
        let is_for_copying = text.ends_with('"') || line.trim_end().strip_prefix("  ") == Some(&purl);
        text += &short_name(&purl, servers).filter(|_| !is_for_copying).unwrap_or(purl);
        text += rest;
    }
    text
}

fn short_name(purl: &str, servers: &Servers) -> Option<String> {
    let name = UriDependency::parse(purl, servers).ok().filter(|name| name.to_string() == purl)?;
    Some(format!("{}/{}", servers.standing_for(name.source())?, name.gem_name()))
}
