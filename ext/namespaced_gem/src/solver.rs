//! `Native.solve`, and what becomes of its outcome.

use magnus::{Error, Object, RArray, RModule, Ruby, TryConvert, function};
use namespaced_gem_core::solver::{self as core, Candidate, Demand, Id, Outcome};
use namespaced_gem_core::unsolvable::{Blamed, Need, Offer, explain};
use namespaced_gem_core::version::Version;

use crate::claim::Claim;
use crate::helpers::{Text, failure, items};

type Solution = (Option<Vec<Id>>, Vec<(Id, String)>);

/// Yields a candidate's id, for `[[package, [[id, preference, version, platform_fit], ...]], ...]`.
fn solve(ruby: &Ruby) -> Result<Solution, Error> {
    let demands_of = |id: Id| ruby.yield_value::<_, RArray>(id)?.into_iter().map(demand).collect();
    Ok(match core::solve(demands_of, &|| ruby.thread_check_ints())? {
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

/// Each row is the asker's name and version, then a sentence about Ruby, or a claim and the releases on offer.
fn unsolvable(rows: RArray, sources: Option<Vec<String>>) -> Result<String, Error> {
    let offer = |(number, is_held_back): (Text, bool)| {
        let version = Version::parse(number.0.split('-').next().unwrap_or_default()).map_err(failure)?;
        Ok::<_, Error>(Offer { version, number: number.0, is_held_back })
    };
    let blamed = |row| {
        let (asker, need, offers) = <(Option<(Text, Text)>, magnus::Value, Option<RArray>)>::try_convert(row)?;
        let asker = asker.map(|(name, version)| Version::parse(&version.0).map(|version| (name.0, version)));
        let offers = offers.map(|offers| items(offers)?.into_iter().map(offer).collect()).transpose()?;
        let need = match <&Claim>::try_convert(need) {
            Ok(claim) => Need::Gem(Box::new(claim.0.clone()), offers),
            Err(_) => Need::Runtime(Text::try_convert(need)?.0),
        };
        Ok(Blamed { asker: asker.transpose().map_err(failure)?, need })
    };
    Ok(explain(&rows.into_iter().map(blamed).collect::<Result<Vec<_>, Error>>()?, sources.as_deref()))
}

fn install_order(roots: Vec<String>, needs: Vec<(String, Vec<String>)>) -> Vec<String> {
    core::install_order(&roots, needs.into_iter().collect())
}

pub fn define(native: RModule) -> Result<(), Error> {
    native.define_singleton_method("install_order", function!(install_order, 2))?;
    native.define_singleton_method("unsolvable", function!(unsolvable, 2))?;
    native.define_singleton_method("solve", function!(solve, 0))
}
