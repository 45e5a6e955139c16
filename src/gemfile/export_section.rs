//! The section that `gem namespaced export` writes, with which stock Bundler finds the gems that other gems name.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::{EditError, Gemfile, Section};
use crate::credentials::bare_source;
use crate::identity::Claim;
use crate::name::PLUGIN;
use crate::origin::Origin;
use crate::source::Source;

/// One of the user's own `gem` lines. Its groups and platforms are Ruby symbols, as written.
#[derive(Debug, Clone)]
pub struct OwnLine {
    pub name: String,
    pub groups: Vec<String>,
    pub platforms: Vec<String>,
}

/// Where a gem keeps the URI names of its dependencies.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Form {
    /// In its metadata, which stock Bundler passes over.
    Built,
    /// In its index entry, which stock Bundler cannot read.
    Listed,
    /// In the gemspec at this path.
    Local(String),
}

/// A dependency of a chosen gem.
#[derive(Debug, Clone)]
pub struct Need {
    pub asker: String,
    pub asker_origin: Origin,
    pub form: Form,
    pub claim: Claim,
}

#[derive(Debug)]
pub struct ExportSection {
    lines: Vec<OwnLine>,
    /// Those that the lines lead to.
    needs: Vec<Need>,
    /// The positions of the lines that lead to each gem.
    wanted_by: HashMap<String, BTreeSet<usize>>,
}

impl ExportSection {
    pub fn new(lines: Vec<OwnLine>, mut needs: Vec<Need>) -> Self {
        let mut wanted_by: HashMap<String, BTreeSet<usize>> = HashMap::new();
        let mut waiting: Vec<_> = lines.iter().map(|line| &line.name).zip(0..).collect();
        while let Some((name, line)) = waiting.pop() {
            if wanted_by.entry(name.clone()).or_default().insert(line) {
                let own = needs.iter().filter(|need| need.asker == *name);
                waiting.extend(own.map(|need| (&need.claim.dependency.name, line)));
            }
        }
        needs.retain(|need| wanted_by.contains_key(&need.asker));
        Self { lines, needs, wanted_by }
    }

    /// Whether the user's own lines lead to the gem.
    pub fn reaches(&self, name: &str) -> bool {
        self.wanted_by.contains_key(name)
    }

    pub fn built_gems(&self) -> BTreeSet<&str> {
        self.named().filter(|need| need.form == Form::Built).map(|need| need.asker.as_str()).collect()
    }

    /// A sentence for each dependency that stock Bundler cannot read.
    pub fn obstacles(&self) -> BTreeSet<String> {
        let obstacle = |Need { form, claim, .. }: &Need| {
            let name = &claim.dependency.name;
            let names = format!("{} names {}", claim.asker, claim.dependency.origin().label(name));
            let url = claim.origin.source().map_or("", Source::as_str);
            match form {
                Form::Built => None,
                Form::Listed => Some(format!("{names} in its index entry. Its author must build it with this plugin.")),
                Form::Local(path) => Some(format!(
                    "{names} in {path}. Write spec.add_dependency {name:?} there, and in the Gemfile: gem {name:?}, source: {url:?}"
                )),
            }
        };
        self.named().filter_map(obstacle).collect()
    }

    /// Lines for what a path or git gem takes from the namespace in its URI name. Its plain name no longer says
    /// that, so these become the user's own.
    pub fn pins(&self) -> String {
        let needs = self.needs.iter().filter(|need| need.asker_origin == Origin::Local && need.claim.is_at_home());
        let lines = self.undeclared(needs).into_iter().map(|((url, name), _)| (url, self.line(name, &BTreeSet::new())));
        lines.map(|(url, line)| format!("{line}, source: {url:?}\n")).collect()
    }

    /// Empty if no gem names another. The `private` sources are noted for `import`, each with the namespace that
    /// stood for it. `plugin` is the line for this gem, if it needs one.
    pub fn text(&self, private: &[(Source, Option<String>)], plugin: &str) -> String {
        if self.named().next().is_none() && private.is_empty() {
            return String::new();
        }
        let note = |(source, namespace): &(Source, Option<String>)| {
            let option = namespace.as_ref().map(|namespace| format!(", for: {namespace:?}")).unwrap_or_default();
            format!("# namespaced_source \"{source}\"{option}\n")
        };
        let notes: String = private.iter().map(note).collect();
        let blocks = self.blocks(self.named().chain(self.siblings(private)));
        let mut quiet = self.built_gems();
        quiet.insert(PLUGIN);
        let settings: Vec<_> = quiet.iter().map(|name| format!("\"ignore_messages.{name}\" => true")).collect();
        format!(
            "# namespaced-gem export: begin. Other gems need these; `gem namespaced export` updates the list.\n\
             {notes}{blocks}{plugin}Bundler.settings.temporary({})\n\
             # namespaced-gem export: end\n",
            settings.join(", ")
        )
    }

    fn named(&self) -> impl Iterator<Item = &Need> {
        self.needs.iter().filter(|need| need.claim.dependency.source.is_some())
    }

    /// Stock Bundler keeps a private gem's dependencies at its server only if that has an API for them.
    fn siblings(&self, private: &[(Source, Option<String>)]) -> Vec<&Need> {
        let named = self.named().filter_map(|need| need.claim.origin.source());
        let mut servers: Vec<_> = named.filter(|source| source.namespace().is_none()).collect();
        servers.extend(private.iter().map(|(source, _)| source));
        let at_home = self.needs.iter().filter(|need| need.asker_origin == need.claim.origin);
        at_home.filter(|need| servers.iter().any(|server| need.claim.origin.is(server))).collect()
    }

    /// The requirements on each gem that has no line yet, by its source's URL and its name.
    fn undeclared<'a>(&self, needs: impl Iterator<Item = &'a Need>) -> BTreeMap<(&'a str, &'a str), BTreeSet<String>> {
        let mut gems: BTreeMap<_, BTreeSet<_>> = BTreeMap::new();
        for Claim { dependency, origin, .. } in needs.map(|need| &need.claim) {
            let is_declared = self.lines.iter().any(|line| line.name == dependency.name);
            let Some(source) = origin.source().filter(|_| !is_declared) else { continue };
            let requirements = dependency.requirement.to_list().into_iter().filter(|it| it != ">= 0");
            gems.entry((source.as_str(), dependency.name.as_str())).or_default().extend(requirements);
        }
        gems
    }

    fn blocks<'a>(&self, needs: impl Iterator<Item = &'a Need>) -> String {
        let mut bodies: BTreeMap<_, String> = BTreeMap::new();
        for ((url, name), requirements) in self.undeclared(needs) {
            bodies.entry(url).or_default().extend(["  ", &self.line(name, &requirements), "\n"]);
        }
        bodies.iter().map(|(url, body)| format!("source {url:?} do\n{body}end\n")).collect()
    }

    /// `Bundler.require` leaves the gem to its dependents, and it is installed only where they are.
    fn line(&self, name: &str, requirements: &BTreeSet<String>) -> String {
        let own: Vec<_> = self.wanted_by[name].iter().map(|at| &self.lines[*at]).collect();
        let groups: BTreeSet<_> = own.iter().flat_map(|line| &line.groups).map(String::as_str).collect();
        let platforms: BTreeSet<_> = own.iter().flat_map(|line| &line.platforms).map(String::as_str).collect();
        let mut words = vec![format!("gem {name:?}")];
        words.extend(requirements.iter().map(|requirement| format!("{requirement:?}")));
        words.push("require: false".to_owned());
        if !groups.contains(":default") {
            words.push(format!("groups: [{}]", Vec::from_iter(groups).join(", ")));
        }
        if own.iter().all(|line| !line.platforms.is_empty()) {
            words.push(format!("platforms: [{}]", Vec::from_iter(platforms).join(", ")));
        }
        words.join(", ")
    }
}

/// A gemspec without files, with which stock Bundler meets a built gem's dependency on this plugin.
pub fn stand_in(version: &str) -> String {
    format!(
        "# frozen_string_literal: true

# `gem namespaced export` writes this for stock Bundler, which needs a gem of this name and none of its code.
Gem::Specification.new('{PLUGIN}', '{version}') do |spec|
  spec.summary = 'Stands in for the plugin'
  spec.authors = ['gem namespaced export']
end
"
    )
}

impl Gemfile {
    /// The gems in the section.
    pub fn exported_names(&self) -> Result<Vec<String>, EditError> {
        Ok(self.section_words("gem")?.into_iter().filter_map(|words| words.into_iter().next()).collect())
    }

    /// The private sources that the section's comments note, each with the namespace that stood for it.
    pub fn private_sources(&self) -> Result<Vec<(Source, Option<String>)>, EditError> {
        let note = |words: Vec<String>| Some((bare_source(words.first()?)?, words.get(2).cloned()));
        Ok(self.section_words("namespaced_source")?.into_iter().filter_map(note).collect())
    }

    fn section_words(&self, name: &str) -> Result<Vec<Vec<String>>, EditError> {
        let text = String::from_utf8_lossy(self.section(Section::Export)?.unwrap_or_default());
        let section = Self::parse(text.replace("\n# namespaced_source ", "\nnamespaced_source ").as_bytes())?;
        Ok(section.words(name).into_iter().map(|(_, words)| words).collect())
    }
}
