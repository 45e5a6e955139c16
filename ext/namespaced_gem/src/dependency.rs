//! `Native::Dependency`.

use magnus::{Error, Module, Object, RArray, RModule, Ruby, StaticSymbol, Symbol, function, method};
use namespaced_gem_core::dependency::{self as core, Kind};
use namespaced_gem_core::requirement::Requirement;

use crate::helpers::{Text, failure, unwrapped};
use crate::origin::Origin;
use crate::settings::Settings;

#[magnus::wrap(class = "Namespaced::Gem::Native::Dependency", free_immediately, wb_protected)]
pub struct Dependency(pub core::Dependency);

pub fn kind(name: Symbol) -> Result<Kind, Error> {
    Ok(if name.name()? == "development" { Kind::Development } else { Kind::Runtime })
}

pub fn wrapped(ruby: &Ruby, dependencies: Vec<core::Dependency>) -> RArray {
    ruby.ary_from_iter(dependencies.into_iter().map(Dependency))
}

pub fn all(array: RArray) -> Result<Vec<core::Dependency>, Error> {
    unwrapped(array, |dependency: &Dependency| dependency.0.clone())
}

impl Dependency {
    fn checked(name: Text, requirement: Text, type_name: Symbol, settings: &Settings) -> Result<Self, Error> {
        let parsed = core::Dependency::parse(&name.0, &requirement.0, &settings.0.servers).map_err(failure)?;
        Ok(Self(core::Dependency { kind: kind(type_name)?, ..parsed }))
    }

    fn unchecked(name: Text, requirement: Text, type_name: Symbol) -> Result<Self, Error> {
        let requirement = Requirement::parse(&requirement.0).map_err(failure)?;
        Ok(Self(core::Dependency { kind: kind(type_name)?, ..core::Dependency::plain(&name.0, requirement) }))
    }

    fn merge(ruby: &Ruby, dependencies: RArray) -> Result<RArray, Error> {
        Ok(wrapped(ruby, core::merge(&all(dependencies)?).map_err(failure)?))
    }

    fn type_name(ruby: &Ruby, dependency: &Self) -> StaticSymbol {
        ruby.sym_new(if dependency.0.kind == Kind::Runtime { "runtime" } else { "development" })
    }

    fn at(&self, origin: &Origin) -> Self {
        Self(core::Dependency { source: origin.0.source().cloned(), ..self.0.clone() })
    }

    fn under(&self, settings: &Settings) -> Result<Self, Error> {
        self.0.under(&settings.0.servers).map(Self).map_err(failure)
    }

    fn found_at(&self, origin: &Origin) -> Self {
        Self(core::Dependency { found: Some(origin.0.clone()), ..self.0.clone() })
    }

    fn with_requirement(&self, requirement: Text) -> Result<Self, Error> {
        let requirement = Requirement::parse(&requirement.0).map_err(failure)?;
        Ok(Self(core::Dependency { requirement, ..self.0.clone() }))
    }
}

pub fn define(ruby: &Ruby, native: RModule) -> Result<(), Error> {
    let class = native.define_class("Dependency", ruby.class_object())?;
    class.define_singleton_method("checked", function!(Dependency::checked, 4))?;
    class.define_singleton_method("unchecked", function!(Dependency::unchecked, 3))?;
    class.define_singleton_method("merge", function!(Dependency::merge, 1))?;
    class.define_method("name", method!(|d: &Dependency| d.0.name.clone(), 0))?;
    class.define_method("named?", method!(|d: &Dependency| d.0.source.is_some(), 0))?;
    class.define_method("found?", method!(|d: &Dependency| d.0.found.is_some(), 0))?;
    class.define_method("short?", method!(|d: &Dependency| d.0.is_short(), 0))?;
    class.define_method("origin", method!(|d: &Dependency| Origin(d.0.origin()), 0))?;
    class.define_method("recorded_origin", method!(|d: &Dependency| Origin(d.0.recorded_origin()), 0))?;
    class.define_method("source", method!(|d: &Dependency| d.0.source.as_ref().map(ToString::to_string), 0))?;
    class.define_method("label", method!(|d: &Dependency| d.0.origin().label(&d.0.name), 0))?;
    class.define_method("requirements", method!(|d: &Dependency| d.0.requirement.to_list(), 0))?;
    class.define_method("type", method!(Dependency::type_name, 0))?;
    class.define_method("runtime?", method!(|d: &Dependency| d.0.kind == Kind::Runtime, 0))?;
    class.define_method("accepts?", method!(|d: &Dependency, origin: &Origin| d.0.accepts(&origin.0), 1))?;
    class.define_method(
        "same?",
        method!(|d: &Dependency, other: &Dependency| d.0.name == other.0.name && d.0.source == other.0.source, 1),
    )?;
    class.define_method("at", method!(Dependency::at, 1))?;
    class.define_method("under", method!(Dependency::under, 1))?;
    class.define_method("found_at", method!(Dependency::found_at, 1))?;
    class.define_method(
        "as_written",
        method!(|d: &Dependency| Dependency(core::Dependency { found: None, ..d.0.clone() }), 0),
    )?;
    class.define_method("with_requirement", method!(Dependency::with_requirement, 1))?;
    class.define_method("met_by?", method!(|d: &Dependency, running: Text| d.0.is_met_by_plugin(&running.0), 1))
}
