//! `Native::Section`. Each `with_` method gives a new one.

use std::collections::HashMap;

use magnus::r_hash::ForEach;
use magnus::{Error, Module, RArray, RHash, RModule, Ruby, StaticSymbol, Symbol, method};
use namespaced_gem_core::section::{self as core, Kind, Lockfiles, Names};
use namespaced_gem_core::source::Source;

use crate::helpers::{Text, keywords, texts};
use crate::origin::{Origin, sources};
use crate::places;
use crate::settings::Settings;

#[magnus::wrap(class = "Namespaced::Gem::Native::Section", free_immediately, wb_protected)]
pub struct Section(pub core::Section);

#[magnus::wrap(class = "Namespaced::Gem::Native::SectionList", free_immediately, wb_protected)]
pub struct List(pub core::List);

pub fn kind(name: Symbol) -> Result<Kind, Error> {
    Ok(if name.name()? == Kind::Init.command() { Kind::Init } else { Kind::Export })
}

/// From a hash of days by origin.
pub fn cooldowns(hash: RHash) -> Result<HashMap<Source, u32>, Error> {
    let mut cooldowns = HashMap::new();
    hash.foreach(|origin: &Origin, days: u32| {
        cooldowns.extend(origin.0.source().map(|source| (source.clone(), days)));
        Ok(ForEach::Continue)
    })?;
    Ok(cooldowns)
}

impl Section {
    fn kind(ruby: &Ruby, section: &Self) -> StaticSymbol {
        ruby.sym_new(section.0.kind.command())
    }

    fn private(ruby: &Ruby, section: &Self) -> RArray {
        ruby.ary_from_iter(section.0.private.iter().map(Origin::of))
    }

    fn has_exported(&self, origin: &Origin) -> bool {
        origin.0.source().is_some_and(|source| self.0.has_exported(source))
    }

    fn with_kind(&self, name: Symbol) -> Result<Self, Error> {
        Ok(Self(core::Section { kind: kind(name)?, ..self.0.clone() }))
    }

    fn with_places(&self, stated: RHash) -> Result<Self, Error> {
        Ok(Self(core::Section { places: places::read(stated)?, ..self.0.clone() }))
    }

    fn with_private(&self, origins: RArray) -> Result<Self, Error> {
        Ok(Self(core::Section { private: sources(origins)?, ..self.0.clone() }))
    }

    fn with_list(&self, list: &List, hash: RHash) -> Result<Self, Error> {
        let (Text(current), Text(usual), others) = keywords(hash, &["current", "usual", "others"])?;
        let others = texts(others)?;
        let mut section = self.0.clone();
        section.set_list(list.0.clone(), Lockfiles { current: &current, usual: &usual, others: &others });
        Ok(Self(section))
    }

    fn with_table(&self, settings: &Settings, origins: RArray, hash: RHash) -> Result<Self, Error> {
        let (written, local_options, development, in_gemspecs, in_overrides, are_all) =
            keywords(hash, &["written", "local_options", "development", "in_gemspecs", "in_overrides", "all"])?;
        let set = |array| texts(array).map(FromIterator::from_iter);
        let names = Names {
            written: set(written)?,
            local_options: set(local_options)?,
            development: set(development)?,
            in_gemspecs,
            in_overrides,
            are_all,
        };
        let table = self.0.table.updated(names, &settings.0.servers, &sources(origins)?);
        Ok(Self(core::Section { table, ..self.0.clone() }))
    }

    fn with_cooldowns(&self, own: RHash, default: Option<u32>) -> Result<Self, Error> {
        let mut section = self.0.clone();
        section.set_cooldowns(&cooldowns(own)?, default);
        Ok(Self(section))
    }
}

pub fn define(ruby: &Ruby, native: RModule) -> Result<(), Error> {
    let class = native.define_class("Section", ruby.class_object())?;
    class.define_method("kind", method!(Section::kind, 0))?;
    class.define_method("places", method!(|ruby: &Ruby, it: &Section| places::write(ruby, it.0.places.clone()), 0))?;
    class.define_method("private", method!(Section::private, 0))?;
    class.define_method("exported?", method!(Section::has_exported, 1))?;
    class.define_method("needs_stand_in?", method!(|it: &Section| it.0.needs_stand_in(), 0))?;
    class.define_method("names", method!(|it: &Section| Vec::from_iter(it.0.table.entries.keys().cloned()), 0))?;
    class.define_method("lockfiles", method!(|it: &Section| Vec::from_iter(it.0.other_lists.keys().cloned()), 0))?;
    class.define_method("list_for", method!(|it: &Section, name: Text| List(it.0.list_for(&name.0).clone()), 1))?;
    class.define_method("with_kind", method!(Section::with_kind, 1))?;
    class.define_method("with_places", method!(Section::with_places, 1))?;
    class.define_method("with_private", method!(Section::with_private, 1))?;
    class.define_method("with_list", method!(Section::with_list, 2))?;
    class.define_method("with_table", method!(Section::with_table, 3))?;
    class.define_method("with_cooldowns", method!(Section::with_cooldowns, 2))?;

    let list = native.define_class("SectionList", ruby.class_object())?;
    list.const_set("EMPTY", List(core::List::default()))?;
    list.define_method("names", method!(|it: &List| Vec::from_iter(it.0.lines.keys().cloned()), 0))?;
    list.define_method("stand_in?", method!(|it: &List| it.0.has_stand_in, 0))
}
