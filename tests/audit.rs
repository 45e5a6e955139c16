//! The audit, as a table of results and what it finds in each.

use namespaced_gem_core::dependency::Dependency;
use namespaced_gem_core::identity::audit::{Chosen, Copy, Facts, Fault, Gemspecs, Holding, Severity, audit};
use namespaced_gem_core::identity::{Declarations, History, Tool};
use namespaced_gem_core::lockfile::Lockfile;
use namespaced_gem_core::origin::Origin;
use namespaced_gem_core::record::Record;
use namespaced_gem_core::requirement::Requirement;
use namespaced_gem_core::settings::Servers;
use namespaced_gem_core::source::Source;

fn source(place: &str) -> Source {
    Source::parse(&format!("https://h/{place}")).unwrap()
}

/// `@a/util`, `util`, or `./util` for a path gem.
fn split(id: &str) -> (Origin, &str) {
    match id.rsplit_once('/') {
        Some((".", name)) => (Origin::Local, name),
        Some((place, name)) => (Origin::At(source(place)), name),
        None => (Origin::Default, id),
    }
}

fn dependency(id: &str) -> Dependency {
    let (origin, name) = split(id);
    Dependency::parse(&origin.label(name), ">= 0", &Servers::default()).unwrap()
}

/// Each line of `story` is one fact.
fn facts(story: &str) -> Facts {
    let mut facts = Facts::new(Tool::Gemfile, Declarations::default(), History::default());
    facts.default_source = Some(source(""));
    for line in story.split("; ") {
        let words: Vec<_> = line.split(' ').collect();
        let (origin, name) = split(words.get(1).unwrap_or(&""));
        match words[0] {
            "declare" => facts.declarations.add(&dependency(words[1])),
            "bare" => {
                facts.declarations.add(&dependency(name));
                facts.declarations.bare.insert(name.to_owned());
            }
            "drop" => _ = facts.declarations.dropped.insert((Some(words[2].to_owned()), name.to_owned())),
            "reviewed" => facts.reviews_bare_names = true,
            "namesake" | "proxied" => {
                let holding = if words[0] == "namesake" { Holding::Yes } else { Holding::No };
                facts.namesakes.insert((origin.source().unwrap().clone(), name.to_owned()), holding);
            }
            "path" => facts.declarations.add_local(&dependency(words[1])),
            "override" => facts.declarations.overridden.push(dependency(words[1])),
            "block" => facts.declarations.add_blocks([source(words[1])]),
            "listed" => _ = facts.listed.insert(name.to_owned()),
            "edited" => _ = facts.edited.insert(name.to_owned()),
            "supplied" => _ = facts.supplied.insert(name.to_owned()),
            "guessed" => {
                _ = facts.guesses.insert(name.to_owned(), words[2..].iter().map(|it| it.to_string()).collect())
            }
            "described" => facts.describe(0, words[1..].iter().map(|id| dependency(id)).collect()),
            "requires" => {
                facts.gems[0].release.as_mut().unwrap()[0].requirement = Requirement::parse(words[1]).unwrap()
            }
            "without" => _ = facts.left_out.insert(name.to_owned()),
            "holds" => facts.add_holding(origin.source().unwrap(), name, Holding::Yes),
            "lacks" => facts.add_holding(origin.source().unwrap(), name, Holding::No),
            "silent" => facts.add_holding(origin.source().unwrap(), name, Holding::Unknown),
            "twin" => _ = facts.twins.insert((name.to_owned(), origin)),
            "was" => {
                let remote = origin.source().cloned().unwrap_or_else(|| source(""));
                let text = format!("GEM\n  remote: {remote}\n  specs:\n    {name} (1)\n");
                facts.history = History::from_lockfile(&Lockfile::parse(&text), &[source("")]);
            }
            "gem" | "unread" => {
                let needs: Vec<_> = words[2..].iter().map(|id| dependency(id)).collect();
                let names = needs.iter().map(|need| need.name.clone()).collect();
                let release = (words[0] == "gem").then_some(needs);
                facts.gems.push(Chosen { release, ..Chosen::new(name, "1.0", origin, names) });
            }
            "unlinked" => facts.gems[0].dependencies.clear(),
            "found" => facts.gems[0].release.as_mut().unwrap()[0].found = Some(origin),
            "copy" => {
                let record = origin.source().map(|_| Record::new(None, std::slice::from_ref(&origin), &[]));
                facts.add_copy(0, Copy { path: "file".into(), record }, true);
            }
            other => panic!("{other}"),
        }
    }
    facts
}

#[test]
fn a_sound_result_has_no_finding() {
    for story in [
        "declare @a/tool; gem @a/tool part rack @b/core; gem @a/part; gem rack; gem @b/core; lacks @a/rack",
        "declare @a/util; gem app util; gem @a/util",
        "declare @a/tool; gem app part; gem @a/tool part; gem @a/part",
        "declare @a/tool; declare part; gem @a/tool part; gem part; found @a/part; holds @a/part",
        "path util; gem app @a/util; gem ./util",
        "declare @a/tool; path mine; gem ./mine util; gem @a/util",
        "declare @a/tool; path mine; edited mine; supplied util; gem ./mine util; gem @a/util",
        "gem app @a/util; gem @b/util; twin @a/util",
        "gem app util; gem @a/util; twin util",
        "block private; gem app util; gem private/util; gem util",
        "block private; gem private/util; copy util",
        "block one; block two; gem one/tool part; gem two/part; holds one/part",
        "gem @a/tool part; gem part; found @a/part; lacks @a/part",
        "guessed app util; unread app util; gem @a/util; described @a/util",
        "guessed app util; unread app util; gem @a/util; described",
        "gem @a/util; copy @a/util",
        "declare own/auth; bare log; gem log; proxied own/log",
        "declare own/auth; declare log; gem log; namesake own/log",
        "declare own/auth; bare log; was log; gem log; namesake own/log",
        "declare @a/tool; bare log; gem log; namesake @a/log",
        "block own; bare log; gem log; namesake own/log",
        "drop util app; gem app @a/util",
        "drop part tool; gem @a/tool part; gem part; holds @a/part",
        "listed util; gem @a/util",
        "override @a/util; override @a/absent; gem app @a/util; gem @a/util",
        "declare @a/tool; listed part; gem @a/tool part; gem @a/part",
    ] {
        assert_eq!(audit(&facts(story)), [], "{story}");
    }
}

#[test]
fn each_fault_is_found() {
    use {Fault::*, Severity::*};
    for (story, fault, severity) in [
        ("gem util; gem @a/util", Twice, Error),
        ("declare own/auth; bare log; gem log; namesake own/log", Slip, Error),
        ("declare own/auth; bare log; gem log", PossibleSlip, Error),
        ("declare @a/tool; bare log; was @a/log; gem log; namesake @a/log", Slip, Error),
        ("reviewed; block own; bare log; was log; gem log; namesake own/log", Slip, Error),
        ("reviewed; block own; bare log; was log; gem log", PossibleSlip, Unchecked),
        ("override @b/util; gem app @a/util; gem @a/util", Overridden, Error),
        ("override @a/util; gem util", Overridden, Error),
        ("declare @a/util; gem util", Elsewhere, Error),
        ("declare util; gem @a/util", Elsewhere, Error),
        ("path util; gem @a/util", Elsewhere, Error),
        ("gem app @a/util; gem util", Elsewhere, Error),
        ("gem app @a/util; gem @b/util", Elsewhere, Error),
        ("gem app util; gem @evil/util", Elsewhere, Error),
        ("gem app util; gem @a/util; found @a/util", Elsewhere, Error),
        ("block private; declare util; listed util; gem private/util", Outdated, Doubt),
        ("path util; listed util; gem util", Outdated, Doubt),
        ("gem app @a/util", Missing, Error),
        ("guessed app; gem app @a/util", Missing, Error),
        ("guessed app; gem app @a/util; gem @a/util; unlinked", Unnoted, Note),
        ("guessed app; gem app @a/util; gem @a/util; unlinked; without util", Missing, Error),
        ("guessed app util; gem app @a/util; gem @a/util; requires >1.0", Unmet, Error),
        ("guessed app util; unread app util; gem @a/util; described @b/util", Elsewhere, Error),
        ("guessed app; unread app util; gem @a/util; described util", Elsewhere, Error),
        ("gem app @a/util; gem @a/util; unlinked", Missing, Error),
        ("declare @a/tool; listed util; gem app util; gem @a/util", Withdrawn, Error),
        ("gem @a/tool part; gem part; found @a/part; was part", Unanswered, Unchecked),
        ("gem @a/tool part; gem part; was @a/part; lacks @a/part", Sibling, Error),
        ("path @a/tool; gem ./tool part; gem part; holds @a/part", LocalSibling, Error),
        ("path @a/tool; gem ./tool part; gem part", Unasked, Unchecked),
        ("gem @a/tool part; gem part", Unanswered, Unchecked),
        ("gem @a/tool part; gem part; lacks @a/part; silent @a/part", Unanswered, Unchecked),
        ("gem @a/tool part; gem part; holds @a/part", Sibling, Error),
        ("gem @a/tool part; gem part; holds @a/part; was part", Gained, Doubt),
        ("gem @a/tool part; gem part; holds @a/part; was part; found part", Gained, Note),
        ("block private; gem private/tool part; gem part; was private/part", Sibling, Error),
        ("block private; gem private/tool part; gem part; holds private/part", Gained, Doubt),
        ("block private; gem private/tool part; gem part", Unanswered, Unchecked),
        ("block private; gem private/tool part; gem part; was @a/part", Unanswered, Error),
        ("block private; gem private/tool part; gem part; was @a/part; holds private/part", Sibling, Error),
        ("gem @a/util; copy util", Namesake, Error),
        ("block own; gem own/util; gem app own/util; copy util", Namesake, Error),
        ("declare @a/tool; path mine; edited mine; gem ./mine util; gem @a/util", Elsewhere, Error),
        ("gem util; copy @a/util", Namesake, Error),
        ("block @a; gem util; copy @a/util", Namesake, Error),
        ("unread app namespaced-gem", Incomplete, Doubt),
        ("unread app util; gem @a/util", Unread, Unchecked),
    ] {
        let found = audit(&facts(story));
        assert_eq!(found.first().map(|it| (it.fault, it.severity)), Some((fault, severity)), "{story}");
    }
}

#[test]
fn a_finding_names_the_asker_both_origins_and_the_fix() {
    let message = audit(&facts("gem @a/tool part; gem part; holds @a/part"))[0].to_string();
    for part in ["https://h/@a/tool 1.0 needs", "part from the default source", "\n  gem \"https://h/@a/part\"\n"] {
        assert!(message.contains(part), "{message}");
    }
}

#[test]
fn only_a_short_name_means_the_locked_server() {
    let mut facts = facts("gem app @a/util");
    let elsewhere = Origin::At(Source::parse("https://other/@a").unwrap());
    facts.gems.push(Chosen { release: Some(Vec::new()), ..Chosen::new("util", "1", elsewhere, Vec::new()) });
    for (name, findings) in [("https://h/@a/util", 1), ("@a/util", 0)] {
        let written = Dependency::parse(name, ">= 0", &Servers::default()).unwrap();
        let record = Record::parse(&Record::new(None, &[], &[written]).to_string()).unwrap().unwrap();
        facts.gems[0].release = Some(record.dependencies());
        assert_eq!(audit(&facts).len(), findings, "{name}");
    }
}

#[test]
fn a_namespace_is_never_asked_about_another_namespaces_gem() {
    let facts = facts("declare @b/core; gem @a/tool core rack; gem @b/core; gem rack");
    assert_eq!(facts.questions(), [(&source("@a"), "rack")]);
}

#[test]
fn a_namespace_is_asked_about_a_sibling_that_another_has_supplied() {
    let story = "declare @b/app; gem @b/app @a/tool; gem @a/tool part @b/core; gem @b/part; gem @b/core";
    assert_eq!(facts(story).questions(), [(&source("@a"), "part")]);
    let faults =
        |answer| Vec::from_iter(audit(&facts(&format!("{story}; was @b/part; {answer}"))).iter().map(|it| it.fault));
    assert_eq!(faults("holds @a/part"), [Fault::Gained]);
    assert_eq!(faults("silent @a/part"), [Fault::Unanswered]);
    assert_eq!(faults("lacks @a/part"), []);
}

#[test]
fn nothing_is_asked_or_doubted_for_a_gem_that_is_left_out() {
    let mut facts = facts("gem @a/tool rack; gem @b/core rack; gem rack");
    facts.left_out.insert("tool".to_owned());
    assert_eq!(facts.questions(), [(&source("@b"), "rack")]);
    assert_eq!(audit(&facts).iter().map(|finding| finding.wanted.is(&source("@b"))).collect::<Vec<_>>(), [true]);
}

#[test]
fn a_gemspec_is_a_copy_of_the_gem_with_its_name_and_version() {
    let mut facts = Facts::new(Tool::Gemfile, Declarations::default(), History::default());
    facts.gems.push(Chosen::new("util", "1.0.0", Origin::At(source("@a")), Vec::new()));
    facts.gems.push(Chosen::new("near", "1.0.0", Origin::Local, Vec::new()));
    let gemspecs = Gemspecs::wanted_by(&facts);
    for (full_name, is_wanted) in [
        ("util-1.0.0", true),
        ("util-1.0", true),
        ("util-1.0.0-x86_64-linux", true),
        ("util-1.0.1", false),
        ("util-extra-1.0.0", false),
        ("near-1.0.0", false),
    ] {
        assert_eq!(gemspecs.is_wanted(full_name), is_wanted, "{full_name}");
    }
    assert!(gemspecs.add(&mut facts, "util-1.0.0", "util-1.0.0.gemspec", b"Gem::Specification.new"));
    assert!(audit(&facts).iter().any(|finding| finding.fault == Fault::Namesake));
    assert!(!gemspecs.add(&mut facts, "util-1.0.0", "util-1.0.0.gemspec", b"s.add_dependency(%q<namespaced-gem>)"));
}
