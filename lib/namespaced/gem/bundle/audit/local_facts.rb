# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # What path and git gems add to the facts of an audit.
    module LocalFacts
      class << self
        # The gemspec of a path gem, or of a local override, can change while the lockfile stays as it is.
        def note_editable(facts, spec)
          facts.add_edited(spec.name) if editable?(spec)
        end

        # What earlier installs have found out about those gems' dependencies.
        def recall(facts)
          known = SourceFacts.at_hand
          facts.local_questions.each do |home, name|
            facts.add_holding(home, name, false) if known.lacks?(home, name)
          end
          facts.local_supplies.each do |origin, asker, name|
            facts.add_supplied(name) if known.supplies?(origin, asker, name)
          end
        end

        private

        def editable?(spec)
          return Bundler.settings.local_overrides.key?(spec.name) if spec.source.is_a?(Bundler::Source::Git)

          spec.source.is_a?(Bundler::Source::Path)
        end
      end
    end
  end
end
