//! Changes of origin since the lockfile was written. Bundler compares only plain names.

use super::{Declarations, History};
use crate::dependency::Dependency;
use crate::origin::Origin;
use crate::source::Source;

/// `path_dependencies` are the runtime dependencies of locked gems whose gemspecs the user can edit.
pub(super) fn any(history: &History, declarations: &Declarations, path_dependencies: &[Dependency]) -> bool {
    let locked = |name: &str| history.origins(name).first().filter(|origin| **origin != Origin::Local);
    let differs = |locked: &Origin, wanted: &Origin| {
        locked != wanted && !(declarations.is_stock(locked) && declarations.is_stock(wanted))
    };
    let moved = |name: &str| match (locked(name), declarations.origin(name)) {
        // Bundler lets a block supply a gemspec's plain dependency.
        (Some(locked), Some(Origin::Default)) if declarations.is_block(locked) && !history.was_declared(name) => false,
        (Some(locked), Some(wanted)) => *wanted != Origin::Local && differs(locked, wanted),
        // The line that is gone may have been what settled other gems' plain dependencies.
        (Some(locked), None) => history.was_declared(name) && !declarations.is_stock(locked),
        _ => false,
    };
    let path_moved = |dependency: &Dependency| {
        let same_name = path_dependencies.iter().filter(|other| other.name == dependency.name);
        let named: Vec<_> = same_name.filter_map(|other| other.source.as_ref()).collect();
        locked(&dependency.name).is_some_and(|locked| !is_as_locked(&dependency.name, &named, locked, declarations))
    };
    declarations.names().chain(history.declared()).any(moved) || path_dependencies.iter().any(path_moved)
}

/// Of two named sources either will do: the lockfile has one only if they hold the same bytes.
fn is_as_locked(name: &str, named: &[&Source], locked: &Origin, declarations: &Declarations) -> bool {
    if !named.is_empty() {
        return named.iter().any(|source| locked.is(source));
    }
    let is_supplied = locked.source().is_some_and(|source| declarations.has_namespace(source));
    is_supplied || declarations.is_stock(locked) || declarations.origin(name).is_some()
}
