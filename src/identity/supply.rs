//! Rule 3: finds the plain dependencies that the namespaces which the user named hold for their own gems. As Bundler
//! does for a source block, it follows every release and not only the ones that will be chosen.

use std::cell::RefCell;
use std::collections::HashSet;

use super::audit::Holding;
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

/// Asking a namespace may consult the router.
pub fn gather<N: Namespaces>(router: &RefCell<Router>, claims: &[Claim], namespaces: &N) -> Result<(), N::Error> {
    let start =
        |claim: &Claim| Some((claim.dependency.source.clone()?, claim.origin.clone(), claim.dependency.name.clone()));
    let mut level: Vec<_> = claims.iter().filter(|claim| claim.declared).filter_map(start).collect();
    level.iter().try_for_each(|(_, origin, name)| namespaces.request(origin, name))?;
    let mut seen = HashSet::new();
    while !level.is_empty() {
        let mut wanted = Vec::new();
        for (home, origin, asker) in &level {
            for dependency in namespaces.needs(home, origin, asker)? {
                let is_probed = matches!(router.borrow().route(&dependency, asker, Some(home)), Route::Probe { .. });
                if is_probed && seen.insert((home.clone(), dependency.name.clone())) {
                    wanted.push((home.clone(), Origin::At(home.clone()), dependency.name));
                }
            }
        }
        wanted.iter().try_for_each(|(_, origin, name)| namespaces.request(origin, name))?;
        level.clear();
        for (home, origin, name) in wanted {
            let holding = namespaces.holding(&home, &name)?;
            // A namespace that fails to answer keeps the name, so that nobody gets another source's gem by that.
            if holding == Holding::Yes || holding == Holding::Unknown && !namespaces.is_offline()? {
                router.borrow_mut().offer(&name, &home);
            }
            if holding == Holding::Yes {
                level.push((home, origin, name));
            }
        }
    }
    Ok(())
}
