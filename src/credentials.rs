//! Which credentials belong to which source.

use std::collections::HashMap;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use percent_encoding::percent_decode_str;
use yaml_rust2::YamlLoader;

use crate::source::Source;

/// Splits `user:password` off a source's URL, and the trailing slash with it.
pub fn split(url: &str) -> (String, Option<&str>) {
    let url = url.trim_end_matches('/');
    let parts = url.split_once("://").and_then(|(scheme, rest)| {
        let authority = rest.split('/').next()?;
        authority.rfind('@').map(|at| (scheme, &rest[..at], &rest[at + 1..]))
    });
    match parts {
        Some((scheme, userinfo, rest)) => (format!("{scheme}://{rest}"), Some(userinfo)),
        None => (url.to_owned(), None),
    }
}

/// The `Authorization` header for percent-encoded `user:password`, or for a token alone.
pub fn authorization(userinfo: &str) -> String {
    let mut pair: Vec<u8> = percent_decode_str(userinfo).collect();
    if !userinfo.contains(':') {
        pair.push(b':');
    }
    format!("Basic {}", STANDARD.encode(pair))
}

/// Has no `Debug`, so that it cannot be printed by accident.
#[derive(Default)]
pub struct Credentials {
    bundle_config: HashMap<String, String>,
    sources: Vec<(Source, String)>,
}

impl Credentials {
    /// Adds one `BUNDLE_*` setting. The first value of a key wins.
    pub fn add_setting(&mut self, key: &str, value: &str) {
        self.bundle_config.entry(key.to_owned()).or_insert_with(|| value.to_owned());
    }

    /// Adds the text of a Bundler config file. A broken one is Bundler's to report.
    pub fn add_config(&mut self, yaml: &str) {
        let documents = YamlLoader::load_from_str(yaml).unwrap_or_default();
        for (key, value) in documents.iter().filter_map(|document| document.as_hash()).flatten() {
            if let (Some(key), Some(value)) = (key.as_str(), value.as_str()) {
                self.add_setting(key, value);
            }
        }
    }

    /// Adds a gem source, if it carries credentials.
    pub fn add_source(&mut self, url: &str) {
        if let (bare, Some(userinfo)) = split(url)
            && let Ok(source) = Source::parse(&bare)
        {
            self.sources.push((source, userinfo.to_owned()));
        }
    }

    /// The most specific match: the source itself, then a gem source above it, then its host.
    pub fn userinfo(&self, source: &Source) -> Option<&str> {
        let carried = self
            .sources
            .iter()
            .filter(|(above, _)| above.server() == source.server() && above.contains(source))
            .max_by_key(|(above, _)| above.path().len());
        let exact = carried.filter(|(above, _)| above == source);
        let userinfo = exact
            .map(|(_, userinfo)| userinfo)
            .or_else(|| self.setting(&format!("{source}/")))
            .or_else(|| self.setting(&format!("{}/", source.base())))
            .or(carried.map(|(_, userinfo)| userinfo))
            .or_else(|| self.setting(host_of(source)));
        userinfo.map(String::as_str)
    }

    fn setting(&self, name: &str) -> Option<&String> {
        let key = name.replace('.', "__").replace('-', "___").to_ascii_uppercase();
        self.bundle_config.get(&format!("BUNDLE_{key}"))
    }
}

fn host_of(source: &Source) -> &str {
    let authority = source.server().rsplit('/').next().unwrap_or_default();
    authority.rsplit_once(':').filter(|_| !authority.ends_with(']')).map_or(authority, |(host, _)| host)
}
