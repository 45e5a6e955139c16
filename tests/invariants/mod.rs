//! What must hold for any input. The property tests and the fuzz targets share these.

use namespaced_gem_core::dependency::Dependency;
use namespaced_gem_core::index::{Info, Versions};
use namespaced_gem_core::metadata;
use namespaced_gem_core::origin::Origin;
use namespaced_gem_core::record::Record;
use namespaced_gem_core::settings::Servers;
use namespaced_gem_core::uri_dependency::{UriDependency, split_version};

fn assert_printable(text: &str) {
    assert!(text.bytes().all(|byte| (b' '..=b'~').contains(&byte)), "{text:?}");
}

/// Safe inside a path, a lockfile line and Ruby's `%q<...>`.
fn assert_inert(word: &str) {
    assert!(word.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"._-".contains(&byte)), "{word:?}");
    assert!(!word.is_empty() && !word.contains(".."), "{word:?}");
}

fn assert_sound(dependency: &Dependency) {
    assert_inert(&dependency.name);
    assert_printable(&dependency.requirement.to_string());
}

/// A name is refused in printable words, or survives each way in which it is written down.
pub fn name(text: &str) {
    let servers = Servers::default();
    assert!(text.starts_with(split_version(text).0));
    let uri = match UriDependency::parse(text, &servers) {
        Ok(uri) => uri,
        Err(error) => return assert_printable(&error.to_string()),
    };
    assert_inert(uri.gem_name());
    for spelling in [uri.to_string(), uri.to_purl()] {
        assert!(!spelling.contains([' ', ',', '|', '"', '#']), "{spelling}");
        assert_eq!(split_version(&spelling).1, None, "{spelling}");
        assert_eq!(UriDependency::parse(&spelling, &servers).as_ref(), Ok(&uri), "{spelling}");
    }
    let record = Record { origins: vec![Origin::At(uri.source().clone())], ..Record::default() };
    assert_eq!(Record::parse(&record.to_string()), Ok(Some(record)));
}

/// Nothing that an index yields can carry anything but text.
pub fn index(bytes: &[u8]) {
    match Info::parse(bytes) {
        Err(error) => assert_printable(&error.to_string()),
        Ok(info) => {
            for release in info.all().into_iter().filter_map(|at| info.release(at, &Servers::default())) {
                std::iter::once(&release.version).chain(&release.platform).for_each(|word| assert_inert(word));
                release.dependencies.iter().for_each(assert_sound);
                assert_printable(&format!("{:?}", release.problem.map(|problem| problem.to_string())));
            }
        }
    }
    if let Ok(versions) = Versions::parse(bytes) {
        for name in versions.names(bytes) {
            versions.releases(bytes, name).into_iter().chain([name]).for_each(assert_inert);
        }
    }
}

/// A list that can be read is written within RubyGems' limit, and reads back the same.
pub fn metadata(text: &str) {
    let servers = Servers::default();
    let dependencies = match metadata::read("list", |key| (key == "list").then(|| text.to_owned()), &servers) {
        Ok(dependencies) => dependencies,
        Err(error) => return assert_printable(&error.to_string()),
    };
    dependencies.iter().for_each(assert_sound);
    let Ok(entries) = metadata::write("list", &dependencies) else { return };
    assert!(entries.iter().all(|(_, value)| value.len() <= 1024));
    let value_of = |wanted: &str| entries.iter().find(|(key, _)| key == wanted).map(|(_, value)| value.clone());
    let again = metadata::read("list", value_of, &servers).unwrap();
    let lines = |dependencies: &[Dependency]| metadata::write("list", dependencies);
    assert_eq!((again.len(), lines(&again)), (dependencies.len(), lines(&dependencies)));
}
