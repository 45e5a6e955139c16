//! `Native::Settings`, and the parsers of names, which depend on them.

use std::fs;
use std::path::PathBuf;

use magnus::{Error, Module, Object, RArray, RHash, RModule, Ruby, function, method};
use namespaced_gem_core::settings as core;
use namespaced_gem_core::spelling::with_short_names;
use namespaced_gem_core::uri_dependency::{UriDependency, parse_namespace};

use crate::helpers::{Text, failure, items, variable};
use crate::origin::Origin;
use crate::places;

#[magnus::wrap(class = "Namespaced::Gem::Native::Settings", free_immediately, wb_protected)]
pub struct Settings(pub core::Settings);

type NameRow = (String, String, Option<String>, String, String, String);

impl Settings {
    /// From those of the files at `paths` that can be read, the environment, and what the Gemfile has `stated`.
    fn load(paths: RArray, stated: RHash) -> Result<Self, Error> {
        let read = |path: PathBuf| {
            let text = path.is_file().then(|| fs::read(&path).ok())??;
            Some((path.display().to_string(), String::from_utf8_lossy(&text).into_owned()))
        };
        let files: Vec<_> = items(paths)?.into_iter().filter_map(read).collect();
        let mut settings = core::Settings::load(&files, variable).map_err(failure)?;
        for (namespace, (place, url)) in places::read(stated)? {
            settings.servers.state(namespace.as_deref(), place, &url).map_err(failure)?;
        }
        Ok(Self(settings))
    }

    fn parse_name(&self, name: Text) -> Result<NameRow, Error> {
        let uri = UriDependency::parse(&name.0, &self.0.servers).map_err(failure)?;
        let source = uri.source();
        let namespace = source.namespace().map(str::to_owned);
        Ok((
            source.to_string(),
            source.base().to_owned(),
            namespace,
            uri.gem_name().to_owned(),
            uri.to_string(),
            uri.to_purl(),
        ))
    }

    fn parse_namespace(&self, text: Text) -> Option<Origin> {
        parse_namespace(&text.0, &self.0.servers).as_ref().map(Origin::of)
    }

    fn machine_places(ruby: &Ruby, settings: &Self) -> RHash {
        places::write(ruby, settings.0.servers.machine_places().collect())
    }

    fn namespace_at(&self, url: Text) -> Origin {
        Origin(self.0.servers.namespace_at(&url.0).into())
    }
}

pub fn define(ruby: &Ruby, native: RModule) -> Result<(), Error> {
    let class = native.define_class("Settings", ruby.class_object())?;
    class.define_singleton_method("new", function!(Settings::load, 2))?;
    class.define_singleton_method("variables", function!(|| core::KEYS.map(core::variable).to_vec(), 0))?;
    class.define_method("server", method!(|s: &Settings| s.0.servers.default_url().to_owned(), 0))?;
    class.define_method("allow?", method!(|s: &Settings| s.0.allow.is_some(), 0))?;
    class.define_method("site_dir", method!(|s: &Settings| s.0.site_dir.clone(), 0))?;
    class.define_method("boot_hook?", method!(|s: &Settings| s.0.boot_hook, 0))?;
    class.define_method("keep_names?", method!(|s: &Settings| s.0.keep_names, 0))?;
    class.define_method("connections", method!(|s: &Settings| s.0.connections, 0))?;
    class.define_method("timeout", method!(|s: &Settings| s.0.timeout, 0))?;
    class.define_method("unknown", method!(|s: &Settings| s.0.unknown.clone(), 0))?;
    class.define_method("machine_places", method!(Settings::machine_places, 0))?;
    class.define_method(
        "with_short_names",
        method!(|s: &Settings, text: Text| with_short_names(&text.0, &s.0.servers), 1),
    )?;
    class.define_method("parse_name", method!(Settings::parse_name, 1))?;
    class.define_method("parse_namespace", method!(Settings::parse_namespace, 1))?;
    class.define_method("namespace_at", method!(Settings::namespace_at, 1))
}
