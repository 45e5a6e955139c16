//! Which packages of this gem `init` pins, and what the user should know of that.

use std::collections::BTreeMap;

use thiserror::Error;

use crate::name::PLUGIN;

/// The SHA-256 of each package of one release, by platform.
pub type Checksums = BTreeMap<String, String>;

#[derive(Debug, Error, Clone, PartialEq, Eq)]
#[error(
    "The package that this copy of {PLUGIN} came from is gone, so its checksum is not known. Add --package FILE or --source URL."
)]
pub struct NothingToPin;

#[derive(Debug, Clone, Default)]
pub struct Packages {
    /// The running one, and those that the user gave as files.
    pub at_hand: Checksums,
    /// What the Gemfile pins for this release already.
    pub pinned: Checksums,
    /// What the plugin's source lists.
    pub listed: Checksums,
}

impl Packages {
    /// A source's word counts only if it `is_trusted`, and never against a package at hand.
    pub fn pin(&self, is_trusted: bool) -> Result<Checksums, NothingToPin> {
        let listed = self.listed.iter().filter(|_| is_trusted);
        let all: Checksums =
            listed.chain(&self.pinned).chain(&self.at_hand).map(|(it, sum)| (it.clone(), sum.clone())).collect();
        if all.is_empty() { Err(NothingToPin) } else { Ok(all) }
    }

    /// A warning if the source at `url` cannot give the running package to other machines.
    pub fn absence(&self, version: &str, url: Option<&str>) -> Option<String> {
        let is_served = |(platform, sum)| self.listed.get(platform).map_or(!self.listed.is_empty(), |it| it == sum);
        let place = url.map(|url| format!(" at {url}")).unwrap_or_default();
        (!self.at_hand.iter().all(is_served)).then(|| {
            format!(
                "No source{place} has this package of {PLUGIN} {version}, so a machine without the plugin cannot get it. \
                 Upload it, name a source that has it with --source URL, or commit it with --vendor."
            )
        })
    }
}

/// A warning if no `pinned` package runs on some of the `locked` platforms.
pub fn unserved(pinned: &[String], locked: &[String]) -> Option<String> {
    let is_served = |platform: &str| pinned.iter().any(|it| it == "ruby" || kind(it) == kind(platform));
    let lacking: Vec<_> = locked.iter().map(String::as_str).filter(|it| *it != "ruby" && !is_served(it)).collect();
    (!lacking.is_empty()).then(|| {
        format!(
            "The lockfile has {}, for which no package of {PLUGIN} is pinned. Add one, or the source gem, with --package FILE.",
            lacking.join(", ")
        )
    })
}

/// The processor, the system, and whether its C library is musl.
fn kind(platform: &str) -> (Vec<&str>, bool) {
    (platform.split('-').take(2).collect(), platform.contains("musl"))
}
