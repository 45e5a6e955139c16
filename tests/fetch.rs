use std::time::{Duration, SystemTime};

use namespaced_gem_core::fetch::{Fetch, FetchError, Patience, Step, pause_after};
use namespaced_gem_core::mirror::{self, follows_header};
use namespaced_gem_core::source::Source;

const NOW: SystemTime = SystemTime::UNIX_EPOCH;

fn fetch() -> Fetch {
    Fetch::new("https://host/@a", "info/b", true, Patience { retries: 2, redirects: 4 }).unwrap()
}

#[test]
fn credentials_stay_on_their_scheme_host_and_port() {
    for (location, sent) in
        [("/other", true), ("https://host:443/x", true), ("https://host:8443/x", false), ("//cdn/x", false)]
    {
        let mut fetch = fetch();
        fetch.answered(302, Some(location), None, NOW).unwrap();
        assert_eq!(fetch.sends_credentials(), sent, "{location}");
    }
    assert_eq!(fetch().answered(301, Some("http://host/x"), None, NOW), Err(FetchError::Downgrade));
    assert_eq!(fetch().answered(301, Some("file:///etc/passwd"), None, NOW), Err(FetchError::Location));
}

#[test]
fn retries_are_bounded_and_honour_retry_after() {
    let mut fetch = fetch();
    assert_eq!(fetch.answered(429, None, Some("7"), NOW), Ok(Step::Again(Duration::from_secs(7))));
    let date = Some("Thu, 01 Jan 1970 00:00:04 GMT");
    assert_eq!(fetch.answered(503, None, date, NOW), Ok(Step::Again(Duration::from_secs(5))));
    assert_eq!(fetch.answered(500, None, None, NOW), Err(FetchError::Busy(500, 3)));
}

#[test]
fn a_request_of_bundler_goes_again_only_after_an_answer_that_tends_to_pass() {
    let again = (100..=504).filter(|status| pause_after(*status, None, 1, NOW).is_some());
    assert_eq!(again.collect::<Vec<_>>(), [408, 429, 500, 502, 503, 504]);
    assert_eq!(pause_after(503, None, 3, NOW), Some(Duration::from_millis(800)));
    assert_eq!(pause_after(429, Some("30"), 1, NOW), Some(Duration::from_secs(30)));
    assert_eq!(pause_after(429, Some("31"), 1, NOW), None);
}

#[test]
fn only_404_and_410_mean_not_here() {
    let missing = (100..600).filter(|status| fetch().answered(*status, None, None, NOW) == Ok(Step::Missing));
    assert_eq!(missing.collect::<Vec<_>>(), [404, 410]);
}

#[test]
fn redirects_end_at_the_tools_own_limit() {
    let mut fetch = fetch();
    let followed = (0..10).take_while(|_| fetch.answered(302, Some("/next"), None, NOW).is_ok()).count();
    assert_eq!(followed, 4);
}

#[test]
fn only_steady_and_unrelated_answers_show_that_a_mirror_follows_the_header() {
    let [own, public, stamped, grown, junk] = [
        "created_at: 1\n---\nutil 1.0.0 aa\n",
        "created_at: 1\n---\nutil 9.0.0 bb\n",
        "created_at: 2\n---\nutil 9.0.0 bb\n",
        "created_at: 1\n---\nutil 9.0.0 bb\nnew 1.0.0 cc\n",
        "404\n",
    ]
    .map(|text| Some(text.as_bytes()));
    assert!(follows_header([own, own], [public, grown]) && follows_header([own, own], [None, None]));
    for without in [[stamped, stamped], [grown, grown], [None, public], [junk, junk]] {
        assert!(!follows_header([public, public], without));
    }
    assert!(!follows_header([own, public], [None, None]) && !follows_header([None, None], [public, public]));
}

#[test]
fn an_exception_is_told_by_its_class() {
    let handshake = "SSL_connect returned=1 errno=0 state=error: certificate verify failed";
    let cause = || "certificate verify failed".to_owned();
    for (class, message, answered, error) in [
        ("Errno::ECONNREFUSED", "Failed to open TCP connection (Connection refused)", false, FetchError::Refused),
        ("Gem::Net::ReadTimeout", "", true, FetchError::Timeout),
        ("OpenSSL::SSL::SSLError", handshake, false, FetchError::Certificate(cause())),
        ("OpenSSL::SSL::SSLError", handshake, true, FetchError::Cut(cause())),
        ("Socket::ResolutionError", "no name", false, FetchError::Unreachable("no name".into())),
        ("EOFError", "1 of 2 bytes", true, FetchError::Cut("1 of 2 bytes".into())),
    ] {
        assert_eq!(FetchError::of_exception(class, message, answered), error);
    }
}

#[test]
fn a_mirror_has_a_source_below_the_server_that_it_stands_for() {
    for (url, path) in
        [("", ""), ("/own", "own/"), ("/@a", "@a/"), ("/gems/@a", "@a/"), ("/@a/cooldown", "@a/cooldown/")]
    {
        assert_eq!(mirror::path_of(&Source::parse(&format!("https://h:8{url}")).unwrap()), path, "{url}");
    }
}
