# frozen_string_literal: true

module Namespaced
  module Gem
    # Where the lockfile has each gem, noted before Bundler starts to move them to other sources.
    class LockedGems
      attr_reader :specs, :gem_sources, :top_level

      def initialize(parsed)
        @specs = parsed ? parsed.specs.dup : []
        @sources = @specs.to_h { |spec| [spec.name, spec.source] }
        @gem_sources = parsed ? parsed.sources.grep(::Bundler::Source::Rubygems) : []
        @top_level = parsed ? parsed.dependencies.keys : []
      end

      def names = @sources.keys

      def source_of(name) = @sources[name]

      def remote?(name) = @sources[name].is_a?(::Bundler::Source::Rubygems)

      def specs_named(name) = (@by_name ||= specs.group_by(&:name)).fetch(name, [])

      # The entry for anything with a name and a full name, or nil.
      def spec_for(gem) = specs_named(gem.name).find { |spec| spec.full_name == gem.full_name }

      # nil where this Bundler, or this lockfile, keeps none.
      def checksum(spec)
        source = source_of(spec.name)
        source.checksum_store.to_lock(spec)[/ sha256=(\h{64})/, 1] if source.respond_to?(:checksum_store)
      end

      # The sources that a resolution added, as opposed to ones that the Gemfile used to have.
      def discovered(source_list)
        gem_sources.select do |source|
          next false if source_list.rubygems_sources.include?(source) || former_default?(source, source_list)

          names = names_in(source)
          names.any? && !names.intersect?(top_level)
        end
      end

      def former_default?(source, source_list)
        !gem_sources.include?(source_list.global_rubygems_source) && !source_list.rubygems_sources.include?(source) &&
          source.remotes.none? { |remote| Gem.namespace_url?(remote) }
      end

      # Who brought a source in, for messages.
      def asker_of(source)
        names = names_in(source)
        asker = specs.find { |spec| !names.include?(spec.name) && spec.dependencies.map(&:name).intersect?(names) }
        asker ? "#{asker.name} #{asker.version} (in the lockfile)" : "The lockfile"
      end

      private

      def names_in(source) = names.select { |name| @sources[name].equal?(source) }
    end
  end
end
