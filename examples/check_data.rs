//! Runs the parsers over outside data: `cargo run --example check_data -- FILE...`.
//!
//! A `.json` file is a test file of the Package URL specification; any other is a Compact Index `info` file.

use std::process::ExitCode;

use namespaced_gem_core::index::Info;
use namespaced_gem_core::settings::Servers;
use namespaced_gem_core::uri_dependency::{Reason, UriDependency};
use serde_json::Value;

fn main() -> ExitCode {
    let mut faults = 0;
    for path in std::env::args().skip(1) {
        let bytes = std::fs::read(&path).expect("a readable file");
        let (checked, wrong) = if path.ends_with(".json") { check_purls(&bytes) } else { check_info(&bytes) };
        println!("{path}: {} of {checked} as expected", checked - wrong.len());
        wrong.iter().for_each(|fault| println!("  {fault}"));
        faults += wrong.len();
    }
    ExitCode::from(u8::from(faults > 0))
}

fn check_info(bytes: &[u8]) -> (usize, Vec<String>) {
    let info = Info::parse(bytes).expect("an info file");
    let releases: Vec<_> = info.all().into_iter().filter_map(|at| info.release(at, &Servers::default())).collect();
    let faulty = releases.iter().filter(|release| release.problem.is_some() || release.checksum.is_none());
    (releases.len(), faulty.map(|release| format!("{release:?}")).collect())
}

fn check_purls(bytes: &[u8]) -> (usize, Vec<String>) {
    let file: Value = serde_json::from_slice(bytes).expect("JSON");
    let cases = file["tests"].as_array().expect("a list of tests");
    let cases: Vec<_> = cases.iter().filter_map(|case| Some((case["input"].as_str()?, case))).collect();
    // One purl is listed both as a strict parse that fails and as one to normalise. We normalise.
    let wrong = cases.iter().filter(|(purl, _)| !cases.iter().any(|(same, case)| same == purl && agrees(purl, case)));
    (cases.len(), wrong.map(|(purl, case)| format!("{} {purl}", case["test_type"])).collect())
}

/// The specification's purls have no source, so each is tried with one added.
fn agrees(purl: &str, case: &Value) -> bool {
    let joiner = if purl.contains('?') { '&' } else { '?' };
    let parsed =
        UriDependency::parse(&format!("{purl}{joiner}repository_url=https://example.com"), &Servers::default());
    match parsed {
        Err(_) if case["expected_failure"] == true => true,
        Err(error) => error.reason == Reason::PurlType,
        Ok(uri) => case["expected_failure"] == false && purl.starts_with(&format!("pkg:gem/{}@", uri.gem_name())),
    }
}
