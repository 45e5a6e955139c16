//! `Native::Claim`, and what the router makes of claims: `Native::Route`.

use magnus::{Error, Module, Object, RArray, RHash, RModule, Ruby, function, method};
use namespaced_gem_core::identity as core;

use crate::dependency::Dependency;
use crate::helpers::{Text, keywords, unwrapped};
use crate::origin::Origin;

#[magnus::wrap(class = "Namespaced::Gem::Native::Claim", free_immediately, wb_protected)]
pub struct Claim(pub core::Claim);

#[magnus::wrap(class = "Namespaced::Gem::Native::Route", free_immediately, wb_protected)]
pub struct Route(pub core::Route);

pub fn all(claims: RArray) -> Result<Vec<core::Claim>, Error> {
    unwrapped(claims, |claim: &Claim| claim.0.clone())
}

impl Claim {
    fn new(hash: RHash) -> Result<Self, Error> {
        let (dependency, origin, Text(asker), home, declared): (&Dependency, &Origin, _, &Origin, _) =
            keywords(hash, &["dependency", "origin", "asker", "home", "declared"])?;
        let home = home.0.source().cloned();
        Ok(Self(core::Claim { dependency: dependency.0.clone(), origin: origin.0.clone(), asker, home, declared }))
    }
}

impl Route {
    fn origin(&self) -> Origin {
        let (core::Route::At(origin) | core::Route::Probe { found: origin, .. }) = &self.0;
        Origin(origin.clone())
    }

    fn otherwise(&self) -> Origin {
        let (core::Route::At(origin) | core::Route::Probe { otherwise: origin, .. }) = &self.0;
        Origin(origin.clone())
    }
}

pub fn define(ruby: &Ruby, native: RModule) -> Result<(), Error> {
    native.define_class("Claim", ruby.class_object())?.define_singleton_method("new", function!(Claim::new, 1))?;

    let route = native.define_class("Route", ruby.class_object())?;
    route.define_method("probe?", method!(|r: &Route| matches!(r.0, core::Route::Probe { .. }), 0))?;
    route.define_method("origin", method!(Route::origin, 0))?;
    route.define_method("otherwise", method!(Route::otherwise, 0))
}
