//! Identity, trust, credentials and settings.

use namespaced_gem_core::credentials::{Credentials, authorization};
use namespaced_gem_core::identity::{Claim, ClaimKind, Ledger, Route, Tool, record_vouches};
use namespaced_gem_core::record::Record;
use namespaced_gem_core::registry::Registry;
use namespaced_gem_core::settings::{Settings, SettingsError};
use namespaced_gem_core::source::Source;
use namespaced_gem_core::trust::{Trust, TrustError};

fn source(url: &str) -> Source {
    Source::parse(url).unwrap()
}

fn settings(gemrc: &str, env: &[(&str, &str)]) -> Result<Settings, SettingsError> {
    let lookup = |name: &str| env.iter().find(|(key, _)| *key == name).map(|(_, value)| (*value).to_owned());
    Settings::load(&[(".gemrc".into(), gemrc.into())], lookup)
}

fn claim(url: Option<&str>, asker: &str, kind: ClaimKind) -> Claim {
    Claim { name: "util".into(), origin: url.map(source), asker: asker.into(), kind }
}

#[test]
fn routes_follow_the_order_of_the_identity_rules() {
    let [home, named, declared] =
        ["https://h/@home", "https://h/@named", "https://h/@declared"].map(|u| Some(source(u)));
    let mut ledger = Ledger::new(Tool::Gemfile);
    assert_eq!(ledger.route("util", None, None, None), Route::At(None));
    assert_eq!(ledger.route("util", None, home.clone(), None), Route::Probe(source("https://h/@home")));
    assert_eq!(ledger.route("util", None, home.clone(), Some(None)), Route::At(None));
    ledger.declare("util", declared.clone());
    assert_eq!(ledger.route("util", None, home.clone(), Some(None)), Route::At(declared));
    assert_eq!(ledger.route("util", named.clone(), home, None), Route::At(named.clone()));
    ledger.declare_local("util");
    assert_eq!(ledger.route("util", named, None, None), Route::Local);
}

#[test]
fn a_plain_declaration_overrules_only_a_hand_written_block() {
    let home = source("https://h/@home");
    let mut ledger = Ledger::new(Tool::Gemfile);
    ledger.declare("util", None);
    assert_eq!(ledger.route("util", None, Some(home.clone()), None), Route::Probe(home.clone()));
    ledger.declare_block(home.clone());
    assert_eq!(ledger.route("util", None, Some(home), None), Route::At(None));
}

#[test]
fn a_conflict_names_origins_askers_and_the_settling_line() {
    let ledger = Ledger::new(Tool::Gemfile);
    let left = claim(Some("https://gem.coop/@a"), "left 1.0", ClaimKind::Named);
    let beta = claim(Some("https://beta.gem.coop/@a"), "beta 1.0", ClaimKind::Named);
    assert!(ledger.conflicts(vec![left.clone(), beta]).is_empty());

    let message = ledger.conflicts(vec![left.clone(), claim(None, "plain 1.0", ClaimKind::Plain)])[0].to_string();
    assert!(message.contains("https://gem.coop/@a/util is needed by left 1.0"), "{message}");
    assert!(message.contains("util from the default source is needed by plain 1.0"), "{message}");
    assert!(message.ends_with("gem \"https://gem.coop/@a/util\""), "{message}");

    let right = claim(Some("https://gem.coop/@b"), "right 1.0", ClaimKind::Named);
    assert!(ledger.conflicts(vec![left, right])[0].to_string().contains("path:"));
}

#[test]
fn only_a_record_vouches_for_a_namespace() {
    let acme = source("https://gem.coop/@acme");
    let record = Record { origins: vec![Some(source("https://beta.gem.coop/@acme"))], ..Record::default() };
    let as_source = std::slice::from_ref(&acme);
    assert!(record_vouches(Some(&record), &Some(acme.clone()), &[]));
    assert!(!record_vouches(Some(&record), &None, &[]));
    assert!(record_vouches(Some(&record), &None, as_source));
    assert!(record_vouches(None, &None, &[]));
    assert!(!record_vouches(None, &Some(acme.clone()), as_source));
}

#[test]
fn the_users_spelling_of_gem_coop_is_the_one_contacted() {
    let mut trust = Trust::new(&Settings::default());
    trust.name(source("https://gem.coop/@mine"));
    let asked = trust.ask(&source("https://beta.gem.coop/@acme"), "tool 1.0");
    assert_eq!(asked.as_str(), "https://gem.coop/@acme");
    assert_eq!(trust.contact(&asked), Ok(None));
}

#[test]
fn an_unnamed_server_is_announced_once_and_needs_https() {
    let mut trust = Trust::new(&Settings::default());
    let first = trust.ask(&source("https://other/@a"), "tool 1.0");
    assert!(trust.contact(&first).unwrap().unwrap().contains("tool 1.0"));
    assert_eq!(trust.contact(&source("https://other/@b")), Ok(None));
    assert!(matches!(trust.contact(&source("http://other/@a")), Err(TrustError::PlainHttp { .. })));
}

#[test]
fn the_allow_list_matches_whole_segments_and_leaves_out_the_built_in_server() {
    let trust = Trust::new(&settings("", &[("NAMESPACED_GEM_ALLOW", "http://a/@x, https://b/")]).unwrap());
    let allowed = |url| trust.check(&source(url), "tool").is_ok();
    assert!(allowed("http://a/@x") && allowed("https://b/@any"));
    assert!(!allowed("http://a/@xy") && !allowed("https://b:8443/@any") && !allowed("https://beta.gem.coop/@x"));
}

#[test]
fn the_environment_wins_over_gemrc() {
    let gemrc = "gem: %not yaml: [\r\n:namespaced:\r\n  :server: https://file\r\n  allow: [https://a, https://b]\r\n  \
                 namespaces:\r\n    \"@far\": https://far/@far\r\n  :boot_hook: false\r\n  :sever: x\r\n:verbose: true\r\n";
    let loaded = settings(gemrc, &[("NAMESPACED_GEM_SERVER", "https://env/")]).unwrap();
    assert_eq!(loaded.servers.source_for("@a").unwrap().as_str(), "https://env/@a");
    assert_eq!(loaded.servers.source_for("@far").unwrap().as_str(), "https://far/@far");
    assert_eq!((loaded.allow.unwrap().len(), loaded.boot_hook), (2, false));
    assert_eq!(loaded.unknown, ["\"sever\" in .gemrc"]);
}

#[test]
fn a_bad_setting_names_its_place() {
    for (gemrc, name, value, place) in [
        ("", "NAMESPACED_GEM_SERVER", "https://me:secret@host", "NAMESPACED_GEM_SERVER"),
        ("", "NAMESPACED_GEM_SERVER", "https://host/@a", "without a namespace"),
        ("", "NAMESPACED_GEM_CONNECTIONS", "0", "from 1 to 64"),
        (":namespaced:\n  @a: https://host\n", "", "", "needs its quotes"),
        (&":namespaced:\n".replace("", "\0"), "", "", "Save it as UTF-8"),
        (":namespaced:\r  timeout: soon\r", "", "", "whole seconds"),
        (":namespaced:\n  :allow: host\n", "", "", "\"allow\" in .gemrc"),
    ] {
        let message = settings(gemrc, &[(name, value)]).unwrap_err().to_string();
        assert!(message.contains(place) && !message.contains("secret"), "{message}");
    }
}

#[test]
fn credentials_reach_only_their_source() {
    let mut credentials = Credentials::default();
    credentials.add_config("---\nBUNDLE_HTTPS://MY___HOST__COM/@A/: \"a:1\"\nBUNDLE_OTHER__COM: \"token\"\n");
    credentials.add_source("https://b:2@my-host.com/team/");
    for (url, userinfo) in [
        ("https://my-host.com/@a", Some("a:1")),
        ("https://my-host.com/@b", None),
        ("http://my-host.com/@a", None),
        ("https://my-host.com/team/@b", Some("b:2")),
        ("https://my-host.com:8443/team/@b", None),
        ("https://other.com:8443/@c", Some("token")),
    ] {
        assert_eq!(credentials.userinfo(&source(url)), userinfo, "{url}");
    }
    assert_eq!(authorization("me:p%40ss"), "Basic bWU6cEBzcw==");
}

#[test]
fn the_registry_is_shared_between_threads() {
    let registry = Registry::new();
    std::thread::scope(|scope| {
        for _ in 0..4 {
            scope.spawn(|| (0..100).for_each(|n| _ = registry.register(&format!("https://host/@n{n}/"))));
        }
    });
    assert_eq!(registry.urls().len(), 100);
}
