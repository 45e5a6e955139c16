//! `Native::Info`, `Native::Versions`, and the index cache's format.

use magnus::{Error, Module, Object, RModule, RString, Ruby, function, method};
use namespaced_gem_core::index::{self as core, cache::Entry};
use namespaced_gem_core::limits;
use namespaced_gem_core::requirement::Requirement;

use crate::helpers::{NeedRow, Text, failure, need_row, with_bytes};
use crate::settings::Settings;

#[magnus::wrap(class = "Namespaced::Gem::Native::Info", free_immediately)]
struct Info(core::Info);

#[magnus::wrap(class = "Namespaced::Gem::Native::Versions", free_immediately)]
struct Versions(core::Versions);

type List = Option<Vec<String>>;
type ReleaseRow = (String, Option<String>, Vec<NeedRow>, Option<String>, List, List, Option<String>, Option<String>);

impl Info {
    fn new(body: RString) -> Result<Self, Error> {
        with_bytes(body, core::Info::parse).map(Self).map_err(failure)
    }

    fn select(&self, requirement: Text, prerelease: bool) -> Result<Vec<usize>, Error> {
        Ok(self.0.select(&Requirement::parse(&requirement.0).map_err(failure)?, prerelease))
    }

    fn release(&self, position: usize, settings: &Settings) -> Option<ReleaseRow> {
        let release = self.0.release(position, &settings.0.servers)?;
        Some((
            release.version,
            release.platform,
            release.needs.into_iter().map(need_row).collect(),
            release.checksum.map(|checksum| checksum.to_string()),
            release.ruby.map(|requirement| requirement.to_list()),
            release.rubygems.map(|requirement| requirement.to_list()),
            release.created_at,
            release.problem.map(|problem| problem.to_string()),
        ))
    }
}

impl Versions {
    fn new(text: RString) -> Result<Self, Error> {
        with_bytes(text, core::Versions::parse).map(Self).map_err(failure)
    }

    fn inflate(ruby: &Ruby, body: RString) -> Result<RString, Error> {
        let text = with_bytes(body, |bytes| core::inflate(bytes, limits::VERSIONS)).map_err(failure)?;
        Ok(text.map_or(body, |text| ruby.str_from_slice(&text)))
    }

    fn names(&self, text: RString) -> Vec<String> {
        with_bytes(text, |text| owned(self.0.names(text)))
    }

    fn releases(&self, text: RString, name: Text) -> Vec<String> {
        with_bytes(text, |text| owned(self.0.releases(text, &name.0)))
    }

    fn info_checksum(&self, text: RString, name: Text) -> Option<String> {
        with_bytes(text, |text| self.0.info_checksum(text, &name.0).map(str::to_owned))
    }
}

fn owned<'a>(texts: impl IntoIterator<Item = &'a str>) -> Vec<String> {
    texts.into_iter().map(str::to_owned).collect()
}

fn seal(ruby: &Ruby, url: Text, etag: Text, last_modified: Text, body: RString) -> RString {
    let file = with_bytes(body, |body| Entry { etag: &etag.0, last_modified: &last_modified.0, body }.seal(&url.0));
    ruby.str_from_slice(&file)
}

/// The validators, and the offset of the body.
fn unseal(url: Text, file: RString) -> Option<(String, String, usize)> {
    with_bytes(file, |file| {
        let entry = Entry::open(&url.0, file)?;
        Some((entry.etag.to_owned(), entry.last_modified.to_owned(), file.len() - entry.body.len()))
    })
}

pub fn define(ruby: &Ruby, native: RModule) -> Result<(), Error> {
    let info = native.define_class("Info", ruby.class_object())?;
    info.define_singleton_method("new", function!(Info::new, 1))?;
    info.define_method("empty?", method!(|i: &Info| i.0.is_empty(), 0))?;
    info.define_method("all", method!(|i: &Info| i.0.all(), 0))?;
    info.define_method("select", method!(Info::select, 2))?;
    info.define_method("release", method!(Info::release, 2))?;
    info.define_method("plain_dependencies", method!(|i: &Info| owned(i.0.plain_dependencies()), 0))?;

    let versions = native.define_class("Versions", ruby.class_object())?;
    versions.define_singleton_method("new", function!(Versions::new, 1))?;
    versions.define_singleton_method("inflate", function!(Versions::inflate, 1))?;
    versions.define_method("names", method!(Versions::names, 1))?;
    versions.define_method("releases", method!(Versions::releases, 2))?;
    versions.define_method("info_checksum", method!(Versions::info_checksum, 2))?;

    native.define_singleton_method("seal", function!(seal, 4))?;
    native.define_singleton_method("unseal", function!(unseal, 2))
}
