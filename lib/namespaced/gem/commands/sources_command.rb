# frozen_string_literal: true

module Namespaced
  module Gem
    # `gem namespaced sources`: this project's resolution as source blocks that stock Bundler reads.
    class SourcesCommand < Subcommand
      def initialize
        super("sources", "Print source blocks equal to this project's resolution")
      end

      def run
        gemdeps = ::Gem::GEM_DEP_FILES.find { |name| File.file?(name) }
        ENV["BUNDLE_GEMFILE"] ||= File.expand_path(gemdeps) if gemdeps && !File.file?("Gemfile")
        text = EmbeddedBundler.run { blocks(resolved_definition) }
        say text.empty? ? "# This project has no namespaced gems." : text
      end

      private

      def resolved_definition
        definition = EmbeddedBundler.watch.definition
        definition.resolve_remotely! unless definition.nothing_changed? && definition.locked_gems
        definition
      end

      def blocks(definition)
        global = definition.namespaced_watch.sources.global_rubygems_source
        specs = definition.resolve.select do |spec|
          spec.source.is_a?(::Bundler::Source::Rubygems) && spec.source != global
        end
        by_remote = specs.group_by { |spec| spec.source.remotes.first.to_s }
        by_url = by_remote.transform_keys { |remote| Origin.at(remote).url || remote }
        by_url.sort.map { |url, members| block(definition, url, members.map(&:name)) }.join("\n")
      end

      def block(definition, url, names)
        lines = names.uniq.sort.map { |name| "  gem #{arguments(definition, name).join(", ")}\n" }
        "source #{url.dump} do\n#{lines.join}end\n"
      end

      # A gem that only others need is not required by Bundler.require, and must not become so.
      def arguments(definition, name)
        dependency = definition.dependencies.find { |candidate| candidate.name == name }
        return [name.dump, "require: false"] unless dependency

        requirements = dependency.requirement.none? ? [] : dependency.requirement.as_list
        files = dependency.autorequire
        options = { group: (dependency.groups unless dependency.groups == [:default]),
                    platforms: (dependency.platforms if dependency.platforms.any?),
                    require: files&.any? && files }
        [name, *requirements].map(&:dump) + options.compact.map { |key, value| "#{key}: #{value.inspect}" }
      end
    end
  end
end
