//! `Native::Places`. In Ruby they are a hash of `[:server or :source, URL]` by namespace.

use magnus::r_hash::ForEach;
use magnus::{Error, Module, Object, RArray, RHash, RModule, Ruby, Symbol, function};
use namespaced_gem_core::gemfile::places::{self as core, Places};

use crate::helpers::{Text, failure, place};
use crate::origin::sources;
use crate::symbols::ToSymbol;

pub fn read(hash: RHash) -> Result<Places, Error> {
    let mut places = Places::new();
    hash.foreach(|namespace: Option<Text>, (kind, url): (Symbol, Text)| {
        places.insert(namespace.map(|name| name.0), (place(kind)?, url.0));
        Ok(ForEach::Continue)
    })?;
    Ok(places)
}

pub fn write(ruby: &Ruby, places: Places) -> RHash {
    ruby.hash_from_iter(places.into_iter().map(|(namespace, (place, url))| (namespace, (place.to_symbol(ruby), url))))
}

fn of_options(ruby: &Ruby, namespace: Option<Text>, server: Option<Text>, at: Option<Text>) -> Result<RHash, Error> {
    let [namespace, server, at] = [&namespace, &server, &at].map(|text| text.as_ref().map(|text| text.0.as_str()));
    Ok(write(ruby, core::of_options(namespace, server, at).map_err(failure)?))
}

fn for_import(ruby: &Ruby, namespaces: RArray, stated: RHash) -> Result<RHash, Error> {
    Ok(write(ruby, core::for_import(&sources(namespaces)?, &read(stated)?)))
}

pub fn define(native: RModule) -> Result<(), Error> {
    let module = native.define_module("Places")?;
    module.define_singleton_method("of_options", function!(of_options, 3))?;
    module.define_singleton_method("for_import", function!(for_import, 2))
}
