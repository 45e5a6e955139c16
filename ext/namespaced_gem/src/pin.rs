//! `Native::Pin`.

use magnus::{Error, Module, Object, RHash, RModule, function};
use namespaced_gem_core::gemfile::pin::{self as core, Checksums, Packages};

use crate::helpers::{failure, keyword};

/// The checksums to pin, and a warning if their source lacks the running package.
type Choice = (Vec<(String, String)>, Option<String>);

fn choose(version: String, url: Option<String>, keywords: RHash) -> Result<Choice, Error> {
    let checksums =
        |name| Ok::<_, Error>(Checksums::from_iter(keyword::<RHash>(keywords, name)?.to_vec::<String, String>()?));
    let packages =
        Packages { at_hand: checksums("at_hand")?, pinned: checksums("pinned")?, listed: checksums("listed")? };
    let pinned = packages.pin(keyword(keywords, "trusted")?).map_err(failure)?;
    Ok((pinned.into_iter().collect(), packages.absence(&version, url.as_deref())))
}

pub fn define(native: RModule) -> Result<(), Error> {
    let module = native.define_module("Pin")?;
    module.define_singleton_method("choose", function!(choose, 3))?;
    module.define_singleton_method(
        "unserved",
        function!(|pinned: Vec<_>, locked: Vec<_>| core::unserved(&pinned, &locked), 2),
    )
}
