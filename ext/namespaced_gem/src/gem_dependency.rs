//! The methods of `Native::Dependency` that convert to and from RubyGems' objects.

use magnus::scan_args::scan_args;
use magnus::value::ReprValue;
use magnus::{Error, Module, Object, RClass, RModule, Ruby, Value, function, method};
use namespaced_gem_core::dependency::{self as core, Kind};
use namespaced_gem_core::name::PLUGIN;
use namespaced_gem_core::version::Version;

use crate::dependency::{Dependency, kind};
use crate::helpers::{Text, failure, own};
use crate::settings::Settings;

fn rubygems(ruby: &Ruby, class: &str) -> Result<RClass, Error> {
    ruby.class_object().const_get::<_, RModule>("Gem")?.const_get(class)
}

fn requirement_of(dependency: Value) -> Result<Text, Error> {
    dependency.funcall::<_, _, Value>("requirement", ())?.funcall("to_s", ())
}

/// A name and, if there is one, a requirement in any form that RubyGems takes.
fn parse(ruby: &Ruby, arguments: &[Value]) -> Result<Dependency, Error> {
    from(rubygems(ruby, "Dependency")?.funcall("new", arguments)?)
}

fn from(dependency: Value) -> Result<Dependency, Error> {
    let (Text(name), Text(requirement)) = (dependency.funcall("name", ())?, requirement_of(dependency)?);
    let kind = kind(dependency.funcall("type", ())?)?;
    let settings: &Settings = own::<RModule>("Settings")?.funcall("current", ())?;
    let parsed = core::Dependency::parse(&name, &requirement, &settings.0.servers).map_err(failure)?;
    Ok(Dependency(core::Dependency { kind, ..parsed }))
}

/// For a gem that has nothing to do with namespaces, whose names are the running tool's to judge.
fn plain(dependency: Value) -> Result<Dependency, Error> {
    Dependency::unchecked(dependency.funcall("name", ())?, requirement_of(dependency)?, dependency.funcall("type", ())?)
}

fn requirement(ruby: &Ruby, dependency: &Dependency) -> Result<Value, Error> {
    rubygems(ruby, "Requirement")?.funcall("new", (dependency.0.requirement.to_list(),))
}

/// Under its plain name, or under the one that is given.
fn to_plain(ruby: &Ruby, dependency: &Dependency, arguments: &[Value]) -> Result<Value, Error> {
    let (name,) = scan_args::<(), (Option<String>,), (), (), (), ()>(arguments)?.optional;
    let name = name.unwrap_or_else(|| dependency.0.name.clone());
    let kind = Dependency::type_name(ruby, dependency);
    rubygems(ruby, "Dependency")?.funcall("new", (name, dependency.0.requirement.to_list(), kind))
}

/// Built gems depend on this plugin, and the copy that is running will do.
fn is_met_by_plugin(Dependency(dependency): &Dependency) -> Result<bool, Error> {
    if dependency.name != PLUGIN || dependency.kind != Kind::Runtime || dependency.source.is_some() {
        return Ok(false);
    }
    Ok(dependency.requirement.is_satisfied_by(&Version::parse(&own::<String>("VERSION")?).map_err(failure)?))
}

pub fn define(class: RClass) -> Result<(), Error> {
    class.define_singleton_method("parse", function!(parse, -1))?;
    class.define_singleton_method("from", function!(from, 1))?;
    class.define_singleton_method("plain", function!(plain, 1))?;
    class.define_method("requirement", method!(requirement, 0))?;
    class.define_method("to_plain", method!(to_plain, -1))?;
    class.define_method("met_by_plugin?", method!(is_met_by_plugin, 0))
}
