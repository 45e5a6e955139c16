//! `Native::Lockfile`.

use std::cell::RefCell;
use std::fs;
use std::path::PathBuf;

use magnus::{Error, Module, Object, RArray, RHash, RModule, Ruby, function, method};
use namespaced_gem_core::{identity, lockfile as core};

use crate::dependency::Dependency;
use crate::helpers::{Text, failure, texts};
use crate::history::History;
use crate::origin::{Origin, sources};

#[magnus::wrap(class = "Namespaced::Gem::Native::Lockfile", free_immediately, wb_protected)]
pub struct Lockfile(pub core::Lockfile);

impl Lockfile {
    /// Whichever lockfiles are in `folder`, read as one.
    fn of_folder(folder: PathBuf) -> Self {
        let names = ["Gemfile.lock", "gems.locked", "gem.deps.rb.lock"];
        let texts: Vec<_> = names.iter().filter_map(|name| fs::read(folder.join(name)).ok()).collect();
        Self(core::Lockfile::parse(&String::from_utf8_lossy(&texts.join(&b'\n'))))
    }

    fn without_gems(text: Text, names: RArray, declared: RArray) -> Result<String, Error> {
        Ok(core::without_gems(&text.0, &texts(names)?, &texts(declared)?))
    }

    fn history(&self, defaults: RArray) -> Result<History, Error> {
        Ok(History(RefCell::new(identity::History::from_lockfile(&self.0, &sources(defaults)?))))
    }

    fn discovered(&self, default: &Origin, blocks: RArray) -> Result<Vec<String>, Error> {
        Ok(self.0.discovered(default.0.source(), &sources(blocks)?).into_iter().map(str::to_owned).collect())
    }

    fn namespaces(ruby: &Ruby, lockfile: &Self) -> Result<RHash, Error> {
        ruby.hash_try_from_iter(lockfile.0.namespaces().into_iter().map(|(source, gem)| Ok((Origin::of(source), gem))))
    }
}

pub fn define(ruby: &Ruby, native: RModule) -> Result<(), Error> {
    let class = native.define_class("Lockfile", ruby.class_object())?;
    class.define_singleton_method("new", function!(|text: Text| Lockfile(core::Lockfile::parse(&text.0)), 1))?;
    class.define_singleton_method("of_folder", function!(Lockfile::of_folder, 1))?;
    class.define_singleton_method("without_gems", function!(Lockfile::without_gems, 3))?;
    class.define_method("asker_of", method!(|l: &Lockfile, origin: &Origin| l.0.asker_of(&origin.0), 1))?;
    class.define_method("history", method!(Lockfile::history, 1))?;
    class.define_method("discovered", method!(Lockfile::discovered, 2))?;
    class.define_method(
        "check_locked",
        method!(|l: &Lockfile, d: &Dependency| l.0.check_locked(&d.0).map_err(failure), 1),
    )?;
    class.define_method("namespaces", method!(Lockfile::namespaces, 0))?;
    class.define_method(
        "check_server",
        method!(|l: &Lockfile, d: &Dependency| l.0.check_server(&d.0).map_err(failure), 1),
    )
}
