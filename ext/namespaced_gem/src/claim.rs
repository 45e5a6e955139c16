//! `Native::Claim`, and what the router makes of claims: `Native::Route` and `Native::Objection`.

use magnus::{Error, Module, Object, RArray, RHash, RModule, Ruby, function, method};
use namespaced_gem_core::identity as core;
use namespaced_gem_core::origin::Origin as CoreOrigin;

use crate::dependency::Dependency;
use crate::helpers::{Text, keyword, unwrapped};
use crate::origin::Origin;

#[magnus::wrap(class = "Namespaced::Gem::Native::Claim", free_immediately)]
pub struct Claim(pub core::Claim);

#[magnus::wrap(class = "Namespaced::Gem::Native::Route", free_immediately)]
pub struct Route(pub core::Route);

/// A conflict or an unasked move. It stands unless its origins hold the same bytes.
#[magnus::wrap(class = "Namespaced::Gem::Native::Objection", free_immediately)]
pub struct Objection {
    name: String,
    origins: Vec<CoreOrigin>,
    former: Option<CoreOrigin>,
    message: String,
}

pub fn all(claims: RArray) -> Result<Vec<core::Claim>, Error> {
    unwrapped(claims, |claim: &Claim| claim.0.clone())
}

impl Claim {
    fn new(keywords: RHash) -> Result<Self, Error> {
        Ok(Self(core::Claim {
            dependency: keyword::<&Dependency>(keywords, "dependency")?.0.clone(),
            origin: keyword::<&Origin>(keywords, "origin")?.0.clone(),
            asker: keyword::<Text>(keywords, "asker")?.0,
            home: keyword::<&Origin>(keywords, "home")?.0.source().cloned(),
            declared: keyword(keywords, "declared")?,
        }))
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

impl From<core::Conflict> for Objection {
    fn from(conflict: core::Conflict) -> Self {
        Self { message: conflict.to_string(), name: conflict.name, origins: conflict.origins, former: None }
    }
}

impl From<core::Move> for Objection {
    fn from(found: core::Move) -> Self {
        let message = found.to_string();
        Self { message, name: found.name, origins: vec![found.to], former: Some(CoreOrigin::At(found.from)) }
    }
}

impl Objection {
    fn origins(ruby: &Ruby, objection: &Self) -> RArray {
        ruby.ary_from_iter(objection.origins.iter().cloned().map(Origin))
    }
}

pub fn define(ruby: &Ruby, native: RModule) -> Result<(), Error> {
    native.define_class("Claim", ruby.class_object())?.define_singleton_method("new", function!(Claim::new, 1))?;

    let route = native.define_class("Route", ruby.class_object())?;
    route.define_method("probe?", method!(|r: &Route| matches!(r.0, core::Route::Probe { .. }), 0))?;
    route.define_method("origin", method!(Route::origin, 0))?;
    route.define_method("otherwise", method!(Route::otherwise, 0))?;

    let objection = native.define_class("Objection", ruby.class_object())?;
    objection.define_method("name", method!(|o: &Objection| o.name.clone(), 0))?;
    objection.define_method("origins", method!(Objection::origins, 0))?;
    objection.define_method("former_origin", method!(|o: &Objection| o.former.clone().map(Origin), 0))?;
    objection.define_method("message", method!(|o: &Objection| o.message.clone(), 0))
}
