# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # The audit of a lockfile as it stands, from the disk alone. It needs none of Bundler's private methods.
    class LockfileAudit
      # The Native::Audit, to which a Audit can add what it learns.
      attr_reader :facts

      # With +recall+, it takes in the SourceFacts.
      def initialize(watch, recall: true)
        @watch = watch
        local = watch.local_sources.flat_map { |source| PathFacts.readable(watch, source).to_a }
        origins = watch.declarations.origins(watch.lockfile)
        router = watch.declarations.router(origins, watch.lockfile)
        @facts = Native::Audit.new(router, default: origins.global, guesses: watch.lockfile.guesses)
        facts.add_lockfile(watch.lockfile.parsed, origins)
        folders = Gem::Specification.dirs.flat_map { |folder| [folder, "#{folder}/#{ABI}"] }.uniq
        @unread = facts.read_gemspecs([*folders, Gem.default_specifications_dir])
        local.each { |spec| PathFacts.describe(facts, spec, watch) }
        PathFacts.recall(facts) if recall && local.any?
      end

      # Whether Bundler can load the bundle as it is.
      def sound?
        @unread.empty? && @watch.says(:nothing_changed?) &&
          facts.findings.all? { |finding| %i[unread unanswered].include?(finding.fault) }
      end
    end
  end
end
