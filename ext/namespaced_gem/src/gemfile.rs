//! `Native::Gemfile`. Its texts are binary strings.

use magnus::{Error, Module, Object, RArray, RHash, RModule, RString, Ruby, Symbol, function, method};
use namespaced_gem_core::gemfile::{self as core, EditError, merge, stock_blocks};

use crate::helpers::{Text, failure, texts, with_bytes};
use crate::origin::{Origin, sources};
use crate::places;
use crate::section::{self, Section};
use crate::settings::Settings;

#[magnus::wrap(class = "Namespaced::Gem::Native::Gemfile", free_immediately, wb_protected)]
struct Gemfile {
    path: String,
    parsed: core::Gemfile,
}

fn string(bytes: &[u8]) -> RString {
    Ruby::get().expect("bindings run on a Ruby thread").str_from_slice(bytes)
}

fn refusal(path: &str, error: &EditError) -> Error {
    failure(format!("{path}:{}: {}.", error.line, error.reason))
}

fn mend(path: Text, text: RString) -> Result<RString, Error> {
    with_bytes(text, merge::mend).map(|text| string(&text)).map_err(|error| refusal(&path.0, &error))
}

fn line_before(old: Text, new: Text, line: usize) -> usize {
    core::line_before(&old.0, &new.0, line)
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

    fn section_or_new(&self, kind: Symbol) -> Result<Section, Error> {
        Ok(Section(self.parsed.section_or_new(section::kind(kind)?)))
    }

    fn has_earlier_section(&self, kind: Symbol) -> Result<bool, Error> {
        Ok(self.parsed.has_earlier_section(section::kind(kind)?))
    }

    fn check_places(&self, chosen: RHash) -> Result<(), Error> {
        self.checked(self.parsed.check_places(&places::read(chosen)?))
    }

    fn uri_names(&self) -> Vec<String> {
        self.parsed.uri_calls().into_iter().map(|call| call.written).collect()
    }

    fn with_uri_names(&self, settings: &Settings, private: RArray) -> Result<RString, Error> {
        self.edited(self.parsed.with_uri_names(&settings.0.servers, &sources(private)?))
    }

    fn without_uri_names(&self, settings: &Settings, local: RArray, cooldowns: RHash) -> Result<RString, Error> {
        Ok(string(&self.parsed.without_uri_names(&settings.0.servers, &texts(local)?, &section::cooldowns(cooldowns)?)))
    }

    fn without_gems(&self, names: RArray) -> Result<RString, Error> {
        self.edited(self.parsed.without_gems(&texts(names)?))
    }

    fn with_gems_lifted(&self, names: RArray) -> Result<RString, Error> {
        Ok(string(&self.parsed.with_gems_lifted(&texts(names)?)))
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
    class.define_singleton_method("mend", function!(mend, 2))?;
    class.define_singleton_method("line_before", function!(line_before, 3))?;
    class.define_singleton_method("diff", function!(diff, 3))?;
    class.define_method("append", method!(|g: &Gemfile, lines: Text| string(&g.parsed.append(&lines.0)), 1))?;
    class.define_method("with_gems_lifted", method!(Gemfile::with_gems_lifted, 1))?;
    class.define_method("words", method!(|g: &Gemfile, name: Text| g.parsed.words(&name.0), 1))?;
    class.define_method("section", method!(|g: &Gemfile| g.parsed.section().map(Section), 0))?;
    class.define_method("section_or_new", method!(Gemfile::section_or_new, 1))?;
    class.define_method("earlier_section?", method!(Gemfile::has_earlier_section, 1))?;
    class.define_method(
        "with_section",
        method!(|g: &Gemfile, it: &Section| g.edited(g.parsed.with_section(&it.0)), 1),
    )?;
    class.define_method("without_sections", method!(|g: &Gemfile| g.edited(g.parsed.without_sections()), 0))?;
    class.define_method("check_places", method!(Gemfile::check_places, 1))?;
    class.define_method(
        "with_guarded_statements",
        method!(|g: &Gemfile| string(&g.parsed.with_guarded_statements()), 0),
    )?;
    class.define_method("with_uri_names", method!(Gemfile::with_uri_names, 2))?;
    class.define_method("without_uri_names", method!(Gemfile::without_uri_names, 3))?;
    class.define_method("without_gems", method!(Gemfile::without_gems, 1))?;
    class.define_method("uri_names", method!(Gemfile::uri_names, 0))?;
    class.define_method("computes_names?", method!(|g: &Gemfile| g.parsed.computes_names(), 0))?;
    class.define_method("local_options", method!(|g: &Gemfile| Vec::from_iter(g.parsed.local_options()), 0))?;
    class.define_method("skipped_calls", method!(Gemfile::skipped_calls, 1))?;
    class.define_method("namespaces", method!(Gemfile::namespaces, 0))?;
    class.define_method("computed_sources", method!(|g: &Gemfile| g.parsed.computed_sources(), 0))
}
