//! `Native::Record`.

use magnus::{Error, Module, Object, RArray, RModule, Ruby, function, method};
use namespaced_gem_core::checksum::Checksum;
use namespaced_gem_core::identity::record_vouches;
use namespaced_gem_core::record as core;

use crate::helpers::{Text, Url, failure, items, origin, url_of};

#[magnus::wrap(class = "Namespaced::Gem::Native::Record", free_immediately)]
struct Record(core::Record);

impl Record {
    fn new(checksum: Option<Text>, origins: RArray, named: RArray, found: RArray) -> Result<Self, Error> {
        let record = core::Record {
            checksum: checksum.and_then(|digest| Checksum::parse(&digest.0)),
            origins: items(origins)?.into_iter().map(origin).collect(),
            named: items::<(Text, Url)>(named)?.into_iter().map(|(name, url)| (name.0, url.0)).collect(),
            found: items::<(Text, Option<Url>)>(found)?.into_iter().map(|(name, url)| (name.0, origin(url))).collect(),
        };
        Ok(Self(record))
    }

    fn parse(text: Text) -> Result<Option<Self>, Error> {
        Ok(core::Record::parse(&text.0).map_err(failure)?.map(Self))
    }

    fn vouches(record: Option<&Self>, wanted: Option<Url>, plain_sources: RArray) -> Result<bool, Error> {
        let plain: Vec<_> = items::<Url>(plain_sources)?.into_iter().map(|url| url.0).collect();
        Ok(record_vouches(record.map(|record| &record.0), &origin(wanted), &plain))
    }

    fn origins(&self) -> Vec<Option<String>> {
        self.0.origins.iter().map(url_of).collect()
    }

    fn named(&self) -> Vec<(String, String)> {
        self.0.named.iter().map(|(name, source)| (name.clone(), source.to_string())).collect()
    }

    fn found(&self) -> Vec<(String, Option<String>)> {
        self.0.found.iter().map(|(name, origin)| (name.clone(), url_of(origin))).collect()
    }
}

pub fn define(ruby: &Ruby, native: RModule) -> Result<(), Error> {
    let class = native.define_class("Record", ruby.class_object())?;
    class.define_singleton_method("new", function!(Record::new, 4))?;
    class.define_singleton_method("parse", function!(Record::parse, 1))?;
    class.define_singleton_method("vouches?", function!(Record::vouches, 3))?;
    class.define_method("checksum", method!(|r: &Record| r.0.checksum.map(|digest| digest.to_string()), 0))?;
    class.define_method("origins", method!(Record::origins, 0))?;
    class.define_method("named", method!(Record::named, 0))?;
    class.define_method("found", method!(Record::found, 0))?;
    class.define_method("plain?", method!(|r: &Record| r.0.is_plain(), 0))?;
    class.define_method("merge", method!(|r: &Record, later: &Record| Record(r.0.merged(&later.0)), 1))?;
    class.define_method("to_s", method!(|r: &Record| r.0.to_string(), 0))
}
