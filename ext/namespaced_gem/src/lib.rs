//! `Namespaced::Gem::Native`: conversions between Ruby and the core, one file for each class.

mod credentials;
mod fetch;
mod functions;
mod helpers;
mod index;
mod ledger;
mod record;
mod registry;
mod settings;
mod solver;
mod trust;

use magnus::{Error, Module, Ruby};

#[magnus::init]
fn init(ruby: &Ruby) -> Result<(), Error> {
    let native = ruby.define_module("Namespaced")?.define_module("Gem")?.define_module("Native")?;
    credentials::define(ruby, native)?;
    fetch::define(ruby, native)?;
    functions::define(native)?;
    index::define(ruby, native)?;
    ledger::define(ruby, native)?;
    record::define(ruby, native)?;
    registry::define(native)?;
    settings::define(ruby, native)?;
    solver::define(native)?;
    trust::define(ruby, native)
}
