//! `Native::IndexCache`: what sources and packages have said, kept on disk for later runs.

use std::cell::RefCell;
use std::collections::HashMap;
use std::fs;
use std::path::PathBuf;

use magnus::{Error, Module, Object, RArray, RModule, RString, Ruby, function, method};
use namespaced_gem_core::checksum::Checksum;
use namespaced_gem_core::index::cache::{self, Entry};

use crate::helpers::{Text, with_bytes};
use crate::origin::Origin;
use crate::settings::Settings;
use crate::{dependency, files};

#[magnus::wrap(class = "Namespaced::Gem::Native::IndexCache", free_immediately, wb_protected)]
struct IndexCache {
    directory: PathBuf,
    /// This run's answers, which hold even where the disk takes none.
    held: RefCell<HashMap<String, bool>>,
}

/// The header that asks for the file only if it has changed, and the body.
type Stored = (Option<(&'static str, String)>, Option<RString>);

fn info_key(origin: &Origin, name: &Text) -> Result<String, Error> {
    Ok(format!("{}/info/{}", origin.source()?, name.0))
}

impl IndexCache {
    fn path(&self, key: &str) -> PathBuf {
        self.directory.join(Checksum::of(key.as_bytes()).to_string())
    }

    /// An entry that has been altered reads as missing.
    fn load<T>(&self, key: &str, take: impl FnOnce(Entry) -> T) -> Option<T> {
        Entry::open(key, &fs::read(self.path(key)).ok()?).map(take)
    }

    /// The cache only saves time, so a failure is passed over.
    fn store(&self, key: &str, sealed: &[u8]) {
        let write = |()| files::replace(&self.path(key), |draft| fs::write(draft, sealed));
        _ = fs::create_dir_all(&self.directory).and_then(write);
    }

    fn read(ruby: &Ruby, cache: &Self, url: Text) -> Stored {
        let stored = |entry: Entry| {
            let validator = entry.validator().map(|(header, value)| (header, value.to_owned()));
            (validator, Some(ruby.str_from_slice(entry.body)))
        };
        cache.load(&url.0, stored).unwrap_or_default()
    }

    fn write(&self, url: Text, body: RString, etag: Option<Text>, last_modified: Option<Text>) {
        let [etag, last_modified] = [&etag, &last_modified].map(|text| text.as_ref().map_or("", |text| &text.0));
        self.store(&url.0, &with_bytes(body, |body| Entry { etag, last_modified, body }.seal(&url.0)));
    }

    /// Whether the source had the gem when it last gave a definite answer.
    fn holds(&self, origin: &Origin, name: Text) -> Option<bool> {
        let key = info_key(origin, &name).ok()?;
        self.held.borrow().get(&key).copied().or_else(|| self.load(&key, |entry| !entry.body.is_empty()))
    }

    fn note(&self, origin: &Origin, name: Text, held: bool) -> Result<(), Error> {
        let key = info_key(origin, &name)?;
        if self.holds(origin, name) != Some(held) {
            self.store(&key, &Entry::bare(if held { b"---\n" } else { b"" }).seal(&key));
        }
        self.held.borrow_mut().insert(key, held);
        Ok(())
    }

    fn remember(&self, checksum: Option<Text>, dependencies: RArray) -> Result<(), Error> {
        if let Some((checksum, text)) = checksum.zip(cache::write_names(&dependency::all(dependencies)?)) {
            let key = format!("names/{}", checksum.0);
            self.store(&key, &Entry::bare(text.as_bytes()).seal(&key));
        }
        Ok(())
    }

    fn recall(ruby: &Ruby, cache: &Self, checksum: Option<Text>, settings: &Settings) -> Option<RArray> {
        let read = |entry: Entry| cache::read_names(entry.body, &settings.0.servers);
        Some(dependency::wrapped(ruby, cache.load(&format!("names/{}", checksum?.0), read)??))
    }
}

pub fn define(ruby: &Ruby, native: RModule) -> Result<(), Error> {
    let class = native.define_class("IndexCache", ruby.class_object())?;
    class
        .define_singleton_method("new", function!(|directory| IndexCache { directory, held: RefCell::default() }, 1))?;
    class.define_method("read", method!(IndexCache::read, 1))?;
    class.define_method("write", method!(IndexCache::write, 4))?;
    class.define_method("holds", method!(IndexCache::holds, 2))?;
    class.define_method("note", method!(IndexCache::note, 3))?;
    class.define_method("remember", method!(IndexCache::remember, 2))?;
    class.define_method("recall", method!(IndexCache::recall, 2))
}
