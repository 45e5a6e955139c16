//! A gemspec without files, with which stock Bundler meets a built gem's dependency on this plugin.

use crate::gemfile::Gemfile;
use crate::name::PLUGIN;
use crate::version::Version;

/// Beside the Gemfile. Rails' Dockerfile copies the files of this folder, and flattens the folders in it.
pub const FOLDER: &str = "vendor";
pub const FILE: &str = "namespaced-gem.gemspec";

pub fn text(version: &str) -> String {
    format!(
        "# frozen_string_literal: true

# Some gems of this project depend on {PLUGIN}. The Gemfile's section does its work, so Bundler needs only the name.
Gem::Specification.new('{PLUGIN}', '{version}') do |spec|
  spec.summary = 'Stands in for the plugin'
  spec.authors = ['gem namespaced']
end
"
    )
}

/// The version in a stand-in's `text`, unless that is damaged.
pub fn version(text: &[u8]) -> Option<String> {
    let calls = Gemfile::parse(text).ok()?.words(".new");
    match &calls.first()?.1[..] {
        [name, version] if name == PLUGIN && Version::parse(version).is_ok() => Some(version.clone()),
        _ => None,
    }
}
