//! `Native::Versions`, and what it shows of a gem that an `info` file does not.

use magnus::value::Opaque;
use magnus::{DataTypeFunctions, Error, Module, Object, RModule, RString, Ruby, TypedData, function, gc, method};
use namespaced_gem_core::index::holding::{self, Answer};
use namespaced_gem_core::{index as core, limits};

use crate::helpers::{Text, failure, with_bytes};
use crate::index::Info;
use crate::origin::Origin;

/// The table points into the text, which stays a Ruby string so that it is not copied.
#[derive(TypedData)]
#[magnus(class = "Namespaced::Gem::Native::Versions", free_immediately, mark)]
struct Versions {
    table: core::Versions,
    text: Opaque<RString>,
}

impl DataTypeFunctions for Versions {
    fn mark(&self, marker: &gc::Marker) {
        marker.mark(self.text);
    }
}

impl Versions {
    fn new(ruby: &Ruby, body: RString) -> Result<magnus::typed_data::Obj<Self>, Error> {
        let inflated = with_bytes(body, |bytes| core::inflate(bytes, limits::VERSIONS)).map_err(failure)?;
        let text = RString::new_frozen(inflated.map_or(body, |text| ruby.str_from_slice(&text)));
        let table = with_bytes(text, core::Versions::parse).map_err(failure)?;
        let versions = ruby.obj_wrap(Self { table, text: text.into() });
        // Until it is wrapped, only this stack keeps the text from the collector.
        std::hint::black_box(text);
        Ok(versions)
    }

    fn read<T: Send>(&self, work: impl FnOnce(&core::Versions, &[u8]) -> T + Send) -> T {
        let text = Ruby::get().expect("bindings run on a Ruby thread").get_inner(self.text);
        with_bytes(text, |text| work(&self.table, text))
    }

    fn names(&self) -> Vec<String> {
        self.read(|table, text| table.names(text).into_iter().map(str::to_owned).collect())
    }

    fn releases(&self, name: Text) -> Vec<String> {
        self.read(|table, text| table.releases(text, &name.0).into_iter().map(str::to_owned).collect())
    }

    fn info_checksum(&self, name: Text) -> Option<String> {
        self.read(|table, text| table.info_checksum(text, &name.0).map(str::to_owned))
    }
}

/// `info` is `None` for a 404, a 410 or, with `forbidden`, a 403.
fn holds(name: Text, info: Option<&Info>, versions: Option<&Versions>, forbidden: bool) -> Result<bool, Error> {
    let refusal = if forbidden { Answer::Forbidden } else { Answer::NotFound };
    let answer = info.map_or(refusal, |info| Answer::Index(&info.0));
    match versions {
        Some(versions) => versions.read(|table, text| holding::holds(&name.0, answer, Some((table, text)))),
        None => holding::holds(&name.0, answer, None),
    }
    .map_err(failure)
}

fn not_found(origin: &Origin, name: Text, versions: Option<&Versions>) -> Result<String, Error> {
    let source = origin.source()?;
    Ok(match versions {
        Some(versions) => versions.read(|table, text| holding::not_found(source, &name.0, Some(&table.names(text)))),
        None => holding::not_found(source, &name.0, None),
    })
}

pub fn define(ruby: &Ruby, native: RModule) -> Result<(), Error> {
    let class = native.define_class("Versions", ruby.class_object())?;
    class.define_singleton_method("new", function!(Versions::new, 1))?;
    class.define_method("names", method!(Versions::names, 0))?;
    class.define_method("[]", method!(Versions::releases, 1))?;
    class.define_method("info_checksum", method!(Versions::info_checksum, 1))?;
    native.define_singleton_method("holds?", function!(holds, 4))?;
    native.define_singleton_method("not_found", function!(not_found, 3))
}
