//! `Native::Objections`.

use std::cell::RefCell;

use magnus::value::ReprValue;
use magnus::{Error, Module, Object, RArray, RModule, Ruby, Value, function, method};
use namespaced_gem_core::checksum::Checksum;
use namespaced_gem_core::identity::objections::{self as core, Objection, Sources};
use namespaced_gem_core::origin::Origin as CoreOrigin;
use namespaced_gem_core::source::Source;

use crate::claim;
use crate::helpers::{checksum, conflict, items, unless_failed};
use crate::origin::Origin;
use crate::router::Router;

/// Those that have been overcome so far.
#[derive(Default)]
#[magnus::wrap(class = "Namespaced::Gem::Native::Objections", free_immediately, wb_protected)]
struct Objections(RefCell<Vec<Objection>>);

/// A `CandidateSet`.
struct Set(Value);

impl Set {
    fn ask(&self, method: &str, origin: &CoreOrigin, name: &str) -> Result<Vec<Checksum>, Error> {
        let answer = unless_failed(self.0.funcall(method, (Origin(origin.clone()), name)))?;
        Ok(answer.map(items).transpose()?.into_iter().flatten().filter_map(checksum).collect())
    }
}

impl Sources for Set {
    type Error = Error;

    fn is_offline(&self) -> Result<bool, Error> {
        self.0.funcall("offline?", ())
    }

    fn lists(&self, source: &Source, name: &str) -> Result<bool, Error> {
        Ok(unless_failed(self.0.funcall("lists?", (Origin::of(source), name)))?.unwrap_or(false))
    }

    fn checksums(&self, origin: &CoreOrigin, name: &str) -> Result<Vec<Checksum>, Error> {
        self.ask("checksums", origin, name)
    }

    fn former_checksums(&self, origin: &CoreOrigin, name: &str) -> Result<Vec<Checksum>, Error> {
        self.ask("former_checksums", origin, name)
    }
}

fn refuse(objections: &[Objection]) -> Result<(), Error> {
    core::message(objections).map_or(Ok(()), |message| Err(conflict(message)))
}

impl Objections {
    /// False if the resolver must run again. Raises one error for all that stand.
    fn none(&self, router: &Router, set: Value, contested: RArray, claims: RArray) -> Result<bool, Error> {
        let verdict = core::judge(&router.0, &claim::all(contested)?, &claim::all(claims)?, &Set(set))?;
        refuse(&verdict.standing)?;
        self.0.borrow_mut().extend(verdict.overcome.iter().cloned());
        Ok(verdict.overcome.is_empty())
    }
}

pub fn define(ruby: &Ruby, native: RModule) -> Result<(), Error> {
    let class = native.define_class("Objections", ruby.class_object())?;
    class.define_singleton_method("new", function!(Objections::default, 0))?;
    class.define_method("none?", method!(Objections::none, 4))?;
    class.define_method("refuse_overcome", method!(|it: &Objections| refuse(&it.0.borrow()), 0))
}
