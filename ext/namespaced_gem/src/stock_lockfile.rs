//! `Native::StockLockfile`: a lockfile in the form that stock Bundler reads, and the translations to and from it.

use magnus::RArray;
use magnus::{Error, Module, Object, RHash, RModule, RString, Ruby, TryConvert, Value, function, method};
use namespaced_gem_core::section::shown::{self, Declared, Guesses};
use namespaced_gem_core::section::stored::{self, BuiltGem, Previous, Resolution, StandIn, Stored};
use namespaced_gem_core::section::{OwnLine, stand_in};
use namespaced_gem_core::source::Source;
use namespaced_gem_core::version::Version;

use crate::dependency;
use crate::helpers::{Text, failure, items, keywords, texts, with_bytes};
use crate::origin::{Origin, sources};
use crate::section::List;
use crate::settings::Settings;

#[magnus::wrap(class = "Namespaced::Gem::Native::StockLockfile", free_immediately, wb_protected)]
struct StockLockfile(Stored);

/// The user's own lines and sources.
fn declared((lines, origins): (RArray, RArray)) -> Result<(Vec<OwnLine>, Vec<Source>), Error> {
    let line = |(name, groups, platforms, has_source)| OwnLine { name, groups, platforms, has_source };
    Ok((items(lines)?.into_iter().map(line).collect(), sources(origins)?))
}

fn built_gem(row: Value) -> Result<BuiltGem, Error> {
    let (Text(name), Text(number), dependencies) = TryConvert::try_convert(row)?;
    Ok(BuiltGem { name, number, dependencies: dependency::all(dependencies)? })
}

/// The text for Bundler, and the guesses in it.
fn show(text: Text, list: &List, hash: RHash) -> Result<(String, Guesses), Error> {
    let (own, Text(running)) = keywords(hash, &["declared", "running"])?;
    let (lines, sources) = declared(own)?;
    let running = Version::parse(&running).map_err(failure)?;
    let shown = shown::translate(&text.0, &list.0, Declared { lines: &lines, sources: &sources }, &running);
    Ok((shown.text, shown.guesses))
}

fn new(
    text: Text,
    previous: (Text, &List),
    stand_in: (Text, Option<RString>),
    hash: RHash,
) -> Result<StockLockfile, Error> {
    let names = ["declared", "built", "default", "namespaces", "in_gemspecs", "settings", "running"];
    let (own, built, default, namespaces, in_gemspecs, settings, Text(running)): (
        _,
        RArray,
        &Origin,
        _,
        _,
        &Settings,
        _,
    ) = keywords(hash, &names)?;
    let (lines, own_sources) = declared(own)?;
    let resolution = Resolution {
        text: &text.0,
        built: &built.into_iter().map(built_gem).collect::<Result<Vec<_>, _>>()?,
        declared: Declared { lines: &lines, sources: &own_sources },
        default_source: default.0.source(),
        namespaces: &sources(namespaces)?,
        in_gemspecs: &texts(in_gemspecs)?,
        servers: &settings.0.servers,
    };
    let (Text(previous_text), List(list)) = previous;
    let (Text(folder), file) = stand_in;
    let version = file.and_then(|file| with_bytes(file, stand_in::version));
    let stand_in = StandIn { folder: &folder, version: version.as_deref(), running: &running };
    Ok(StockLockfile(stored::translate(resolution, Previous { text: &previous_text, list }, stand_in)))
}

pub fn define(ruby: &Ruby, native: RModule) -> Result<(), Error> {
    let class = native.define_class("StockLockfile", ruby.class_object())?;
    class.define_singleton_method("new", function!(new, 4))?;
    class.define_singleton_method("show", function!(show, 3))?;
    class.define_singleton_method("same?", function!(|one: Text, other: Text| shown::is_same(&one.0, &other.0), 2))?;
    class.define_method("text", method!(|it: &StockLockfile| it.0.text.clone(), 0))?;
    class.define_method("list", method!(|it: &StockLockfile| List(it.0.list.clone()), 0))?;
    class.define_method("stand_in_version", method!(|it: &StockLockfile| it.0.stand_in_version.clone(), 0))?;
    class.define_method("warnings", method!(|it: &StockLockfile| Vec::from_iter(it.0.warnings.clone()), 0))?;

    let module = native.define_module("StandIn")?;
    module.const_set("FOLDER", stand_in::FOLDER)?;
    module.const_set("FILE", stand_in::FILE)?;
    module.define_singleton_method("text", function!(|version: Text| stand_in::text(&version.0), 1))?;
    module.define_singleton_method("version", function!(|text| with_bytes(text, stand_in::version), 1))
}
