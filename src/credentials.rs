//! Which credentials belong to which source.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use percent_encoding::{NON_ALPHANUMERIC, percent_decode_str, percent_encode};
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

/// The source of a URL that may carry credentials. `None` if it is not http or https.
pub fn bare_source(url: &str) -> Option<Source> {
    Source::parse(&split(url).0).ok()
}

/// A user and a password, or a token alone. Has no `Debug`, so that it cannot be printed by accident.
#[derive(Clone, PartialEq, Eq)]
pub struct Credentials {
    user: Vec<u8>,
    password: Vec<u8>,
}

impl Credentials {
    /// As RubyGems reads them from a URL.
    pub fn from_url(userinfo: &str) -> Self {
        let (user, password) = userinfo.split_once(':').unwrap_or((userinfo, ""));
        Self { user: percent_decode_str(user).collect(), password: percent_decode_str(password).collect() }
    }

    /// As Bundler reads them, with `+` for a space.
    pub fn from_setting(value: &str) -> Self {
        Self::from_url(&value.replace('+', " "))
    }

    /// The most specific match: the source itself, its server, a gem source above it, then its host.
    /// `setting` looks a name up in Bundler's settings.
    pub fn find<E>(
        source: &Source,
        gem_sources: &[String],
        mut setting: impl FnMut(&str) -> Result<Option<String>, E>,
    ) -> Result<Option<Self>, E> {
        let carried = gem_sources
            .iter()
            .filter_map(|url| Some((bare_source(url)?, Self::from_url(split(url).1?))))
            .filter(|(above, _)| above.server() == source.server() && above.contains(source))
            .max_by_key(|(above, _)| above.path().len());
        let exact = carried.clone().filter(|(above, _)| above == source);
        let mut configured = |name: &str| Ok(setting(name)?.as_deref().map(Self::from_setting));
        let [own, server] = [configured(&format!("{source}/"))?, configured(&format!("{}/", source.base()))?];
        let host = configured(host_of(source))?;
        Ok(exact.map(|found| found.1).or(own).or(server).or(carried.map(|found| found.1)).or(host))
    }

    /// The value of an `Authorization` header.
    pub fn authorization(&self) -> String {
        format!("Basic {}", STANDARD.encode([&self.user[..], &self.password].join(&b':')))
    }

    /// As they stand in a URL.
    pub fn userinfo(&self) -> String {
        let [user, password] = [&self.user, &self.password].map(|part| percent_encode(part, NON_ALPHANUMERIC));
        format!("{user}:{password}")
    }

    /// `source` with these credentials written into it.
    pub fn url(&self, source: &Source) -> String {
        source.as_str().replacen("://", &format!("://{}@", self.userinfo()), 1)
    }
}

/// Bundler's settings as `gem` reads them, since loading Bundler would change RubyGems.
#[derive(Default)]
pub struct BundleConfig(HashMap<String, String>);

impl BundleConfig {
    /// In Bundler's order: the config of the project at `root`, the `variables`, the user's config.
    pub fn load(root: &Path, home: &Path, variables: &HashMap<String, String>, read: impl Fn(&Path) -> String) -> Self {
        let path_in = |name: &str| variables.get(name).map(PathBuf::from);
        let project_folder = variables.get("BUNDLE_APP_CONFIG").map_or(".bundle", String::as_str);
        let project_folder =
            project_folder.strip_prefix("~/").map_or_else(|| root.join(project_folder), |rest| home.join(rest));
        let user_folder = path_in("BUNDLE_USER_HOME").unwrap_or_else(|| home.join(".bundle"));
        let user_file = path_in("BUNDLE_CONFIG").or_else(|| path_in("BUNDLE_USER_CONFIG"));
        let text =
            |path: PathBuf| if variables.contains_key("BUNDLE_IGNORE_CONFIG") { String::new() } else { read(&path) };

        let mut config = Self::default();
        config.add_file(&text(project_folder.join("config")));
        variables.iter().for_each(|(key, value)| config.add_variable(key, value));
        config.add_file(&text(user_file.unwrap_or_else(|| user_folder.join("config"))));
        config
    }

    /// The first value of a key wins.
    fn add_variable(&mut self, key: &str, value: &str) {
        self.0.entry(key.to_owned()).or_insert_with(|| value.to_owned());
    }

    /// Adds the text of a config file. A broken one is Bundler's to report.
    pub fn add_file(&mut self, yaml: &str) {
        let documents = YamlLoader::load_from_str(yaml).unwrap_or_default();
        for (key, value) in documents.iter().filter_map(|document| document.as_hash()).flatten() {
            if let (Some(key), Some(value)) = (key.as_str(), value.as_str()) {
                self.add_variable(key, value);
            }
        }
    }

    pub fn get(&self, name: &str) -> Option<&str> {
        let key = name.replace('.', "__").replace('-', "___").to_ascii_uppercase();
        self.0.get(&format!("BUNDLE_{key}")).map(String::as_str)
    }
}

fn host_of(source: &Source) -> &str {
    let authority = source.server().rsplit('/').next().unwrap_or_default();
    authority.rsplit_once(':').filter(|_| !authority.ends_with(']')).map_or(authority, |(host, _)| host)
}
