//! `Native.solve`.

use magnus::{Error, Object, RArray, RModule, Ruby, TryConvert, function};
use namespaced_gem_core::solver::{self as core, Candidate, Demand, Id, Outcome};
use namespaced_gem_core::version::Version;

use crate::helpers::{Text, failure, items};

type Solution = (Option<Vec<Id>>, Vec<(Id, String)>);

/// Yields a candidate's id, for `[[package, [[id, preference, version, platform_fit], ...]], ...]`.
fn solve(ruby: &Ruby) -> Result<Solution, Error> {
    let demands_of = |id: Id| ruby.yield_value::<_, RArray>(id)?.into_iter().map(demand).collect();
    Ok(match core::solve_until(demands_of, &|| ruby.thread_check_ints())? {
        Outcome::Solved(chosen) => (Some(chosen), Vec::new()),
        Outcome::Unsolvable(blamed) => (None, blamed),
    })
}

fn demand(row: magnus::Value) -> Result<Demand, Error> {
    let (package, rows) = <(Text, RArray)>::try_convert(row)?;
    let candidates = items::<(Id, i64, Text, i64)>(rows)?.into_iter().map(|(id, preference, version, platform_fit)| {
        Ok(Candidate { id, preference, version: Version::parse(&version.0).map_err(failure)?, platform_fit })
    });
    Ok(Demand { package: package.0, candidates: candidates.collect::<Result<_, Error>>()? })
}

pub fn define(native: RModule) -> Result<(), Error> {
    native.define_singleton_method("solve", function!(solve, 0))
}
