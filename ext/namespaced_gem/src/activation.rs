//! `Native.choose_installed`.

use magnus::value::ReprValue;
use magnus::{Error, Object, RArray, RModule, Ruby, TryConvert, Value, function};
use namespaced_gem_core::dependency::Dependency as CoreDependency;
use namespaced_gem_core::identity::activation::{self as core, Installed};
use namespaced_gem_core::solver::Id;
use namespaced_gem_core::version::Version;

use crate::dependency::{self, Dependency};
use crate::helpers::{Text, failure};
use crate::record::Record;

/// The ids, or else the missing gem's label, its requirements and the message.
type Choice = (Option<Vec<Id>>, Option<(String, Vec<String>, String)>);

/// An `Activation`.
struct GemHome(Value);

impl core::GemHome for GemHome {
    type Error = Error;

    fn named(&mut self, name: &str) -> Result<Vec<Installed>, Error> {
        let installed = |row: Value| {
            let (id, version, platform_fit, record) = <(Id, Text, i64, Option<&Record>)>::try_convert(row)?;
            let (version, record) = (Version::parse(&version.0).map_err(failure)?, record.map(|it| it.0.clone()));
            Ok(Installed { id, name: name.to_owned(), version, platform_fit, record })
        };
        self.0.funcall::<_, _, RArray>("rows", (name,))?.into_iter().map(installed).collect()
    }

    fn dependencies(&mut self, id: Id) -> Result<Vec<CoreDependency>, Error> {
        dependency::all(self.0.funcall("dependencies", (id,))?)
    }
}

fn choose(ruby: &Ruby, root: &Dependency, home: Value) -> Result<Choice, Error> {
    Ok(match core::choose(&root.0, GemHome(home), &|| ruby.thread_check_ints())? {
        Ok(ids) => (Some(ids), None),
        Err(missing) => (None, Some((missing.label.clone(), missing.requirement.to_list(), missing.to_string()))),
    })
}

pub fn define(native: RModule) -> Result<(), Error> {
    native.define_singleton_method("choose_installed", function!(choose, 2))
}
