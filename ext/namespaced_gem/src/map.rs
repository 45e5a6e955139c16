//! `Native::OriginMap`.

use std::cell::RefCell;

use magnus::{Error, Module, Object, RArray, RModule, Ruby, StaticSymbol, function, method};
use namespaced_gem_core::identity::map::{self as core, Pick};
use namespaced_gem_core::version::Version;

use crate::claim::{self, Claim};
use crate::helpers::{Text, failure, items};
use crate::origin::Origin;
use crate::router::Router;
use crate::symbols::ToSymbol;

#[magnus::wrap(class = "Namespaced::Gem::Native::OriginMap", free_immediately, wb_protected)]
struct OriginMap(RefCell<core::OriginMap>);

impl OriginMap {
    fn new(default: &Origin) -> Self {
        Self(RefCell::new(core::OriginMap::new(default.0.clone())))
    }

    fn origin(&self, router: &Router, name: Text) -> Origin {
        Origin(self.0.borrow().origin(&router.read(), &name.0))
    }

    fn admits(&self, router: &Router, name: Text, origin: &Origin) -> bool {
        self.0.borrow().admits(&router.read(), &name.0, &origin.0)
    }

    fn contested(&self, router: &Router) -> Vec<String> {
        self.0.borrow().contested(&router.read()).into_iter().map(str::to_owned).collect()
    }

    fn placed(&self) -> Vec<String> {
        self.0.borrow().placed().map(str::to_owned).collect()
    }

    fn place(&self, name: Text, origin: &Origin) {
        self.0.borrow_mut().place(&name.0, origin.0.clone());
    }

    fn view(
        ruby: &Ruby,
        map: &Self,
        router: &Router,
        asker: Text,
        version: Text,
        claim: &Claim,
    ) -> Result<StaticSymbol, Error> {
        let version = Version::parse(&version.0).map_err(failure)?;
        Ok(map.0.borrow().view(&router.read(), &asker.0, &version, &claim.0).to_symbol(ruby))
    }

    /// Each of `picks` is a name, a version and claims.
    fn follow(&self, router: &Router, picks: RArray) -> Result<(), Error> {
        let pick = |(name, version, claims): (Text, Text, RArray)| {
            Ok(Pick {
                name: name.0,
                version: Version::parse(&version.0).map_err(failure)?,
                claims: claim::all(claims)?,
            })
        };
        let picks = items(picks)?.into_iter().map(pick).collect::<Result<Vec<_>, Error>>()?;
        self.0.borrow_mut().follow(&router.read(), &picks);
        Ok(())
    }
}

pub fn define(ruby: &Ruby, native: RModule) -> Result<(), Error> {
    let class = native.define_class("OriginMap", ruby.class_object())?;
    class.define_singleton_method("new", function!(OriginMap::new, 1))?;
    class.define_method("origin", method!(OriginMap::origin, 2))?;
    class.define_method("admits?", method!(OriginMap::admits, 3))?;
    class.define_method("contested", method!(OriginMap::contested, 1))?;
    class.define_method("placed", method!(OriginMap::placed, 0))?;
    class.define_method("placed?", method!(|map: &OriginMap, name: Text| map.0.borrow().is_placed(&name.0), 1))?;
    class.define_method("place", method!(OriginMap::place, 2))?;
    class.define_method("view", method!(OriginMap::view, 4))?;
    class.define_method("bar", method!(|map: &OriginMap, claim: &Claim| map.0.borrow_mut().bar(claim.0.clone()), 1))?;
    class.define_method("follow", method!(OriginMap::follow, 2))
}
