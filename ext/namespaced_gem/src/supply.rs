//! `Native.gather_supplies`.

use magnus::value::ReprValue;
use magnus::{Error, Object, RArray, RModule, Ruby, Value, function};
use namespaced_gem_core::dependency::Dependency;
use namespaced_gem_core::identity::audit::Holding;
use namespaced_gem_core::identity::supply::{self as core, Namespaces};
use namespaced_gem_core::origin::Origin as CoreOrigin;
use namespaced_gem_core::source::Source;

use crate::helpers::{holding, unless_failed};
use crate::origin::Origin;
use crate::router::Router;
use crate::{claim, dependency};

/// A `CandidateSet`, and the block that gives what a gem's releases need.
pub struct Set<'a>(pub &'a Ruby, pub Value);

impl Namespaces for Set<'_> {
    type Error = Error;

    fn is_offline(&self) -> Result<bool, Error> {
        self.1.funcall("offline?", ())
    }

    fn request(&self, origin: &CoreOrigin, name: &str) -> Result<(), Error> {
        self.1.funcall::<_, _, Value>("request", (Origin(origin.clone()), name)).map(drop)
    }

    fn needs(&self, home: &Source, origin: &CoreOrigin, name: &str) -> Result<Vec<Dependency>, Error> {
        dependency::all(self.0.yield_values((Origin::of(home), Origin(origin.clone()), name))?)
    }

    fn holding(&self, home: &Source, name: &str) -> Result<Holding, Error> {
        unless_failed(self.1.funcall("has?", (Origin::of(home), name))).map(holding)
    }
}

fn gather(ruby: &Ruby, router: &Router, set: Value, claims: RArray) -> Result<(), Error> {
    core::gather(&router.0, &claim::all(claims)?, &Set(ruby, set))
}

pub fn define(native: RModule) -> Result<(), Error> {
    native.define_singleton_method("gather_supplies", function!(gather, 3))
}
