//! `Native::Replacement`: the files of an installed gem, moved aside while another takes its place. Ruby handles no
//! signal during a move.

use std::cell::RefCell;
use std::path::{Path, PathBuf};
use std::{fs, io};

use magnus::{Error, Module, Object, RArray, RModule, Ruby, function, method};

use crate::files;
use crate::helpers::{failure, items};

#[magnus::wrap(class = "Namespaced::Gem::Native::Replacement", free_immediately, wb_protected)]
struct Replacement {
    aside: PathBuf,
    /// Where each path was, and where it is.
    moved: RefCell<Vec<(PathBuf, PathBuf)>>,
}

impl Replacement {
    /// In the order of `paths`, so that the gemspec can go first.
    fn move_aside(&self, paths: RArray) -> Result<(), Error> {
        _ = files::remove(&self.aside);
        for (at, path) in items::<PathBuf>(paths)?.into_iter().filter(|path| path.exists()).enumerate() {
            let place = self.aside.join(at.to_string());
            let result = fs::create_dir_all(&self.aside).and_then(|()| bring(&path, &place));
            result.map_err(|error| refusal(&path, &error))?;
            self.moved.borrow_mut().push((path.clone(), place));
            files::remove(&path).map_err(|error| refusal(&path, &error))?;
        }
        Ok(())
    }

    /// Puts back what has not been given up.
    fn restore(&self) -> Result<(), Error> {
        for (path, place) in self.moved.take().into_iter().rev() {
            files::remove(&path).and_then(|()| bring(&place, &path)).map_err(|error| refusal(&path, &error))?;
        }
        _ = files::remove(&self.aside);
        Ok(())
    }
}

fn refusal(path: &Path, error: &io::Error) -> Error {
    failure(format!("Cannot write to {} ({}). Install into another gem home.", path.display(), files::cause(error)))
}

/// Between the layers of a container image a folder cannot be renamed, and is copied.
fn bring(from: &Path, to: &Path) -> io::Result<()> {
    match fs::rename(from, to) {
        Err(error) if error.kind() == io::ErrorKind::CrossesDevices => copy(from, to),
        result => result,
    }
}

fn copy(from: &Path, to: &Path) -> io::Result<()> {
    let metadata = from.symlink_metadata()?;
    #[cfg(unix)]
    if metadata.is_symlink() {
        return std::os::unix::fs::symlink(from.read_link()?, to);
    }
    if !metadata.is_dir() {
        return fs::copy(from, to).map(drop);
    }
    fs::create_dir(to)?;
    for entry in from.read_dir()? {
        let name = entry?.file_name();
        copy(&from.join(&name), &to.join(&name))?;
    }
    fs::set_permissions(to, metadata.permissions())
}

pub fn define(ruby: &Ruby, native: RModule) -> Result<(), Error> {
    let class = native.define_class("Replacement", ruby.class_object())?;
    class.define_singleton_method("new", function!(|aside| Replacement { aside, moved: RefCell::default() }, 1))?;
    class.define_method("move_aside", method!(Replacement::move_aside, 1))?;
    class.define_method("give_up", method!(|it: &Replacement| it.moved.borrow_mut().clear(), 0))?;
    class.define_method("restore", method!(Replacement::restore, 0))
}
