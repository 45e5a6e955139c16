//! `Native.list` and `Native.why`.

use magnus::value::ReprValue;
use magnus::{Error, Object, RArray, RModule, Ruby, TryConvert, Value, function};
use namespaced_gem_core::graph::{Graph, Node};

use crate::origin::Origin;

fn node(gem: Value) -> Result<Node, Error> {
    let text = |method| gem.funcall::<_, _, Value>(method, ())?.funcall::<_, _, String>("to_s", ());
    let name = text("name")?;
    Ok(Node {
        version: text("version")?,
        platform: text("platform")?,
        number: text("full_name")?.split_off(name.len() + 1),
        origin: gem.funcall::<_, _, &Origin>("origin", ())?.0.clone(),
        checksum: None,
        declared_in: None,
        dependents: Vec::new(),
        name,
    })
}

/// A checksum can cost the reading of a package, and only JSON has it.
fn nodes(gems: RArray, as_json: bool) -> Result<Vec<Node>, Error> {
    let whole =
        |gem: Value| Ok(Node { checksum: if as_json { gem.funcall("checksum", ())? } else { None }, ..node(gem)? });
    gems.into_iter().map(whole).collect()
}

fn list(gems: RArray, as_json: bool) -> Result<String, Error> {
    Ok(Graph { nodes: nodes(gems, as_json)?, is_installed: true }.list(as_json))
}

/// Follows `roots` upwards through a `BundleGraph` or an `InstalledGraph`.
fn why(ruby: &Ruby, graph: Value, roots: RArray, is_installed: bool, as_json: bool) -> Result<String, Error> {
    let gems = ruby.ary_new();
    gems.concat(roots)?;
    let mut all = nodes(roots, as_json)?;
    let mut at = 0;
    while at < all.len() {
        let gem: Value = gems.entry(at as isize)?;
        all[at].declared_in = graph.funcall("declared_in", (gem,))?;
        for pair in graph.funcall::<_, _, RArray>("dependents", (gem,))? {
            let (dependent, requirement) = <(Value, Value)>::try_convert(pair)?;
            let own = node(dependent)?;
            let known = all.iter().position(|other| other.name == own.name && other.number == own.number);
            let position = known.unwrap_or(all.len());
            if known.is_none() {
                gems.push(dependent)?;
                all.extend(nodes(ruby.ary_new_from_values(&[dependent]), as_json)?);
            }
            all[at].dependents.push((position, requirement.to_string()));
        }
        at += 1;
    }
    Ok(Graph { nodes: all, is_installed }.why(roots.len(), as_json))
}

pub fn define(native: RModule) -> Result<(), Error> {
    native.define_singleton_method("list", function!(list, 2))?;
    native.define_singleton_method("why", function!(why, 4))
}
