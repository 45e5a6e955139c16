//! What else in a Gemfile's folder depends on it, as in a dual-boot project.

use std::fs;
use std::path::{Path, PathBuf};

use magnus::{Error, Object, RModule, function};

/// The names of the lockfiles beside `gemfile` that are written from it, its own included.
fn lockfiles_of(gemfile: PathBuf) -> Vec<String> {
    let name = name_of(&gemfile.canonicalize().unwrap_or_default());
    let evaluates = |line: &str| {
        let Some((_, argument)) = line.split_once("eval") else { return false };
        argument.split(&name).skip(1).any(|rest| !rest.starts_with(|c: char| c.is_alphanumeric() || c == '_'))
    };
    let is_written_from_it = |lockfile: &PathBuf| {
        let own = match lockfile.extension().and_then(|extension| extension.to_str()) {
            Some("lock") => lockfile.with_extension(""),
            Some("locked") => lockfile.with_extension("rb"),
            _ => return false,
        };
        !own.exists() || is_same(&own, &gemfile) || text_of(&own).lines().any(evaluates)
    };
    let files = beside(&gemfile, |name| name.starts_with("Gemfile") || name.starts_with("gems"));
    files.into_iter().filter(is_written_from_it).map(|path| name_of(&path)).collect()
}

/// Whether another Gemfile beside `gemfile` loads the file called `loader`.
fn shares_loader(gemfile: PathBuf, loader: String) -> bool {
    let is_gemfile = |name: &str| name.starts_with("Gemfile") || name.ends_with(".gemfile") || name == "gems.rb";
    let files = beside(&gemfile, |name| is_gemfile(name) && name != loader);
    files.iter().any(|other| !is_same(other, &gemfile) && text_of(other).contains(&loader))
}

fn beside(file: &Path, is_wanted: impl Fn(&str) -> bool) -> Vec<PathBuf> {
    let entries = file.parent().and_then(|folder| fs::read_dir(folder).ok()).into_iter().flatten().flatten();
    let mut paths: Vec<_> = entries.map(|entry| entry.path()).filter(|path| is_wanted(&name_of(path))).collect();
    paths.sort();
    paths
}

fn is_same(one: &Path, other: &Path) -> bool {
    one.canonicalize().is_ok_and(|one| other.canonicalize().is_ok_and(|other| one == other))
}

fn name_of(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

fn text_of(path: &Path) -> String {
    String::from_utf8_lossy(&fs::read(path).unwrap_or_default()).into_owned()
}

pub fn define(native: RModule) -> Result<(), Error> {
    native.define_singleton_method("lockfiles_of", function!(lockfiles_of, 1))?;
    native.define_singleton_method("shares_loader?", function!(shares_loader, 2))
}
