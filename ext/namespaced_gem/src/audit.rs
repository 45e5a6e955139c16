//! `Native::Audit`, which collects facts, and `Native::Finding`.

use std::cell::RefCell;

use magnus::{Error, Module, Object, RArray, RHash, RModule, Ruby, Value, function, method};
use namespaced_gem_core::dependency::Kind;
use namespaced_gem_core::identity::audit::{self as core, Chosen, Copy, Facts, Severity, report, slips};
use namespaced_gem_core::identity::supply;

use crate::gemfile_sources::GemfileSources;
use crate::helpers::{Text, conflict, holding, items, keywords, texts, unwrapped};
use crate::lockfile::Lockfile;
use crate::origin::Origin;
use crate::record::Record;
use crate::router::Router;
use crate::supply::Set;
use crate::symbols::ToSymbol;
use crate::{dependency, gem_home};

#[magnus::wrap(class = "Namespaced::Gem::Native::Audit", free_immediately, wb_protected)]
struct Audit(RefCell<Facts>);

#[magnus::wrap(class = "Namespaced::Gem::Native::Finding", free_immediately, wb_protected)]
struct Finding(core::Finding);

impl Audit {
    fn new(router: &Router, hash: RHash) -> Result<Self, Error> {
        let (default, guesses): (&Origin, RHash) = keywords(hash, &["default", "guesses"])?;
        let mut facts = router.read().facts();
        facts.default_source = default.0.source().cloned();
        facts.guesses = guesses.to_hash_map()?;
        Ok(Self(RefCell::new(facts)))
    }

    fn add_lockfile(&self, lockfile: &Lockfile, gemfile: &GemfileSources) {
        self.0.borrow_mut().add_lockfile(&lockfile.0, &gemfile.0.locked_defaults);
    }

    fn add(&self, name: Text, number: Text, origin: &Origin, dependencies: RArray) -> Result<(), Error> {
        let gem = Chosen::new(&name.0, &number.0, origin.0.clone(), texts(dependencies)?);
        self.0.borrow_mut().gems.push(gem);
        Ok(())
    }

    fn positions(&self, name: &str, number: &str, origin: &Origin) -> Vec<usize> {
        let gems = &self.0.borrow().gems;
        let is_meant = |gem: &Chosen| gem.name == name && gem.number == number && gem.origin == origin.0;
        (0..gems.len()).filter(|at| is_meant(&gems[*at])).collect()
    }

    fn describe(&self, name: Text, number: Text, origin: &Origin, dependencies: RArray) -> Result<(), Error> {
        let mut dependencies = dependency::all(dependencies)?;
        dependencies.retain(|dependency| dependency.kind == Kind::Runtime);
        for at in self.positions(&name.0, &number.0, origin) {
            self.0.borrow_mut().describe(at, dependencies.clone());
        }
        Ok(())
    }

    fn add_copy(&self, name: Text, number: Text, origin: &Origin, path: Text, record: Option<&Record>) {
        for at in self.positions(&name.0, &number.0, origin) {
            let copy = Copy { path: path.0.clone(), record: record.map(|record| record.0.clone()) };
            self.0.borrow_mut().add_copy(at, copy, true);
        }
    }

    fn read_gemspecs(&self, directories: RArray) -> Result<Vec<String>, Error> {
        Ok(gem_home::read(&mut self.0.borrow_mut(), &items(directories)?))
    }

    fn add_holding(&self, home: &Origin, name: Text, holds: Option<bool>) -> Result<(), Error> {
        home.source().map(|home| self.0.borrow_mut().add_holding(home, &name.0, holding(holds)))
    }

    fn add_namesake(&self, origin: &Origin, name: Text, holds: Option<bool>) -> Result<(), Error> {
        origin.source().map(|source| _ = self.0.borrow_mut().namesakes.insert((source.clone(), name.0), holding(holds)))
    }

    fn bare_questions(ruby: &Ruby, audit: &Self) -> RArray {
        let facts = audit.0.borrow();
        ruby.ary_from_iter(slips::questions(&facts).into_iter().map(|(source, name)| (Origin::of(source), name)))
    }

    fn add_twin(&self, name: Text, origin: &Origin) {
        self.0.borrow_mut().twins.insert((name.0, origin.0.clone()));
    }

    fn add_edited(&self, name: Text) {
        self.0.borrow_mut().edited.insert(name.0);
    }

    fn confirm_supplies(ruby: &Ruby, audit: &Self, set: Value) -> Result<(), Error> {
        let supplied = supply::confirmed(&audit.0.borrow(), &Set(ruby, set))?;
        audit.0.borrow_mut().supplied.extend(supplied);
        Ok(())
    }

    fn leave_out(&self, names: RArray) -> Result<(), Error> {
        self.0.borrow_mut().left_out.extend(texts(names)?);
        Ok(())
    }

    fn questions(ruby: &Ruby, audit: &Self) -> RArray {
        let facts = audit.0.borrow();
        ruby.ary_from_iter(facts.questions().into_iter().map(|(home, name)| (Origin::of(home), name)))
    }

    fn settled_questions(ruby: &Ruby, audit: &Self) -> RArray {
        let facts = audit.0.borrow();
        ruby.ary_from_iter(facts.settled_questions().into_iter().map(|(home, name)| (Origin::of(home), name)))
    }

    fn local_questions(ruby: &Ruby, audit: &Self) -> RArray {
        let facts = audit.0.borrow();
        ruby.ary_from_iter(facts.local_questions().into_iter().map(|(home, name)| (Origin::of(home), name)))
    }

    fn local_supplies(ruby: &Ruby, audit: &Self) -> RArray {
        let facts = audit.0.borrow();
        ruby.ary_from_iter(facts.local_supplies().into_iter().map(|(at, asker, name)| (Origin::of(at), asker, name)))
    }

    fn add_supplied(&self, name: Text) {
        self.0.borrow_mut().supplied.insert(name.0);
    }

    fn pressing_questions(ruby: &Ruby, audit: &Self) -> RArray {
        let facts = audit.0.borrow();
        ruby.ary_from_iter(core::pressing_questions(&facts).into_iter().map(|(home, name)| (Origin::of(home), name)))
    }

    fn named_sources(ruby: &Ruby, audit: &Self) -> RArray {
        ruby.ary_from_iter(audit.0.borrow().named_sources().into_iter().map(Origin::of))
    }

    fn findings(ruby: &Ruby, audit: &Self) -> RArray {
        let findings = core::audit(&audit.0.borrow());
        ruby.ary_from_iter(findings.into_iter().map(Finding))
    }
}

fn all(findings: RArray) -> Result<Vec<core::Finding>, Error> {
    unwrapped(findings, |finding: &Finding| finding.0.clone())
}

fn refuse(findings: RArray) -> Result<(), Error> {
    report::refusal(&all(findings)?).map_or(Ok(()), |message| Err(conflict(message)))
}

fn report(passed: bool, findings: RArray, unchecked: RArray, others: RArray, as_json: bool) -> Result<String, Error> {
    let (findings, unchecked, others) = (all(findings)?, all(unchecked)?, texts(others)?);
    Ok(if as_json {
        report::json(passed, &findings, &unchecked, &others)
    } else {
        report::text(&findings, &unchecked, &others)
    })
}

pub fn define(ruby: &Ruby, native: RModule) -> Result<(), Error> {
    let audit = native.define_class("Audit", ruby.class_object())?;
    audit.define_singleton_method("new", function!(Audit::new, 2))?;
    audit.define_method("add_lockfile", method!(Audit::add_lockfile, 2))?;
    audit.define_method("add", method!(Audit::add, 4))?;
    audit.define_method("describe", method!(Audit::describe, 4))?;
    audit.define_method("add_copy", method!(Audit::add_copy, 5))?;
    audit.define_method("read_gemspecs", method!(Audit::read_gemspecs, 1))?;
    audit.define_method("add_holding", method!(Audit::add_holding, 3))?;
    audit.define_method("add_namesake", method!(Audit::add_namesake, 3))?;
    audit.define_method("bare_questions", method!(Audit::bare_questions, 0))?;
    audit.define_method("review_bare_names", method!(|it: &Audit| it.0.borrow_mut().reviews_bare_names = true, 0))?;
    audit.define_method("own_home=", method!(|it: &Audit, own: bool| it.0.borrow_mut().has_own_home = own, 1))?;
    audit.define_method("add_twin", method!(Audit::add_twin, 2))?;
    audit.define_method("add_edited", method!(Audit::add_edited, 1))?;
    audit.define_method("confirm_supplies", method!(Audit::confirm_supplies, 1))?;
    audit.define_method("leave_out", method!(Audit::leave_out, 1))?;
    audit.define_method("forget_twins", method!(|audit: &Audit| audit.0.borrow_mut().twins.clear(), 0))?;
    audit.define_method("questions", method!(Audit::questions, 0))?;
    audit.define_method("settled_questions", method!(Audit::settled_questions, 0))?;
    audit.define_method("local_questions", method!(Audit::local_questions, 0))?;
    audit.define_method("local_supplies", method!(Audit::local_supplies, 0))?;
    audit.define_method("add_supplied", method!(Audit::add_supplied, 1))?;
    audit.define_method("pressing_questions", method!(Audit::pressing_questions, 0))?;
    audit.define_method("named_sources", method!(Audit::named_sources, 0))?;
    audit.define_method("findings", method!(Audit::findings, 0))?;

    let finding = native.define_class("Finding", ruby.class_object())?;
    finding.define_singleton_method("refuse", function!(refuse, 1))?;
    finding.define_singleton_method("report", function!(report, 5))?;
    finding.define_method("error?", method!(|f: &Finding| f.0.severity == Severity::Error, 0))?;
    finding.define_method("fault", method!(|ruby: &Ruby, f: &Finding| f.0.fault.to_symbol(ruby), 0))?;
    finding.define_method("severity", method!(|ruby: &Ruby, f: &Finding| f.0.severity.to_symbol(ruby), 0))?;
    finding.define_method("name", method!(|f: &Finding| f.0.name.clone(), 0))?;
    finding.define_method("asker", method!(|f: &Finding| f.0.asker.clone(), 0))?;
    finding.define_method("wanted", method!(|f: &Finding| Origin(f.0.wanted.clone()), 0))?;
    finding.define_method("resolvable?", method!(|f: &Finding| f.0.is_resolvable(), 0))?;
    finding.define_method("elsewhere?", method!(|f: &Finding| f.0.is_elsewhere(), 0))?;
    finding.define_method("problem", method!(|f: &Finding| f.0.problem(), 0))?;
    finding.define_method("to_s", method!(|f: &Finding| f.0.to_string(), 0))
}
