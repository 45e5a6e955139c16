# frozen_string_literal: true

module Namespaced
  module Gem
    # The audit of a lockfile as it stands, from the disk alone. It needs none of Bundler's private methods.
    class LockAudit
      # The Native::Audit, to which a BundleAudit can add what it learns.
      attr_reader :facts

      def initialize(watch)
        @watch = watch
        declared = DeclaredOrigins.new(watch.declarations, watch.lockfile)
        @facts = declared.audit
        facts.add_lockfile(watch.lockfile.parsed, declared.locked_defaults)
        folders = ::Gem::Specification.dirs.flat_map { |folder| [folder, "#{folder}/#{ABI}"] }.uniq
        @unread = facts.read_gemspecs([*folders, ::Gem.default_specifications_dir])
        watch.local_sources.each { |source| describe(source) }
      end

      # Whether Bundler can load the bundle as it is.
      def sound?
        @unread.empty? && @watch.declarations.overridden.empty? && says?(:nothing_changed?) &&
          facts.findings.all? { |finding| %i[unread unanswered].include?(finding.fault) }
      end

      private

      def says?(question) = @watch.says(question)

      def describe(source)
        readable(source)&.each do |spec|
          gemspec = source.namespaced_gemspecs&.[](spec.name)
          dependencies = gemspec ? LocalGem.new(gemspec).dependencies : []
          facts.describe(spec.name, IndexEntry.number(spec), Origin::LOCAL, dependencies)
        end
      end

      # Reading a git source fixes its revision, so that is left to Bundler if it may choose another.
      def readable(source)
        waits = source.is_a?(::Bundler::Source::Git) && !source.namespaced_gemspecs
        return if waits && (BundlerSeams.installing? || says?(:unlocking?) || !says?(:nothing_changed?))

        source.specs
      rescue ::Bundler::PathError, ::Bundler::GitError
        nil # Bundler reports it if the gem is needed.
      end
    end
  end
end
