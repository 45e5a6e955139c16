//! `Native::Gemspec`.

use magnus::{Error, Module, Object, RArray, RHash, RModule, Ruby, Symbol, TryConvert, function};
use namespaced_gem_core::gemspec::{self as core, Stated};
use namespaced_gem_core::text::shown;

use crate::dependency;
use crate::helpers::{Text, failure, items, keywords};
use crate::settings::Settings;

/// The dependencies that stay in the list, those with a URI name, and the metadata that holds these.
type Packed = (RArray, RArray, Vec<(String, String)>);

fn read(ruby: &Ruby, full_name: Text, settings: &Settings, hash: RHash) -> Result<RArray, Error> {
    let (remembered, listed, metadata, strict): (_, RArray, _, _) =
        keywords(hash, &["remembered", "listed", "metadata", "strict"])?;
    let row = |row| {
        let (Text(name), Text(requirement), kind) = <(Text, Text, Symbol)>::try_convert(row)?;
        Ok((name, requirement, dependency::kind(kind)?))
    };
    let stated = Stated {
        remembered: dependency::all(remembered)?,
        listed: listed.into_iter().map(row).collect::<Result<_, Error>>()?,
        metadata: items(metadata)?.into_iter().map(|(Text(key), Text(value))| (key, value)).collect(),
    };
    let unusable = |error| failure(format!("{} has a dependency that cannot be used: {error}", shown(&full_name.0)));
    let dependencies = stated.read(&settings.0.servers, strict).map_err(unusable)?;
    Ok(dependency::wrapped(ruby, dependencies))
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
