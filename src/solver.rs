//! Chooses versions for `gem`, with PubGrub.
//!
//! A package is a name with its origin, so backtracking crosses namespaces.

use std::cell::RefCell;
use std::cmp::Reverse;
use std::collections::{BTreeSet, HashMap};
use std::fmt;
use std::ops::Bound;

use pubgrub::{
    Dependencies, DependencyConstraints, DependencyProvider, DerivationTree, External, PackageResolutionStatistics,
    PubGrubError, Ranges,
};

use crate::version::Version;

/// The caller's number for a candidate. [`ROOT`] stands for the user.
pub type Id = u32;
pub const ROOT: Id = 0;

/// Of two candidates, the greater is tried first.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Candidate {
    /// Locked or installed gems come before newer ones.
    pub preference: i64,
    pub version: Version,
    pub platform_fit: i64,
    pub id: Id,
}

/// A dependency, as every candidate that would meet it.
#[derive(Debug, Clone)]
pub struct Demand {
    pub package: String,
    pub candidates: Vec<Candidate>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Outcome {
    Solved(Vec<Id>),
    /// The demands that cannot all be met: whose they are, and on which package.
    Unsolvable(Vec<(Id, String)>),
}

/// `demands_of` is asked only about candidates that are tried, and `go_on` at each step. An error ends the search.
pub fn solve<E>(
    demands_of: impl FnMut(Id) -> Result<Vec<Demand>, E>,
    go_on: &dyn Fn() -> Result<(), E>,
) -> Result<Outcome, E> {
    let state =
        State { demands_of, packages: HashMap::new(), known: vec![HashMap::new()], tried: Vec::new(), error: None };
    let provider = Provider(RefCell::new(state), go_on);
    let result = pubgrub::resolve(&provider, 0, ROOT);
    let mut state = provider.0.into_inner();
    if let Some(error) = state.error.take() {
        return Err(error);
    }
    Ok(match result {
        Ok(solution) => {
            let chosen: BTreeSet<_> = solution.into_values().filter(|id| *id != ROOT).collect();
            Outcome::Solved(chosen.into_iter().collect())
        }
        Err(PubGrubError::NoSolution(tree)) => Outcome::Unsolvable(state.blame(&tree)),
        Err(_) => Outcome::Unsolvable(Vec::new()),
    })
}

struct State<F, E> {
    demands_of: F,
    /// Packages are numbered from 1 as they are met; 0 is the user.
    packages: HashMap<String, usize>,
    known: Vec<HashMap<Id, Candidate>>,
    tried: Vec<(usize, Id)>,
    error: Option<E>,
}

impl<F, E> State<F, E> {
    fn learn(&mut self, demand: Demand) -> (usize, Ranges<Id>) {
        let package = *self.packages.entry(demand.package).or_insert(self.known.len());
        self.known.resize_with(self.known.len().max(package + 1), HashMap::new);
        let mut ids: Vec<_> = demand.candidates.iter().map(|candidate| candidate.id).collect();
        ids.sort_unstable();
        self.known[package].extend(demand.candidates.into_iter().map(|candidate| (candidate.id, candidate)));
        let runs = ids.chunk_by(|left, right| left + 1 == *right);
        (package, runs.map(|run| (Bound::Included(run[0]), Bound::Included(run[run.len() - 1]))).collect())
    }

    fn blame(&self, tree: &DerivationTree<usize, Ranges<Id>, String>) -> Vec<(Id, String)> {
        let names: HashMap<_, _> = self.packages.iter().map(|(name, package)| (*package, name)).collect();
        let (mut blamed, mut shared, mut pending) = (BTreeSet::new(), BTreeSet::new(), vec![tree]);
        while let Some(node) = pending.pop() {
            match node {
                DerivationTree::Derived(derived) if derived.shared_id.is_none_or(|id| shared.insert(id)) => {
                    pending.extend([&*derived.cause1, &*derived.cause2]);
                }
                DerivationTree::External(External::FromDependencyOf(package, versions, needed, _)) => {
                    let askers = self.tried.iter().filter(|(of, id)| of == package && versions.contains(id));
                    blamed.extend(askers.map(|(_, id)| (*id, names[needed].clone())));
                }
                _ => {}
            }
        }
        blamed.into_iter().collect()
    }
}

/// PubGrub wants a `std` error; the caller's own waits in [`State::error`].
#[derive(Debug)]
struct Stopped;

impl fmt::Display for Stopped {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("stopped")
    }
}

impl std::error::Error for Stopped {}

struct Provider<'a, F, E>(RefCell<State<F, E>>, &'a dyn Fn() -> Result<(), E>);

impl<F: FnMut(Id) -> Result<Vec<Demand>, E>, E> DependencyProvider for Provider<'_, F, E> {
    type P = usize;
    type V = Id;
    type VS = Ranges<Id>;
    type M = String;
    type Err = Stopped;
    type Priority = (u32, Reverse<usize>);

    /// Packages nearer to the user get their newest version first.
    fn prioritize(&self, package: &usize, _: &Ranges<Id>, statistics: &PackageResolutionStatistics) -> Self::Priority {
        (statistics.conflict_count(), Reverse(*package))
    }

    fn should_cancel(&self) -> Result<(), Stopped> {
        (self.1)().map_err(|error| {
            self.0.borrow_mut().error = Some(error);
            Stopped
        })
    }

    fn choose_version(&self, package: &usize, range: &Ranges<Id>) -> Result<Option<Id>, Stopped> {
        if *package == 0 {
            return Ok(Some(ROOT));
        }
        let state = self.0.borrow();
        Ok(state.known[*package].values().filter(|candidate| range.contains(&candidate.id)).max().map(|best| best.id))
    }

    fn get_dependencies(&self, package: &usize, id: &Id) -> Result<Dependencies<usize, Ranges<Id>, String>, Stopped> {
        let state = &mut *self.0.borrow_mut();
        state.tried.push((*package, *id));
        let demands = (state.demands_of)(*id).map_err(|error| {
            state.error = Some(error);
            Stopped
        })?;
        let mut constraints = DependencyConstraints::<usize, Ranges<Id>>::default();
        for demand in demands {
            let (needed, range) = state.learn(demand);
            if needed != *package {
                constraints.entry(needed).and_modify(|both| *both = both.intersection(&range)).or_insert(range);
            }
        }
        Ok(Dependencies::Available(constraints))
    }
}

/// The gems that `roots` lead to, each after those that it `needs` unless they need it too.
pub fn install_order(roots: &[String], mut needs: HashMap<String, Vec<String>>) -> Vec<String> {
    let mut order = Vec::new();
    let mut pending: Vec<_> = roots.iter().rev().map(|name| (name.clone(), false)).collect();
    while let Some((name, is_ready)) = pending.pop() {
        if is_ready {
            order.push(name);
        } else if let Some(mut below) = needs.remove(&name) {
            below.sort_unstable();
            pending.push((name, true));
            pending.extend(below.into_iter().rev().map(|name| (name, false)));
        }
    }
    order
}
