//! Rule 5: what an installed or cached gem stands for, and what may take its place.

use memchr::memmem;

use crate::checksum::Checksum;
use crate::name::PLUGIN;
use crate::origin::Origin;
use crate::record::Record;
use crate::requirement::Requirement;
use crate::source::Source;

/// Whether a copy is the gem from `wanted`, on the word of its record or of its having none.
///
/// `plain_sources` are the default ones, and `wanted` itself if the user wrote it as a source block.
pub fn is_vouched_for(record: Option<&Record>, wanted: &Origin, plain_sources: &[Source]) -> bool {
    let origins = record.map_or_else(|| vec![Origin::Default], |record| record.holders().collect());
    origins.iter().any(|origin| match (origin, wanted) {
        (Origin::At(source), Origin::Default) => plain_sources.contains(source),
        (Origin::Default, Origin::At(source)) => source.namespace().is_none() && plain_sources.contains(source),
        _ => origin == wanted,
    })
}

/// Whether an installed gemspec lists its dependencies as a package does, so that its record is not the whole
/// story. Stock tools leave it so, and release 0.1.0 left the dependency on this plugin in.
pub fn lists_as_packaged(gemspec: &[u8], has_record: bool) -> bool {
    let is_telling = |at: usize| {
        let name = gemspec[at + 3..].split(|byte| *byte == b'>').next().unwrap_or_default();
        name == PLUGIN.as_bytes() || name.iter().any(|byte| b"@:/".contains(byte))
    };
    memmem::find_iter(gemspec, b"%q<").any(is_telling)
        || !has_record && memmem::find(gemspec, b"\"namespaced_dependencies\"").is_some()
}

/// What an installed gemspec requires of its runtime dependency `name`.
pub fn requirement_in(gemspec: &[u8], name: &str) -> Requirement {
    let (text, call) = (String::from_utf8_lossy(gemspec), format!("s.add_runtime_dependency(%q<{name}>"));
    let arguments = text.lines().filter_map(|line| line.trim_start().strip_prefix(&call));
    let constraints: Vec<_> = arguments.flat_map(|rest| rest.split('"').skip(1).step_by(2)).collect();
    Requirement::parse(&constraints.join(",")).unwrap_or_default()
}

/// Two unknown checksums prove nothing.
pub fn is_same_gem(left: Option<Checksum>, right: Option<Checksum>) -> bool {
    left.is_some() && left == right
}

/// Whether `new` may overwrite a gem of its name and version unforced. Plain gems may, as in RubyGems.
/// `checksum` is that of the existing gem, and can be costly to learn.
pub fn may_replace<E>(
    existing: Option<&Record>,
    new: &Record,
    checksum: impl FnOnce() -> Result<Option<Checksum>, E>,
) -> Result<bool, E> {
    let is_plain = |record: &Record| record.holders().all(|origin| origin.source().is_none());
    Ok(existing.is_none_or(is_plain) && is_plain(new) || is_same_gem(checksum()?, new.checksum))
}
