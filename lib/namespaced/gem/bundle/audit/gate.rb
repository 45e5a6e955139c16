# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Stands wherever a managed bundle is opened, locked, installed or loaded, and lets only an audited result through.
    # It has the bundle resolved again where the rules give one answer, and otherwise leaves the word to the Verdict.
    class Gate
      # The block makes a LockfileAudit.
      def initialize(audit:, result_audit:, verdict:, resolver:, definitions:, source_list:, command:, &lockfile_audit)
        @audit = audit
        @result_audit = result_audit
        @verdict = verdict
        @resolver = resolver
        @definitions = definitions
        @source_list = source_list
        @command = command
        @lockfile_audit = lockfile_audit
        @passed = {}.compare_by_identity
      end

      # Whether the lockfile that a definition has just been made from is to be resolved again.
      def outdated?(lockfile_audit)
        findings = @audit.findings(lockfile_audit.facts, @definitions.locked.specs, ask: fewest_questions)
        return true if !Bundler.frozen_bundle? && findings.any?(&:resolvable?)

        # Bundler would say only that the Gemfile has changed.
        @verdict.refuse(findings.select { |finding| finding.error? && finding.asker == Declarations::WORDS })
        false
      end

      # The block gives the specs that are about to be installed or activated. It is given the last round, or nil.
      def specs(&)
        specs = materialize(&)
        return specs if @passed[specs]

        findings = @result_audit.findings(specs.to_a, ask: @source_list.online? ? :all : fewest_questions)
        return repair(&) if repairable?(findings)

        @verdict.judge(findings)
        @passed[specs] = @definitions.specs
        specs
      end

      # Before the lockfile is written.
      def check_resolution
        return if passed_whole?

        resolved_online = @definitions.last_round && @source_list.online?
        @verdict.judge(@result_audit.findings(ask: resolved_online ? :all : fewest_questions))
      end

      private

      # A process that only loads the bundle uses the disk alone.
      def fewest_questions = @command.may_fetch? ? :needed : :none

      def latest = @definitions.last_round || @definitions.own

      # Whether this very resolution has passed with every build in it, as in most installs.
      def passed_whole?
        result = latest.resolve
        @passed.any? do |specs, resolution|
          resolution.equal?(result) && (result.map(&:full_name) - specs.map(&:full_name)).empty?
        end
      end

      def repairable?(findings)
        return false if @definitions.last_round || Bundler.frozen_bundle?

        findings.any? { |finding| finding.resolvable? && finding.error? }
      end

      def repair(&)
        @source_list.go_online if @command.may_fetch?
        @resolver.resolve_again
        specs(&)
      end

      # Bundler resolves again by itself when a lockfile turns out to be incomplete. The rounds go on from there.
      def materialize
        before = @definitions.specs
        specs = yield @definitions.last_round
        return specs if @definitions.specs.equal?(before)

        require "bundler/lockfile_generator"
        @resolver.resolve_again(Bundler::LockfileGenerator.generate(latest), quiet: true)
        yield @definitions.last_round
      rescue Bundler::GemNotFound => e
        explain_missing(e) unless @command.installing? || Bundler.settings[:auto_install]
        raise
      end

      # Bundler was not offered an installed namesake, and would say only that the gem is missing.
      def explain_missing(error)
        namesakes = @lockfile_audit.call.facts.findings.select { |finding| finding.fault == :namesake }
        @verdict.refuse(namesakes.select { |finding| error.message.include?("#{finding.name}-") })
      end
    end
  end
end
