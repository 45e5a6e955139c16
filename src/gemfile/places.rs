//! The lines that say where short names live, as `init` and `import` choose them.

use std::collections::BTreeMap;

use thiserror::Error;

use crate::credentials::bare_source;
use crate::settings::{Place, Servers, SettingsError};
use crate::source::Source;

/// By namespace. The project's own server has none.
pub type Places = BTreeMap<Option<String>, (Place, String)>;

#[derive(Debug, Error, Clone, PartialEq, Eq)]
pub enum OptionError {
    #[error("Give --namespace with either --server or --at, as in: --namespace @corp --at URL")]
    Unpaired,
    #[error(transparent)]
    Setting(#[from] SettingsError),
}

/// What `--namespace`, `--server` and `--at` say.
pub fn of_options(namespace: Option<&str>, server: Option<&str>, at: Option<&str>) -> Result<Places, OptionError> {
    let (place, url) = match (namespace, server, at) {
        (None, None, None) => return Ok(Places::new()),
        (_, Some(url), None) => (Place::Server, url),
        (Some(_), None, Some(url)) => (Place::Source, url),
        _ => return Err(OptionError::Unpaired),
    };
    Servers::default().state(namespace, place, url)?;
    let spelled = |source: Source| if place == Place::Server { source.base().to_owned() } else { source.to_string() };
    Ok(Places::from([(
        namespace.map(str::to_owned),
        (place, bare_source(url).map_or_else(|| url.to_owned(), spelled)),
    )]))
}

/// What `import` adds to the `stated` lines, so that each of `namespaces` can have a short name. The server that most
/// are on is the project's, and each other namespace gets a line of its own.
pub fn for_import(namespaces: &[Source], stated: &Places) -> Places {
    let mut chosen = Places::new();
    let count = |server: &&str| namespaces.iter().filter(|source| source.base() == *server).count();
    let commonest = namespaces.iter().rev().map(Source::base).max_by_key(count);
    let written = stated.get(&None).map(|(_, url)| url.as_str());
    let Some(usual) = written.or(commonest).map(str::to_owned) else { return chosen };
    for source in namespaces {
        let name = source.namespace().map(str::to_owned);
        let is_usual = namespaces.iter().any(|same| same.namespace() == source.namespace() && same.base() == usual);
        if !is_usual && !stated.contains_key(&name) {
            chosen.entry(name).or_insert_with(|| (Place::Server, source.base().to_owned()));
        }
    }
    if !stated.contains_key(&None) {
        chosen.insert(None, (Place::Server, usual));
    }
    chosen
}
