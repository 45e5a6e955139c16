# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Finds the gems of a bundle that keep dependencies in their metadata, where stock Bundler does not look.
    class BuiltReleases
      def initialize(sources:, candidates:, known:, installed:, path_specs:, declarations:, definitions:)
        @sources = sources
        @candidates = candidates
        @known = known
        @installed = installed
        @path_specs = path_specs
        @declarations = declarations
        @definitions = definitions
      end

      # The name, the number and the dependencies of each such gem that this run has read.
      def all
        @definitions.specs.filter_map do |spec|
          dependencies = spec.source.is_a?(Bundler::Source::Rubygems) ? of_release(spec) : of_gemspec(spec)
          [spec.name, IndexEntry.number(spec), dependencies] if dependencies
        end
      end

      private

      # The index has the dependency on this plugin, which an installed copy has lost.
      def of_release(spec)
        listed = @sources.listed(spec.source).remote.described(spec)
        markers = listed ? listed.listed_dependencies.select(&:met_by_plugin?) : []
        return unless listed ? markers.any? : built_copy?(spec)

        dependencies = @known.of(@candidates.find(spec) || spec)
        markers + dependencies if dependencies
      end

      def built_copy?(spec)
        installed = @installed.of(spec).select(&:namespaced?).map(&:full_spec)
        return installed.any? { |gemspec| built?(gemspec) } if installed.any?

        cached = AppCache.spec(spec, spec.source) if @definitions.last_round
        !cached.nil? && built?(cached)
      end

      def built?(gemspec) = gemspec.metadata.key?(SpecDependencies::KEYS[:runtime])

      # The section gives stock Bundler the URI names in a path or git gem's own list.
      def of_gemspec(spec)
        gemspec = @declarations.gemspecs[spec.name] or return
        dependencies = @path_specs.gem_for(gemspec).dependencies
        return if dependencies.none?(&:met_by_plugin?)

        written = SpecDependencies.with_uri_names(gemspec).map { |dependency| Dependency.from(dependency).name }
        dependencies.map { |needed| written.include?(needed.name) ? needed.at(Origin::DEFAULT) : needed }
      end
    end
  end
end
