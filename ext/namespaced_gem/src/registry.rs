//! `Native::Registry`.

use magnus::{Error, Module, Object, RModule, function};
use namespaced_gem_core::registry::Registry;
use namespaced_gem_core::text::shown;

use crate::helpers::{Text, failure};

static REGISTRY: Registry = Registry::new();

fn register(url: Text) -> Result<String, Error> {
    let invalid = |reason| failure(format!("\"{}\" is not a namespace's URL: {reason}", shown(&url.0)));
    REGISTRY.register(&url.0).map(|source| source.to_string()).map_err(invalid)
}

pub fn define(native: RModule) -> Result<(), Error> {
    let module = native.define_module("Registry")?;
    module.define_singleton_method("register", function!(register, 1))?;
    module.define_singleton_method("include?", function!(|url: Text| REGISTRY.contains(&url.0), 1))?;
    module.define_singleton_method("urls", function!(|| REGISTRY.urls(), 0))?;
    module.define_singleton_method("clear", function!(|| REGISTRY.clear(), 0))
}
