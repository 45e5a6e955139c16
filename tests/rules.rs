//! Trust, credentials and settings.

use namespaced_gem_core::credentials::{BundleConfig, Credentials};
use namespaced_gem_core::registry::Registry;
use namespaced_gem_core::settings::{ChosenBy, Place, Settings, SettingsError};
use namespaced_gem_core::source::Source;
use namespaced_gem_core::trust::{Trust, TrustError};

fn source(url: &str) -> Source {
    Source::parse(url).unwrap()
}

fn settings(gemrc: &str, env: &[(&str, &str)]) -> Result<Settings, SettingsError> {
    let lookup = |name: &str| env.iter().find(|(key, _)| *key == name).map(|(_, value)| (*value).to_owned());
    Settings::load(&[(".gemrc".into(), gemrc.into())], lookup)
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
    let gemrc = "gem: %not yaml: [\r\n:namespaced:\r\n  :server: https://file\r\n  allow: \"[https://a, https://b]\"\r\n  \
                 namespaces:\r\n    \"@far\": https://far/@far\r\n  :boot_hook: false\r\n  :sever: x\r\n:verbose: true\r\n";
    let loaded = settings(gemrc, &[("NAMESPACED_GEM_SERVER", "https://env/")]).unwrap();
    assert_eq!(loaded.servers.source_for("@a").unwrap().0.as_str(), "https://env/@a");
    assert_eq!(loaded.servers.source_for("@far").unwrap().0.as_str(), "https://far/@far");
    assert_eq!((loaded.allow.unwrap().len(), loaded.boot_hook), (2, false));
    assert_eq!(loaded.unknown, ["\"sever\" in .gemrc"]);
}

#[test]
fn the_gemfile_wins_over_the_machine_but_not_in_silence() {
    let mut servers = settings(":namespaced:\n  namespaces:\n    \"@a\": https://own\n", &[]).unwrap().servers;
    assert_eq!(servers.source_for("@a").unwrap().1, ChosenBy::Gemrc);
    servers.state(None, Place::Server, "https://project").unwrap();
    servers.state(Some("@b"), Place::Server, "https://other").unwrap();
    let message = servers.source_for("@a").unwrap_err().to_string();
    for server in ["own", "project"] {
        assert!(message.contains(&format!("\n  namespaced_server \"https://{server}\", for: \"@a\"")), "{message}");
    }
    servers.state(Some("@a"), Place::Server, "https://project").unwrap();
    assert_eq!(servers.source_for("@a").unwrap().0.as_str(), "https://project/@a");
    assert_eq!(servers.source_for("@c").unwrap().0.as_str(), "https://project/@c");
    assert_eq!(servers.source_for("@b").unwrap().0.as_str(), "https://other/@b");
    assert_eq!(servers.source_for("@a").unwrap().1, ChosenBy::Gemfile);
    assert!(servers.state(Some("b"), Place::Server, "https://other").is_err());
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
    let mut config = BundleConfig::default();
    config.add_file("---\nBUNDLE_HTTPS://MY___HOST__COM/@A/: \"a:1\"\nBUNDLE_OTHER__COM: \"token\"\n");
    let gem_sources = ["https://b:2@my-host.com/team/".to_owned()];
    let setting = |name: &str| Ok::<_, ()>(config.get(name).map(str::to_owned));
    for (url, userinfo) in [
        ("https://my-host.com/@a", Some("a:1")),
        ("https://my-host.com/@b", None),
        ("http://my-host.com/@a", None),
        ("https://my-host.com/team/@b", Some("b:2")),
        ("https://my-host.com:8443/team/@b", None),
        ("https://other.com:8443/@c", Some("token")),
    ] {
        let found = Credentials::find(&source(url), &gem_sources, setting).unwrap();
        assert!(found == userinfo.map(Credentials::from_url), "{url}");
    }
    assert_eq!(Credentials::from_url("me:p%40ss").authorization(), "Basic bWU6cEBzcw==");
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

#[test]
fn a_view_that_the_user_named_serves_its_namespace() {
    let (namespace, view) = (source("https://h/@acme"), source("https://h/@acme/cooldown"));
    assert_eq!((&view, view.namespace(), view.base()), (&namespace, Some("@acme"), "https://h"));
    assert_ne!(source("https://h/private/cooldown"), source("https://h/private"));
    let mut trust = Trust::new(&Settings::default());
    trust.name(namespace.clone());
    assert_eq!(trust.ask(&view, "tool 1.0").as_str(), namespace.as_str());
    trust.name(view.clone());
    trust.name(namespace.clone());
    assert_eq!(trust.ask(&namespace, "tool 1.0").as_str(), view.as_str());
}

#[test]
fn a_namespace_can_stand_for_a_source() {
    for value in ["{source: 'https://h/own'}", "\n    :source: https://h/own/", r#"{source: "\"https://h/own\"}""#] {
        let servers = settings(&format!(":namespaced:\n  \"@corp\": {value}\n"), &[]).unwrap().servers;
        assert_eq!(servers.source_for("@corp").unwrap(), (source("https://h/own"), ChosenBy::Gemrc), "{value}");
    }
    assert!(Settings::default().servers.state(None, Place::Source, "https://h/own").is_err());
}

#[test]
fn a_setting_in_another_case_is_not_passed_by() {
    let mut servers = settings(":namespaced:\n  \"@Corp\": https://h\n", &[]).unwrap().servers;
    assert!(servers.source_for("@corp").unwrap_err().to_string().contains("@Corp"));
    servers.state(None, Place::Server, "https://project").unwrap();
    assert!(servers.source_for("@corp").is_err());
    servers.state(Some("@CORP"), Place::Source, "https://h").unwrap();
    assert!(servers.source_for("@corp").is_err());
}

#[test]
fn bundlers_settings_come_from_the_project_then_the_environment_then_the_user() {
    let read = |path: &std::path::Path| match path.to_str().unwrap() {
        "/app/.bundle/config" => "BUNDLE_A: project".to_owned(),
        "/home/.bundle/config" => "BUNDLE_A: user\nBUNDLE_B: user\nBUNDLE_C: user".to_owned(),
        "/home/other/config" => "BUNDLE_A: other".to_owned(),
        _ => String::new(),
    };
    for (variable, expected) in [
        (("BUNDLE_A", "variable"), [Some("project"), Some("user"), Some("user")]),
        (("BUNDLE_B", "variable"), [Some("project"), Some("variable"), Some("user")]),
        (("BUNDLE_APP_CONFIG", "~/other"), [Some("other"), Some("user"), Some("user")]),
        (("BUNDLE_USER_HOME", "/nowhere"), [Some("project"), None, None]),
        (("BUNDLE_IGNORE_CONFIG", "1"), [None, None, None]),
    ] {
        let variables = [(variable.0.to_owned(), variable.1.to_owned())].into();
        let config = BundleConfig::load("/app".as_ref(), "/home".as_ref(), &variables, read);
        assert_eq!(["a", "b", "c"].map(|name| config.get(name)), expected, "{variable:?}");
    }
}

#[test]
fn a_message_has_the_short_name_of_a_private_gem() {
    let mut servers = namespaced_gem_core::settings::Servers::default();
    servers.state(Some("@corp"), Place::Source, "https://h/own").unwrap();
    let shown = |text: &str| namespaced_gem_core::spelling::with_short_names(text, &servers);
    let (own, other) = ("pkg:gem/auth?repository_url=https://h/own", "pkg:gem/auth?repository_url=https://h/own2");
    assert_eq!(
        shown(&format!("{own} 1.0 needs {own}, or {own}.\n")),
        "@corp/auth 1.0 needs @corp/auth, or @corp/auth.\n"
    );
    for text in [
        other,
        &format!("use:\n  gem \"{own}\""),
        &format!("use:\n  {own}"),
        "pkg:gem/",
        "Write it like pkg:gem/@corp/auth",
        "pkg:gem/é pkg:gem/pkg:gem/",
    ] {
        assert_eq!(shown(text), text);
    }
}
