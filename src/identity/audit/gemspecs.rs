//! What the gemspecs in a gem home add to the facts.

use std::collections::HashMap;

use super::{Copy, Facts};
use crate::identity::copy::lists_as_packaged;
use crate::origin::Origin;
use crate::record::Record;

/// The chosen gems that are not path or git gems, by name and version.
pub struct Gemspecs(HashMap<String, Vec<usize>>);

impl Gemspecs {
    pub fn wanted_by(facts: &Facts) -> Self {
        let mut positions: HashMap<_, Vec<_>> = HashMap::with_capacity(facts.gems.len());
        for (at, gem) in facts.gems.iter().enumerate().filter(|(_, gem)| gem.origin != Origin::Local) {
            let key = [&gem.name, "-", gem.version()].concat();
            positions.entry(without_zeros(&key).to_owned()).or_default().push(at);
        }
        Self(positions)
    }

    /// Whether the gemspec with this `full_name` has the name and version of a chosen gem, for any platform.
    pub fn is_wanted(&self, full_name: &str) -> bool {
        !self.positions(full_name).is_empty()
    }

    /// Adds that gemspec as a copy of those gems. False if only RubyGems can read its `text` to the end.
    pub fn add(&self, facts: &mut Facts, full_name: &str, path: &str, text: &[u8]) -> bool {
        let record = Record::of_gemspec(text);
        let is_whole = record.as_ref().is_ok_and(|record| !lists_as_packaged(text, record.is_some()));
        let copy = Copy { path: path.to_owned(), record: record.ok().flatten() };
        let positions = self.positions(full_name);
        for &at in positions {
            let gem = &facts.gems[at];
            let number = &full_name[gem.name.len() + 1..];
            let is_only_build = positions.len() == 1 && number.split('-').next() == Some(gem.version());
            let describes = is_whole && (number == gem.number || is_only_build);
            facts.add_copy(at, copy.clone(), describes);
            if describes {
                facts.add_requirements(at, text);
            }
        }
        is_whole
    }

    /// A platform may have any number of dashes, so each could be the end of the version.
    fn positions(&self, full_name: &str) -> &[usize] {
        let mut ends = std::iter::once(full_name.len()).chain(full_name.rmatch_indices('-').map(|(at, _)| at));
        ends.find_map(|end| self.0.get(without_zeros(&full_name[..end]))).map_or(&[], Vec::as_slice)
    }
}

/// RubyGems takes 1.0 and 1.0.0 for one version.
fn without_zeros(name_and_version: &str) -> &str {
    name_and_version.trim_end_matches(".0")
}
