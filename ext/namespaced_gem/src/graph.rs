//! `Native.list` and `Native.why`.

use magnus::value::ReprValue;
use magnus::{Error, Object, RArray, RModule, TryConvert, Value, function};
use namespaced_gem_core::graph::{Graph, Node};

use crate::origin::Origin;

/// A checksum can cost the reading of a package, and only JSON has it.
fn node(gem: Value, as_json: bool) -> Result<Node, Error> {
    let text = |method| gem.funcall::<_, _, Value>(method, ())?.funcall::<_, _, String>("to_s", ());
    let name = text("name")?;
    Ok(Node {
        version: text("version")?,
        platform: text("platform")?,
        number: text("full_name")?.split_off(name.len() + 1),
        origin: gem.funcall::<_, _, &Origin>("origin", ())?.0.clone(),
        checksum: if as_json { gem.funcall("checksum", ())? } else { None },
        declared_in: None,
        dependents: Vec::new(),
        name,
    })
}

fn list(gems: RArray, as_json: bool) -> Result<String, Error> {
    let nodes = gems.into_iter().map(|gem| node(gem, as_json)).collect::<Result<_, _>>()?;
    Ok(Graph { nodes, is_installed: true }.list(as_json))
}

/// Each row is a gem, the file that declares it, and the position and requirement of each gem that needs it. The
/// first `count` are the ones asked about.
fn why(rows: RArray, count: usize, is_installed: bool, as_json: bool) -> Result<String, Error> {
    let linked = |row| {
        let (gem, declared_in, dependents) = TryConvert::try_convert(row)?;
        Ok(Node { declared_in, dependents, ..node(gem, as_json)? })
    };
    let nodes = rows.into_iter().map(linked).collect::<Result<_, Error>>()?;
    Ok(Graph { nodes, is_installed }.why(count, as_json))
}

pub fn define(native: RModule) -> Result<(), Error> {
    native.define_singleton_method("list", function!(list, 2))?;
    native.define_singleton_method("why", function!(why, 4))
}
