//! Rule 3: finds the plain dependencies that the namespaces which the user named hold for their own gems. As Bundler
//! does for a source block, it follows every release and not only the ones that will be chosen.

use std::cell::RefCell;
use std::collections::HashSet;

use super::audit::{self, Facts, Fault, Holding};
use super::{Claim, Route, Router};
use crate::dependency::Dependency;
use crate::origin::Origin;
use crate::source::Source;

pub trait Namespaces {
    type Error;
    fn is_offline(&self) -> Result<bool, Self::Error>;
    /// The name goes out with the next fetch, so that a level of the graph costs one round trip.
    fn request(&self, origin: &Origin, name: &str) -> Result<(), Self::Error>;
    /// What any release of the gem needs, if it looks in `home` first.
    fn needs(&self, home: &Source, origin: &Origin, name: &str) -> Result<Vec<Dependency>, Self::Error>;
    fn holding(&self, home: &Source, name: &str) -> Result<Holding, Self::Error>;
}

/// A gem whose releases look in a namespace first: that namespace, the gem's origin, and its name.
type Asker = (Source, Origin, String);

/// Asking a namespace may consult the router.
pub fn gather<N: Namespaces>(router: &RefCell<Router>, claims: &[Claim], namespaces: &N) -> Result<(), N::Error> {
    let start =
        |claim: &Claim| Some((claim.dependency.source.clone()?, claim.origin.clone(), claim.dependency.name.clone()));
    follow(router, claims.iter().filter(|claim| claim.declared).filter_map(start).collect(), namespaces)
}

/// The gems of a stored lockfile that a resolution would be supplied with again. Only a doubt is worth the questions.
pub fn confirmed<N: Namespaces>(facts: &Facts, namespaces: &N) -> Result<Vec<String>, N::Error> {
    if facts.edited.is_empty() || audit::audit(facts).iter().all(|finding| finding.fault != Fault::Elsewhere) {
        return Ok(Vec::new());
    }
    let router = RefCell::new(Router::new(facts.tool, facts.history.clone()));
    router.borrow_mut().declarations = facts.declarations.clone();
    follow(&router, facts.declarations.uri_names(), namespaces)?;
    let router = router.into_inner();
    let is_supplied = |gem: &&audit::Chosen| router.supplier(&gem.name).is_some_and(|source| gem.origin.is(source));
    Ok(facts.gems.iter().filter(is_supplied).map(|gem| gem.name.clone()).collect())
}

fn follow<N: Namespaces>(router: &RefCell<Router>, mut level: Vec<Asker>, namespaces: &N) -> Result<(), N::Error> {
    level.iter().try_for_each(|(_, origin, name)| namespaces.request(origin, name))?;
    let mut seen = HashSet::new();
    while !level.is_empty() {
        let mut wanted = Vec::new();
        for (home, origin, asker) in &level {
            for dependency in namespaces.needs(home, origin, asker)? {
                let route = router.borrow().route(&dependency, asker, Some(home));
                // A path or git gem takes the place of the namespace's, but not of what that needs.
                let is_overridden = route == Route::At(Origin::Local) && dependency.source.is_none();
                let is_followed = is_overridden && dependency.name != "bundler" || matches!(route, Route::Probe { .. });
                if is_followed && seen.insert((home.clone(), dependency.name.clone())) {
                    wanted.push((home.clone(), Origin::At(home.clone()), dependency.name));
                }
            }
        }
        wanted.iter().try_for_each(|(_, origin, name)| namespaces.request(origin, name))?;
        level.clear();
        for (home, origin, name) in wanted {
            let holding = namespaces.holding(&home, &name)?;
            if may_hold(holding, namespaces)? {
                router.borrow_mut().offer(&name, &home);
            }
            if holding == Holding::Yes {
                level.push((home, origin, name));
            }
        }
    }
    keep_siblings(router, namespaces)
}

/// Rule 7: a path or git gem that has replaced a namespace's gem keeps the locked gems which that one needs.
fn keep_siblings<N: Namespaces>(router: &RefCell<Router>, namespaces: &N) -> Result<(), N::Error> {
    let unexplained = router.borrow().unexplained();
    for (asker, name, home) in unexplained {
        let is_plain_need = |dependency: &Dependency| dependency.name == name && dependency.source.is_none();
        let is_sibling = match namespaces.holding(&home, &asker)? {
            Holding::Yes => namespaces.needs(&home, &Origin::At(home.clone()), &asker)?.iter().any(is_plain_need),
            holding => may_hold(holding, namespaces)?,
        };
        if is_sibling && may_hold(namespaces.holding(&home, &name)?, namespaces)? {
            router.borrow_mut().offer(&name, &home);
        }
    }
    Ok(())
}

/// A namespace that fails to answer keeps the name, so that nobody gets another source's gem by that.
fn may_hold<N: Namespaces>(holding: Holding, namespaces: &N) -> Result<bool, N::Error> {
    Ok(holding == Holding::Yes || holding == Holding::Unknown && !namespaces.is_offline()?)
}
