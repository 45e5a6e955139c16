//! `Native::Credentials` and `Native::BundleConfig`.

use std::path::PathBuf;
use std::{env, fs};

use magnus::{Error, Module, Object, RArray, RModule, Ruby, function, method};
use namespaced_gem_core::credentials as core;

use crate::helpers::{Text, items, variable};
use crate::origin::Origin;

#[magnus::wrap(class = "Namespaced::Gem::Native::Credentials", free_immediately)]
struct Credentials(core::Credentials);

#[magnus::wrap(class = "Namespaced::Gem::Native::BundleConfig", free_immediately)]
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
    /// In Bundler's order: the project's config, the environment, the user's config.
    fn new(root: PathBuf, user_home: PathBuf) -> Self {
        let in_home =
            || variable("BUNDLE_USER_HOME").map_or_else(|| user_home.join(".bundle"), PathBuf::from).join("config");
        let user =
            variable("BUNDLE_CONFIG").or_else(|| variable("BUNDLE_USER_CONFIG")).map_or_else(in_home, PathBuf::from);
        let folder = variable("BUNDLE_APP_CONFIG").unwrap_or_else(|| ".bundle".to_owned());
        let project =
            folder.strip_prefix("~/").map_or_else(|| root.join(&folder), |rest| user_home.join(rest)).join("config");
        let text = |path| {
            let bytes = fs::read(path).ok().filter(|_| variable("BUNDLE_IGNORE_CONFIG").is_none());
            String::from_utf8_lossy(&bytes.unwrap_or_default()).into_owned()
        };
        let mut config = core::BundleConfig::default();
        config.add_file(&text(project));
        for (key, value) in env::vars_os().filter(|(key, _)| key.as_encoded_bytes().starts_with(b"BUNDLE_")) {
            config.add_variable(&key.to_string_lossy(), &value.to_string_lossy());
        }
        config.add_file(&text(user));
        Self(config)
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
