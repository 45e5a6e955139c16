# frozen_string_literal: true

module Namespaced
  module Gem
    # Where the lockfile has each gem, noted before Bundler starts to move them to other sources.
    class LockedGems
      attr_reader :specs, :gem_sources, :top_level

      def initialize(locked_gems)
        @specs = locked_gems ? locked_gems.specs.dup : []
        @sources = @specs.to_h { |spec| [spec.name, spec.source] }
        @gem_sources = locked_gems ? locked_gems.sources.grep(::Bundler::Source::Rubygems) : []
        @top_level = locked_gems ? locked_gems.dependencies.keys : []
      end

      def names = @sources.keys
      def names_in(source) = names.select { |name| @sources[name].equal?(source) }
      def source_of(name) = @sources[name]
      def remote?(name) = @sources[name].is_a?(::Bundler::Source::Rubygems)
      def specs_named(name) = (@by_name ||= specs.group_by(&:name)).fetch(name, [])

      # The gems that depend on this plugin, and so have dependencies in their metadata.
      def marked = dependents(NAME)

      # The sources that a resolution added, as opposed to ones that the Gemfile used to have.
      def discovered(source_list)
        gem_sources.select do |source|
          next false if source_list.rubygems_sources.include?(source) || former_default?(source, source_list)

          names_in(source).then { |names| names.any? && !names.intersect?(top_level) }
        end
      end

      def former_default?(source, source_list)
        !gem_sources.include?(source_list.global_rubygems_source) && !source_list.rubygems_sources.include?(source) &&
          source.remotes.none? { |remote| Gem.namespace_url?(remote) }
      end

      # Who brought a source in, for messages.
      def asker_of(source)
        names = names_in(source)
        spec = names.lazy.flat_map { |name| dependents(name) }.find { |other| !names.include?(other.name) }
        spec ? "#{spec.name} #{spec.version} (in the lockfile)" : "The lockfile"
      end

      private

      def dependents(name) = specs.select { |spec| spec.dependencies.any? { |dependency| dependency.name == name } }
    end
  end
end
