mod invariants;

use namespaced_gem_core::settings::Servers;
use namespaced_gem_core::uri_dependency::UriDependency;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const WORD: &str = "[a-zA-Z0-9][a-z0-9_-]{0,8}";
const VERSION: &str = "[0-9]{1,2}(\\.[0-9a-c]{1,3}){0,3}";

/// Pieces of the grammars in any order, which get further into a parser than random characters do.
fn soup() -> impl Strategy<Value = String> {
    let piece =
        "@|/|:|https://|pkg:gem/|\\?repository_url=|%40|%2[EeFf5]|host|a|1|\\.|,|&|\\||#| |\n|---\n|>= |checksum:|.";
    prop::collection::vec(piece, 0..14).prop_map(|pieces| pieces.concat())
}

fn name() -> impl Strategy<Value = String> {
    (0..3, WORD, WORD, "https?://[a-z]{1,5}(:[1-9][0-9]{2})?(/[a-z]{1,4})?").prop_map(|(form, space, gem, server)| {
        match form {
            0 => format!("@{space}/{gem}"),
            1 => format!("{server}/@{space}/{gem}"),
            _ => format!("pkg:gem/@{space}/{gem}?repository_url={server}"),
        }
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 256, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn well_formed_names_parse(name in name()) {
        prop_assert!(UriDependency::parse(&name, &Servers::default()).is_ok());
        invariants::name(&name);
    }

    #[test]
    fn any_name_is_sound(start in prop_oneof![name(), Just(String::new())], rest in soup()) {
        invariants::name(&format!("{start}{rest}"));
    }

    #[test]
    fn any_index_is_sound(lines in prop::collection::vec((VERSION, name(), soup()), 0..6), tail in any::<Vec<u8>>()) {
        let text: String = lines.iter().map(|(version, name, rest)| format!("{version} {name}:>= {version}|{rest}\n")).collect();
        invariants::index(&[text.as_bytes(), &tail].concat());
    }

    #[test]
    fn any_metadata_list_is_sound(lines in prop::collection::vec((name(), VERSION), 0..50), tail in prop_oneof![soup(), Just(String::new())]) {
        let text: String = lines.iter().map(|(name, version)| format!("{name} ~> {version}\n")).collect();
        invariants::metadata(&format!("{text}{tail}"));
    }
}
