//! `Native::Record`, and the rules for copies on disk.

use magnus::{Error, Module, Object, RArray, RHash, RModule, Ruby, function, method};
use namespaced_gem_core::identity::copy;
use namespaced_gem_core::record as core;

use crate::dependency::{self, Dependency};
use crate::helpers::{Text, checksum, failure, keywords, unwrapped};
use crate::origin::{Origin, sources};

#[magnus::wrap(class = "Namespaced::Gem::Native::Record", free_immediately, wb_protected)]
pub struct Record(pub core::Record);

impl Record {
    fn new(hash: RHash) -> Result<Self, Error> {
        let (sum, origins, dependencies) = keywords(hash, &["checksum", "origins", "dependencies"])?;
        let origins = unwrapped(origins, |origin: &Origin| origin.0.clone())?;
        Ok(Self(core::Record::new(checksum(sum), &origins, &dependency::all(dependencies)?)))
    }

    fn parse(text: Text) -> Result<Option<Self>, Error> {
        Ok(core::Record::parse_or_blank(&text.0).map_err(failure)?.map(Self))
    }

    fn vouches(record: Option<&Self>, wanted: &Origin, plain_origins: RArray) -> Result<bool, Error> {
        Ok(copy::is_vouched_for(record.map(|record| &record.0), &wanted.0, &sources(plain_origins)?))
    }

    /// Yields for the checksum of the gem that is there, if that matters.
    fn may_replace(ruby: &Ruby, new: &Self, existing: Option<&Self>) -> Result<bool, Error> {
        copy::may_replace(existing.map(|record| &record.0), &new.0, || ruby.yield_values(()).map(checksum))
    }

    fn with_checksum(&self, text: Option<Text>) -> Self {
        Self(core::Record { checksum: checksum(text), ..self.0.clone() })
    }
}

pub fn define(ruby: &Ruby, native: RModule) -> Result<(), Error> {
    native.define_singleton_method("same_gem?", function!(|a, b| copy::is_same_gem(checksum(a), checksum(b)), 2))?;

    let class = native.define_class("Record", ruby.class_object())?;
    class.define_singleton_method("new", function!(Record::new, 1))?;
    class.define_singleton_method("parse", function!(Record::parse, 1))?;
    class.define_singleton_method("vouches?", function!(Record::vouches, 3))?;
    class.define_method("checksum", method!(|r: &Record| r.0.checksum.map(|digest| digest.to_string()), 0))?;
    class.define_method("origin", method!(|r: &Record| Origin(r.0.namespace().cloned().into()), 0))?;
    class.define_method("named", method!(|r: &Record| r.0.named.keys().cloned().collect::<Vec<_>>(), 0))?;
    class.define_method(
        "dependencies",
        method!(|ruby: &Ruby, r: &Record| dependency::wrapped(ruby, r.0.dependencies()), 0),
    )?;
    class.define_method("blank?", method!(|r: &Record| r.0.origins.is_empty(), 0))?;
    class.define_method("damaged?", method!(|r: &Record| r.0.is_damaged(), 0))?;
    class.define_method("plain?", method!(|r: &Record| r.0.is_plain(), 0))?;
    class.define_method("restore", method!(|r: &Record, d: &Dependency| Dependency(r.0.restore(&d.0)), 1))?;
    class.define_method("may_replace?", method!(Record::may_replace, 1))?;
    class.define_method("with_checksum", method!(Record::with_checksum, 1))?;
    class.define_method("as_twin", method!(|r: &Record| Record(r.0.as_twin()), 0))?;
    class.define_method("shared?", method!(|r: &Record| r.0.is_shared(), 0))?;
    class.define_method("without_default", method!(|r: &Record| Record(r.0.without_default()), 0))?;
    class.define_method("merge", method!(|r: &Record, later: &Record| Record(r.0.merged(&later.0)), 1))?;
    class.define_method("to_s", method!(|r: &Record| r.0.to_string(), 0))
}
