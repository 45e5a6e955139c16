# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Finds the gems of a bundle that keep dependencies in their metadata, where stock Bundler does not look.
    class BuiltReleases
      def initialize(project)
        @project = project
      end

      # The name, the number and the dependencies of each such gem of +specs+ that this run has read.
      def among(specs)
        specs.filter_map do |spec|
          dependencies = spec.source.is_a?(Bundler::Source::Rubygems) ? of_release(spec) : of_gemspec(spec)
          [spec.name, IndexEntry.number(spec), dependencies] if dependencies
        end
      end

      private

      # The index has the dependency on this plugin, which an installed copy has lost.
      def of_release(spec)
        source = @project.origins.listed(spec.source)
        listed = @project.set.listing(source).described(spec)
        markers = listed&.listed_dependencies&.select(&:met_by_plugin?)
        return unless markers ? markers.any? : built_copy?(spec)

        found = @project.set.find(spec) || spec
        @project.audit.dependencies_of(found)&.then { |dependencies| [*markers, *dependencies] }
      end

      def built_copy?(spec)
        installed = @project.installed.of(spec).select(&:namespaced?).map(&:full_spec)
        return installed.any? { |gemspec| built?(gemspec) } if installed.any?

        !@project.resolved.nil? && File.file?(AppCache.path(spec)) && built?(AppCache.spec(spec, spec.source))
      end

      def built?(gemspec) = gemspec.metadata.key?(SpecDependencies::KEYS[:runtime])

      # The section gives stock Bundler the URI names in a path or git gem's own list.
      def of_gemspec(spec)
        gemspec = gemspecs[spec.name] or return
        dependencies = @project.set.local.gem_for(gemspec).dependencies
        return if dependencies.none?(&:met_by_plugin?)

        written = SpecDependencies.with_uri_names(gemspec).map { |dependency| Dependency.from(dependency).name }
        dependencies.map { |needed| written.include?(needed.name) ? needed.at(Origin::DEFAULT) : needed }
      end

      def gemspecs = @gemspecs ||= @project.declarations.gemspecs
    end
  end
end
