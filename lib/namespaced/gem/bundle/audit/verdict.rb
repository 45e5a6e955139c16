# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Acts on an audit's findings: it stops the command for an error, and shows the rest.
    class Verdict
      UNANSWERED = %i[unasked unanswered].freeze

      def initialize(holdings:, siblings:, definitions:, source_list:, command:, session:)
        @holdings = holdings
        @siblings = siblings
        @definitions = definitions
        @source_list = source_list
        @command = command
        @session = session
      end

      def judge(findings)
        refuse(findings.select { |finding| finding.error? || finding.fault == :unasked })
        @siblings.note(Bundler.bundle_path) if @command.installing?
        return if @source_list.offline?

        findings.select { |finding| worth_a_notice?(finding) }.each { |finding| @session.notice_once(finding.to_s) }
      end

      # Raises unless there are no +findings+. Where a namespace was asked in vain, another try is not the fix.
      def refuse(findings)
        unanswered = findings.find { |finding| UNANSWERED.include?(finding.fault) }
        failure = @holdings.failures[unanswered.wanted] if unanswered
        raise FetchError, "#{unanswered.problem}\n#{failure.message}" if failure

        Native::Finding.refuse(findings)
      end

      private

      # A namespace has gained a gem that is locked elsewhere.
      def worth_a_notice?(finding)
        finding.fault == :gained && (finding.severity == :doubt || @definitions.own.unlocking?)
      end
    end
  end
end
