use namespaced_gem_core::settings::Servers;
use namespaced_gem_core::source::{Source, SourceError};
use namespaced_gem_core::uri_dependency::{NameError, Reason, UriDependency, parse_namespace, split_version};

fn parse(name: &str) -> Result<UriDependency, NameError> {
    UriDependency::parse(name, &Servers::default())
}

#[test]
fn every_form_gives_its_source() {
    for (name, source) in [
        ("https://beta.gem.coop/@acme/util", "https://beta.gem.coop/@acme"),
        ("@acme/util", "https://beta.gem.coop/@acme"),
        ("%40acme/util", "https://beta.gem.coop/@acme"),
        ("pkg:gem/@acme/util", "https://beta.gem.coop/@acme"),
        ("PKG:GEM/%40acme/util@1.2?platform=java#lib", "https://beta.gem.coop/@acme"),
        ("pkg:gem/@acme/util?checksum=sha1:abc", "https://beta.gem.coop/@acme"),
        ("pkg://gem/@acme/util@1.2", "https://beta.gem.coop/@acme"),
        ("HTTPS://Example.COM:443/@acme/util", "https://example.com/@acme"),
        ("http://[::1]:4000/a/b/%40acme/util", "http://[::1]:4000/a/b/@acme"),
        ("pkg:gem/@acme/util?repository_url=https://example.com/", "https://example.com/@acme"),
        ("pkg:gem/@acme/util?repository_url=example.com", "https://example.com/@acme"),
        ("pkg:gem/@acme/util?repository_url=https://example.com/@acme", "https://example.com/@acme"),
        ("pkg:gem/util?a=b&repository_url=https%3A%2F%2Fexample.com%2F%40acme", "https://example.com/@acme"),
        ("pkg:gem/util?repository_url=https://example.com/private/", "https://example.com/private"),
    ] {
        let uri = parse(name).unwrap();
        assert_eq!((uri.source().as_str(), uri.gem_name()), (source, "util"), "{name}");
    }
}

#[test]
fn a_near_miss_gets_its_reason_and_the_right_spelling() {
    for (name, reason, example) in [
        ("@acme", Reason::NoGem, "@acme/GEM"),
        ("@acme/", Reason::NoGem, "@acme/GEM"),
        ("@acme/util/", Reason::Trailing, "@acme/util"),
        ("@acme/a/b", Reason::Trailing, "pkg:gem/b?repository_url=https://beta.gem.coop/@acme/a"),
        ("@acme/util@1.0", Reason::GemName, "@acme/util"),
        (
            "https://host/util",
            Reason::NoNamespace,
            "https://host/@NAMESPACE/util or, for a server without namespaces, pkg:gem/util?repository_url=https://host",
        ),
        ("https://host/@acme", Reason::NoGem, "https://host/@acme/GEM"),
        ("https://host/@acme/util/", Reason::Trailing, "https://host/@acme/util"),
        ("https://host/@acme/a/b", Reason::Trailing, "pkg:gem/b?repository_url=https://host/@acme/a"),
        ("pkg:npm/x", Reason::PurlType, "pkg:gem/@NAMESPACE/x"),
        ("pkg:gem/acme/util", Reason::NoNamespace, "pkg:gem/@NAMESPACE/util"),
        ("pkg:gem/@a/b?repository_url=x&repository_url=y", Reason::Purl, "pkg:gem/@a/b"),
        ("pkg:gem/@acme", Reason::NoGem, "pkg:gem/@acme/GEM"),
        ("pkg:gem/@a/util?repository_url=https://host/@b", Reason::TwoNamespaces, "pkg:gem/@a/util"),
        ("pkg:gem/util", Reason::NoSource, "pkg:gem/@NAMESPACE/util or pkg:gem/util?repository_url=https://HOST"),
    ] {
        let error = parse(name).unwrap_err();
        assert_eq!((error.reason, error.example.as_str()), (reason, example), "{name}");
    }
}

#[test]
fn unsafe_names_are_refused() {
    for (name, reason) in [
        ("https://me:secret@host/@a/b", SourceError::Credentials),
        ("pkg:gem/@a/b?repository_url=https://me:secret%40host", SourceError::Credentials),
        ("https://host/x/../@a/b", SourceError::Parent),
        ("https://host/%2e%2E/@a/b", SourceError::Parent),
        ("@a/b c", SourceError::Character),
        ("@a/b\n", SourceError::Character),
        ("@a/b%00", SourceError::Character),
        ("https://h\u{43e}st/@a/b", SourceError::Character),
        ("https://host\\@a/b", SourceError::Character),
        ("https://ho\"st/@a/b", SourceError::Malformed),
        ("https://host:99999/@a/b", SourceError::Malformed),
        ("https://host/@a/b?x=1", SourceError::Query),
        ("file:///@a/b", SourceError::Scheme),
        ("https://host/@a/@b/c", SourceError::Nested),
        ("@/b", SourceError::Namespace),
    ] {
        let error = parse(name).unwrap_err();
        assert_eq!(error.reason, Reason::Source(reason), "{name}");
        assert!(!error.to_string().contains("secret"));
    }
}

#[test]
fn gem_coop_and_its_beta_are_one_server_but_keep_their_spelling() {
    let uri = parse("https://gem.coop/@acme/util").unwrap();
    assert_eq!(uri, parse("@acme/util").unwrap());
    assert_eq!(uri.to_string(), "https://gem.coop/@acme/util");
    assert_ne!(uri, parse("http://gem.coop/@acme/util").unwrap());
    assert_ne!(uri, parse("https://gem.coop:8443/@acme/util").unwrap());
}

#[test]
fn a_port_is_not_a_version() {
    let purl = "pkg:gem/@a/b?repository_url=http://host";
    for (argument, version) in [
        ("@a/b:1".to_owned(), Some("1")),
        ("@a/b:~> 1.0, < 2".to_owned(), Some("~> 1.0, < 2")),
        ("http://host:4000/@a/b".to_owned(), None),
        ("http://host:4000/@a/b:2".to_owned(), Some("2")),
        (format!("{purl}:4000"), None),
        (format!("{purl}:4000:2"), Some("2")),
        (format!("{purl}:1.0"), Some("1.0")),
        (format!("{purl}/path:2"), Some("2")),
        ("pkg:gem/@a/b?repository_url=http://[::1]:4000".to_owned(), None),
    ] {
        assert_eq!(split_version(&argument).1, version, "{argument}");
    }
}

#[test]
fn a_namespace_can_stand_alone() {
    let read = |text| parse_namespace(text, &Servers::default());
    assert_eq!(read("@acme/"), Source::parse("https://beta.gem.coop/@acme").ok());
    assert_eq!(read("https://host/@acme"), Source::parse("https://host/@acme").ok());
    assert_eq!((read("@acme/util"), read("https://host/")), (None, None));
}

#[test]
fn a_name_may_stand_under_a_view() {
    let parse = |text: &str| UriDependency::parse(text, &Servers::default()).unwrap();
    let viewed = parse("https://h/@acme/cooldown/util");
    assert_eq!(viewed, parse("https://h/@acme/util"));
    assert_eq!(parse(&viewed.to_purl()).to_string(), "https://h/@acme/cooldown/util");
    assert_eq!(parse("https://h/@acme/cooldown").gem_name(), "cooldown");
    assert_eq!(parse("https://h/@acme/cooldown/cooldown").source().as_str(), "https://h/@acme/cooldown");
}

#[test]
fn a_release_has_a_purl_without_a_namespace() {
    let uri = parse("https://h:8/@a/util").unwrap();
    let purl = namespaced_gem_core::uri_dependency::release_purl(Some(uri.source()), "util", "1.0", "java");
    assert_eq!(purl, "pkg:gem/util@1.0?platform=java&repository_url=https:%2F%2Fh:8%2F%40a");
    assert_eq!(parse(&purl), Ok(uri));
}

#[test]
fn a_gem_in_a_further_index_gets_its_purl() {
    let parse = |text: &str| UriDependency::parse(text, &Servers::default());
    for text in ["@acme/dev/util", "pkg:gem/@acme/dev/util", "https://beta.gem.coop/@acme/dev/util"] {
        let example = parse(text).unwrap_err().example;
        assert_eq!(example, "pkg:gem/util?repository_url=https://beta.gem.coop/@acme/dev", "{text}");
        assert_eq!(parse(&example).unwrap().source().as_str(), "https://beta.gem.coop/@acme/dev");
    }
}

#[test]
fn a_cooldown_period_is_a_view_of_its_namespace() {
    let parse = |text: &str| UriDependency::parse(text, &Servers::default()).unwrap();
    let delayed = parse("https://h/@acme/cooldown/7d/util");
    assert_eq!(delayed, parse("https://h/@acme/util"));
    assert_eq!((delayed.source().as_str(), delayed.source().base()), ("https://h/@acme/cooldown/7d", "https://h"));
    assert_eq!(parse(&delayed.to_purl()).source().as_str(), delayed.source().as_str());
    assert_eq!(parse("https://h/@acme/cooldown/util").source().as_str(), "https://h/@acme/cooldown");
}
