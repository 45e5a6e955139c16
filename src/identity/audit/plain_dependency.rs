//! Rules 2, 3 and 7: whether a gem that another needs by a plain name is the right one.

use super::{Chosen, Facts, Fault, Holding, Severity};
use crate::identity::Tool;
use crate::origin::Origin;
use crate::source::Source;

pub(super) struct PlainDependency<'a> {
    pub facts: &'a Facts,
    pub asker: &'a Chosen,
    /// The gem that the result has under that name.
    pub gem: &'a Chosen,
    /// Where the asker's installed copy had the dependency.
    pub found: Option<&'a Origin>,
}

impl PlainDependency<'_> {
    /// What is wrong, and the origin that is wanted.
    pub fn judge(&self) -> Option<(Fault, Severity, Origin)> {
        if self.is_users_choice() || self.is_bundlers_choice() || self.is_as_installed() || self.is_at_home() {
            return None;
        }
        if !self.is_stock() && !self.is_supplied() && !self.facts.is_from(self.gem, &Origin::Default) {
            let home = self.home().filter(|home| self.holding(home) != Holding::No);
            return Some((Fault::Elsewhere, Severity::Error, home.cloned().into()));
        }
        let home = self.home().filter(|_| self.is_stock() || !self.is_asker_in_block())?;
        let (fault, severity) = self.away_from(home)?;
        Some((fault, severity, Origin::At(home.clone())))
    }

    /// A namespace may have gained the gem since it was locked, which a lockfile alone cannot show.
    fn away_from(&self, home: &Source) -> Option<(Fault, Severity)> {
        let holding = self.holding(home);
        let was_installed_from_home = !self.is_bundle() && self.found.is_some_and(|found| found.is(home));
        match holding {
            _ if self.was_locked_at(home) => Some((Fault::Sibling, Severity::Error)),
            Holding::No => None,
            _ if was_installed_from_home => Some((Fault::Sibling, Severity::Error)),
            Holding::Yes => Some(self.passed_over()),
            Holding::Unknown => self.unknown_at_home(),
        }
    }

    /// The home has the gem.
    fn passed_over(&self) -> (Fault, Severity) {
        let is_newly_chosen = self.has_moved() || self.is_new() && !self.is_asker_in_block();
        if self.asker.origin == Origin::Local {
            (Fault::LocalSibling, Severity::Error)
        } else if is_newly_chosen {
            (Fault::Sibling, Severity::Error)
        } else if self.found == Some(&self.gem.origin) {
            (Fault::Gained, Severity::Note)
        } else {
            (Fault::Gained, Severity::Doubt)
        }
    }

    fn unknown_at_home(&self) -> Option<(Fault, Severity)> {
        if self.facts.left_out.contains(&self.asker.name) {
            None
        } else if self.is_stock() && self.asker.origin == Origin::Local {
            Some((Fault::Unasked, Severity::Unchecked))
        } else if self.is_stock() && self.has_moved() {
            Some((Fault::Unanswered, Severity::Error))
        } else {
            Some((Fault::Unanswered, Severity::Unchecked))
        }
    }

    fn is_users_choice(&self) -> bool {
        self.gem.origin == Origin::Local || self.facts.declarations.origin(&self.gem.name).is_some()
    }

    /// Bundler decides for an asker without a home, and between two hand-written blocks.
    fn is_bundlers_choice(&self) -> bool {
        let is_between_blocks = self.is_asker_in_block() && !self.facts.is_default(&self.gem.origin);
        self.is_stock() && (self.home().is_none() || is_between_blocks)
    }

    /// Projects share installed gems, so in a bundle, where another project found a gem settles nothing.
    fn is_as_installed(&self) -> bool {
        !self.is_bundle() && self.found.is_some_and(|found| self.facts.is_from(self.gem, found))
    }

    fn is_at_home(&self) -> bool {
        self.home().is_some_and(|home| self.facts.is_from(self.gem, &Origin::At(home.clone())))
    }

    /// A lockfile reads the same whether the namespace supplied the gem, or a URI name that has since become plain.
    fn is_supplied(&self) -> bool {
        let is_named = self.gem.origin.source().is_some_and(|source| self.facts.declarations.has_namespace(source));
        is_named && (!self.facts.edited.contains(&self.asker.name) || self.facts.has_reason(self.gem))
    }

    fn was_locked_at(&self, home: &Source) -> bool {
        let was_there = self.former_origins().iter().any(|origin| origin.is(home));
        self.is_bundle() && was_there && !self.facts.history.was_declared(&self.gem.name)
    }

    fn is_new(&self) -> bool {
        !self.former_origins().contains(&self.gem.origin)
    }

    fn has_moved(&self) -> bool {
        self.is_bundle() && self.is_new() && !self.former_origins().is_empty()
    }

    fn former_origins(&self) -> &[Origin] {
        self.facts.history.origins(&self.gem.name)
    }

    fn home(&self) -> Option<&Source> {
        self.facts.home(self.asker)
    }

    fn holding(&self, home: &Source) -> Holding {
        self.facts.holding(home, &self.gem.name)
    }

    fn is_stock(&self) -> bool {
        self.facts.is_stock(&self.gem.origin)
    }

    fn is_asker_in_block(&self) -> bool {
        self.facts.is_in_block(self.asker)
    }

    fn is_bundle(&self) -> bool {
        self.facts.tool == Tool::Gemfile
    }
}
