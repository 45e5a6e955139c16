//! `Native::Origin`.

use std::hash::{DefaultHasher, Hash, Hasher};

use magnus::{Error, Module, Object, RArray, RModule, Ruby, TryConvert, Value, function, method};
use namespaced_gem_core::credentials::bare_source;
use namespaced_gem_core::mirror;
use namespaced_gem_core::origin as core;
use namespaced_gem_core::source::Source;

use crate::helpers::{Text, failure, unwrapped};

#[magnus::wrap(class = "Namespaced::Gem::Native::Origin", free_immediately, wb_protected)]
pub struct Origin(pub core::Origin);

/// The sources among a Ruby array of origins.
pub fn sources(origins: RArray) -> Result<Vec<Source>, Error> {
    Ok(unwrapped(origins, |origin: &Origin| origin.0.source().cloned())?.into_iter().flatten().collect())
}

impl Origin {
    /// A URL that is not http or https, such as `file:`, is the running tool's own business.
    fn at(url: Text) -> Self {
        Self(bare_source(&url.0).into())
    }

    pub fn of(source: &Source) -> Self {
        Self(core::Origin::At(source.clone()))
    }

    pub fn source(&self) -> Result<&Source, Error> {
        self.0.source().ok_or_else(|| failure("Only an http or https source can be contacted here"))
    }

    fn url(&self) -> Option<String> {
        self.0.source().map(Source::to_string)
    }

    fn is_equal(&self, other: Value) -> bool {
        <&Self>::try_convert(other).is_ok_and(|other| self.0 == other.0)
    }

    /// Small enough for an immediate Integer on every platform.
    fn hash(&self) -> u32 {
        let mut hasher = DefaultHasher::new();
        self.0.hash(&mut hasher);
        hasher.finish() as u32 >> 2
    }
}

pub fn define(ruby: &Ruby, native: RModule) -> Result<(), Error> {
    let class = native.define_class("Origin", ruby.class_object())?;
    class.const_set("DEFAULT", Origin(core::Origin::Default))?;
    class.const_set("LOCAL", Origin(core::Origin::Local))?;
    class.define_singleton_method("at", function!(Origin::at, 1))?;
    class.define_method("default?", method!(|o: &Origin| o.0 == core::Origin::Default, 0))?;
    class.define_method("local?", method!(|o: &Origin| o.0 == core::Origin::Local, 0))?;
    class.define_method("namespace?", method!(|o: &Origin| o.0.source().and_then(Source::namespace).is_some(), 0))?;
    class.define_method("url", method!(Origin::url, 0))?;
    class.define_method("server_url", method!(|o: &Origin| o.0.source().map(|source| source.base().to_owned()), 0))?;
    class.define_method("mirror_path", method!(|o: &Origin| o.0.source().map(mirror::path_of), 0))?;
    class.define_method("label", method!(|o: &Origin, name: Text| o.0.label(&name.0), 1))?;
    class.define_method("describe", method!(|o: &Origin, name: Text| o.0.describe(&name.0), 1))?;
    class.define_method("to_s", method!(|o: &Origin| o.0.to_string(), 0))?;
    class.define_method("==", method!(Origin::is_equal, 1))?;
    class.define_method("eql?", method!(Origin::is_equal, 1))?;
    class.define_method("hash", method!(Origin::hash, 0))
}
