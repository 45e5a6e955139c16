//! `Native::Ledger`.

use std::cell::RefCell;

use magnus::{Error, IntoValue, Module, Object, RArray, RModule, Ruby, Symbol, Value, function, method};
use namespaced_gem_core::identity::{self as core, Claim, ClaimKind, Conflict, Route, Tool};

use crate::helpers::{Text, Url, items, origin, url_of};

#[magnus::wrap(class = "Namespaced::Gem::Native::Ledger", free_immediately)]
struct Ledger(RefCell<core::Ledger>);

type ConflictRow = (String, Vec<Option<String>>, String);

impl Ledger {
    fn new(gemfile: bool) -> Self {
        Self(RefCell::new(core::Ledger::new(if gemfile { Tool::Gemfile } else { Tool::CommandLine })))
    }

    /// `found` is empty, or holds one origin. Returns `:local`, an origin, or `[source]` to probe.
    fn route(
        ruby: &Ruby,
        ledger: &Self,
        name: Text,
        named: Option<Url>,
        home: Option<Url>,
        found: RArray,
    ) -> Result<Value, Error> {
        let found = items::<Option<Url>>(found)?.pop().map(origin);
        let route = ledger.0.borrow().route(&name.0, origin(named), origin(home), found);
        Ok(match route {
            Route::Local => ruby.to_symbol("local").into_value_with(ruby),
            Route::At(origin) => url_of(&origin).into_value_with(ruby),
            Route::Probe(source) => (source.to_string(),).into_value_with(ruby),
        })
    }

    fn conflicts(&self, rows: RArray) -> Result<Vec<ConflictRow>, Error> {
        let claims = rows.into_iter().map(claim).collect::<Result<_, _>>()?;
        let row = |conflict: &Conflict| {
            (conflict.name.clone(), conflict.origins.iter().map(url_of).collect(), conflict.to_string())
        };
        Ok(self.0.borrow().conflicts(claims).iter().map(row).collect())
    }
}

fn claim(row: Value) -> Result<Claim, Error> {
    let (name, url, asker, kind): (Text, Option<Url>, Text, Symbol) = magnus::TryConvert::try_convert(row)?;
    let kind = match &*kind.name()? {
        "declared" => ClaimKind::Declared,
        "named" => ClaimKind::Named,
        _ => ClaimKind::Plain,
    };
    Ok(Claim { name: name.0, origin: origin(url), asker: asker.0, kind })
}

pub fn define(ruby: &Ruby, native: RModule) -> Result<(), Error> {
    let class = native.define_class("Ledger", ruby.class_object())?;
    class.define_singleton_method("new", function!(Ledger::new, 1))?;
    class.define_method(
        "declare",
        method!(|l: &Ledger, name: Text, url| l.0.borrow_mut().declare(&name.0, origin(url)), 2),
    )?;
    class
        .define_method("declare_local", method!(|l: &Ledger, name: Text| l.0.borrow_mut().declare_local(&name.0), 1))?;
    class.define_method("declare_block", method!(|l: &Ledger, url: Url| l.0.borrow_mut().declare_block(url.0), 1))?;
    class.define_method("route", method!(Ledger::route, 4))?;
    class.define_method("conflicts", method!(Ledger::conflicts, 1))
}
