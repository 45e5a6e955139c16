//! Writes a file in one step.

use std::hash::{BuildHasher, RandomState};
use std::path::Path;
use std::{fs, io};

/// `fill` writes a draft, which then takes the place of `path`.
pub fn replace(path: &Path, fill: impl FnOnce(&Path) -> io::Result<()>) -> io::Result<()> {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let draft = path.with_file_name(format!(".{name}.{:016x}", RandomState::new().hash_one(std::process::id())));
    fill(&draft).and_then(|()| fs::rename(&draft, path)).inspect_err(|_| _ = fs::remove_file(&draft))
}
