# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Finds out what each locked release names that an audit's facts lack: from the disk, or else from its source.
    class LockedReleases
      # The message of each error on the way.
      attr_reader :failures

      def initialize(facts, locked:, known:, candidates:, source_list:)
        @facts = facts
        @locked = locked
        @known = known
        @candidates = candidates
        @source_list = source_list
        @failures = []
      end

      def read(online:)
        gem_sources = @locked.gem_sources | @source_list.bundler_list.rubygems_sources
        gem_sources.each(&:cached!).each(&:local!)
        read_gem_sources
        read_online(gem_sources) if online
        unread.map(&:source).grep(Bundler::Source::Git).uniq.each { |source| read_git(source, online) }
        describe(unread.select { |spec| from_plugin?(spec) })
      end

      private

      def describe(specs) = specs.each { |spec| @known.describe(@facts, spec) }

      def unread
        names = @facts.findings.select { |finding| finding.fault == :unread }.map(&:name)
        names.uniq.flat_map { |name| @locked.specs_named(name) }
      end

      def read_online(gem_sources)
        gem_sources.each(&:remote!)
        @facts.forget_twins
        read_gem_sources
      end

      def read_gem_sources
        remote = unread.select { |spec| spec.source.is_a?(Bundler::Source::Rubygems) }
        @candidates.fetch_ahead(remote.map { |spec| [@source_list.origin_of(spec.source), spec.name] })
        remote.group_by(&:source).each_value { |specs| read_releases(specs) }
      end

      def read_releases(specs)
        found = specs.filter_map { |spec| @candidates.find(spec, fetch: true) }
        @known.read_packages(found)
        describe(found)
      rescue Error, Bundler::BundlerError => e
        failures << e.message
      end

      # Another Bundler plugin's source, whose gems name nothing that the lockfile does not show.
      def from_plugin?(spec) = !spec.source.is_a?(Bundler::Source) && !SpecDependencies.names(spec).include?(NAME)

      def read_git(source, online)
        source = in_scratch_folder(source) if online && !source.install_path.exist?
        describe(source.specs)
      rescue Bundler::GitError, Bundler::PathError => e
        failures << e.message if online
      end

      # The same repository and revision, to be checked out where the project does not see it.
      def in_scratch_folder(locked)
        scratch = Pathname.new(Files.scratch_directory)
        source = Bundler::Source::Git.new(locked.options.dup)
        %i[install_path path].each { |name| source.define_singleton_method(name) { scratch.join("tree") } }
        source.define_singleton_method(:cache_path) { scratch.join("repository") }
        source.tap(&:remote!)
      end
    end
  end
end
