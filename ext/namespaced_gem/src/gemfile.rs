//! `Native::Gemfile`. Its texts are binary strings.

use magnus::{Error, Module, Object, RArray, RHash, RModule, RString, Ruby, Symbol, function, method};
use namespaced_gem_core::gemfile::{self as core, EditError, InitSection, Section, stock_blocks};

use crate::helpers::{Text, failure, place, sources, texts, with_bytes};
use crate::origin::Origin;
use crate::settings::Settings;

#[magnus::wrap(class = "Namespaced::Gem::Native::Gemfile", free_immediately)]
struct Gemfile {
    path: String,
    parsed: core::Gemfile,
}

/// The version, its source, and the SHA-256 of each package by platform.
type Pin = (Option<String>, Option<String>, Vec<(String, String)>);

fn section(name: Symbol) -> Result<Section, Error> {
    Ok(if name.name()? == "init" { Section::Init } else { Section::Export })
}

fn string(bytes: &[u8]) -> RString {
    Ruby::get().expect("bindings run on a Ruby thread").str_from_slice(bytes)
}

fn refusal(path: &str, error: &EditError) -> Error {
    failure(format!("{path}:{}: {}.", error.line, error.reason))
}

fn diff(path: Text, old: Text, new: Text) -> String {
    core::diff(&path.0, old.0.as_bytes(), new.0.as_bytes())
}

/// The requirements, groups, platforms and required files of a `gem` line.
type Line = (Vec<String>, Vec<String>, Vec<String>, Option<Vec<String>>);

fn blocks(gems: Vec<(String, String, Option<Line>)>) -> String {
    let line = |(requirements, groups, platforms, files)| stock_blocks::Line { requirements, groups, platforms, files };
    stock_blocks::text(&Vec::from_iter(gems.into_iter().map(|(url, name, own)| (url, name, own.map(line)))))
}

impl Gemfile {
    fn new(path: Text, text: RString) -> Result<Self, Error> {
        let parsed = with_bytes(text, core::Gemfile::parse).map_err(|error| refusal(&path.0, &error))?;
        Ok(Self { path: path.0, parsed })
    }

    fn checked<T>(&self, result: Result<T, EditError>) -> Result<T, Error> {
        result.map_err(|error| refusal(&self.path, &error))
    }

    fn edited(&self, result: Result<Vec<u8>, EditError>) -> Result<RString, Error> {
        self.checked(result).map(|text| string(&text))
    }

    fn section(&self, name: Symbol) -> Result<Option<RString>, Error> {
        Ok(self.checked(self.parsed.section(section(name)?))?.map(string))
    }

    fn with_section(&self, name: Symbol, lines: Text) -> Result<RString, Error> {
        self.edited(self.parsed.with_section(section(name)?, &lines.0))
    }

    fn without_section(&self, name: Symbol) -> Result<RString, Error> {
        self.edited(self.parsed.without_section(section(name)?))
    }

    fn with_place(&self, namespace: Option<Text>, kind: Symbol, url: Text) -> Result<RString, Error> {
        self.edited(self.parsed.with_place(namespace.as_ref().map(|name| name.0.as_str()), place(kind)?, &url.0))
    }

    fn pin(&self) -> Result<Pin, Error> {
        let section = self.checked(self.parsed.init_section())?;
        Ok((section.version, section.source, section.checksums.into_iter().collect()))
    }

    fn with_pin(
        &self,
        version: String,
        source: Option<String>,
        checksums: Vec<(String, String)>,
    ) -> Result<RString, Error> {
        let places = self.checked(self.parsed.init_section())?.places;
        let section =
            InitSection { version: Some(version), source, checksums: checksums.into_iter().collect(), places };
        self.edited(self.parsed.with_init_section(&section))
    }

    fn with_uri_names(&self, settings: &Settings, private: RArray) -> Result<RString, Error> {
        self.edited(self.parsed.with_uri_names(&settings.0.servers, &sources(private)?))
    }

    fn without_uri_names(&self, settings: &Settings, local: RArray) -> Result<RString, Error> {
        self.edited(self.parsed.without_uri_names(&settings.0.servers, &texts(local)?))
    }

    fn without_gems(&self, names: RArray) -> Result<RString, Error> {
        self.edited(self.parsed.without_gems(&texts(names)?))
    }

    fn with_gems_lifted(&self, names: RArray) -> Result<RString, Error> {
        Ok(string(&self.parsed.with_gems_lifted(&texts(names)?)))
    }

    fn private_sources(ruby: &Ruby, gemfile: &Self) -> Result<RHash, Error> {
        let notes = gemfile.checked(gemfile.parsed.private_sources())?;
        Ok(ruby.hash_from_iter(notes.into_iter().map(|(source, namespace)| (Origin::of(&source), namespace))))
    }

    fn skipped_calls(&self, run: Vec<(String, usize)>) -> Vec<(String, usize)> {
        self.parsed.skipped_calls(&run).into_iter().map(|call| (call.written, call.first_line)).collect()
    }

    fn namespaces(ruby: &Ruby, gemfile: &Self) -> RArray {
        ruby.ary_from_iter(gemfile.parsed.namespaces().iter().map(Origin::of))
    }
}

pub fn define(ruby: &Ruby, native: RModule) -> Result<(), Error> {
    let class = native.define_class("Gemfile", ruby.class_object())?;
    class.define_singleton_method("new", function!(Gemfile::new, 2))?;
    class.define_singleton_method("blocks", function!(blocks, 1))?;
    class.define_singleton_method("diff", function!(diff, 3))?;
    class.define_method("append", method!(|g: &Gemfile, lines: Text| string(&g.parsed.append(&lines.0)), 1))?;
    class.define_method("with_gems_lifted", method!(Gemfile::with_gems_lifted, 1))?;
    class.define_method("words", method!(|g: &Gemfile, name: Text| g.parsed.words(&name.0), 1))?;
    class.define_method("section", method!(Gemfile::section, 1))?;
    class.define_method("with_section", method!(Gemfile::with_section, 2))?;
    class.define_method("without_section", method!(Gemfile::without_section, 1))?;
    class.define_method("with_place", method!(Gemfile::with_place, 3))?;
    class.define_method("exported_names", method!(|g: &Gemfile| g.checked(g.parsed.exported_names()), 0))?;
    class.define_method("private_sources", method!(Gemfile::private_sources, 0))?;
    class.define_method("pin", method!(Gemfile::pin, 0))?;
    class.define_method("with_pin", method!(Gemfile::with_pin, 3))?;
    class.define_method("with_uri_names", method!(Gemfile::with_uri_names, 2))?;
    class.define_method("without_uri_names", method!(Gemfile::without_uri_names, 2))?;
    class.define_method("without_gems", method!(Gemfile::without_gems, 1))?;
    class.define_method("uri_names?", method!(|g: &Gemfile| !g.parsed.uri_calls().is_empty(), 0))?;
    class.define_method("skipped_calls", method!(Gemfile::skipped_calls, 1))?;
    class.define_method("namespaces", method!(Gemfile::namespaces, 0))?;
    class.define_method("computed_sources", method!(|g: &Gemfile| g.parsed.computed_sources(), 0))
}
