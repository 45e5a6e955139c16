# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # The audit of a lockfile as it stands, from the disk alone. It needs neither the resolver nor any of Bundler's
    # private methods, and is all that runs when a sound bundle is loaded.
    class LockfileAudit
      # These faults say only that the disk has no answer.
      UNKNOWN = %i[unread unanswered].freeze

      # The Native::Audit, to which an Audit can add what it learns.
      attr_reader :facts

      # With +recall+, it takes in the SourceFacts.
      def initialize(declarations, lockfile, local_sources, recall: true)
        local_specs = local_sources.readable_specs
        @facts = facts_of(declarations, lockfile)
        @unread_gemspecs = facts.read_gemspecs(gemspec_folders)
        local_specs.each { |spec| describe_local(spec, declarations.gemspecs[spec.name]) }
        LocalFacts.recall(facts) if recall && local_specs.any?
      end

      # Whether Bundler can load the locked gems as they are.
      def sound? = @unread_gemspecs.empty? && facts.findings.all? { |finding| UNKNOWN.include?(finding.fault) }

      private

      def facts_of(declarations, lockfile)
        origins = declarations.origins(lockfile)
        router = declarations.router(origins, lockfile)
        facts = Native::Audit.new(router, default: origins.global, guesses: lockfile.guesses)
        facts.add_lockfile(lockfile.parsed, origins)
        facts
      end

      def gemspec_folders
        installed = Gem::Specification.dirs.flat_map { |folder| [folder, "#{folder}/#{ABI}"] }
        [*installed.uniq, Gem.default_specifications_dir]
      end

      # +gemspec+ is nil for a gem that has nothing to do with namespaces.
      def describe_local(spec, gemspec)
        LocalFacts.note_editable(facts, spec)
        dependencies = gemspec ? LocalGem.new(gemspec).dependencies : []
        facts.describe(spec.name, IndexEntry.number(spec), Origin::LOCAL, dependencies)
      end
    end
  end
end
