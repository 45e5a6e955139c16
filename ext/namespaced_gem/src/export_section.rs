//! `Native::ExportSection`.

use magnus::{Error, Module, Object, RArray, RModule, Ruby, TryConvert, Value, function, method};
use namespaced_gem_core::gemfile::export_section::{self as core, Form, Need, OwnLine};

use crate::claim::Claim;
use crate::helpers::{Text, items};
use crate::origin::Origin;

#[magnus::wrap(class = "Namespaced::Gem::Native::ExportSection", free_immediately)]
struct ExportSection(core::ExportSection);

fn need(row: Value) -> Result<Need, Error> {
    let (asker, origin, built, gemspec, claim) = <(Text, &Origin, bool, Option<Text>, &Claim)>::try_convert(row)?;
    let form = match gemspec {
        Some(path) => Form::Local(path.0),
        None if built => Form::Built,
        None => Form::Listed,
    };
    Ok(Need { asker: asker.0, asker_origin: origin.0.clone(), form, claim: claim.0.clone() })
}

impl ExportSection {
    fn new(lines: RArray, needs: RArray) -> Result<Self, Error> {
        let line = |(name, groups, platforms)| OwnLine { name, groups, platforms };
        let needs = needs.into_iter().map(need).collect::<Result<_, _>>()?;
        Ok(Self(core::ExportSection::new(items(lines)?.into_iter().map(line).collect(), needs)))
    }

    fn text(&self, private: RArray, plugin: Text) -> Result<String, Error> {
        let note = |row: Value| {
            let (origin, namespace) = <(&Origin, Option<String>)>::try_convert(row)?;
            Ok((origin.source()?.clone(), namespace))
        };
        Ok(self.0.text(&private.into_iter().map(note).collect::<Result<Vec<_>, Error>>()?, &plugin.0))
    }
}

pub fn define(ruby: &Ruby, native: RModule) -> Result<(), Error> {
    let class = native.define_class("ExportSection", ruby.class_object())?;
    class.define_singleton_method("new", function!(ExportSection::new, 2))?;
    class.define_singleton_method("stand_in", function!(|version: Text| core::stand_in(&version.0), 1))?;
    class.define_method("reaches?", method!(|s: &ExportSection, name: Text| s.0.reaches(&name.0), 1))?;
    class.define_method("built_gems?", method!(|s: &ExportSection| !s.0.built_gems().is_empty(), 0))?;
    class.define_method("obstacles", method!(|s: &ExportSection| Vec::from_iter(s.0.obstacles()), 0))?;
    class.define_method("pins", method!(|s: &ExportSection| s.0.pins(), 0))?;
    class.define_method("text", method!(ExportSection::text, 2))
}
