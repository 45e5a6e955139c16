# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Keeps the SourceFacts that a result which has passed the audit rests on.
    class LocalSiblings
      def initialize(project)
        @project = project
        @known = SourceFacts.at_hand
        @facts = project.audit.last_facts
      end

      def note(folder = Bundler.bundle_path)
        answers = @facts.local_questions.group_by { |home, name| lacking?(home, name) }
        lacked, held = [true, false].map { |answer| answers.fetch(answer, []).map { SourceFacts.lack(*_1) } }
        SourceFacts.new([folder]).update(lacked + @facts.local_supplies.map { SourceFacts.supply(*_1) }, held)
      end

      private

      # nil if it is not known.
      def lacking?(home, name)
        held = @project.session.cache.holds(home, name)
        held.nil? ? @known.lacks?(home, name) || nil : !held
      end
    end
  end
end
