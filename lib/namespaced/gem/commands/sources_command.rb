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
        say Native::Gemfile.blocks(EmbeddedBundler.run { gems(EmbeddedBundler.watch) })
      end

      private

      def gems(watch)
        definition = watch.definition
        definition.resolve_remotely! unless definition.nothing_changed? && definition.locked_gems
        scoped = definition.resolve.select { |spec| watch.sources.non_global_rubygems_sources.include?(spec.source) }
        scoped.map do |spec|
          remote = spec.source.remotes.first.to_s
          [Origin.at(remote).url || remote, spec.name, line(definition.dependencies.find { |it| it.name == spec.name })]
        end
      end

      def line(dependency)
        return unless dependency

        files = dependency.autorequire&.map(&:inspect)
        [dependency.requirement.as_list, dependency.groups.map(&:inspect), dependency.platforms.map(&:inspect), files]
      end
    end
  end
end
