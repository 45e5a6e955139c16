//! Rule 7: a locked or recorded origin changes only because someone wrote another.

use std::fmt;

use super::claim::{Claim, askers, by_name};
use super::{Declarations, History, Tool};
use crate::dependency::Dependency;
use crate::origin::Origin;
use crate::settings::{ChosenBy, statement};
use crate::source::Source;

#[derive(Debug, Clone, PartialEq, Eq)]
enum Cause {
    /// A setting puts the namespace of this short name elsewhere.
    Settings(Dependency),
    /// The namespace is still in use, and a plain dependency would leave it.
    Loss,
    /// The same, without the network.
    Unasked,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Move {
    pub name: String,
    pub from: Source,
    pub to: Origin,
    cause: Cause,
    askers: String,
    tool: Tool,
}

impl Move {
    pub(super) fn among(all: &[Claim], history: &History, declarations: &Declarations, tool: Tool) -> Vec<Self> {
        let is_in_use = |source: &Source| {
            declarations.has_namespace(source) || all.iter().any(|claim| claim.home.as_ref() == Some(source))
        };
        let find = |(name, claims): (&str, Vec<&Claim>)| {
            let (to, before) = (&claims[0].origin, history.origins(name));
            let is_conflict = claims.iter().any(|claim| claim.origin != *to);
            let is_withdrawn = history.was_declared(name) && declarations.origin(name).is_none();
            if is_conflict || before.contains(to) || declarations.origin(name) == Some(&Origin::Default) {
                return None;
            }
            before.iter().filter(|origin| !declarations.is_stock(origin)).filter_map(Origin::source).find_map(|from| {
                let is_written = claims.iter().any(|claim| claim.is_firm());
                let cause = if is_written {
                    straying_claim(&claims, from, tool).map(Cause::Settings)?
                } else {
                    let straying = straying_home(name, from, history, declarations).map(Cause::Settings);
                    straying.or((is_in_use(from) && !is_withdrawn).then_some(Cause::Loss))?
                };
                let askers = askers(claims.iter().copied().filter(|claim| claim.is_firm() == is_written));
                Some(Self { name: name.to_owned(), from: from.clone(), to: to.clone(), cause, askers, tool })
            })
        };
        by_name(all).into_iter().filter_map(find).collect()
    }

    /// The user's `short` name has strayed `from` the source of the locked gem `name`.
    pub(super) fn by_settings(name: &str, from: &Source, short: &Dependency, askers: String, tool: Tool) -> Self {
        let cause = Cause::Settings(short.clone());
        Self { name: name.to_owned(), from: from.clone(), to: short.origin(), cause, askers, tool }
    }

    /// The same move, when no server could be asked about it.
    pub(super) fn unasked(self) -> Self {
        if self.only_if_lost() { Self { cause: Cause::Unasked, ..self } } else { self }
    }

    /// While the namespace still has the gem, it leaves only because the graph has changed.
    pub(super) fn only_if_lost(&self) -> bool {
        self.cause == Cause::Loss
    }
}

/// A short name among the firm `claims`, if a setting alone takes each of them away from `from`.
fn straying_claim(claims: &[&Claim], from: &Source, tool: Tool) -> Option<Dependency> {
    let strays = |dependency: &&Dependency| {
        let is_namesake = dependency.source.as_ref().is_some_and(|source| source.is_namesake(from));
        // When it was locked, the namespace may have stood for that source.
        let may_have_stood = from.namespace().is_none_or(|old| dependency.short.as_deref() == Some(old));
        dependency.is_short() && (is_namesake || tool == Tool::Gemfile && may_have_stood)
    };
    let firm = Vec::from_iter(claims.iter().filter(|claim| claim.is_firm()).map(|claim| &claim.dependency));
    firm.iter().all(strays).then(|| firm[0].clone())
}

/// The user's short name for a namespace that may have been at `from` when the plain dependency `name` was locked.
fn straying_home(name: &str, from: &Source, history: &History, declarations: &Declarations) -> Option<Dependency> {
    let is_lost = from.namespace().is_none() && !declarations.has_namespace(from);
    let local_home = || history.local_askers(name).find_map(|asker| declarations.short_home(asker));
    declarations.straying_from(from).or_else(|| local_home().filter(|_| is_lost)).cloned()
}

impl Move {
    fn way_back(&self, short: &Dependency) -> String {
        let namespace = short.short.as_deref().or(self.from.namespace()).unwrap_or("@NAMESPACE");
        let is_server = self.from.namespace().is_some() && self.to.source().is_none_or(|to| to.namespace().is_some());
        let chooser = if short.server == ChosenBy::Gemfile { "Your Gemfile's" } else { "This machine's" };
        let step = match (short.server, self.tool) {
            (ChosenBy::Machine, _) if is_server => format!(", set NAMESPACED_GEM_SERVER={}", self.from.base()),
            (_, Tool::CommandLine) => format!(", set this in .gemrc: \"{namespace}\": {{source: \"{}\"}}", self.from),
            (_, Tool::Gemfile) => format!(", add: {}", statement(namespace, &self.from)),
        };
        format!(
            "{chooser} settings choose another {}. To keep the gem{step}",
            if is_server { "server" } else { "source" }
        )
    }
}

impl fmt::Display for Move {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { name, from, to, askers, .. } = self;
        let old = Origin::At(from.clone()).label(name);
        let state = if self.tool == Tool::Gemfile { "locked" } else { "recorded" };
        writeln!(f, "{old} is {state}, and {askers} would now get {}, which may be another gem.", to.describe(name))?;
        match &self.cause {
            Cause::Settings(short) => writeln!(f, "{}", self.way_back(short))?,
            Cause::Loss => writeln!(f, "{from} does not offer it any more. Ask its owner why.")?,
            Cause::Unasked => writeln!(f, "No server was asked, so first try an install with the network.")?,
        }
        write!(f, "To allow the move, if you trust that gem, use {}", self.tool.declaration(&to.label(name)))
    }
}
