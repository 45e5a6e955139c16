# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Keeps the SourceFacts that a result which has passed the audit rests on.
    class LocalSiblings
      def initialize(local_sources, result_audit, cache)
        @local_sources = local_sources
        @result_audit = result_audit
        @cache = cache
      end

      # Writes them into +folder+.
      def note(folder)
        return unless @local_sources.any?

        facts = @result_audit.facts
        answers = answers_to(facts.local_questions)
        supplied = facts.local_supplies.map { |supply| SourceFacts.supply(*supply) }
        SourceFacts.new([folder]).update(answers.fetch(:lacks, []) + supplied, answers.fetch(:holds, []))
      end

      private

      # The line that says "lacks" for each question, by the answer.
      def answers_to(questions)
        known = SourceFacts.at_hand
        by_answer = questions.group_by { |home, name| answer(known, home, name) }
        by_answer.transform_values { |same| same.map { |home, name| SourceFacts.lack(home, name) } }
      end

      def answer(known, home, name)
        held = @cache.holds(home, name)
        return held ? :holds : :lacks unless held.nil?

        known.lacks?(home, name) ? :lacks : :unknown
      end
    end
  end
end
