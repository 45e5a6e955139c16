//! `Native::Trust`.

use std::cell::RefCell;

use magnus::{Error, Module, Object, RModule, Ruby, function, method};
use namespaced_gem_core::trust as core;

use crate::helpers::{Text, Url, failure};
use crate::settings::Settings;

#[magnus::wrap(class = "Namespaced::Gem::Native::Trust", free_immediately)]
struct Trust(RefCell<core::Trust>);

impl Trust {
    fn new(settings: &Settings) -> Self {
        Self(RefCell::new(core::Trust::new(&settings.0)))
    }

    fn name(&self, source: Url) {
        self.0.borrow_mut().name(source.0);
    }

    fn ask(&self, source: Url, asker: Text) -> String {
        self.0.borrow_mut().ask(&source.0, &asker.0).to_string()
    }

    fn check(&self, source: Url, asker: Text) -> Result<(), Error> {
        let verdict = self.0.borrow().check(&source.0, &asker.0);
        verdict.map_err(failure)
    }

    fn contact(&self, source: Url) -> Result<Option<String>, Error> {
        let verdict = self.0.borrow_mut().contact(&source.0);
        verdict.map_err(failure)
    }
}

pub fn define(ruby: &Ruby, native: RModule) -> Result<(), Error> {
    let class = native.define_class("Trust", ruby.class_object())?;
    class.define_singleton_method("new", function!(Trust::new, 1))?;
    class.define_method("name", method!(Trust::name, 1))?;
    class.define_method("ask", method!(Trust::ask, 2))?;
    class.define_method("check", method!(Trust::check, 2))?;
    class.define_method("contact", method!(Trust::contact, 1))
}
