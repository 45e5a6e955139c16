//! The section's list and table, and the translations of a lockfile. `@a` and `@b` are on the server `https://h`.

use std::collections::{BTreeSet, HashMap};

use namespaced_gem_core::dependency::Dependency;
use namespaced_gem_core::gemfile::Gemfile;
use namespaced_gem_core::section::shown::{self, Declared, Shown};
use namespaced_gem_core::section::stored::{self, BuiltGem, Previous, Resolution, StandIn, Stored};
use namespaced_gem_core::section::{Kind, Line, List, Lockfiles, Names, OwnLine, Quote, Section, Table};
use namespaced_gem_core::settings::{Place, Servers};
use namespaced_gem_core::source::Source;
use namespaced_gem_core::version::Version;

/// `mine` is a built gem, which needs `@b/core`. `@a/tool` needs its sibling `part`.
const RESOLVED: &str = "\
GIT
  remote: ssh://h/far
  specs:
    far (1.0)

GEM
  remote: https://h/
  specs:
    mine (1.0)
      core (~> 1.0, >= 1.0.1)
      rack
    rack (1.0)

GEM
  remote: https://h/@a/
  specs:
    part (1.0)
    tool (1.0)
      part (= 1.0)

GEM
  remote: https://h/@b/
  specs:
    core (1.0.1)

DEPENDENCIES
  far!
  mine
  tool!

CHECKSUMS
  core (1.0.1) sha256=00
  part (1.0) sha256=00
";

const STORED: &str = "\
PATH
  remote: vendor
  glob: namespaced-gem.gemspec
  specs:
    namespaced-gem (0.5.0)

GIT
  remote: ssh://h/far
  specs:
    far (1.0)

GEM
  remote: https://h/
  specs:
    mine (1.0)
      namespaced-gem (>= 0.1.0)
      rack
    rack (1.0)

GEM
  remote: https://h/@a/
  specs:
    part (1.0)
    tool (1.0)
      part (= 1.0)

GEM
  remote: https://h/@b/
  specs:
    core (1.0.1)

DEPENDENCIES
  core (~> 1.0, >= 1.0.1)!
  far!
  mine
  namespaced-gem!
  part!
  tool!

CHECKSUMS
  core (1.0.1) sha256=00
  namespaced-gem (0.5.0)
  part (1.0) sha256=00
";

fn source(path: &str) -> Source {
    Source::parse(&format!("https://h/{path}")).unwrap()
}

fn servers() -> Servers {
    let mut servers = Servers::default();
    servers.state(None, Place::Server, "https://h").unwrap();
    servers
}

fn set(words: &str) -> BTreeSet<String> {
    words.split_whitespace().map(str::to_owned).collect()
}

/// Each is `NAME:GROUP` or `NAME:GROUP:PLATFORM`.
fn lines(text: &str) -> Vec<OwnLine> {
    let line = |word: &str| {
        let parts: Vec<_> = word.split(':').map(str::to_owned).collect();
        OwnLine { name: parts[0].clone(), groups: parts[1..2].into(), platforms: parts[2..].into(), has_source: true }
    };
    text.split(' ').map(line).collect()
}

const OWN: &str = "far:default mine:default tool:default";

fn mine(needs: &[(&str, &str)]) -> Vec<BuiltGem> {
    let dependencies =
        needs.iter().map(|(name, requirement)| Dependency::parse(name, requirement, &servers()).unwrap());
    vec![BuiltGem { name: "mine".into(), number: "1.0".into(), dependencies: dependencies.collect() }]
}

fn release() -> Vec<BuiltGem> {
    mine(&[("https://h/@b/core", "~> 1.0, >= 1.0.1"), ("rack", ">= 0")])
}

fn store(text: &str, own: &str, built: &[BuiltGem], previous: Previous) -> Stored {
    let resolution = Resolution {
        text,
        built,
        declared: Declared { lines: &lines(own), sources: &[source(""), source("@a")] },
        default_source: Some(&source("")),
        namespaces: &[source("@a"), source("@b")],
        in_gemspecs: &[],
        servers: &servers(),
    };
    stored::translate(resolution, previous, StandIn { folder: "vendor", version: None, running: "0.5.0" })
}

fn first(own: &str) -> Stored {
    store(RESOLVED, own, &release(), Previous { text: "", list: &List::default() })
}

fn show(text: &str, list: &List) -> Shown {
    let declared = Declared { lines: &lines(OWN), sources: &[source(""), source("@a")] };
    shown::translate(text, list, declared, &Version::parse("0.5.0").unwrap())
}

#[test]
fn a_lockfile_goes_to_stock_bundlers_form_and_back() {
    let stored = first(OWN);
    assert_eq!(stored.text, STORED);
    for text in [STORED.to_owned(), STORED.replace('\n', "\r\n")] {
        let guesses = HashMap::from([("mine".to_owned(), vec!["core".to_owned()])]);
        assert_eq!(show(&text, &stored.list), Shown { text: RESOLVED.into(), guesses });
    }
}

#[test]
fn a_line_has_only_the_requirements_that_stock_bundler_cannot_see() {
    let list = first(OWN).list;
    assert_eq!(list.lines["part"], Line { source: Some(source("@a")), ..Line::default() });
    assert_eq!(list.lines["core"].requirements, BTreeSet::from(["~> 1.0".into(), ">= 1.0.1".into()]));
    assert_eq!(list.lines.len(), 2);
}

#[test]
fn a_line_follows_its_askers_groups_and_platforms() {
    for (own, groups, platforms) in [
        ("mine:test", "test", ""),
        ("mine:test:jruby mine:ci:mri", "ci test", "jruby mri"),
        ("mine:test:jruby mine:default", "", ""),
    ] {
        let line = &first(own).list.lines["core"];
        assert_eq!((&line.groups, &line.platforms), (&set(groups), &set(platforms)), "{own}");
    }
}

#[test]
fn an_own_line_that_is_not_installed_with_its_asker_gets_a_warning() {
    assert!(first("mine:default core:test").warnings.first().unwrap().contains("into the group default"));
    assert!(first("mine:test core:test").warnings.is_empty());
}

#[test]
fn a_release_that_was_not_read_keeps_what_was_stored() {
    let list = first(OWN).list;
    let again = store(RESOLVED, OWN, &[], Previous { text: STORED, list: &list });
    assert_eq!((again.text.as_str(), again.list), (STORED, list));
}

#[test]
fn a_gem_that_only_the_list_has_kept_goes_with_its_source() {
    let list = first(OWN).list;
    let stored = store(RESOLVED, OWN, &mine(&[("rack", ">= 0")]), Previous { text: STORED, list: &list });
    assert!(!stored.text.contains("core") && !stored.text.contains("@b"), "{}", stored.text);
    assert_eq!(stored.list.covered, set("https://h/@a/part https://h/@a/tool"));
}

#[test]
fn a_guess_never_contradicts_the_locked_version() {
    let text = show(&STORED.replace("core (1.0.1)", "core (2.0)"), &first(OWN).list).text;
    assert!(text.contains("    mine (1.0)\n      core\n      rack\n"), "{text}");
}

#[test]
fn a_listed_gem_without_a_note_is_guessed_for_the_built_gems() {
    let shown = show(STORED, &List { notes: Default::default(), ..first(OWN).list });
    assert_eq!(shown.guesses["mine"], ["core"]);
}

#[test]
fn a_lockfile_with_conflicts_is_shown_as_it_is() {
    let text = STORED.replace("  part!\n", "<<<<<<< ours\n  part!\n=======\n>>>>>>> theirs\n");
    assert_eq!(show(&text, &first(OWN).list).text, text);
}

#[test]
fn lockfiles_are_the_same_whichever_bundler_has_written_them() {
    let by = |version: &str| format!("{STORED}  bundler ({version}) sha256=00\n\nBUNDLED WITH\n  {version}\n");
    assert!(shown::is_same(&by("4.0.1"), &by("4.0.2")));
    assert!(!shown::is_same(STORED, RESOLVED));
}

#[test]
fn each_lockfile_keeps_its_own_list() {
    let (mut section, list) = (Section::new(Kind::Init), first(OWN).list);
    let (usual, next) = ("Gemfile.lock", "Gemfile.next.lock");
    section.set_list(list.clone(), Lockfiles { current: usual, usual, others: &[next.into()] });
    assert_eq!((section.list_for(usual), section.list_for(next)), (&list, &List::default()));
    section.set_list(list.clone(), Lockfiles { current: next, usual, others: &[usual.into()] });
    assert_eq!((&section.list, section.other_lists.len()), (&list, 0));
}

#[test]
fn a_table_spells_a_source_as_bundler_has_it_and_keeps_what_a_run_cannot_see() {
    let names = |written, are_all| Names { written: set(written), are_all, ..Names::default() };
    let table = Table::default().updated(names("@a/tool @a", true), &servers(), &[source("@a/cooldown")]);
    assert_eq!(Vec::from_iter(table.entries.values().map(|it| it.source.as_str())), ["https://h/@a/cooldown"]);
    assert_eq!(table.updated(names("@b/core", false), &servers(), &[]).entries.len(), 2);
    assert_eq!(table.updated(names("@b/core", true), &servers(), &[]).entries.len(), 1);
}

#[test]
fn a_section_is_read_back_whole_and_its_foreign_text_stays_text() {
    let names = Names {
        in_overrides: false,
        written: set("@a/tool pkg:gem/@a/odd?x='\"#{exit}"),
        local_options: set("path"),
        in_gemspecs: true,
        development: set("@b/lint"),
        are_all: true,
    };
    let mut section = Section::new(Kind::Init);
    section.places.insert(Some("@corp".into()), (Place::Source, "https://h/own".into()));
    section.private.push(source("other"));
    section.table = Table::default().updated(names, &servers(), &[]);
    section.list = first("mine:it's:mri mine:ci:jruby tool:test").list;
    section.other_lists = [("a\"#{exit}.lock".into(), first(OWN).list), ("b.lock".into(), List::default())].into();
    section.set_cooldowns(&HashMap::from([(source("@a"), 0)]), Some(7));
    for quote in [Quote::Single, Quote::Double] {
        assert_eq!(Gemfile::parse(section.code(quote).as_bytes()).unwrap().section().as_ref(), Some(&section));
    }
}
