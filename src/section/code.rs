//! Writes a section as Ruby.
//!
//! The code has no interpolation and no escapes, so that it means the same in either kind of quotes. No `end` in it
//! follows a line that starts with `source` or `group`, since `bundle remove` takes that for an empty block.

use std::collections::{BTreeMap, BTreeSet};

use super::{Kind, Line, List, Section, stand_in};
use crate::name::PLUGIN;
use crate::source::Source;

/// Releases before 0.5.0 have `namespaced_server` and lack `namespaced_section`. They would write another lockfile.
const FOR_THE_PLUGIN: &str = "\
if respond_to?(:namespaced_server)
  respond_to?(:namespaced_section) ? namespaced_section : raise('Upgrade namespaced-gem')";

/// Bundler reads a Gemfile for its plugins with an object that has no `gem`. Of two sections, the first serves both.
const FOR_OTHER_READERS: &str = "\
elsif respond_to?(:gem) && !@namespaced
  outdated = 'The Gemfile does not cover %s yet. Install namespaced-gem, and run `gem namespaced COMMAND`.'
  @namespaced = not_covered = ->(name) { raise Bundler::GemfileError, format(outdated, name), [] }";

const TABLE: &str = "  namespaced = Hash.new { |_, name| not_covered.call(name) if name.match?(%r{[@/]}) }";

/// Appraisal runs each block on a new object, so this goes to the class. A prepended module would overflow the stack
/// under a Gemfile that wraps `gem` with an alias.
const GEM_START: &str = "  stock_gem = method(:gem).unbind
  stock_gem.owner.remove_method(:gem).define_method(:gem) do |name, *rest|
    plain_name, *its_source = namespaced[name]";

const GEM_LOCAL: &str =
    "    is_local = @source.respond_to?(:path) || rest.grep(Hash).any? { |it| it.values_at(OPTIONS).any? }
    next gem(plain_name, *rest) if plain_name && is_local
";

/// Bundler refuses a second line for a gem. That of the list has `require: false`.
const GEM_LISTED: &str =
    "    dependencies.delete_if { |it| it.name == plain_name && it.autorequire == [] } if respond_to?(:gemspecs)";

const GEM_END: &str =
    "    plain_name ? source(*its_source) { gem(plain_name, *rest) } : stock_gem.bind_call(self, name, *rest)
  end";

/// A gem that takes another's place gets a line, as under the plugin.
const OVERRIDE: &str =
    "  plain = ->(value) { value.is_a?(String) && value.include?('/') ? namespaced[value].first : value }
  define_singleton_method(:override) do |target, **how|
    is_new = plain.call(how[:with]) != how[:with] && dependencies.none? { |it| it.name == plain.call(how[:with]) }
    gem(how[:with], require: false) if is_new
    super(plain.call(target), **how.transform_values(&plain))
  end";

const OVERRIDE_UNREAD: &str = "\
elsif !@namespaced
  define_singleton_method(:override) { |*| nil } # Bundler is reading the Gemfile for its plugins.";

/// `Bundler.load_gemspec` must keep the URI names, or a build would depend on the public gems.
const GEMSPECS: &str = "  if respond_to?(:gemspecs)
    # A URI name in a gemspec becomes plain only if a line, or a gemspec beside it, says where that gem is.
    with_plain_name = lambda do |needed, spec, siblings|
      plain_name, = namespaced.fetch(needed.name, nil)
      is_placed = plain_name && (dependencies.select(&:source) + siblings).any? { |it| it.name == plain_name }
      next Gem::Dependency.new(plain_name, needed.requirement, needed.type) if is_placed
      next needed unless needed.name.include?('/')

      asker = needed.runtime? ? spec : needed
      dependencies.any? { |it| it.name == asker.name && it.current_platform? } ? not_covered.call(needed.name) : needed
    end
    Bundler::Source::Path.class_eval do
      alias_method :specs_as_written, :local_specs unless method_defined?(:specs_as_written)
      remove_method(:local_specs).define_method(:local_specs) do |*|
        specs = [*specs_as_written, options['gemspec']].compact
        specs.each { |spec| spec.dependencies.map! { |needed| with_plain_name.call(needed, spec, specs) } }
        specs_as_written
      end
    end";

/// The source is added last, because a line of the Gemfile may take the dependency's place.
const DEVELOPMENT: &str = "    # `gemspec` calls `path` before it adds the development dependencies.
    development_sources = {}
    define_singleton_method(:path) do |*arguments, &block|
      gemspecs.last&.dependencies&.map! do |needed|
        next needed if needed.runtime? || !namespaced[needed.name]

        plain_name, *its_source = namespaced[needed.name]
        development_sources[plain_name] = its_source
        Gem::Dependency.new(plain_name, needed.requirement, :development)
      end
      super(*arguments, &block)
    end
    define_singleton_method(:to_definition) do |*arguments|
      unplaced = dependencies.select { |it| development_sources.key?(it.name) && !it.source }
      unplaced.each { |it| it.source = source(*development_sources[it.name]) { nil } }
      super(*arguments)
    end
  else";

const NO_BUILT_GEMS: &str = "  Gem.pre_install do |installer|
    not_covered.call(installer.spec.name) if installer.spec.metadata.key?('namespaced_dependencies')
  end";

/// The last line drops the reminder that the gem's dependencies were not installed.
const BUILT_GEMS: &str = r"  Gem.pre_install do |installer|
    spec = installer.spec
    lists = spec.metadata.select { |key, _| key.start_with?('namespaced_dependencies') }.values
    not_covered.call(spec.name) if lists.any? { |list| (list.scan(/^\s*\K[^\s#]\S*/) - covered).any? }
    spec.post_install_message &&= spec.post_install_message.sub(/^\S+ needs namespaced gems.*/, '')[/.*\S/m]
  end";

const WHICH_LOCKFILE: &str =
    "  case File.basename((respond_to?(:lockfile_path) && lockfile_path) || Bundler.default_lockfile)";

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Quote {
    Single,
    Double,
}

impl Quote {
    fn mark(self) -> &'static str {
        if self == Self::Single { "'" } else { "\"" }
    }

    /// Ruby's literal for `text`, in which nothing is evaluated.
    fn string(self, text: &str) -> String {
        let (mark, escaped) = (self.mark(), text.replace('\\', r"\\"));
        let escaped = if self == Self::Double { escaped.replace('#', r"\#") } else { escaped };
        format!("{mark}{}{mark}", escaped.replace(mark, &format!("\\{mark}")))
    }

    fn symbol(self, name: &str) -> String {
        if is_identifier(name) { format!(":{name}") } else { format!(":{}", self.string(name)) }
    }

    fn symbols(self, names: &BTreeSet<String>) -> String {
        let names = Vec::from_iter(names.iter().map(String::as_str));
        match names[..] {
            [only] => self.symbol(only),
            _ if names.iter().all(|name| is_identifier(name)) => format!("%i[{}]", names.join(" ")),
            _ => format!("[{}]", Vec::from_iter(names.iter().map(|name| self.symbol(name))).join(", ")),
        }
    }
}

fn is_identifier(name: &str) -> bool {
    name.starts_with(|first: char| first.is_ascii_alphabetic() || first == '_')
        && name.chars().all(|other| other.is_ascii_alphanumeric() || other == '_')
}

impl Section {
    /// With its marks.
    pub fn code(&self, quote: Quote) -> String {
        let mut writer = Writer { section: self, quote, text: String::new() };
        writer.all();
        writer.text
    }
}

struct Writer<'a> {
    section: &'a Section,
    quote: Quote,
    text: String,
}

impl Writer<'_> {
    fn all(&mut self) {
        let (command, format) = (self.section.kind.command(), self.section.kind.format());
        let purpose = "Lets Bundler do without the plugin, which keeps it current.";
        self.line(0, &format!("# {PLUGIN} {command}: begin, format {format}. {purpose}"));
        self.template(FOR_THE_PLUGIN);
        self.statements();
        self.template(&FOR_OTHER_READERS.replace("COMMAND", command));
        if self.section.kind == Kind::Init {
            self.table();
            self.gem_method();
            self.gemspecs();
        }
        self.lists();
        if self.section.table.serves_overrides && self.section.kind == Kind::Init {
            self.template(OVERRIDE_UNREAD);
        }
        self.line(0, "end");
        self.line(0, &format!("# {PLUGIN} {command}: end"));
    }

    fn statements(&mut self) {
        for (namespace, (place, url)) in &self.section.places {
            let option = namespace.as_ref().map(|namespace| format!(", for: {}", self.quote.string(namespace)));
            self.line(1, &format!("{} {}{}", place.method(), self.quote.string(url), option.unwrap_or_default()));
        }
        for source in &self.section.private {
            self.line(1, &format!("# namespaced_source {}", self.quote.string(source.as_str())));
        }
    }

    fn table(&mut self) {
        self.template(TABLE);
        for (written, entry) in &self.section.table.entries {
            let [written, name, url] = [written, &entry.name, entry.source.as_str()].map(|it| self.quote.string(it));
            let options = self.cooldown(&entry.source).map(|option| format!(", {{ {option} }}"));
            self.line(1, &format!("namespaced[{written}] = [{name}, {url}{}]", options.unwrap_or_default()));
        }
    }

    fn gem_method(&mut self) {
        self.template(GEM_START);
        if self.section.lists_a_gem_with_a_line() || self.section.table.serves_overrides {
            self.template(GEM_LISTED);
        }
        let options = Vec::from_iter(self.section.table.local_options.iter().map(|key| self.quote.symbol(key)));
        if !options.is_empty() {
            self.line(0, &GEM_LOCAL.replace("OPTIONS", &options.join(", ")));
        }
        self.template(GEM_END);
        if self.section.table.serves_overrides {
            self.template(OVERRIDE);
        }
    }

    /// A reader that does not open gemspecs, such as Appraisal, is told where the development dependencies are.
    fn gemspecs(&mut self) {
        let table = &self.section.table;
        if !table.serves_gemspecs {
            return;
        }
        self.template(GEMSPECS);
        if !table.development.is_empty() {
            self.template(DEVELOPMENT);
        }
        for written in &table.development {
            self.line(2, &format!("gem {}, group: :development", self.quote.string(written)));
        }
        self.line(1, "end");
    }

    fn lists(&mut self) {
        if self.section.lists().all(|list| list.covered.is_empty()) {
            self.template(NO_BUILT_GEMS);
        } else {
            self.line(1, "covered = []");
            self.template(BUILT_GEMS);
        }
        if self.section.other_lists.is_empty() {
            return self.list(1, &self.section.list);
        }
        self.template(WHICH_LOCKFILE);
        for (lockfile, list) in &self.section.other_lists {
            self.branch(&format!("when {}", self.quote.string(lockfile)), list);
        }
        self.branch("else", &self.section.list);
        self.line(1, "end");
    }

    fn branch(&mut self, condition: &str, list: &List) {
        self.line(1, condition);
        if *list == List::default() {
            self.line(2, "# This lockfile needs no lines.");
        }
        self.list(2, list);
    }

    fn list(&mut self, depth: usize, list: &List) {
        for ((asker, name), requirement) in &list.notes {
            self.line(depth, &format!("# {asker} needs {name} ({requirement})"));
        }
        for written in &list.covered {
            self.line(depth, &format!("covered << {}", self.quote.string(written)));
        }
        if list.has_stand_in {
            let [name, path, glob] = [PLUGIN, stand_in::FOLDER, stand_in::FILE].map(|it| self.quote.string(it));
            self.line(depth, &format!("gem {name}, path: {path}, glob: {glob}, require: false"));
        }
        let mut by_source: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for (name, line) in &list.lines {
            by_source.entry(line.source.as_ref().map(Source::as_str)).or_default().push((name, line));
        }
        by_source.values().for_each(|lines| self.block(depth, lines));
    }

    /// `lines` have one source.
    fn block(&mut self, depth: usize, lines: &[(&String, &Line)]) {
        let Some(source) = &lines[0].1.source else {
            return lines.iter().for_each(|(name, line)| self.gem(depth, name, line));
        };
        let option = self.cooldown(source).map(|option| format!(", {option}"));
        self.line(depth, &format!("source {}{} do", self.quote.string(source.as_str()), option.unwrap_or_default()));
        lines.iter().for_each(|(name, line)| self.gem(depth + 1, name, line));
        self.line(depth, "end");
    }

    /// `Bundler.require` leaves the gem to those that need it.
    fn gem(&mut self, depth: usize, name: &String, line: &Line) {
        let mut arguments =
            Vec::from_iter([name].into_iter().chain(&line.requirements).map(|it| self.quote.string(it)));
        arguments.push("require: false".to_owned());
        for (key, names) in [("groups", &line.groups), ("platforms", &line.platforms)] {
            arguments.extend((!names.is_empty()).then(|| format!("{key}: {}", self.quote.symbols(names))));
        }
        self.line(depth, &format!("gem {}", arguments.join(", ")));
    }

    fn cooldown(&self, source: &Source) -> Option<String> {
        self.section.cooldowns.get(source).map(|days| format!("cooldown: {days}"))
    }

    fn template(&mut self, code: &str) {
        self.line(0, &code.replace('\'', self.quote.mark()));
    }

    fn line(&mut self, depth: usize, code: &str) {
        self.text.extend(["  ".repeat(depth).as_str(), code, "\n"]);
    }
}
