//! The section that `gem namespaced init` writes. docs/formats.md describes it.

use std::collections::BTreeMap;

use super::{EditError, Gemfile, Section};
use crate::settings::Place;

const TEMPLATE: &str = "\
# namespaced-gem init: begin, format 3. These lines load the plugin for namespaced gems, pinned by its SHA-256.
loader = Dir.glob('{.,vendor/bundle/*/*/namespaced-gem}/Gemfile.namespaced', base: __dir__).first
if defined?(Bundler::Dsl) && is_a?(Bundler::Dsl) && (loader || caller.any?(%r{/bundler/(cli|setup)}))
  load File.expand_path(loader || 'Gemfile.namespaced', __dir__) unless defined?(NamespacedGemBootstrap)
  # If Gemfile.namespaced is damaged, restore it or run `gem namespaced init`.
  NamespacedGemBootstrap.new(self, __dir__, ARGUMENTS).load(
PINS
  )
end
PLACES# namespaced-gem init: end
";

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct InitSection {
    /// The release that is pinned. Format 1 has none.
    pub version: Option<String>,
    /// The URL of the plugin's source.
    pub source: Option<String>,
    /// The SHA-256 of each package, by platform.
    pub checksums: BTreeMap<String, String>,
    /// By namespace. The key of the project's own server is `None`.
    pub places: BTreeMap<Option<String>, (Place, String)>,
}

impl InitSection {
    fn read(code: &Gemfile) -> Self {
        let words = |name| code.calls(name).flat_map(|call| call.words.iter().cloned()).collect::<Vec<_>>();
        let (version, source) = match &words(".new")[..] {
            [first, .., version, source] if first == "self" => (Some(version.clone()), Some(source.clone())),
            _ => (None, words("plugin").into_iter().skip_while(|word| word != "source").nth(1)),
        };
        let place = |call: &super::Call| {
            Some((call.namespace().map(str::to_owned), (call.place()?, call.subject()?.value.clone())))
        };
        Self {
            version,
            source: source.filter(|source| source != "nil"),
            checksums: words(".load").chunks_exact(2).map(|pair| (pair[0].clone(), pair[1].clone())).collect(),
            places: code.tree.calls.iter().filter_map(place).collect(),
        }
    }

    fn text(&self, quote: &str) -> String {
        let source = self.source.as_ref().map_or("nil".to_owned(), |url| format!("'{url}'"));
        let pins: Vec<_> =
            self.checksums.iter().map(|(platform, sum)| format!("    '{platform}' => '{sum}'")).collect();
        let line = |(namespace, (place, url)): (&Option<String>, &(Place, String))| {
            let option = namespace.as_ref().map(|namespace| format!(", for: '{namespace}'")).unwrap_or_default();
            format!("{} '{url}'{option} if respond_to?(:namespaced_server)\n", place.method())
        };
        TEMPLATE
            .replacen("PLACES", &self.places.iter().map(line).collect::<String>(), 1)
            .replacen("PINS", &pins.join(",\n"), 1)
            .replacen("ARGUMENTS", &format!("'{}', {source}", self.version.as_deref().unwrap_or_default()), 1)
            .replace('\'', quote)
    }
}

impl Gemfile {
    /// An empty one if the Gemfile has none.
    pub fn init_section(&self) -> Result<InitSection, EditError> {
        Ok(InitSection::read(&Self::parse(self.section(Section::Init)?.unwrap_or_default())?))
    }

    /// With that section, in the quotes that most of the other strings have.
    pub fn with_init_section(&self, section: &InitSection) -> Result<Vec<u8>, EditError> {
        let rest = Self::parse(&self.without_section(Section::Init)?)?;
        let count = |quote: u8| rest.tree.strings.iter().filter(|it| rest.text[it.end - 1] == quote).count();
        self.with_section(Section::Init, &section.text(if count(b'"') > count(b'\'') { "\"" } else { "'" }))
    }
}
