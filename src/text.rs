//! Makes foreign text safe to show.

use percent_encoding::percent_decode_str;

const SHOWN_CHARS: usize = 200;

/// `text` on one short line, with credentials hidden and control characters escaped.
pub fn shown(text: &str) -> String {
    let head: String = text.chars().take(8 * SHOWN_CHARS).collect();
    let decoded = percent_decode_str(&head).decode_utf8_lossy();
    let safe = redacted(&decoded).unwrap_or_else(|| head.clone());
    let mut line = escaped(&safe.chars().take(SHOWN_CHARS).collect::<String>());
    if safe.chars().nth(SHOWN_CHARS).is_some() {
        line.push_str("...");
    }
    line
}

/// [`shown`] for bytes of unknown encoding.
pub fn shown_bytes(bytes: &[u8]) -> String {
    shown(&String::from_utf8_lossy(&bytes[..bytes.len().min(8 * SHOWN_CHARS)]))
}

/// `text` with everything but printable ASCII written as an escape.
fn escaped(text: &str) -> String {
    let mut line = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            ' '..='~' => line.push(c),
            _ => line.extend(c.escape_default()),
        }
    }
    line
}

/// A namespace's `@` follows a slash, so any other `@` after the start of a URL ends a password.
fn redacted(text: &str) -> Option<String> {
    let start = text.find("://").map(|at| at + 3).or_else(|| text.find("_url=").map(|at| at + 5))?;
    let (end, _) = text.rmatch_indices('@').find(|(at, _)| *at > start && !text[..*at].ends_with('/'))?;
    Some(format!("{}REDACTED{}", &text[..start], &text[end..]))
}

/// Up to three of `names` that `wanted` could be a misspelling of, closest first.
pub fn close_names<'a>(wanted: &str, names: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let wanted = wanted.to_ascii_lowercase();
    let tolerance = wanted.len().div_ceil(3).clamp(1, 3);
    let mut close: Vec<_> = names
        .filter_map(|name| {
            let lower = name.to_ascii_lowercase();
            let distance = strsim::osa_distance(&wanted, &lower);
            (distance <= tolerance || lower.contains(&wanted)).then_some((distance, name))
        })
        .collect();
    close.sort_unstable();
    close.into_iter().take(3).map(|(_, name)| name).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn hides_passwords_however_they_are_written() {
        for text in [
            "https://me:s3cret@host/@a/b",
            "https://me:s3/cret@host/@a/b",
            "https://s3cret@host/@a/b c",
            "pkg:gem/b?repository_url=https%3A%2F%2Fme%3As3cret%40host",
            "pkg:gem/b?repository_url=me:s3cret@host",
        ] {
            assert!(!shown(text).contains("cret"), "{}", shown(text));
        }
        assert_eq!(shown("https://host/@a/b"), "https://host/@a/b");
    }

    #[test]
    fn escapes_and_shortens() {
        assert_eq!(shown("a\x1b[2J\nb\u{202e}"), "a\\u{1b}[2J\\nb\\u{202e}");
        assert_eq!(shown(&"a".repeat(5000)).len(), SHOWN_CHARS + 3);
    }

    #[test]
    fn suggests_only_close_names() {
        let names = ["util", "utils", "rails", "utl-extra"];
        assert_eq!(close_names("utli", names.into_iter()), ["util", "utils"]);
        assert!(close_names("zebra", names.into_iter()).is_empty());
    }
}
