//! The map from names to origins, as tables of cases.

use namespaced_gem_core::dependency::Dependency;
use namespaced_gem_core::identity::map::{OriginMap, Pick, View};
use namespaced_gem_core::identity::{Claim, History, Router, Tool};
use namespaced_gem_core::lockfile;
use namespaced_gem_core::origin::Origin;
use namespaced_gem_core::settings::Servers;
use namespaced_gem_core::version::Version;

fn dependency(name: &str) -> Dependency {
    Dependency::parse(name, ">= 0", &Servers::default()).unwrap()
}

fn origin(name: &str) -> Origin {
    dependency(name).origin()
}

fn claim(name: &str) -> Claim {
    Claim { dependency: dependency(name), origin: origin(name), asker: String::new(), home: None, declared: false }
}

/// `tool 2 @a/util`: a release, and what it needs.
fn pick(text: &str) -> Pick {
    let words: Vec<_> = text.split(' ').collect();
    let claims = words[2..].iter().copied().map(claim).collect();
    Pick { name: words[0].into(), version: Version::parse(words[1]).unwrap(), claims }
}

/// After the user has declared those gems and a block for `@block`, and each round has chosen its releases.
fn after(declared: &[&str], rounds: &[&[&str]]) -> (Router, OriginMap) {
    let mut router = Router::new(Tool::Gemfile, History::default());
    router.declarations.add_blocks(dependency("@block/x").source);
    declared.iter().for_each(|name| router.declarations.add(&dependency(name)));
    let mut map = OriginMap::new(Origin::Default);
    rounds.iter().for_each(|round| map.follow(&router, &round.iter().copied().map(pick).collect::<Vec<_>>()));
    (router, map)
}

type Names = &'static [&'static str];

#[test]
fn a_name_goes_where_the_chosen_releases_want_it() {
    let cases: [(Names, &[Names], &str); 8] = [
        (&[], &[], "util"),
        (&[], &[&["tool 1 @a/util"]], "@a/util"),
        (&[], &[&["tool 1 @a/util"], &["tool 2 @b/util"]], "@b/util"),
        (&[], &[&["tool 1 @a/util"], &["tool 2 util"]], "util"),
        (&[], &[&["tool 1 @a/util"], &["app 1 @b/util", "tool 1 @a/util"]], "@a/util"),
        (&[], &[&["app 1 util", "tool 1 @a/util"]], "@a/util"),
        (&["@a/util"], &[&["tool 1 @b/util"]], "@a/util"),
        (&["util"], &[&["tool 1 @b/util"]], "util"),
    ];
    for (declared, rounds, expected) in cases {
        let (router, map) = after(declared, rounds);
        assert_eq!(map.origin(&router, "util"), origin(expected), "{declared:?} {rounds:?}");
    }
}

#[test]
fn a_dependency_is_shown_only_where_it_agrees_with_the_map() {
    const WENT_BACK: &[Names] = &[&["tool 5 @b/util"], &["tool 3 @a/util"]];
    let cases: [(&[Names], &str, View); 11] = [
        (&[], "tool 1 util", View::Shown),
        (&[], "tool 1 @a/util", View::Hidden),
        (&[&["tool 1 @a/util"]], "app 1 @a/util", View::Shown),
        (&[&["tool 1 @a/util"]], "app 1 util", View::Hidden),
        (WENT_BACK, "tool 5 @b/util", View::Barred),
        (WENT_BACK, "tool 4 @b/util", View::Barred),
        (WENT_BACK, "tool 2 @b/util", View::Hidden),
        (WENT_BACK, "app 5 @b/util", View::Hidden),
        (&[&["tool 5 @b/util"], &["app 1 @a/util"]], "tool 2 @b/util", View::Barred),
        (&[&["tool 1 @b/util"], &["tool 3 @a/util"]], "tool 1 @b/util", View::Barred),
        (&[&["tool 1 @b/util"], &["tool 3 @a/util"]], "tool 4 @b/util", View::Hidden),
    ];
    for (rounds, release, expected) in cases {
        let ((router, map), pick) = (after(&[], rounds), pick(release));
        assert_eq!(map.view(&router, &pick.name, &pick.version, &pick.claims[0]), expected, "{rounds:?} {release}");
    }
}

#[test]
fn a_dependency_that_nothing_meets_needs_no_turn() {
    let (router, mut map) = after(&["@a/util"], &[]);
    map.bar(claim("@b/util"));
    let view = |name| map.view(&router, "tool", &Version::parse("1").unwrap(), &claim(name));
    assert_eq!([view("@b/util"), view("@c/util")], [View::Barred, View::Hidden]);
}

#[test]
fn the_tool_chooses_only_between_the_sources_that_the_user_wrote() {
    let cases: [(&[Names], &str, bool); 6] = [
        (&[], "util", true),
        (&[], "@block/util", true),
        (&[], "@a/util", false),
        (&[&["tool 1 @a/util"]], "util", false),
        (&[&["tool 1 @block/util"]], "util", false),
        (&[&["tool 1 @block/util"]], "@block/util", true),
    ];
    for (rounds, gem, expected) in cases {
        let (router, map) = after(&[], rounds);
        assert_eq!(map.admits(&router, "util", &origin(gem)), expected, "{rounds:?} {gem}");
        assert!(map.admits(&router, "util", &Origin::Local));
    }
    let (router, map) = after(&["@a/own"], &[&["tool 1 @a/util @a/own"]]);
    assert_eq!(map.contested(&router), ["util"]);
}

#[test]
fn a_lockfile_stays_whole_without_the_gems_that_move() {
    let text = "GEM\n  specs:\n    part (1.0)\n      rake\n    rake (13.0)\n    tool (1.0)\n      part (>= 1)\n      rake\n\n\
        DEPENDENCIES\n  rake\n  tool!\n\nCHECKSUMS\n  part (1.0) sha256=ab\n  tool (1.0) sha256=cd\n";
    let rest = "GEM\n  specs:\n    rake (13.0)\n    tool (1.0)\n      rake\n\n\
        DEPENDENCIES\n  tool!\n\nCHECKSUMS\n  tool (1.0) sha256=cd\n";
    assert_eq!(lockfile::without_gems(text, &["part".into()], &["rake".into()]), rest);
}
