//! `Namespaced::Gem::Native`: conversions between Ruby and the core, one file for each class.
//!
//! A wrapped type that holds no Ruby object is `wb_protected`, or the garbage collector would visit it in every run.

mod activation;
mod audit;
mod claim;
mod credentials;
mod dependency;
mod fetch;
mod files;
mod functions;
mod gem_home;
mod gemfile;
mod gemfile_sources;
mod gemspec;
mod graph;
mod helpers;
mod history;
mod index;
mod index_cache;
mod lockfile;
mod map;
mod objections;
mod origin;
mod package_files;
mod places;
mod project_files;
mod record;
mod registry;
mod replacement;
mod router;
mod section;
mod settings;
mod solver;
mod stock_lockfile;
mod supply;
mod symbols;
mod trust;
mod versions;

use magnus::{Error, Module, Ruby};

#[magnus::init]
fn init(ruby: &Ruby) -> Result<(), Error> {
    let native = ruby.define_module("Namespaced")?.define_module("Gem")?.define_module("Native")?;
    activation::define(native)?;
    audit::define(ruby, native)?;
    claim::define(ruby, native)?;
    credentials::define(ruby, native)?;
    dependency::define(ruby, native)?;
    fetch::define(ruby, native)?;
    functions::define(native)?;
    gemfile::define(ruby, native)?;
    gemfile_sources::define(ruby, native)?;
    gemspec::define(native)?;
    graph::define(native)?;
    history::define(ruby, native)?;
    index::define(ruby, native)?;
    index_cache::define(ruby, native)?;
    lockfile::define(ruby, native)?;
    map::define(ruby, native)?;
    objections::define(ruby, native)?;
    origin::define(ruby, native)?;
    package_files::define(native)?;
    places::define(native)?;
    project_files::define(native)?;
    record::define(ruby, native)?;
    registry::define(native)?;
    replacement::define(ruby, native)?;
    router::define(ruby, native)?;
    section::define(ruby, native)?;
    settings::define(ruby, native)?;
    solver::define(native)?;
    stock_lockfile::define(ruby, native)?;
    supply::define(native)?;
    trust::define(ruby, native)?;
    versions::define(ruby, native)
}
