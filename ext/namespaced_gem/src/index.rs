//! `Native::Info` and its lines.

use magnus::{Error, Module, Object, RHash, RModule, RString, Ruby, function, method};
use namespaced_gem_core::index::{self as core};
use namespaced_gem_core::requirement::Requirement;

use crate::dependency;
use crate::helpers::{Text, failure, keywords, with_bytes};
use crate::settings::Settings;

#[magnus::wrap(class = "Namespaced::Gem::Native::Info", free_immediately, wb_protected)]
pub struct Info(pub core::Info);

#[magnus::wrap(class = "Namespaced::Gem::Native::InfoLine", free_immediately, wb_protected)]
struct InfoLine(core::Release);

impl Info {
    fn new(body: RString, hash: RHash) -> Result<Self, Error> {
        let info = with_bytes(body, core::Info::parse).map_err(failure)?;
        let (addressed,) = keywords(hash, &["addressed"])?;
        Ok(Self(if addressed { info } else { info.without_addressed() }))
    }

    fn select(&self, requirement: Text, hash: RHash) -> Result<Vec<usize>, Error> {
        let (prerelease,) = keywords(hash, &["prerelease"])?;
        Ok(self.0.select(&Requirement::parse(&requirement.0).map_err(failure)?, prerelease))
    }

    fn line(&self, position: usize, settings: &Settings) -> Option<InfoLine> {
        self.0.release(position, &settings.0.servers).map(InfoLine)
    }
}

fn written_dependencies(list: Text) -> Vec<(String, Vec<String>)> {
    let pairs = core::written_dependencies(&list.0).into_iter();
    pairs.map(|(name, requirement)| (name.to_owned(), requirement.split('&').map(str::to_owned).collect())).collect()
}

pub fn define(ruby: &Ruby, native: RModule) -> Result<(), Error> {
    let info = native.define_class("Info", ruby.class_object())?;
    info.define_singleton_method("new", function!(Info::new, 2))?;
    info.define_method("empty?", method!(|i: &Info| i.0.is_empty(), 0))?;
    info.define_method("all", method!(|i: &Info| i.0.all(), 0))?;
    info.define_method("select", method!(Info::select, 2))?;
    info.define_method("line", method!(Info::line, 2))?;

    let line = native.define_class("InfoLine", ruby.class_object())?;
    line.define_method("version", method!(|l: &InfoLine| l.0.version.clone(), 0))?;
    line.define_method("platform", method!(|l: &InfoLine| l.0.platform.clone(), 0))?;
    line.define_method(
        "dependencies",
        method!(|ruby: &Ruby, l: &InfoLine| dependency::wrapped(ruby, l.0.dependencies.clone()), 0),
    )?;
    line.define_method("metadata", method!(|l: &InfoLine| l.0.metadata(), 0))?;
    line.define_method("address", method!(|l: &InfoLine| l.0.address.clone(), 0))?;
    line.define_method("checksum", method!(|l: &InfoLine| l.0.checksum.map(|digest| digest.to_string()), 0))?;
    line.define_method("ruby", method!(|l: &InfoLine| l.0.ruby.as_ref().map(Requirement::to_list), 0))?;
    line.define_method("rubygems", method!(|l: &InfoLine| l.0.rubygems.as_ref().map(Requirement::to_list), 0))?;
    line.define_method("created_at", method!(|l: &InfoLine| l.0.created_at.clone(), 0))?;
    line.define_method("problem", method!(|l: &InfoLine| l.0.problem.as_ref().map(ToString::to_string), 0))?;

    native.define_singleton_method("written_dependencies", function!(written_dependencies, 1))
}
