//! `Native::Router`.

use std::cell::{Ref, RefCell, RefMut};

use magnus::{Error, Module, Object, RArray, RHash, RModule, Ruby, Symbol, function, method};
use namespaced_gem_core::identity::{self as core, Tool};

use crate::claim::{self, Route};
use crate::dependency::{self, Dependency};
use crate::helpers::{Text, checksum, conflict, items, keywords, texts};
use crate::history::History;
use crate::origin::Origin;

#[magnus::wrap(class = "Namespaced::Gem::Native::Router", free_immediately, wb_protected)]
pub struct Router(pub RefCell<core::Router>);

impl Router {
    fn new(hash: RHash) -> Result<Self, Error> {
        let (declared_in, history): (Symbol, &History) = keywords(hash, &["declared_in", "history"])?;
        let tool = if declared_in.name()? == "gemfile" { Tool::Gemfile } else { Tool::CommandLine };
        Ok(Self(RefCell::new(core::Router::new(tool, history.0.borrow().clone()))))
    }

    pub fn read(&self) -> Ref<'_, core::Router> {
        self.0.borrow()
    }

    fn write(&self) -> RefMut<'_, core::Router> {
        self.0.borrow_mut()
    }

    fn route(&self, dependency: &Dependency, asker: Text, home: &Origin) -> Route {
        Route(self.read().route(&dependency.0, &asker.0, home.0.source()))
    }

    fn supply_chosen(&self, claims: RArray) -> Result<bool, Error> {
        claim::all(claims).map(|claims| self.write().supply_chosen(&claims))
    }

    fn notices(&self, claims: RArray) -> Result<Vec<String>, Error> {
        claim::all(claims).map(|claims| [self.read().displacements(&claims), self.read().departures(&claims)].concat())
    }

    fn accept(&self, names: RArray, origin: &Origin) -> Result<(), Error> {
        let names = items::<Text>(names)?;
        names.iter().for_each(|name| self.write().declarations.accept(&name.0, origin.0.clone()));
        Ok(())
    }

    fn declare_bare(&self, names: RArray) -> Result<(), Error> {
        texts(names).map(|names| self.write().declarations.bare.extend(names))
    }

    fn declare_dropped(&self, asker: Option<Text>, name: Text) {
        self.write().declarations.dropped.insert((asker.map(|asker| asker.0), name.0));
    }

    fn declare_override(&self, dependency: &Dependency) {
        self.write().declarations.overridden.push(dependency.0.clone());
    }

    fn joined(ruby: &Ruby, router: &Self, name: Text) -> RArray {
        let origins = router.read().joined(&name.0).to_vec();
        ruby.ary_from_iter(origins.into_iter().map(Origin))
    }
}

/// Raises if a Gemfile's own `lines` give one name two origins.
fn check_lines(lines: RArray, asker: Text) -> Result<(), Error> {
    core::Router::conflict_among(dependency::all(lines)?, &asker.0).map_or(Ok(()), |found| Err(conflict(found)))
}

pub fn define(ruby: &Ruby, native: RModule) -> Result<(), Error> {
    let class = native.define_class("Router", ruby.class_object())?;
    class.define_singleton_method("new", function!(Router::new, 1))?;
    class.define_singleton_method("check_lines", function!(check_lines, 2))?;
    class.define_method("declare", method!(|r: &Router, d: &Dependency| r.write().declarations.add(&d.0), 1))?;
    class.define_method(
        "declare_local",
        method!(|r: &Router, d: &Dependency| r.write().declarations.add_local(&d.0), 1),
    )?;
    class.define_method("accept", method!(Router::accept, 2))?;
    class.define_method("declare_bare", method!(Router::declare_bare, 1))?;
    class.define_method("note_own", method!(|r: &Router, name: Text| r.write().note_own(&name.0), 1))?;
    class.define_method("declare_dropped", method!(Router::declare_dropped, 2))?;
    class.define_method("declare_override", method!(Router::declare_override, 1))?;
    class.define_method(
        "assign",
        method!(|r: &Router, name: Text, o: &Origin| r.write().assign(&name.0, o.0.clone()), 2),
    )?;
    class.define_method("route", method!(Router::route, 3))?;
    class.define_method("supply_chosen", method!(Router::supply_chosen, 1))?;
    class.define_method("notices", method!(Router::notices, 1))?;
    class.define_method("keep_supplies", method!(|r: &Router, name: Text| r.write().keep_supplies(&name.0), 1))?;
    class.define_method("joined", method!(Router::joined, 1))?;
    class.define_method("allows?", method!(|r: &Router, name: Text, sum| r.read().allows(&name.0, checksum(sum)), 2))
}
