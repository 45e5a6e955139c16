//! Reads installed gemspecs for the audit. Ruby would take several times as long, on every `bundle exec`.

use std::fs;
use std::path::PathBuf;

use namespaced_gem_core::identity::audit::{Facts, Gemspecs};

/// Returns the paths of those that only RubyGems can read to the end.
pub fn read(facts: &mut Facts, directories: &[PathBuf]) -> Vec<String> {
    let gemspecs = Gemspecs::wanted_by(facts);
    let mut unread = Vec::new();
    for entry in directories.iter().filter_map(|directory| fs::read_dir(directory).ok()).flatten().flatten() {
        let file = entry.file_name();
        let full_name = file.to_str().and_then(|file| file.strip_suffix(".gemspec"));
        let Some(full_name) = full_name.filter(|name| gemspecs.is_wanted(name)) else { continue };
        let Ok(text) = fs::read(entry.path()) else { continue };
        let path = entry.path().to_string_lossy().into_owned();
        if !gemspecs.add(facts, full_name, &path, &text) {
            unread.push(path);
        }
    }
    unread
}
