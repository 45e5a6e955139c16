//! Rule 7: a locked or recorded origin changes only because someone wrote another.

use std::fmt;

use super::claim::{Claim, askers, by_name};
use super::{Declarations, History, Tool};
use crate::origin::Origin;
use crate::settings::ChosenBy;
use crate::source::Source;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Cause {
    /// This machine puts the namespace on another server.
    Settings,
    /// The namespace is still in use, and a plain dependency would leave it.
    Loss,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Move {
    pub name: String,
    pub from: Source,
    pub to: Origin,
    cause: Cause,
    askers: String,
    /// The namespace of the short name that asks for it.
    short: Option<String>,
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
                let cause = cause(&claims, from, declarations, is_in_use(from) && !is_withdrawn, tool)?;
                let is_written = claims.iter().any(|claim| claim.is_firm());
                let askers = askers(claims.iter().copied().filter(|claim| claim.is_firm() == is_written));
                let short = claims.iter().find_map(|claim| claim.dependency.short.clone());
                Some(Self { name: name.to_owned(), from: from.clone(), to: to.clone(), cause, askers, short, tool })
            })
        };
        by_name(all).into_iter().filter_map(find).collect()
    }

    pub(super) fn by_settings(name: &str, from: &Source, to: &Origin, askers: String, tool: Tool) -> Self {
        Self {
            name: name.to_owned(),
            from: from.clone(),
            to: to.clone(),
            cause: Cause::Settings,
            askers,
            short: None,
            tool,
        }
    }

    /// While the namespace still has the gem, it leaves only because the graph has changed.
    pub(super) fn only_if_lost(&self) -> bool {
        self.cause == Cause::Loss
    }
}

fn cause(claims: &[&Claim], from: &Source, declarations: &Declarations, is_in_use: bool, tool: Tool) -> Option<Cause> {
    let strays = |claim: &&Claim| {
        let is_namesake = claim.dependency.source.as_ref().is_some_and(|source| source.is_namesake(from));
        // On the machine that locked it, the namespace may have stood for that source.
        let may_have_stood = from.namespace().is_none_or(|old| claim.dependency.short.as_deref() == Some(old));
        claim.dependency.server == ChosenBy::Machine && (is_namesake || tool == Tool::Gemfile && may_have_stood)
    };
    let firm: Vec<_> = claims.iter().copied().filter(|claim| claim.is_firm()).collect();
    if !firm.is_empty() {
        firm.iter().all(strays).then_some(Cause::Settings)
    } else if declarations.strays_from(from) {
        Some(Cause::Settings)
    } else {
        is_in_use.then_some(Cause::Loss)
    }
}

impl fmt::Display for Move {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { name, from, to, askers, .. } = self;
        let old = Origin::At(from.clone()).label(name);
        let state = if self.tool == Tool::Gemfile { "locked" } else { "recorded" };
        writeln!(f, "{old} is {state}, and {askers} would now get {}, which may be another gem.", to.describe(name))?;
        match self.cause {
            Cause::Settings if from.namespace().is_none() => writeln!(
                f,
                "This machine's settings choose another source. To keep the gem, add: namespaced_source \"{from}\", for: \"{}\"",
                self.short.as_deref().unwrap_or("@NAMESPACE")
            )?,
            Cause::Settings if to.source().is_some_and(|to| to.namespace().is_none()) => writeln!(
                f,
                "This machine's settings choose another source. To keep the gem, add: namespaced_server \"{}\", for: \"{}\"",
                from.base(),
                from.namespace().unwrap_or_default()
            )?,
            Cause::Settings => writeln!(
                f,
                "This machine's settings choose another server. To keep the gem, set NAMESPACED_GEM_SERVER={}",
                from.base()
            )?,
            Cause::Loss => writeln!(f, "{from} does not offer it any more. Ask its owner why.")?,
        }
        write!(f, "To allow the move, if you trust that gem, use {}", self.tool.declaration(&to.label(name)))
    }
}
