//! The rules that ask sources as they go, against sources that are tables.

use std::cell::RefCell;

use namespaced_gem_core::checksum::Checksum;
use namespaced_gem_core::dependency::Dependency;
use namespaced_gem_core::identity::audit::Holding;
use namespaced_gem_core::identity::gemfile_sources::serving;
use namespaced_gem_core::identity::objections::{self, Sources};
use namespaced_gem_core::identity::supply::{self, Namespaces};
use namespaced_gem_core::identity::{Claim, History, Route, Router, Tool};
use namespaced_gem_core::lockfile::Lockfile;
use namespaced_gem_core::origin::Origin;
use namespaced_gem_core::settings::Servers;
use namespaced_gem_core::source::Source;

fn at(path: &str) -> Origin {
    Origin::At(Source::parse(&format!("https://h/{path}")).unwrap())
}

fn dependency(name: &str) -> Dependency {
    Dependency::parse(name, ">= 0", &Servers::default()).unwrap()
}

fn claim(name: &str, declared: bool) -> Claim {
    let dependency = dependency(&format!("https://h/{name}"));
    Claim { origin: dependency.origin(), dependency, asker: "tool 1.0.0".into(), home: None, declared }
}

fn router() -> RefCell<Router> {
    RefCell::new(Router::new(Tool::Gemfile, History::default()))
}

/// The bytes of each namespace's releases.
struct Releases(&'static [(&'static str, &'static [u8])]);

impl Sources for Releases {
    type Error = ();

    fn is_offline(&self) -> Result<bool, ()> {
        Ok(false)
    }

    fn lists(&self, _: &Source, _: &str) -> Result<bool, ()> {
        Err(())
    }

    fn checksums(&self, origin: &Origin, _: &str) -> Result<Vec<Checksum>, ()> {
        Ok(self.0.iter().filter(|(path, _)| at(path) == *origin).map(|(_, bytes)| Checksum::of(bytes)).collect())
    }

    fn former_checksums(&self, _: &Origin, _: &str) -> Result<Vec<Checksum>, ()> {
        Err(())
    }
}

#[test]
fn only_the_same_bytes_overcome_a_conflict() {
    let claims = [claim("@a/util", false), claim("@b/util", false)];
    for (releases, is_overcome) in [
        (Releases(&[("@a", b"one"), ("@a", b"two"), ("@b", b"one")]), true),
        (Releases(&[("@a", b"one"), ("@b", b"two")]), false),
        (Releases(&[("@a", b"one")]), false),
    ] {
        let router = router();
        let verdict = objections::judge(&router, &claims, &claims, &releases).unwrap();
        assert_eq!(verdict.overcome.len(), usize::from(is_overcome));
        assert_eq!(objections::message(&verdict.standing).is_none(), is_overcome);
        assert_eq!(router.borrow().allows("util", Some(Checksum::of(b"one"))), is_overcome);
        assert!(!router.borrow().allows("util", Some(Checksum::of(b"two"))));
    }
}

/// `tool` needs `part`, `rake` and `doubt`, and each of those needs one more gem.
struct Namespace {
    is_offline: bool,
}

impl Namespaces for Namespace {
    type Error = ();

    fn is_offline(&self) -> Result<bool, ()> {
        Ok(self.is_offline)
    }

    fn request(&self, _: &Origin, _: &str) -> Result<(), ()> {
        Ok(())
    }

    fn needs(&self, _: &Source, _: &Origin, name: &str) -> Result<Vec<Dependency>, ()> {
        Ok(match name {
            "tool" => ["part", "rake", "doubt"].map(dependency).to_vec(),
            "part" | "rake" | "doubt" => vec![dependency(&format!("below_{name}"))],
            _ => vec![dependency("part")],
        })
    }

    fn holding(&self, _: &Source, name: &str) -> Result<Holding, ()> {
        Ok(match name {
            "rake" => Holding::No,
            "doubt" => Holding::Unknown,
            _ => Holding::Yes,
        })
    }
}

#[test]
fn a_named_namespace_supplies_what_it_holds_or_fails_to_answer_for() {
    for (is_offline, expected) in [(false, vec!["part", "below_part", "doubt"]), (true, vec!["part", "below_part"])] {
        let (router, tool) = (router(), claim("@a/tool", true));
        router.borrow_mut().declarations.add(&tool.dependency);
        supply::gather(&router, &[tool], &Namespace { is_offline }).unwrap();
        let mut names = vec!["part", "below_part", "rake", "below_rake", "doubt", "below_doubt"];
        names.retain(|name| router.borrow().route(&dependency(name), "plain", None) == Route::At(at("@a")));
        assert_eq!(names, expected);
    }
}

#[test]
fn a_namespace_supplies_what_its_overridden_gem_needs() {
    let (router, tool) = (router(), claim("@a/tool", true));
    router.borrow_mut().declarations.add(&tool.dependency);
    router.borrow_mut().declarations.add_local(&dependency("part"));
    supply::gather(&router, &[tool], &Namespace { is_offline: false }).unwrap();
    let route = |name| router.borrow().route(&dependency(name), "part", None);
    assert_eq!([route("part"), route("below_part")], [Route::At(Origin::Local), Route::At(at("@a"))]);
}

#[test]
fn a_path_gem_keeps_a_locked_gem_that_the_namespaces_gem_of_its_name_needs() {
    for (local, locked, is_kept) in [
        ("tool", "part", true),
        ("tool", "other", false),
        ("tool", "rake", false),
        ("rake", "part", false),
        ("doubt", "part", true),
    ] {
        let text = format!(
            "PATH\n  remote: x\n  specs:\n    {local} (1)\n      {locked}\n\nGEM\n  remote: https://h/@a/\n  specs:\n    {locked} (1)\n"
        );
        let router = RefCell::new(Router::new(Tool::Gemfile, History::from_lockfile(&Lockfile::parse(&text), &[])));
        router.borrow_mut().declarations.add(&dependency("https://h/@a/unrelated"));
        router.borrow_mut().declarations.add_local(&dependency(local));
        supply::gather(&router, &[], &Namespace { is_offline: false }).unwrap();
        let route = router.borrow().route(&dependency(locked), local, None);
        assert_eq!(route == Route::At(at("@a")), is_kept, "{local} needs {locked}");
    }
}

#[test]
fn a_block_serves_a_uri_name_unless_a_view_of_its_namespace_is_named() {
    let (whole, view) = (at("@a"), at("@a/cooldown"));
    let serve = |blocks: &[&Origin], named: &Origin| {
        let blocks: Vec<_> = blocks.iter().copied().cloned().collect();
        serving(&whole, &blocks, std::slice::from_ref(named)).map_err(|origin| origin.source().unwrap().to_string())
    };
    assert_eq!(serve(&[&at("@b"), &whole], &whole), Ok(1));
    assert_eq!(serve(&[&whole, &view], &whole), Ok(1));
    assert_eq!(serve(&[&whole], &view), Err("https://h/@a/cooldown".into()));
    assert_eq!(serve(&[&at("@b")], &whole), Err("https://h/@a".into()));
}
