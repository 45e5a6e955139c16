//! The parts of a name that end up in URLs and file names.

use crate::limits;

/// This gem. A built gem depends on it to show that its metadata must be read.
pub const PLUGIN: &str = "namespaced-gem";

/// A gem's plain name. The set is RubyGems' own, less what a path would read as a directory.
pub fn is_gem_name(text: &str) -> bool {
    text.len() <= limits::NAME_PART && is_word(text) && !text.starts_with('.')
}

/// A namespace, with its `@`.
pub fn is_namespace(text: &str) -> bool {
    text.strip_prefix('@').is_some_and(is_gem_name)
}

/// A platform as an index writes it.
pub fn is_platform(text: &str) -> bool {
    text.len() <= limits::VERSION && is_word(text)
}

/// The start of a SHA-256, which a content-addressed build has in place of its platform.
pub fn is_address(text: &str) -> bool {
    (8..=64).contains(&text.len()) && text.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'a'..=b'f'))
}

/// Letters, digits, `.`, `_` and `-`, with no `..`.
pub(crate) fn is_word(text: &str) -> bool {
    let allowed = |byte: u8| byte.is_ascii_alphanumeric() || b"._-".contains(&byte);
    !text.is_empty() && text.bytes().all(allowed) && !text.contains("..")
}
