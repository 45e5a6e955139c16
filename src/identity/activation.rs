//! Chooses the installed gems that one gem is to run with, outside a bundle. RubyGems would take the highest version
//! of each name, whoever's it is.

use std::collections::{HashMap, HashSet};
use std::fmt;

use super::copy::is_vouched_for;
use crate::dependency::Dependency;
use crate::origin::Origin;
use crate::record::Record;
use crate::requirement::Requirement;
use crate::solver::{self, Candidate, Demand, Id, Outcome, ROOT};
use crate::version::Version;

#[derive(Debug, Clone)]
pub struct Installed {
    /// The caller's number for it, which is not [`ROOT`].
    pub id: Id,
    pub name: String,
    pub version: Version,
    pub platform_fit: i64,
    pub record: Option<Record>,
}

/// Each method is called at most once for each argument.
pub trait GemHome {
    type Error;

    fn named(&mut self, name: &str) -> Result<Vec<Installed>, Self::Error>;
    /// Its runtime dependencies, with what its record knows of them.
    fn dependencies(&mut self, id: Id) -> Result<Vec<Dependency>, Self::Error>;
}

/// No installed gem meets a dependency, or none together with the others.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Missing {
    pub label: String,
    pub requirement: Requirement,
    asker: Option<String>,
    root: String,
}

/// The gems for `root`, each after those that it needs. An error from `go_on` ends the search.
pub fn choose<H: GemHome>(
    root: &Dependency,
    home: H,
    go_on: &dyn Fn() -> Result<(), H::Error>,
) -> Result<Result<Vec<Id>, Missing>, H::Error> {
    let (by_name, by_id, needs) = (HashMap::new(), HashMap::new(), HashMap::from([(ROOT, vec![root.clone()])]));
    let mut choice = Choice { root, home, by_name, by_id, needs, supplied: None };
    Ok(match solver::solve(|id| choice.demands(id), go_on)? {
        Outcome::Solved(ids) => Ok(choice.ordered(&ids)),
        Outcome::Unsolvable(blamed) => Err(choice.missing(&blamed)?),
    })
}

impl Installed {
    fn origin(&self) -> Origin {
        self.record.as_ref().and_then(Record::namespace).cloned().into()
    }
}

struct Choice<'a, H> {
    root: &'a Dependency,
    home: H,
    by_name: HashMap<String, Vec<Installed>>,
    by_id: HashMap<Id, Installed>,
    needs: HashMap<Id, Vec<Dependency>>,
    supplied: Option<HashSet<String>>,
}

impl<H: GemHome> Choice<'_, H> {
    fn named(&mut self, name: &str) -> Result<Vec<Installed>, H::Error> {
        if !self.by_name.contains_key(name) {
            let gems = self.home.named(name)?;
            self.by_id.extend(gems.iter().map(|gem| (gem.id, gem.clone())));
            self.by_name.insert(name.to_owned(), gems);
        }
        Ok(self.by_name[name].clone())
    }

    fn needs(&mut self, id: Id) -> Result<Vec<Dependency>, H::Error> {
        if !self.needs.contains_key(&id) {
            self.needs.insert(id, self.home.dependencies(id)?);
        }
        Ok(self.needs[&id].clone())
    }

    /// Rule 2. A namespaced gem's record has each plain dependency that its namespace is known to lack.
    fn origin(&mut self, asker: Id, dependency: &Dependency) -> Result<Origin, H::Error> {
        let home = self.by_id.get(&asker).map_or(Origin::Default, Installed::origin);
        Ok(match dependency.name.as_str() {
            _ if dependency.source.is_some() => dependency.origin(),
            name if name == self.root.name => self.root.origin(),
            _ if dependency.found.is_some() => dependency.recorded_origin(),
            "bundler" => Origin::Default,
            name if home == Origin::Default && self.is_supplied(name)? => self.root.origin(),
            _ => home,
        })
    }

    /// Rule 3: what the root's namespace holds for it, it supplies to plain gems too.
    fn is_supplied(&mut self, name: &str) -> Result<bool, H::Error> {
        if self.supplied.is_none() && self.root.source.is_some() {
            self.supplied = Some(self.siblings(&self.root.origin())?);
        }
        Ok(self.supplied.as_ref().is_some_and(|names| names.contains(name)))
    }

    fn siblings(&mut self, home: &Origin) -> Result<HashSet<String>, H::Error> {
        let (mut found, mut waiting) = (HashSet::new(), vec![self.root.name.clone()]);
        while let Some(name) = waiting.pop() {
            for gem in self.named(&name)?.iter().filter(|gem| gem.origin() == *home) {
                let at_home = self.needs(gem.id)?.into_iter().filter(|it| it.source.is_none());
                let names = at_home.filter(|it| it.found.as_ref() == Some(home)).map(|it| it.name);
                waiting.extend(names.filter(|name| found.insert(name.clone())));
            }
        }
        Ok(found)
    }

    fn demand(&mut self, asker: Id, dependency: &Dependency) -> Result<Demand, H::Error> {
        let origin = self.origin(asker, dependency)?;
        let mut gems = self.named(&dependency.name)?;
        gems.retain(|gem| is_vouched_for(gem.record.as_ref(), &origin, &[]));
        gems.retain(|gem| dependency.requirement.is_satisfied_by(&gem.version));
        let candidate = |gem: Installed| {
            let preference = i64::from(asker == ROOT || !gem.version.is_prerelease());
            Candidate { preference, version: gem.version, platform_fit: gem.platform_fit, id: gem.id }
        };
        Ok(Demand { package: dependency.name.clone(), candidates: gems.into_iter().map(candidate).collect() })
    }

    fn demands(&mut self, asker: Id) -> Result<Vec<Demand>, H::Error> {
        self.needs(asker)?.iter().map(|dependency| self.demand(asker, dependency)).collect()
    }

    fn ordered(&self, ids: &[Id]) -> Vec<Id> {
        let mut waiting = ids.iter().map(|id| (self.by_id[id].name.as_str(), *id)).collect();
        let mut order = Vec::new();
        self.take(&self.root.name, &mut waiting, &mut order);
        order
    }

    fn take(&self, name: &str, waiting: &mut HashMap<&str, Id>, order: &mut Vec<Id>) {
        let Some(id) = waiting.remove(name) else { return };
        self.needs[&id].iter().for_each(|dependency| self.take(&dependency.name, waiting, order));
        order.push(id);
    }

    /// The first of the `blamed` demands that nothing meets, or else the root.
    fn missing(&mut self, blamed: &[(Id, String)]) -> Result<Missing, H::Error> {
        for (asker, name) in blamed {
            for dependency in self.needs(*asker)?.iter().filter(|dependency| dependency.name == *name) {
                if self.demand(*asker, dependency)?.candidates.is_empty() {
                    return self.lack(*asker, dependency);
                }
            }
        }
        self.lack(ROOT, self.root)
    }

    fn lack(&mut self, asker: Id, dependency: &Dependency) -> Result<Missing, H::Error> {
        Ok(Missing {
            label: self.origin(asker, dependency)?.label(&dependency.name),
            requirement: dependency.requirement.clone(),
            asker: self.by_id.get(&asker).map(|gem| gem.origin().label(&gem.name)),
            root: self.root.origin().label(&self.root.name),
        })
    }
}

impl fmt::Display for Missing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { label, requirement, root, .. } = self;
        let asker = self.asker.as_ref().map(|asker| format!(" for {asker}")).unwrap_or_default();
        write!(f, "namespaced-gem found no installed {label} ({requirement}){asker} that fits. Run: gem install {root}")
    }
}
