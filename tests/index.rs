use std::io::Write;

use flate2::write::GzEncoder;
use namespaced_gem_core::index::cache::Entry;
use namespaced_gem_core::index::{IndexError, Info, Release, ReleaseError, Versions};
use namespaced_gem_core::limits;
use namespaced_gem_core::requirement::Requirement;
use namespaced_gem_core::settings::Servers;

const SUM: &str = "72355dfd8169956870b2c581111e638059e2c62251c6ffb8d40f7e3f36a246b9";

fn releases(text: impl AsRef<[u8]>) -> Vec<Release> {
    let info = Info::parse(text.as_ref()).unwrap();
    info.all().into_iter().map(|at| info.release(at, &Servers::default()).unwrap()).collect()
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn reads_uri_names_with_colons_ports_and_ampersands() {
    let dependencies = "http://h:4000/@a/b:>= 1&< 2,pkg:gem/@c/d?x=y&repository_url=http://h:1:~> 3,e:= 1";
    let keys = format!("licenses:MIT,BSD,checksum:{SUM},ruby:>= 3.1&< 4,rubygems:> 1,created_at:2026-06-18T05:01:53Z");
    let release = releases(format!("---\n1.0-x86_64-linux {dependencies}|{keys}\n")).remove(0);
    let dependencies: Vec<_> = release
        .dependencies
        .iter()
        .map(|dependency| {
            format!(
                "{} {:?} {}",
                dependency.name,
                dependency.source.as_ref().map(|s| s.as_str()),
                dependency.requirement
            )
        })
        .collect();
    assert_eq!(
        dependencies,
        ["b Some(\"http://h:4000/@a\") >= 1, < 2", "d Some(\"http://h:1/@c\") ~> 3", "e None = 1"]
    );
    assert_eq!(release.platform.as_deref(), Some("x86_64-linux"));
    assert_eq!(release.checksum.unwrap().to_string(), SUM);
    assert_eq!(release.ruby.unwrap().to_string(), ">= 3.1, < 4");
    assert_eq!((release.created_at.as_deref(), release.problem), (Some("2026-06-18T05:01:53Z"), None));
}

#[test]
fn untidy_files_read_like_clean_ones() {
    let clean = format!("---\n1.0 a:>= 0|checksum:{SUM}\n2.0 |checksum:{SUM}\n");
    for untidy in [
        format!("\u{feff}{clean}").into_bytes(),
        clean.replace('\n', "\r\n").into_bytes(),
        clean.replace('\n', " \n\n").into_bytes(),
        clean.trim_end().trim_start_matches("---\n").into(),
        clean.replace(SUM, &SUM.to_uppercase()).into_bytes(),
        clean.replace(SUM, "cjVd/YFplWhwssWBER5jgFnixiJRxv+41A9+PzaiRrk=").into_bytes(),
        format!("created_at: 2026-01-01T00:00:00Z\n{clean}junk\n3.0-../x |\n").into_bytes(),
        gzip(clean.as_bytes()),
    ] {
        assert_eq!(releases(&untidy), releases(&clean), "{}", String::from_utf8_lossy(&untidy));
    }
}

#[test]
fn a_fault_stays_with_its_release() {
    let found = releases("---\n1 |checksum:xyz\n2 nonsense|\n3 @a:>= 0|\n4 |ruby:new\n5 |\n");
    assert_eq!(found[0].problem, Some(ReleaseError::Checksum("xyz".into())));
    assert_eq!(
        found.iter().map(|release| release.problem.is_some()).collect::<Vec<_>>(),
        [true, true, true, true, false]
    );
}

#[test]
fn selects_by_requirement_and_prefers_the_later_line() {
    let info = Info::parse(b"---\n1.10 |\n1.9 |\n1.11.a |\n2.0 |\n1.9 b:> 1|\n").unwrap();
    let select = |text, prerelease| info.select(&Requirement::parse(text).unwrap(), prerelease);
    assert_eq!(select("~> 1.0", false), [4, 0]);
    assert_eq!(select("~> 1.0", true), [4, 0, 2]);
    assert_eq!(select(">= 1.11.a", false), [2, 3]);
}

#[test]
fn what_is_not_an_index_is_never_an_empty_one() {
    for text in ["404", "404 Not Found\n", "", "\n", "<html>\n---\n", "{\"error\":1}", "---\nerror: yes\n", "\x1f"] {
        assert!(Info::parse(text.as_bytes()).unwrap_err().to_string().contains("not a Compact Index"), "{text}");
        assert!(Versions::parse(text.as_bytes()).is_err(), "{text}");
    }
    assert!(Info::parse(b"---\n").unwrap().is_empty());
    assert_eq!(Info::parse(&gzip(b"---\n1 |\n")[..12]).unwrap_err(), IndexError::Gzip);
}

#[test]
fn limits_hold_after_decompression() {
    let bomb = gzip(&vec![b'\n'; 1 << 20]).repeat(33);
    assert_eq!(Info::parse(&bomb).unwrap_err(), IndexError::TooLarge(limits::INFO));
    let lines = "1 |\n".repeat(limits::RELEASES + 1);
    assert_eq!(Info::parse(lines.as_bytes()).unwrap_err(), IndexError::TooManyLines(limits::RELEASES));
}

#[test]
fn versions_follow_appended_lines_and_survive_a_cut() {
    let text = b"created_at: 2026-01-01T00:00:00Z\r\n---\r\nb 1,2-java aa\r\n\r\na 1 bb\r\nb -1,3 cc\r\ncut";
    let versions = Versions::parse(text).unwrap();
    assert_eq!(versions.names(text), ["a", "b"]);
    assert_eq!(versions.releases(text, "b"), ["2-java", "3"]);
    assert_eq!((versions.info_checksum(text, "b"), versions.info_checksum(text, "cut")), (Some("cc"), None));
}

#[test]
fn a_cache_entry_opens_only_whole_and_for_its_own_url() {
    let entry = Entry { etag: "W/\"x\"", last_modified: "", body: b"---\n1 |\n" };
    let file = entry.seal("https://host/@a/info/b");
    assert_eq!(Entry::open("https://host/@a/info/b", &file), Some(entry));
    assert_eq!(Entry::open("https://host/@c/info/b", &file), None);
    assert_eq!(Entry::open("https://host/@a/info/b", &file[..file.len() - 1]), None);
}

#[test]
fn only_a_sound_versions_file_rules_a_gem_out() {
    let rules_out = |text: &str, name| Versions::parse(text.as_bytes()).unwrap().rules_out(text.as_bytes(), name);
    let text = "created_at: 2026-01-01\n---\ntool 1.0.0 abc\ngone 1.0.0 abc\ngone -1.0.0 abc\n";
    assert!(rules_out(text, "part") && rules_out(text, "gone") && !rules_out(text, "tool"));
    assert!(!rules_out(text.trim_end(), "part"));
    assert!(!rules_out(&format!("{text}damaged 1.0.0\n"), "part"));
}

#[test]
fn only_an_attribute_marks_a_content_addressed_build() {
    let text = b"---\n1.0 logs:>= 0,platform:>= 0|\n1.0-78be552b |ruby:~> 3.2.0,platform:= x86_64-linux-musl\n";
    let info = Info::parse(text).unwrap();
    let build = info.release(1, &Servers::default()).unwrap();
    assert_eq!((build.platform.as_deref(), build.address.as_deref()), (Some("x86_64-linux-musl"), Some("78be552b")));
    let info = info.without_addressed();
    assert_eq!((info.all().len(), info.release(0, &Servers::default()).unwrap().dependencies.len()), (1, 2));
}

#[test]
fn a_content_address_is_a_digest_with_a_platform_in_either_spelling() {
    let cases = [
        ("1.0-78be552b |platform:x86_64-linux", Some("x86_64-linux"), Some("78be552b")),
        ("1.0-78be552b01 |platform:= java", Some("java"), Some("78be552b01")),
        ("1.0-java |platform:= java", Some("java"), None),
        ("1.0 |platform:ruby", None, None),
        ("1.0-78be552b |ruby:>= 3.1", Some("78be552b"), None),
    ];
    for (line, platform, address) in cases {
        let info = Info::parse(format!("---\n{line}\n").as_bytes()).unwrap();
        let build = info.release(0, &Servers::default()).unwrap();
        assert_eq!((build.platform.as_deref(), build.address.as_deref(), build.problem), (platform, address, None));
        assert_eq!(info.without_addressed().is_empty(), address.is_some(), "{line}");
    }
}

#[test]
fn published_at_stands_in_for_created_at() {
    let date = |keys: &str| {
        let info = Info::parse(format!("1.0.0 |{keys}\n").as_bytes()).unwrap();
        info.release(0, &Servers::default()).unwrap().created_at
    };
    assert_eq!(date("licenses:A, B,published_at:2026-06-18T05:01:53.000Z").unwrap(), "2026-06-18T05:01:53.000Z");
    assert_eq!(date("created_at:2020,published_at:2026").unwrap(), "2020");
    assert_eq!(date("published_at:2026,created_at:2020").unwrap(), "2020");
}

#[test]
fn only_a_definite_answer_means_not_here() {
    use namespaced_gem_core::index::holding::{Answer, Doubt, holds};
    let [releases, others, empty] =
        ["3.0.0 |\n", "1.0.0 |\n", "---\n"].map(|text| Info::parse(text.as_bytes()).unwrap());
    let (sound, cut) = (Some("---\nparser 3.0.0 abc\n"), Some("---\nparser 3.0"));
    let cases = [
        ("util", Answer::NotFound, sound, Ok(false)),
        ("util", Answer::NotFound, cut, Ok(false)),
        ("util", Answer::NotFound, None, Ok(false)),
        ("parser", Answer::NotFound, sound, Err(Doubt::Listed)),
        ("parser", Answer::Forbidden, sound, Err(Doubt::Listed)),
        ("parser", Answer::Index(&empty), sound, Err(Doubt::Listed)),
        ("util", Answer::Forbidden, sound, Ok(false)),
        ("util", Answer::Forbidden, cut, Err(Doubt::Unconfirmed)),
        ("util", Answer::Index(&empty), None, Err(Doubt::Unconfirmed)),
        ("util", Answer::Index(&releases), sound, Ok(true)),
        ("parser", Answer::Index(&releases), sound, Ok(true)),
        ("parser.rb", Answer::Index(&releases), sound, Ok(false)),
        ("parser.rb", Answer::Index(&others), sound, Ok(true)),
        ("parser.rb", Answer::Index(&releases), None, Ok(true)),
    ];
    for (name, answer, text, expected) in cases {
        let table = text.map(|text| Versions::parse(text.as_bytes()).unwrap());
        let versions = table.as_ref().zip(text.map(str::as_bytes));
        assert_eq!(holds(name, answer, versions), expected, "{name}, {answer:?}, {text:?}");
    }
}
