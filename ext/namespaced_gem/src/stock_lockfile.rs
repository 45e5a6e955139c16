//! `Native::StockLockfile`: a lockfile in the form that stock Bundler reads, and the translations to and from it.

use magnus::RArray;
use magnus::{Error, Module, Object, RHash, RModule, RString, Ruby, TryConvert, Value, function, method};
use namespaced_gem_core::section::shown::{self, Declared, Guesses};
use namespaced_gem_core::section::stored::{self, BuiltGem, Previous, Resolution, StandIn, Stored};
use namespaced_gem_core::section::{OwnLine, stand_in};
use namespaced_gem_core::version::Version;

use crate::dependency;
use crate::helpers::{Text, failure, items, keyword, texts, with_bytes};
use crate::origin::{Origin, sources};
use crate::section::List;
use crate::settings::Settings;

#[magnus::wrap(class = "Namespaced::Gem::Native::StockLockfile", free_immediately)]
struct StockLockfile(Stored);

fn own_lines(keywords: RHash) -> Result<Vec<OwnLine>, Error> {
    let line = |(name, groups, platforms, has_source)| OwnLine { name, groups, platforms, has_source };
    Ok(items(keyword(keywords, "lines")?)?.into_iter().map(line).collect())
}

fn built_gem(row: Value) -> Result<BuiltGem, Error> {
    let (Text(name), Text(number), dependencies) = TryConvert::try_convert(row)?;
    Ok(BuiltGem { name, number, dependencies: dependency::all(dependencies)? })
}

/// The text for Bundler, and the guesses in it.
fn show(text: Text, list: &List, keywords: RHash) -> Result<(String, Guesses), Error> {
    let running = Version::parse(&keyword::<Text>(keywords, "running")?.0).map_err(failure)?;
    let declared = Declared { lines: &own_lines(keywords)?, sources: &sources(keyword(keywords, "sources")?)? };
    let shown = shown::translate(&text.0, &list.0, declared, &running);
    Ok((shown.text, shown.guesses))
}

fn new(text: Text, keywords: RHash) -> Result<StockLockfile, Error> {
    let resolution = Resolution {
        text: &text.0,
        built: &keyword::<RArray>(keywords, "built")?.into_iter().map(built_gem).collect::<Result<Vec<_>, _>>()?,
        declared: Declared { lines: &own_lines(keywords)?, sources: &sources(keyword(keywords, "sources")?)? },
        default_source: keyword::<&Origin>(keywords, "default")?.0.source(),
        namespaces: &sources(keyword(keywords, "namespaces")?)?,
        in_gemspecs: &texts(keyword(keywords, "in_gemspecs")?)?,
        servers: &keyword::<&Settings>(keywords, "settings")?.0.servers,
    };
    let (Text(text), list) = keyword::<(Text, &List)>(keywords, "previous")?;
    let (Text(folder), file) = keyword::<(Text, Option<RString>)>(keywords, "stand_in")?;
    let version = file.and_then(|file| with_bytes(file, stand_in::version));
    let running = keyword::<Text>(keywords, "running")?.0;
    let stand_in = StandIn { folder: &folder, version: version.as_deref(), running: &running };
    Ok(StockLockfile(stored::translate(resolution, Previous { text: &text, list: &list.0 }, stand_in)))
}

pub fn define(ruby: &Ruby, native: RModule) -> Result<(), Error> {
    let class = native.define_class("StockLockfile", ruby.class_object())?;
    class.define_singleton_method("new", function!(new, 2))?;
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
