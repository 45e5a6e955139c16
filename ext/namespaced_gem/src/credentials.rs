//! `Native::Credentials` and `Native::BundleConfig`.

use std::path::{Path, PathBuf};
use std::{env, fs};

use magnus::{Error, Module, Object, RArray, RModule, Ruby, function, method};
use namespaced_gem_core::credentials as core;

use crate::helpers::{Text, items};
use crate::origin::Origin;

#[magnus::wrap(class = "Namespaced::Gem::Native::Credentials", free_immediately, wb_protected)]
struct Credentials(core::Credentials);

#[magnus::wrap(class = "Namespaced::Gem::Native::BundleConfig", free_immediately, wb_protected)]
struct BundleConfig(core::BundleConfig);

impl Credentials {
    /// Yields names to look up in Bundler's settings.
    fn find(ruby: &Ruby, origin: &Origin, gem_sources: RArray) -> Result<Option<Self>, Error> {
        let urls: Vec<_> = items::<Text>(gem_sources)?.into_iter().map(|url| url.0).collect();
        let setting = |name: &str| Ok::<_, Error>(ruby.yield_value::<_, Option<Text>>(name)?.map(|value| value.0));
        Ok(core::Credentials::find(origin.source()?, &urls, setting)?.map(Self))
    }

    fn url(&self, origin: &Origin) -> Result<String, Error> {
        origin.source().map(|source| self.0.url(source))
    }
}

impl BundleConfig {
    /// With the `BUNDLE_*` variables of this process.
    fn new(root: PathBuf, user_home: PathBuf) -> Self {
        let variables = env::vars_os()
            .filter(|(key, _)| key.as_encoded_bytes().starts_with(b"BUNDLE_"))
            .map(|(key, value)| (key.to_string_lossy().into_owned(), value.to_string_lossy().into_owned()));
        let read = |path: &Path| String::from_utf8_lossy(&fs::read(path).unwrap_or_default()).into_owned();
        Self(core::BundleConfig::load(&root, &user_home, &variables.collect(), read))
    }
}

pub fn define(ruby: &Ruby, native: RModule) -> Result<(), Error> {
    let class = native.define_class("Credentials", ruby.class_object())?;
    class.define_singleton_method("find", function!(Credentials::find, 2))?;
    class.define_method("userinfo", method!(|c: &Credentials| c.0.userinfo(), 0))?;
    class.define_method("authorization", method!(|c: &Credentials| c.0.authorization(), 0))?;
    class.define_method("url", method!(Credentials::url, 1))?;

    let config = native.define_class("BundleConfig", ruby.class_object())?;
    config.define_singleton_method("new", function!(BundleConfig::new, 2))?;
    config.define_method("[]", method!(|c: &BundleConfig, name: Text| c.0.get(&name.0).map(str::to_owned), 1))
}
