//! Rule 3: a bare plain name means the default source, unless it is more likely a slip for another source's gem.

use super::{Chosen, Facts};
use crate::identity::Tool;
use crate::origin::Origin;
use crate::source::Source;

/// Each source and name for which the audit needs to know whether that source has another gem of the name.
pub fn questions<'a>(facts: &'a Facts) -> Vec<(&'a Source, &'a str)> {
    let of_gem = |gem: &'a Chosen| suspects(facts, gem).into_iter().map(move |source| (source, gem.name.as_str()));
    let mut questions = Vec::from_iter(facts.gems.iter().flat_map(of_gem));
    questions.dedup();
    questions
}

/// The sources whose gem the user may have meant by the name of `gem`.
pub(super) fn suspects<'a>(facts: &'a Facts, gem: &'a Chosen) -> Vec<&'a Source> {
    let locked = facts.history.origins(&gem.name);
    let is_bare = facts.tool == Tool::Gemfile && facts.declarations.bare.contains(&gem.name);
    let is_settled = locked.iter().any(|origin| facts.is_default(origin)) && !facts.reviews_bare_names;
    if !is_bare || is_settled || !facts.is_default(&gem.origin) {
        return Vec::new();
    }
    let has_asker = facts.askers_of(gem).any(|asker| asker.origin != Origin::Local || facts.home(asker).is_some());
    let is_needed = has_asker || !facts.history.was_declared(&gem.name);
    let former = locked.iter().filter_map(Origin::source).filter(|source| is_needed && facts.is_in_use(source));
    let blocks = facts.declarations.blocks().filter(|_| facts.reviews_bare_names);
    let private = facts.declarations.sources().chain(blocks).filter(|source| source.namespace().is_none());
    let mut sources = Vec::from_iter(former.chain(private).filter(|it| facts.default_source.as_ref() != Some(*it)));
    sources.sort_by_key(|source| source.as_str());
    sources.dedup();
    sources
}
