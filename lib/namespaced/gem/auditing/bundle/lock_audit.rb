# frozen_string_literal: true

module Namespaced
  module Gem
    # The audit of a lockfile as it stands, from the disk alone. It needs none of Bundler's private methods.
    class LockAudit
      # The Native::Audit, to which a BundleAudit can add what it learns.
      attr_reader :facts

      def initialize(watch)
        @watch = watch
        local = watch.local_sources.flat_map { |source| readable(source).to_a }
        origins = watch.declarations.origins(watch.lockfile)
        router = watch.declarations.router(origins, watch.lockfile)
        @facts = Native::Audit.new(router, default: origins.global, exported: watch.declarations.exported?)
        facts.add_lockfile(watch.lockfile.parsed, origins)
        folders = ::Gem::Specification.dirs.flat_map { |folder| [folder, "#{folder}/#{ABI}"] }.uniq
        @unread = facts.read_gemspecs([*folders, ::Gem.default_specifications_dir])
        local.each { |spec| describe(spec) }
      end

      # Whether Bundler can load the bundle as it is.
      def sound?
        @unread.empty? && @watch.declarations.overridden.empty? && says?(:nothing_changed?) &&
          facts.findings.all? { |finding| %i[unread unanswered].include?(finding.fault) }
      end

      private

      def says?(question) = @watch.says(question)

      def describe(spec)
        gemspec = @watch.declarations.gemspecs[spec.name]
        dependencies = gemspec ? LocalGem.new(gemspec).dependencies : []
        facts.describe(spec.name, IndexEntry.number(spec), Origin::LOCAL, dependencies)
      end

      # Reading a git source fixes its revision, so that is left to Bundler if it may choose another.
      def readable(source)
        waits = source.is_a?(::Bundler::Source::Git) && !source.namespaced_gemspecs
        return if waits && (BundleSeams.installing? || says?(:unlocking?) || !says?(:nothing_changed?))

        source.specs
      rescue ::Bundler::PathError, ::Bundler::GitError
        nil # Bundler reports it if the gem is needed.
      end
    end
  end
end
