//! `Native.write_files`. Ruby handles no signal while it runs, so a project gets all of the changes or none.

use std::fs::{self, Metadata};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use magnus::{Error, Object, RArray, RModule, RString, TryConvert, function};

use crate::files;
use crate::helpers::{failure, with_bytes};

struct Change {
    path: PathBuf,
    original: Option<Vec<u8>>,
    /// `None` if the file is to go.
    text: Option<Vec<u8>>,
}

/// Each row is a path, its present bytes and its new ones.
fn write_files(rows: RArray) -> Result<(), Error> {
    let bytes = |text: Option<RString>| text.map(|text| with_bytes(text, <[u8]>::to_vec));
    let change = |(path, original, text)| Change { path, original: bytes(original), text: bytes(text) };
    let changes =
        rows.into_iter().map(|row| TryConvert::try_convert(row).map(change)).collect::<Result<Vec<_>, _>>()?;
    let mut created = Vec::new();
    for (at, change) in changes.iter().enumerate() {
        let Err(error) = change.apply(&mut created) else { continue };
        created.iter().for_each(|path| _ = files::remove(path));
        let lost = changes[..=at].iter().rev().filter(|begun| begun.undo().is_err()).count();
        let state = if lost == 0 { "Nothing was changed." } else { "Not every file could be put back." };
        let (path, cause) = (change.path.display(), files::cause(&error));
        return Err(failure(format!("{path} cannot be written ({cause}). Check its owner and the disk. {state}")));
    }
    Ok(())
}

impl Change {
    fn apply(&self, created: &mut Vec<PathBuf>) -> io::Result<()> {
        if self.original.is_some() {
            // A draft could take the place of a read-only file.
            fs::OpenOptions::new().write(true).open(&self.path)?;
        }
        match &self.text {
            Some(text) => write(&self.path, text, created),
            None => files::remove(&self.path),
        }
    }

    fn undo(&self) -> io::Result<()> {
        match &self.original {
            Some(text) if fs::read(&self.path).ok() != self.original => write(&self.path, text, &mut Vec::new()),
            _ => Ok(()),
        }
    }
}

fn write(path: &Path, text: &[u8], created: &mut Vec<PathBuf>) -> io::Result<()> {
    match path.canonicalize() {
        Ok(target) => overwrite(&target, text),
        Err(_) => create(path, Some(text), created),
    }
}

/// Only root can give a file away, and only the folder's owner can put another in its place.
fn overwrite(target: &Path, text: &[u8]) -> io::Result<()> {
    let old = target.metadata()?;
    if owner::has_other_names(&old) {
        return fs::write(target, text);
    }
    let fill = |draft: &Path| {
        fs::write(draft, text)?;
        owner::copy(&old, draft)?;
        fs::set_permissions(draft, old.permissions())
    };
    files::replace(target, fill).or_else(|error| match error.kind() {
        ErrorKind::PermissionDenied | ErrorKind::ResourceBusy => fs::write(target, text),
        _ => Err(error),
    })
}

/// A folder if there is no `text`. Root's new files belong to the owner of the folder that they are in.
fn create(path: &Path, text: Option<&[u8]>, created: &mut Vec<PathBuf>) -> io::Result<()> {
    let parent = path.parent().ok_or(ErrorKind::NotFound)?;
    if !parent.exists() {
        create(parent, None, created)?;
    }
    match text {
        Some(text) => files::replace(path, |draft| fs::write(draft, text))?,
        None => fs::create_dir(path)?,
    }
    created.push(path.to_owned());
    if owner::is_root(&path.metadata()?) { owner::copy(&parent.metadata()?, path) } else { Ok(()) }
}

#[cfg(unix)]
mod owner {
    use std::os::unix::fs::{MetadataExt, chown};

    use super::{Metadata, Path, io};

    pub fn has_other_names(file: &Metadata) -> bool {
        file.nlink() > 1
    }

    pub fn is_root(file: &Metadata) -> bool {
        file.uid() == 0
    }

    pub fn copy(from: &Metadata, to: &Path) -> io::Result<()> {
        chown(to, Some(from.uid()), Some(from.gid()))
    }
}

#[cfg(not(unix))]
mod owner {
    use super::{Metadata, Path, io};

    pub fn has_other_names(_: &Metadata) -> bool {
        false
    }

    pub fn is_root(_: &Metadata) -> bool {
        false
    }

    pub fn copy(_: &Metadata, _: &Path) -> io::Result<()> {
        Ok(())
    }
}

pub fn define(native: RModule) -> Result<(), Error> {
    native.define_singleton_method("write_files", function!(write_files, 1))
}
