# frozen_string_literal: true

module Namespaced::Gem
  module Commands
    # `gem namespaced sources`: this project's resolution as source blocks that stock Bundler reads.
    class SourcesCommand < Subcommand
      def initialize
        super("sources", "Print source blocks equal to this project's resolution")
      end

      def run
        gemdeps = Gem::GEM_DEP_FILES.find { |name| File.file?(name) }
        ENV["BUNDLE_GEMFILE"] ||= File.expand_path(gemdeps) if gemdeps && !File.file?("Gemfile")
        say Native::Gemfile.blocks(EmbeddedBundler.run { gems(EmbeddedBundler.read) })
      end

      private

      def gems(dsl)
        definition = EmbeddedBundler.definition(dsl, EmbeddedBundler.lockfile(dsl))
        definition.resolve_remotely! unless definition.nothing_changed? && definition.locked_gems
        specs = definition.resolve
        blocks = dsl.namespaced_sources.non_global_rubygems_sources
        lines = definition.dependencies.group_by(&:name)
        specs.select { |spec| blocks.include?(spec.source) }.map { |spec| row(spec, lines[spec.name]&.first) }
      end

      def row(spec, dependency)
        remote = spec.source.remotes.first.to_s
        [Origin.at(remote).url || remote, spec.name, line(dependency)]
      end

      def line(dependency)
        return unless dependency

        files = dependency.autorequire&.map(&:inspect)
        [dependency.requirement.as_list, dependency.groups.map(&:inspect), dependency.platforms.map(&:inspect), files]
      end
    end
  end
end
