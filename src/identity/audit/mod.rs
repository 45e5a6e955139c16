//! Checks a result against the identity rules, however it came about.

mod facts;
mod finding;
mod gemspecs;
mod plain_dependency;
pub mod report;
pub mod slips;

pub use facts::{Chosen, Copy, Facts, Holding};
pub use finding::{Fault, Finding, Severity};
pub use gemspecs::Gemspecs;

use std::collections::HashMap;

use self::plain_dependency::PlainDependency;
use super::{Move, Tool};
use crate::dependency::Dependency;
use crate::name::PLUGIN;
use crate::origin::Origin;
use crate::source::Source;
use crate::version::Version;

/// Everything that keeps `facts` from showing that each name stands for the right gem, the gravest first.
pub fn audit(facts: &Facts) -> Vec<Finding> {
    let mut audit = Audit { facts, by_name: HashMap::with_capacity(facts.gems.len()), findings: Vec::new() };
    facts.gems.iter().for_each(|gem| audit.by_name.entry(&gem.name).or_default().push(gem));
    for gem in &facts.gems {
        audit.uniqueness(gem);
        audit.declaration(gem);
        audit.bare_name(gem);
        audit.overrides(gem);
        audit.dependencies(gem);
        audit.copies(gem);
    }
    audit.findings.sort_by_key(|finding| std::cmp::Reverse(finding.severity));
    audit.findings
}

struct Audit<'a> {
    facts: &'a Facts,
    by_name: HashMap<&'a str, Vec<&'a Chosen>>,
    findings: Vec<Finding>,
}

impl<'a> Audit<'a> {
    /// Rule 4. Between the sources that the user wrote out, the running tool decides.
    fn uniqueness(&mut self, gem: &'a Chosen) {
        let first = self.by_name[gem.name.as_str()][0];
        if first.origin != gem.origin && !(self.facts.is_stock(&first.origin) && self.facts.is_stock(&gem.origin)) {
            let askers = self.facts.askers_of(gem).map(Chosen::title).collect::<Vec<_>>().join(", ");
            let askers = if askers.is_empty() { self.user() } else { askers };
            self.report(Fault::Twice, Severity::Error, askers, &first.origin, gem);
        }
    }

    /// Rules 1 and 3, for what the user wrote.
    fn declaration(&mut self, gem: &'a Chosen) {
        let (facts, declarations) = (self.facts, &self.facts.declarations);
        let Some(wanted) = declarations.origin(&gem.name) else {
            // Bundler drops a gem that nothing needs, and one from the same origin needs no line to get it.
            let relied_on_line = || facts.askers_of(gem).any(|asker| asker.origin != gem.origin);
            if !facts.is_stock(&gem.origin) && facts.listed.contains(&gem.name) && relied_on_line() {
                self.report(Fault::Withdrawn, Severity::Error, self.user(), &Origin::Default, gem);
            }
            return;
        };
        // Bundler lets a block supply a gemspec's plain dependency.
        let is_supplied =
            || *wanted == Origin::Default && declarations.is_block(&gem.origin) && !facts.listed.contains(&gem.name);
        if gem.origin == Origin::Local || facts.is_from(gem, wanted) || is_supplied() {
            return;
        }
        if facts.is_stock(wanted) && facts.is_stock(&gem.origin) {
            if facts.is_stored() {
                self.report(Fault::Outdated, Severity::Doubt, self.user(), wanted, gem);
            }
            return;
        }
        let mut finding = self.finding(Fault::Elsewhere, Severity::Error, self.user(), wanted, gem);
        if let Some((from, short)) = gem.origin.source().and_then(|it| Some((it, declarations.straying_from(it)?))) {
            finding.strayed = Some(Box::new(Move::by_settings(&gem.name, from, short, self.user(), facts.tool)));
        }
        self.findings.push(finding);
    }

    /// Rule 3, for a plain name that the user may not have meant.
    fn bare_name(&mut self, gem: &'a Chosen) {
        for source in slips::suspects(self.facts, gem) {
            let (fault, severity) = match self.facts.namesake(source, &gem.name) {
                Holding::No => continue,
                Holding::Yes => (Fault::Slip, Severity::Error),
                Holding::Unknown if self.facts.reviews_bare_names => (Fault::PossibleSlip, Severity::Unchecked),
                Holding::Unknown => (Fault::PossibleSlip, Severity::Error),
            };
            self.report(fault, severity, self.user(), &Origin::At(source.clone()), gem);
        }
    }

    /// Bundler applies an `override` by the plain name.
    fn overrides(&mut self, gem: &'a Chosen) {
        let lines = self.facts.declarations.overridden.iter();
        for line in lines.filter(|line| line.name == gem.name && !line.accepts(&gem.origin)) {
            self.report(Fault::Overridden, Severity::Error, "an override".to_owned(), &line.origin(), gem);
        }
    }

    fn dependencies(&mut self, asker: &'a Chosen) {
        let Some(release) = &asker.release else { return self.unread(asker) };
        let declarations = &self.facts.declarations;
        let is_kept = |name: &String| !declarations.drops(&asker.name, name);
        let named = release.iter().filter(|it| it.source.is_some() && is_kept(&it.name));
        named.for_each(|dependency| self.named(asker, dependency));
        for name in asker.dependencies.iter().filter(|name| is_kept(name)) {
            let known = release.iter().find(|dependency| dependency.name == *name);
            let is_plain = known.is_none_or(|dependency| dependency.source.is_none());
            if let Some(gem) = self.chosen(name).filter(|_| is_plain) {
                let found = known.and_then(|dependency| dependency.found.as_ref());
                let judged = PlainDependency { facts: self.facts, asker, gem, found }.judge();
                if let Some((fault, severity, wanted)) = judged {
                    self.report(fault, severity, asker.title(), &wanted, gem);
                }
            }
        }
    }

    fn unread(&mut self, gem: &'a Chosen) {
        let is_plain = |name: &String| self.chosen(name).is_none_or(|it| it.origin == Origin::Default);
        let is_built = gem.dependencies.iter().any(|name| name == PLUGIN);
        if is_built && gem.dependencies.iter().all(is_plain) {
            self.report(Fault::Incomplete, Severity::Doubt, gem.title(), &gem.origin, gem);
        }
        self.report(Fault::Unread, Severity::Unchecked, gem.title(), &gem.origin, gem);
    }

    /// Rule 1, for what a gem wrote.
    fn named(&mut self, asker: &'a Chosen, dependency: &Dependency) {
        let wanted = dependency.origin();
        match self.chosen(&dependency.name) {
            Some(gem) if !dependency.accepts(&gem.origin) && !self.facts.is_from(gem, &wanted) => {
                self.report(Fault::Elsewhere, Severity::Error, asker.title(), &wanted, gem);
            }
            Some(gem) if self.facts.guesses.contains_key(&asker.name) => self.unseen(asker, dependency, gem),
            Some(_) if asker.dependencies.contains(&dependency.name) => {}
            _ => self.missing(asker, dependency),
        }
    }

    /// Stock Bundler has chosen `gem` without seeing that `asker` needs it.
    fn unseen(&mut self, asker: &'a Chosen, dependency: &Dependency, gem: &'a Chosen) {
        let fits = Version::parse(gem.version()).is_ok_and(|version| dependency.requirement.is_satisfied_by(&version));
        let is_left_out = |gem: &Chosen| self.facts.left_out.contains(&gem.name);
        if !fits {
            let unmet = Some((dependency.requirement.clone(), gem.version().to_owned()));
            let finding = self.finding(Fault::Unmet, Severity::Error, asker.title(), &dependency.origin(), gem);
            self.findings.push(Finding { unmet, ..finding });
        } else if is_left_out(gem) && !is_left_out(asker) {
            self.missing(asker, dependency);
        } else if !asker.dependencies.contains(&gem.name) {
            self.report(Fault::Unnoted, Severity::Note, asker.title(), &dependency.origin(), gem);
        }
    }

    fn missing(&mut self, asker: &'a Chosen, dependency: &Dependency) {
        let finding = self.finding(Fault::Missing, Severity::Error, asker.title(), &dependency.origin(), asker);
        self.findings.push(Finding { name: dependency.name.clone(), chosen: None, ..finding });
    }

    /// Rule 5.
    fn copies(&mut self, gem: &'a Chosen) {
        for copy in gem.copies.iter().filter(|copy| !self.facts.is_own(gem, copy)) {
            let chosen = Some(copy.record.as_ref().and_then(|record| record.namespace()).cloned().into());
            let finding = self.finding(Fault::Namesake, Severity::Error, copy.path.clone(), &gem.origin, gem);
            self.findings.push(Finding { chosen, ..finding });
        }
    }

    fn chosen(&self, name: &str) -> Option<&'a Chosen> {
        self.by_name.get(name).map(|gems| gems[0])
    }

    fn user(&self) -> String {
        if self.facts.tool == Tool::Gemfile { "your Gemfile" } else { "the command line" }.to_owned()
    }

    fn finding(&self, fault: Fault, severity: Severity, asker: String, wanted: &Origin, gem: &Chosen) -> Finding {
        let (name, wanted, chosen) = (gem.name.clone(), wanted.clone(), Some(gem.origin.clone()));
        let (tool, has_own_home) = (self.facts.tool, self.facts.has_own_home);
        let is_slip = matches!(fault, Fault::Slip | Fault::PossibleSlip);
        let lines = [&wanted, &gem.origin].map(|origin| self.facts.declaration(origin, &name, is_slip));
        Finding { fault, severity, name, asker, wanted, chosen, tool, lines, has_own_home, unmet: None, strayed: None }
    }

    /// The entries for a gem's platforms would each give the same finding.
    fn report(&mut self, fault: Fault, severity: Severity, asker: String, wanted: &Origin, gem: &Chosen) {
        let finding = self.finding(fault, severity, asker, wanted, gem);
        if self.findings.last() != Some(&finding) {
            self.findings.push(finding);
        }
    }
}

/// Those of [`Facts::questions`] that an error, or a doubt about a path or git gem, rests on.
pub fn pressing_questions(facts: &Facts) -> Vec<(&Source, &str)> {
    let mut doubted = audit(facts);
    doubted.retain(|finding| finding.severity == Severity::Error || finding.fault == Fault::Unasked);
    let mut questions = facts.questions();
    questions.retain(|(home, name)| doubted.iter().any(|finding| finding.wanted.is(home) && finding.name == *name));
    questions
}
