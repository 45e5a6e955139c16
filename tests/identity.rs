//! The rules about origins, as `docs/security.md` numbers them.

use namespaced_gem_core::checksum::Checksum;
use namespaced_gem_core::dependency::{self, Dependency, DependencyError};
use namespaced_gem_core::identity::{Claim, History, Route, Router, Tool, copy};
use namespaced_gem_core::lockfile::Lockfile;
use namespaced_gem_core::origin::Origin;
use namespaced_gem_core::record::Record;
use namespaced_gem_core::settings::Servers;
use namespaced_gem_core::source::Source;

/// `tool` and `part` are locked in a namespace, and `rake` on the default source.
const LOCKFILE: &str = "GEM\n  remote: https://h/\n  specs:\n    rake (13.0.0)\n\n\
    GEM\n  remote: https://h/@a/\n  specs:\n    part (1.0.0)\n    tool (1.0.0)\n      part\n      rake (>= 12)\n\n\
    DEPENDENCIES\n  tool!\n";

fn source(namespace: &str) -> Source {
    Source::parse(&format!("https://h/{namespace}")).unwrap()
}

fn at(namespace: &str) -> Origin {
    Origin::At(source(namespace))
}

fn dependency(name: &str) -> Dependency {
    Dependency::parse(name, ">= 0", &Servers::default()).unwrap()
}

fn digest(byte: &str) -> Checksum {
    Checksum::parse(&byte.repeat(32)).unwrap()
}

fn router(lockfile: &str, declared: &[&str]) -> Router {
    let mut router = Router::new(Tool::Gemfile, History::from_lockfile(&Lockfile::parse(lockfile), &[source("")]));
    declared.iter().for_each(|name| router.declarations.add(&dependency(name)));
    router
}

fn named(name: &str, asker: &str) -> Claim {
    let dependency = dependency(name);
    Claim { origin: dependency.origin(), dependency, asker: asker.into(), home: None, declared: false }
}

fn from_home(name: &str, home: &str, origin: Origin) -> Claim {
    Claim { origin, home: Some(source(home)), ..named(name, "tool 1.0.0") }
}

fn probe(home: &str, otherwise: Origin) -> Route {
    Route::Probe { home: source(home), found: at(home), otherwise }
}

fn moves(router: &Router, claims: &[Claim], still_has: bool) -> Vec<String> {
    router.moves(claims, |_, _| Ok::<_, ()>(still_has)).unwrap().iter().map(ToString::to_string).collect()
}

#[test]
fn routes_follow_the_order_of_the_rules() {
    let (util, home) = (dependency("util"), source("@home"));
    let mut router = router("", &[]);
    assert_eq!(router.route(&util, "x", None), Route::At(Origin::Default));
    assert_eq!(router.route(&util, "x", Some(&home)), probe("@home", Origin::Default));
    router.declarations.add(&dependency("https://h/@declared/util"));
    assert_eq!(router.route(&util, "x", Some(&home)), Route::At(at("@declared")));
    assert_eq!(router.route(&dependency("https://h/@named/util"), "x", Some(&home)), Route::At(at("@named")));
    router.declarations.add_local(&util);
    assert_eq!(router.route(&dependency("https://h/@named/util"), "x", None), Route::At(Origin::Local));
}

#[test]
fn a_plain_declaration_overrules_only_a_namespace_that_the_user_named() {
    let router = router("", &["util", "https://h/@a/tool"]);
    assert_eq!(router.route(&dependency("util"), "tool", Some(&source("@a"))), Route::At(Origin::Default));
    assert_eq!(router.route(&dependency("util"), "deep", Some(&source("@b"))), probe("@b", Origin::Default));
}

#[test]
fn one_named_namespace_supplies_a_shared_dependency_and_says_so() {
    let mut router = router("", &["https://h/@a/tool", "https://h/@b/tool2"]);
    router.offer("util", &source("@unnamed"));
    assert_eq!(router.route(&dependency("util"), "x", None), Route::At(Origin::Default));
    router.offer("util", &source("@a"));
    assert_eq!(router.route(&dependency("util"), "x", None), Route::At(at("@a")));
    assert_eq!(router.route(&dependency("util"), "tool2", Some(&source("@b"))), probe("@b", at("@a")));
    let lines = router.displacements(&[Claim { origin: at("@a"), ..named("util", "plain 1.0") }]);
    assert!(lines[0].starts_with("Using https://h/@a/util for plain 1.0"), "{lines:?}");
    router.offer("util", &source("@b"));
    assert_eq!(router.route(&dependency("util"), "x", None), Route::At(Origin::Default));
}

#[test]
fn a_chosen_gem_can_make_its_namespace_the_supplier() {
    let mut router = router("", &["https://h/@a/tool"]);
    let claims = [from_home("util", "@a", at("@a")), named("util", "plain 1.0")];
    assert!(router.supply_chosen(&claims));
    assert!(!router.supply_chosen(&claims));
}

#[test]
fn each_conflict_names_origins_askers_and_the_settling_line() {
    let router = router("", &[]);
    let left = named("https://gem.coop/@a/util", "left 1.0");
    assert!(router.conflicts(&[left.clone(), named("https://beta.gem.coop/@a/util", "beta 1.0")]).is_empty());

    let message = router.conflicts(&[left.clone(), named("util", "plain 1.0")])[0].to_string();
    assert!(message.contains("https://gem.coop/@a/util is needed by left 1.0"), "{message}");
    assert!(message.contains("util from the default source is needed by plain 1.0"), "{message}");
    assert!(message.ends_with("gem \"https://gem.coop/@a/util\""), "{message}");

    let both = router.conflicts(&[left, named("@b/util", "right 1.0"), named("@a/z", "x"), named("z", "y")]);
    assert_eq!(both.len(), 2);
    assert!(both[0].to_string().contains("path:"));
}

#[test]
fn the_same_bytes_in_two_places_are_one_gem() {
    let mut router = router("", &[]);
    assert!(router.join("util", at("@a"), &[digest("aa"), digest("bb")]));
    assert!(router.join("util", at("@b"), &[digest("bb"), digest("cc")]));
    assert!(router.conflicts(&[named("https://h/@a/util", "x"), named("https://h/@b/util", "y")]).is_empty());
    let allowed = [Some(digest("aa")), Some(digest("bb")), None].map(|checksum| router.allows("util", checksum));
    assert_eq!(allowed, [false, true, false]);
    assert!(!router.join("util", Origin::Default, &[digest("aa")]));
}

#[test]
fn only_a_record_vouches_for_a_namespace() {
    let record = Record { origins: vec![at("@a")], ..Record::default() };
    assert!(copy::is_vouched_for(Some(&record), &at("@a"), &[]));
    assert!(!copy::is_vouched_for(Some(&record), &Origin::Default, &[]));
    assert!(copy::is_vouched_for(Some(&record), &Origin::Default, &[source("@a")]));
    assert!(copy::is_vouched_for(None, &Origin::Default, &[]));
    assert!(copy::is_vouched_for(None, &at("private"), &[source("private")]));
    assert!(!copy::is_vouched_for(None, &at("@a"), &[source("@a")]));
}

#[test]
fn only_the_same_bytes_or_a_plain_gem_may_replace_a_copy() {
    let new = Record::new(Some(digest("aa")), &[at("@a")], &[]);
    let replaces = |new, checksum| copy::may_replace(None, new, || Ok::<_, ()>(checksum)).unwrap();
    assert!(replaces(&new, Some(digest("aa"))) && !replaces(&new, Some(digest("bb"))) && !replaces(&new, None));
    assert!(replaces(&Record::default(), None));
    assert!(!copy::is_same_gem(None, None));
}

#[test]
fn a_namespace_that_gains_a_gem_does_not_take_it_over() {
    let mut router = router(LOCKFILE, &["https://h/@a/tool"]);
    router.offer("rake", &source("@a"));
    assert_eq!(router.route(&dependency("rake"), "tool", Some(&source("@a"))), Route::At(Origin::Default));
}

#[test]
fn a_gem_that_its_namespace_loses_does_not_move_unasked() {
    let claims = [from_home("part", "@a", Origin::Default)];
    let unasked = router(LOCKFILE, &["https://h/@a/tool"]);
    assert!(moves(&unasked, &claims, false)[0].ends_with("gem \"part\""));
    assert!(moves(&unasked, &claims, true).is_empty());
    assert!(moves(&router(LOCKFILE, &["https://h/@a/tool", "part"]), &claims, false).is_empty());
}

#[test]
fn only_a_written_server_moves_a_namespace() {
    let router = router(LOCKFILE, &[]);
    assert!(moves(&router, &[named("@a/tool", "x")], true)[0].contains("NAMESPACED_GEM_SERVER=https://h"));
    assert!(moves(&router, &[named("https://other/@a/tool", "x")], true).is_empty());
    assert!(Lockfile::parse(LOCKFILE).check_server(&dependency("@a/new")).is_err());
    assert!(Lockfile::parse(LOCKFILE).check_server(&dependency("https://other/@a/new")).is_ok());
}

#[test]
fn a_named_namespace_keeps_supplying_what_is_locked_there() {
    for (declared, origin) in [("https://h/@a/other", at("@a")), ("other", Origin::Default)] {
        let mut router = router(LOCKFILE, &[declared]);
        router.keep_supplies("part");
        assert_eq!(router.route(&dependency("part"), "tool", None), Route::At(origin));
    }
    let lines = router(LOCKFILE, &[]).departures(&[named("part", "tool 1.0.0")]);
    assert!(lines[0].ends_with("gem \"https://h/@a/part\""), "{lines:?}");
}

#[test]
fn a_merged_lockfile_does_not_take_a_sibling_out_of_its_namespace() {
    let merged = LOCKFILE.replace("    rake (13.0.0)", "    part (9.0.0)\n    rake (13.0.0)");
    let route = router(&merged, &[]).route(&dependency("part"), "tool", Some(&source("@a")));
    assert_eq!(route, probe("@a", Origin::Default));
}

#[test]
fn merging_gives_a_name_its_source_and_keeps_plain_doubles() {
    let with = |name, requirement| Dependency::parse(name, requirement, &Servers::default()).unwrap();
    let merged = dependency::merge(&[with("util", "< 2"), with("x", "> 1"), with("@a/util", "> 1"), with("x", "< 3")]);
    let merged = merged.unwrap();
    assert_eq!(merged.iter().map(|it| it.name.as_str()).collect::<Vec<_>>(), ["util", "x", "x"]);
    assert!(merged[0].source.is_some());
    assert_eq!(merged[0].requirement.to_list(), ["< 2", "> 1"]);

    let many: Vec<_> = (0..2_001).map(|n| dependency(&format!("g{n}"))).collect();
    assert_eq!(dependency::merge(&many), Err(DependencyError::TooMany));

    let scattered: Vec<_> = (0..201).map(|n| dependency(&format!("@n{n}/g{n}"))).collect();
    assert_eq!(dependency::merge(&scattered), Err(DependencyError::TooManyNamespaces));
    assert!(dependency::merge(&scattered[1..]).is_ok());
}

#[test]
fn a_lockfile_reads_the_same_with_any_line_end_or_a_byte_order_mark() {
    assert_eq!(Lockfile::parse(&format!("\u{feff}{}", LOCKFILE.replace('\n', "\r\n"))), Lockfile::parse(LOCKFILE));
    assert_eq!(Lockfile::parse(LOCKFILE).gems[2].dependencies, ["part", "rake"]);
}

#[test]
fn only_a_source_that_no_line_of_the_gemfile_chose_was_discovered() {
    let lockfile = Lockfile::parse(&LOCKFILE.replace("  tool!", "  rake"));
    assert_eq!(lockfile.discovered(Some(&source("")), &[]), ["https://h/@a/"]);
    assert_eq!(lockfile.defaults(Some(&source("new")), &[]), [source("")]);
    assert!(lockfile.discovered(Some(&source("")), &[source("@a")]).is_empty());
    assert!(Lockfile::parse(LOCKFILE).discovered(Some(&source("")), &[]).is_empty());
}

#[test]
fn a_record_that_is_cut_anywhere_stands_for_no_gem() {
    let text = Record::new(Some(digest("ab")), &[at("@a")], &[dependency("https://h/@b/util")]).to_string();
    for end in "# namespaced-gem: ".len()..text.len() {
        assert_eq!(Record::parse_or_blank(&text[..end]).unwrap().map(|it| it.origins), Some(Vec::new()), "{end}");
    }
}
