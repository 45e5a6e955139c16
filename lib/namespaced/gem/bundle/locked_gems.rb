# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Where the lockfile has each gem, noted before Bundler starts to move them to other sources.
    class LockedGems
      attr_reader :specs, :gem_sources

      # The names under DEPENDENCIES.
      attr_reader :declared

      def self.parse(text) = new(Bundler::LockfileParser.new(text))

      def initialize(parsed)
        @specs = parsed ? parsed.specs.dup : []
        @sources = @specs.to_h { |spec| [spec.name, spec.source] }
        @doubled = @specs.reject { |spec| spec.source.equal?(@sources[spec.name]) }.map(&:name)
        @declared = parsed ? parsed.dependencies.keys : []
        @gem_sources = parsed ? parsed.sources.grep(Bundler::Source::Rubygems) : []
      end

      def names = @sources.keys

      def source_of(name) = @sources[name]

      # +source+ is a gem source.
      def names_at(source)
        @names_by_source ||= names.select { |name| remote?(name) }.group_by { |name| @sources[name].identifier }
        @names_by_source.fetch(source.identifier, [])
      end

      def remote?(name) = @sources[name].is_a?(Bundler::Source::Rubygems)

      # Whether a merge has left the name under two sources.
      def doubled?(name) = @doubled.include?(name)

      def specs_named(name) = (@by_name ||= specs.group_by(&:name)).fetch(name, [])

      # The entry for anything with a name, a version and a platform, or nil.
      def spec_for(gem) = specs_named(gem.name).find { |spec| IndexEntry.find([gem], spec) }

      def checksums(name) = specs_named(name).filter_map { |spec| checksum(spec) }

      # nil where this Bundler, or this lockfile, keeps none.
      def checksum(spec)
        source = source_of(spec.name)
        source.checksum_store.to_lock(spec)[/ sha256=(\h{64})/, 1] if source.respond_to?(:checksum_store)
      end
    end
  end
end
