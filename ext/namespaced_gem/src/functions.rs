//! The functions of `Native` that need no state.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use flate2::read::GzDecoder;
use magnus::{Error, Module, Object, RModule, function};
use namespaced_gem_core::checksum::Checksum;
use namespaced_gem_core::requirement::Requirement;
use namespaced_gem_core::settings::{DEFAULT_SERVER, Servers};
use namespaced_gem_core::uri_dependency::{self, UriDependency};
use namespaced_gem_core::version::Version;
use namespaced_gem_core::{limits, mirror, name, text};

use crate::files;
use crate::helpers::{Text, failure, with_bytes, without_gvl};

fn is_uri(name: Text) -> bool {
    UriDependency::parse(&name.0, &Servers::default()).is_ok()
}

fn split_version(argument: Text) -> (String, Option<String>) {
    let (name, version) = uri_dependency::split_version(&argument.0);
    (name.to_owned(), version.map(str::to_owned))
}

fn file_checksum(path: PathBuf) -> Option<String> {
    without_gvl(|| File::open(path).and_then(Checksum::read).ok()).map(|checksum| checksum.to_string())
}

/// A file that is not gzip stays as it is, and its checksum decides.
fn inflate_package(path: PathBuf) {
    let inflate = |draft: &Path| {
        let mut bytes = GzDecoder::new(File::open(&path)?).take(limits::PACKAGE as u64);
        io::copy(&mut bytes, &mut File::create(draft)?).map(drop)
    };
    _ = without_gvl(|| files::replace(&path, inflate));
}

fn follows_header(with: (Option<Text>, Option<Text>), without: (Option<Text>, Option<Text>)) -> bool {
    fn samples(pair: &(Option<Text>, Option<Text>)) -> [mirror::Sample<'_>; 2] {
        [&pair.0, &pair.1].map(|sample| sample.as_ref().map(|text| text.0.as_bytes()))
    }
    mirror::follows_header(samples(&with), samples(&without))
}

fn compare_versions(left: Text, right: Text) -> Result<i8, Error> {
    Ok(Version::parse(&left.0).map_err(failure)?.cmp(&Version::parse(&right.0).map_err(failure)?) as i8)
}

fn is_satisfied(requirement: Text, version: Text) -> Result<bool, Error> {
    Ok(Requirement::parse(&requirement.0)
        .map_err(failure)?
        .is_satisfied_by(&Version::parse(&version.0).map_err(failure)?))
}

pub fn define(native: RModule) -> Result<(), Error> {
    native.const_set("DEFAULT_SERVER", DEFAULT_SERVER)?;
    native.const_set("INFO_LIMIT", limits::INFO)?;
    native.const_set("VERSIONS_LIMIT", limits::VERSIONS)?;
    native.const_set("PACKAGE_LIMIT", limits::PACKAGE)?;
    native.define_singleton_method("uri?", function!(is_uri, 1))?;
    native.define_singleton_method("gem_name?", function!(|text: Text| name::is_gem_name(&text.0), 1))?;
    native.define_singleton_method("split_version", function!(split_version, 1))?;
    native.define_singleton_method("shown", function!(|text: Text| text::shown(&text.0), 1))?;
    native.define_singleton_method("checksum", function!(|text| with_bytes(text, Checksum::of).to_string(), 1))?;
    native.define_singleton_method("file_checksum", function!(file_checksum, 1))?;
    native.define_singleton_method("inflate_package", function!(inflate_package, 1))?;
    native.define_singleton_method("remove_tree", function!(|path: PathBuf| _ = files::remove(&path), 1))?;
    native.define_singleton_method("follows_header?", function!(follows_header, 2))?;
    native.define_singleton_method("versions?", function!(|t: Text| mirror::entries(t.0.as_bytes()).is_some(), 1))?;
    native.define_singleton_method("compare_versions", function!(compare_versions, 2))?;
    native.define_singleton_method("satisfied?", function!(is_satisfied, 2))
}
