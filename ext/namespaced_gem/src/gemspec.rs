//! `Native::Gemspec`.

use magnus::{Error, Module, Object, RArray, RHash, RModule, Ruby, Symbol, TryConvert, function};
use namespaced_gem_core::gemspec::{self as core, Stated};
use namespaced_gem_core::text::shown;

use crate::dependency;
use crate::helpers::{Text, failure, items, keyword};
use crate::settings::Settings;

/// The dependencies that stay in the list, those with a URI name, and the metadata that holds these.
type Packed = (RArray, RArray, Vec<(String, String)>);

fn read(full_name: Text, settings: &Settings, keywords: RHash) -> Result<RArray, Error> {
    let row = |row| {
        let (name, requirement, kind) = <(Text, Text, Symbol)>::try_convert(row)?;
        Ok((name.0, requirement.0, dependency::kind(kind)?))
    };
    let stated = Stated {
        remembered: dependency::all(keyword(keywords, "remembered")?)?,
        listed: keyword::<RArray>(keywords, "listed")?.into_iter().map(row).collect::<Result<_, Error>>()?,
        metadata: items::<(Text, Text)>(keyword(keywords, "metadata")?)?
            .into_iter()
            .map(|(key, value)| (key.0, value.0))
            .collect(),
    };
    let unusable = |error| failure(format!("{} has a dependency that cannot be used: {error}", shown(&full_name.0)));
    let dependencies = stated.read(&settings.0.servers, keyword(keywords, "strict")?).map_err(unusable)?;
    Ok(dependency::wrapped(&Ruby::get_with(keywords), dependencies))
}

fn pack(ruby: &Ruby, name: Text, dependencies: RArray) -> Result<Packed, Error> {
    let packed = core::pack(&name.0, &dependency::all(dependencies)?).map_err(failure)?;
    Ok((dependency::wrapped(ruby, packed.listed), dependency::wrapped(ruby, packed.named), packed.metadata))
}

fn report(name: Text, named: RArray) -> Result<Vec<String>, Error> {
    Ok(core::report(&name.0, &dependency::all(named)?))
}

pub fn define(native: RModule) -> Result<(), Error> {
    let module = native.define_module("Gemspec")?;
    module.const_set("MARKER_REQUIREMENT", core::MARKER_REQUIREMENT)?;
    module.define_singleton_method("read", function!(read, 3))?;
    module.define_singleton_method("report", function!(report, 2))?;
    module.define_singleton_method("pack", function!(pack, 2))
}
