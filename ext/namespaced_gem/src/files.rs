//! What the classes that write to the disk share.

use std::fs::File;
use std::path::Path;
use std::{fs, io};

use tempfile::Builder;

/// `fill` writes a draft, which then takes the place of `path`.
pub fn replace(path: &Path, fill: impl FnOnce(&Path) -> io::Result<()>) -> io::Result<()> {
    let folder = path.parent().ok_or(io::ErrorKind::NotFound)?;
    // A file that tempfile opens by itself is private to its owner.
    let draft = Builder::new().make_in(folder, |draft| File::create_new(draft))?.into_temp_path();
    fill(&draft)?;
    fs::rename(&draft, path)
}

/// Whatever is at `path`, if anything.
pub fn remove(path: &Path) -> io::Result<()> {
    match path.symlink_metadata() {
        Ok(metadata) if metadata.is_dir() => fs::remove_dir_all(path),
        Ok(_) => fs::remove_file(path),
        Err(_) => Ok(()),
    }
}

/// The system's words for `error`, without its number.
pub fn cause(error: &io::Error) -> String {
    let text = error.to_string();
    text.split(" (os error").next().unwrap_or_default().to_owned()
}
