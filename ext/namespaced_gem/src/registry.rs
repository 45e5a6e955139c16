//! `NamespaceSourceRegistry`, of the public API. URLs are strings or URIs.

use magnus::value::ReprValue;
use magnus::{Error, Module, Object, RModule, RString, Ruby, Value, function};
use namespaced_gem_core::registry::Registry;
use namespaced_gem_core::text::shown;

use crate::helpers::Text;

static REGISTRY: Registry = Registry::new();

fn register(ruby: &Ruby, url: Value) -> Result<RString, Error> {
    let Text(url) = url.funcall("to_s", ())?;
    let invalid = |reason| {
        Error::new(ruby.exception_arg_error(), format!("\"{}\" is not a namespace's URL: {reason}", shown(&url)))
    };
    let kept = ruby.str_new(REGISTRY.register(&url).map_err(invalid)?.as_str());
    kept.freeze();
    Ok(kept)
}

fn has_url(url: Value) -> Result<bool, Error> {
    url.funcall("to_s", ()).map(|Text(url)| REGISTRY.contains(&url))
}

fn has_source(source: Value) -> Result<bool, Error> {
    Ok(source.respond_to("uri", false)? && has_url(source.funcall("uri", ())?)?)
}

pub fn define(native: RModule) -> Result<(), Error> {
    let module = native.define_module("NamespaceSourceRegistry")?;
    module.define_singleton_method("register", function!(register, 1))?;
    module.define_singleton_method("namespace_source?", function!(has_source, 1))?;
    module.define_singleton_method("namespace_source_url?", function!(has_url, 1))?;
    module.define_singleton_method("registered_urls", function!(|| REGISTRY.urls(), 0))?;
    module.define_singleton_method("clear!", function!(|| REGISTRY.clear(), 0))
}
