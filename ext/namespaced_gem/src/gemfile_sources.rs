//! `Native::GemfileSources`.

use std::cell::RefCell;

use magnus::{Error, Module, Object, RArray, RModule, Ruby, function, method};
use namespaced_gem_core::identity::gemfile_sources as core;
use namespaced_gem_core::source::Source;

use crate::helpers::unwrapped;
use crate::lockfile::Lockfile;
use crate::origin::{Origin, sources};
use crate::router::Router;

#[magnus::wrap(class = "Namespaced::Gem::Native::GemfileSources", free_immediately, wb_protected)]
pub struct GemfileSources(pub core::GemfileSources);

impl GemfileSources {
    fn new(global: &Origin, blocks: RArray, own: RArray, lockfile: &Lockfile) -> Result<Self, Error> {
        Ok(Self(core::GemfileSources::new(global.0.clone(), sources(blocks)?, &sources(own)?, &lockfile.0)))
    }

    fn is_locked_default(&self, origin: &Origin) -> bool {
        self.0.locked_defaults.iter().any(|source| origin.0.is(source))
    }

    fn router(&self, lockfile: &Lockfile) -> Router {
        Router(RefCell::new(self.0.router(&lockfile.0)))
    }
}

/// The position of a block, or else a URL.
fn serving(wanted: &Origin, blocks: RArray, named: RArray) -> Result<(Option<usize>, Option<String>), Error> {
    let origins = |array| unwrapped(array, |origin: &Origin| origin.0.clone());
    Ok(match core::serving(&wanted.0, &origins(blocks)?, &origins(named)?) {
        Ok(position) => (Some(position), None),
        Err(origin) => (None, origin.source().map(Source::to_string)),
    })
}

pub fn define(ruby: &Ruby, native: RModule) -> Result<(), Error> {
    let class = native.define_class("GemfileSources", ruby.class_object())?;
    class.define_singleton_method("new", function!(GemfileSources::new, 4))?;
    class.define_singleton_method("serving", function!(serving, 3))?;
    class.define_method("global", method!(|it: &GemfileSources| Origin(it.0.global.clone()), 0))?;
    class.define_method("default", method!(|it: &GemfileSources| Origin(it.0.plain()), 0))?;
    class.define_method("normalize", method!(|it: &GemfileSources, o: &Origin| Origin(it.0.normalize(&o.0)), 1))?;
    class.define_method("locked_default?", method!(GemfileSources::is_locked_default, 1))?;
    class.define_method("router", method!(GemfileSources::router, 1))
}
