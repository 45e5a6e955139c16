//! Reads installed gemspecs for the audit. Ruby would take several times as long, on every `bundle exec`.

use std::collections::HashMap;
use std::fs;
use std::path::PathBuf;

use namespaced_gem_core::identity::audit::{Copy, Facts};
use namespaced_gem_core::identity::copy::lists_as_packaged;
use namespaced_gem_core::origin::Origin;
use namespaced_gem_core::record::Record;

/// Adds each gemspec in `directories` that has the name and version of a chosen gem, for any platform. Returns the
/// paths of those that only RubyGems can read to the end.
pub fn read(facts: &mut Facts, directories: &[PathBuf]) -> Vec<String> {
    let mut positions: HashMap<_, Vec<_>> = HashMap::with_capacity(facts.gems.len());
    for (at, gem) in facts.gems.iter().enumerate().filter(|(_, gem)| gem.origin != Origin::Local) {
        positions.entry(without_zeros(&[&gem.name, "-", gem.version()].concat()).to_owned()).or_default().push(at);
    }
    let mut unread = Vec::new();
    for entry in directories.iter().filter_map(|directory| fs::read_dir(directory).ok()).flatten().flatten() {
        let file = entry.file_name();
        let Some(stem) = file.to_str().and_then(|file| file.strip_suffix(".gemspec")) else { continue };
        let mut ends = std::iter::once(stem.len()).chain(stem.rmatch_indices('-').map(|(at, _)| at));
        let Some(same) = ends.find_map(|end| positions.get(without_zeros(&stem[..end]))) else { continue };
        let path = entry.path();
        let Ok(text) = fs::read(&path) else { continue };
        let path = path.to_string_lossy().into_owned();
        let record = Record::of_gemspec(&text);
        let is_whole = record.as_ref().is_ok_and(|record| !lists_as_packaged(&text, record.is_some()));
        let record = record.ok().flatten();
        for at in same {
            let gem = &facts.gems[*at];
            let number = &stem[gem.name.len() + 1..];
            let describes = is_whole
                && (number == gem.number || same.len() == 1 && number.split('-').next() == Some(gem.version()));
            facts.add_copy(*at, Copy { path: path.clone(), record: record.clone() }, describes);
            if describes {
                facts.add_requirements(*at, &text);
            }
        }
        if !is_whole {
            unread.push(path);
        }
    }
    unread
}

/// RubyGems takes 1.0 and 1.0.0 for one version.
fn without_zeros(name_and_version: &str) -> &str {
    name_and_version.trim_end_matches(".0")
}
