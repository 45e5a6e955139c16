//! What the commands of `gem` decide and print.

use namespaced_gem_core::dependency::{Dependency, Kind};
use namespaced_gem_core::gemfile::places::{self, Places};
use namespaced_gem_core::gemfile::stock_blocks::{self, Line};
use namespaced_gem_core::gemspec::{self, PackError, Stated};
use namespaced_gem_core::graph::{Graph, Node};
use namespaced_gem_core::identity::Claim;
use namespaced_gem_core::origin::Origin;
use namespaced_gem_core::settings::{Place, Servers};
use namespaced_gem_core::source::Source;
use namespaced_gem_core::unsolvable::{Blamed, Need, Offer, explain};
use namespaced_gem_core::version::Version;

fn dependency(name: &str, requirement: &str) -> Dependency {
    Dependency::parse(name, requirement, &Servers::default()).unwrap()
}

fn words(text: &str) -> Vec<String> {
    text.split_whitespace().map(str::to_owned).collect()
}

#[test]
fn import_states_the_commonest_server_and_each_exception() {
    let namespaces = ["https://x/@c", "https://h/@a", "https://h/@b"].map(|url| Source::parse(url).unwrap());
    let server = |name: Option<&str>, url: &str| (name.map(str::to_owned), (Place::Server, url.to_owned()));
    let added = places::for_import(&namespaces, &Places::new());
    assert_eq!(added, Places::from([server(None, "https://h"), server(Some("@c"), "https://x")]));
    let stated = Places::from([server(None, "https://x"), server(Some("@a"), "https://h")]);
    assert_eq!(places::for_import(&namespaces, &stated), Places::from([server(Some("@b"), "https://h")]));
}

#[test]
fn options_that_cannot_go_into_a_gemfile_are_refused() {
    let url = Some("https://h");
    for (namespace, server, at) in
        [(Some("@a"), None, None), (None, None, url), (Some("@a"), url, url), (Some("a"), url, None)]
    {
        assert!(places::of_options(namespace, server, at).is_err());
    }
}

#[test]
fn a_faulty_development_dependency_counts_only_in_a_build() {
    let listed =
        || vec![("@a".to_owned(), ">= 0".to_owned(), Kind::Development), ("rake".into(), "> 1".into(), Kind::Runtime)];
    let read = |strict| Stated { listed: listed(), ..Stated::default() }.read(&Servers::default(), strict);
    assert_eq!(read(false), Ok(vec![dependency("rake", "> 1")]));
    assert!(read(true).is_err());
}

#[test]
fn a_built_gem_has_its_uri_names_in_metadata_and_the_marker_last() {
    let util = dependency("https://h/@a/util", "~> 1.0");
    let packed =
        gemspec::pack("tool", &[dependency("namespaced-gem", ">= 0"), util.clone(), dependency("rake", "> 1")])
            .unwrap();
    assert_eq!(packed.listed, [dependency("rake", "> 1"), dependency("namespaced-gem", ">= 0.1.0")]);
    assert_eq!(packed.metadata, [("namespaced_dependencies".to_owned(), "https://h/@a/util ~> 1.0".to_owned())]);
    let both = gemspec::pack("tool", &[util, dependency("https://h/@b/util", ">= 0")]);
    assert!(matches!(both, Err(PackError::TwoOrigins(..))));
}

#[test]
fn a_build_says_where_each_uri_name_went() {
    let util = dependency("https://h/@a/util", "~> 1.0");
    let lint = Dependency { kind: Kind::Development, ..dependency("https://h/@a/lint", ">= 0") };
    assert_eq!(
        gemspec::report("tool", &[lint]),
        ["Moved https://h/@a/lint (>= 0) to metadata[\"namespaced_development_dependencies\"]"]
    );
    assert_eq!(
        gemspec::report("tool", &[util]),
        [
            "Moved https://h/@a/util (~> 1.0) to metadata[\"namespaced_dependencies\"]",
            "tool depends on namespaced-gem, which installs them"
        ]
    );
}

#[test]
fn why_shows_each_gems_dependents_once() {
    let node = |name: &str, dependents: &[usize], declared_in: Option<&str>| Node {
        name: name.into(),
        version: "1.0".into(),
        platform: "ruby".into(),
        number: "1.0".into(),
        origin: Origin::Local,
        checksum: None,
        declared_in: declared_in.map(str::to_owned),
        dependents: dependents.iter().map(|at| (*at, ">= 0".into())).collect(),
    };
    let graph = Graph { nodes: vec![node("a", &[1], None), node("b", &[0], Some("Gemfile"))], is_installed: false };
    let lines = [
        "a 1.0 (path or git)",
        "  needed (>= 0) by b 1.0 (path or git)",
        "    asked for in Gemfile",
        "    needed (>= 0) by a 1.0 (path or git)",
    ];
    assert_eq!(Vec::from_iter(graph.why(1, false).lines()), lines);
    let json: serde_json::Value = serde_json::from_str(&graph.why(1, true)).unwrap();
    assert_eq!(json[0]["needed_by"][0]["needed_by"][0]["name"], "a");
    assert!(json[0]["needed_by"][0]["needed_by"][0].get("needed_by").is_none());
}

#[test]
fn a_printed_block_keeps_each_lines_options_and_requires_no_more() {
    let line = Line {
        requirements: vec!["~> 1.0".into()],
        groups: words(":test"),
        platforms: words(":mri"),
        files: Some(Vec::new()),
    };
    let gems = [("https://h/@a".into(), "tool".into(), Some(line)), ("https://h/@a".into(), "part".into(), None)];
    let tool = "gem \"tool\", \"~> 1.0\", group: [:test], platforms: [:mri], require: false";
    assert_eq!(
        stock_blocks::text(&gems),
        format!("source \"https://h/@a\" do\n  gem \"part\", require: false\n  {tool}\nend\n")
    );
}

#[test]
fn releases_with_one_unmet_requirement_share_a_line() {
    let blamed = |version: &str, is_held_back| {
        let (dependency, asker) = (dependency("util", "> 1"), format!("tool {version}"));
        let claim = Claim { dependency, origin: Origin::Default, asker, home: None, declared: false };
        let offer = Offer { version: Version::parse("2").unwrap(), number: "2-java".into(), is_held_back };
        Blamed {
            asker: Some(("tool".into(), Version::parse(version).unwrap())),
            need: Need::Gem(Box::new(claim), Some(vec![offer])),
        }
    };
    let text = explain(&[blamed("10", false), blamed("9", false)], Some(&[]));
    assert!(
        text.contains("\n  tool 9 (and 1 later releases) needs util (> 1), which none of these meets here: 2-java\n")
    );
    assert!(
        explain(&[blamed("9", true)], None)
            .ends_with("(pass --cooldown 0 to take it)\nRun the command again without --local.")
    );
}
