//! `Native::Credentials`.

use magnus::{Error, Module, Object, RArray, RModule, Ruby, function, method};
use namespaced_gem_core::credentials as core;
use namespaced_gem_core::source::Source;

use crate::helpers::{Text, items};

#[magnus::wrap(class = "Namespaced::Gem::Native::Credentials", free_immediately)]
struct Credentials(core::Credentials);

impl Credentials {
    /// In Bundler's order: the project's config, the environment, the user's config.
    fn new(local: Text, env: RArray, global: Text, sources: RArray) -> Result<Self, Error> {
        let mut credentials = core::Credentials::default();
        credentials.add_config(&local.0);
        items::<(Text, Text)>(env)?.iter().for_each(|(key, value)| credentials.add_setting(&key.0, &value.0));
        credentials.add_config(&global.0);
        items::<Text>(sources)?.iter().for_each(|url| credentials.add_source(&url.0));
        Ok(Self(credentials))
    }

    /// Credentials in the URL itself come first.
    fn authorization(&self, url: Text) -> Option<String> {
        let (bare, own) = core::split(&url.0);
        own.or_else(|| self.0.userinfo(&Source::parse(&bare).ok()?)).map(core::authorization)
    }
}

pub fn define(ruby: &Ruby, native: RModule) -> Result<(), Error> {
    let class = native.define_class("Credentials", ruby.class_object())?;
    class.define_singleton_method("new", function!(Credentials::new, 4))?;
    class.define_method("authorization", method!(Credentials::authorization, 1))
}
