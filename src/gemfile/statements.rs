//! The user's own `namespaced_server` and `namespaced_source` lines. Stock Bundler has neither method.

use super::places::Places;
use super::{Call, EditError, Gemfile};

const GUARD: &str = " if respond_to?(:namespaced_server)";

impl Gemfile {
    /// What the lines state that can move into the section.
    pub(super) fn stray_places(&self) -> Places {
        self.statements().filter(|call| self.can_move(call)).filter_map(Call::stated).collect()
    }

    /// Refuses `places` that a line which cannot move would overrule.
    pub fn check_places(&self, places: &Places) -> Result<(), EditError> {
        let overrules =
            |call: &&Call| !self.can_move(call) && places.contains_key(&call.namespace().map(str::to_owned));
        match self.statements().find(overrules) {
            Some(call) => Err(self.error(&call.span, "it computes the URL. Change it there, or leave out the option")),
            None => Ok(()),
        }
    }

    /// With each such line guarded, for a file that the Gemfile evaluates.
    pub fn with_guarded_statements(&self) -> Vec<u8> {
        let ends = self.statements().filter(|call| !self.is_guarded(call)).filter_map(|call| call.statement.as_ref());
        self.apply(ends.map(|statement| (statement.end..statement.end, GUARD.into())).collect())
    }

    /// Without the lines that can move into the section, and with the others guarded.
    pub(super) fn without_stray_statements(&self) -> Result<Vec<u8>, EditError> {
        match self.statements().find(|call| self.can_move(call)) {
            Some(call) => Self::parse(&self.apply(vec![self.removal(call)?]))?.without_stray_statements(),
            None => Ok(self.with_guarded_statements()),
        }
    }

    fn statements(&self) -> impl Iterator<Item = &Call> {
        self.own_calls().filter(|call| call.place().is_some())
    }

    /// Whether it is literal, and runs wherever the plugin does.
    fn can_move(&self, call: &Call) -> bool {
        let Some(statement) = call.statement.as_ref().filter(|it| self.tree.statements.contains(it)) else {
            return false;
        };
        let modifier = &self.text[call.span.end..statement.end];
        call.stated().is_some() && (modifier.is_empty() || modifier == GUARD.as_bytes())
    }

    fn is_guarded(&self, call: &Call) -> bool {
        let outermost = self.tree.statements.iter().find(|statement| statement.contains(&call.span.start));
        outermost.is_some_and(|statement| self.calls("respond_to?").any(|it| statement.contains(&it.span.start)))
    }
}
