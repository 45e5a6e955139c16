# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Completes the facts of an audit with what the sources say, and gives the core's findings. A LockfileAudit or the
    # ResultAudit gathers the first facts.
    #
    # +ask+ says which questions may go to a server. It is :all for every plain dependency of a namespaced gem, :needed
    # for those that a finding rests on, and :none to use only cached answers.
    class Audit
      def initialize(known:, holdings:, twins:, bare_names:, source_list:)
        @known = known
        @holdings = holdings
        @twins = twins
        @bare_names = bare_names
        @source_list = source_list
      end

      # The questions to +spare+ get only their cached answers.
      def findings(facts, specs, ask:, spare: [])
        if facts.findings.any? { |finding| finding.fault == :missing }
          specs.each do |spec|
            @known.describe(facts, spec)
          end
        end
        note_named_sources(facts)
        @twins.recall(facts)
        ask_namespaces(facts, ask, spare)
        @bare_names.answer(facts, online: ask == :all)
        facts.own_home = Bundler.bundle_path.to_s.start_with?("#{Bundler.root}/")
        @twins.find(facts, specs, online: ask != :none)
        facts.findings
      end

      def note_named_sources(facts) = facts.named_sources.each { |origin| @source_list.note_named(origin) }

      private

      def ask_namespaces(facts, ask, spare)
        @holdings.answer(facts, spare, online: false)
        @holdings.answer(facts, facts.questions - spare, online: ask == :all)
        @holdings.answer(facts, facts.pressing_questions, online: true) if ask == :needed
      end
    end
  end
end
