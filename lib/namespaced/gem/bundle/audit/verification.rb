# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # The audit of a whole lockfile, for `gem namespaced verify`. It neither resolves nor writes to the project or its
    # gems.
    class Verification
      # +facts+ are those of a LockfileAudit. With +local+, no server is asked.
      def initialize(facts, local:, reader:, lines:, audit:, locked:, view:)
        @facts = facts
        @local = local
        @reader = reader
        @lines = lines
        @audit = audit
        @locked = locked
        @view = view
      end

      # What is wrong, or may be. Whose gems happen to be installed says nothing about the lockfile.
      def findings = all.select { |it| %i[error doubt].include?(it.severity) && it.fault != :namesake }

      # Those that say which fact is missing.
      def unchecked = all.select { |finding| finding.severity == :unchecked }

      # A sentence for each other thing that could not be checked.
      def gaps
        all
        @reader.failures + @lines.problems
      end

      private

      def all
        @all ||= begin
          @facts.review_bare_names
          @reader.read(online: !@local)
          @view.resolution.confirm_supplies(@facts) unless @local
          @audit.findings(@facts, @locked.specs, ask: @local ? :none : :all)
        end
      end
    end
  end
end
