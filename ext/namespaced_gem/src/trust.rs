//! `Native::Trust`.

use std::cell::RefCell;

use magnus::{Error, Module, Object, RModule, Ruby, function, method};
use namespaced_gem_core::trust as core;

use crate::helpers::{Text, failure};
use crate::origin::Origin;
use crate::settings::Settings;

#[magnus::wrap(class = "Namespaced::Gem::Native::Trust", free_immediately, wb_protected)]
struct Trust(RefCell<core::Trust>);

impl Trust {
    fn new(settings: &Settings) -> Self {
        Self(RefCell::new(core::Trust::new(&settings.0)))
    }

    fn name(&self, origin: &Origin) -> Origin {
        origin.0.source().into_iter().for_each(|source| self.0.borrow_mut().name(source.clone()));
        self.ask(origin, Text("You".to_owned()))
    }

    fn ask(&self, origin: &Origin, asker: Text) -> Origin {
        let spelled = origin.0.source().map(|source| self.0.borrow_mut().ask(source, &asker.0));
        spelled.map_or_else(|| Origin(origin.0.clone()), |source| Origin::of(&source))
    }

    fn check(&self, origin: &Origin, asker: Text) -> Result<(), Error> {
        let verdict = self.0.borrow().check(origin.source()?, &asker.0);
        verdict.map_err(failure)
    }

    fn contact(&self, origin: &Origin) -> Result<Option<String>, Error> {
        let verdict = self.0.borrow_mut().contact(origin.source()?);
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
