# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Extends the definition that a command holds. What it loads or locks passes the audit. If it has been resolved in
    # rounds, the last round's definition answers for it.
    module DefinitionPatch
      extend Patch

      patches "Bundler::Definition"
      overrides resolve: 0, specs: 0, specs_for: 1, to_lock: 0
      overrides lock: 1, before: "2.5.6"
      overrides write_lock: 2, since: "2.5.6"
      overrides normalize_platforms: 0, since: "2.6"
      overrides cooldown_skipped: 0, since: "4.0.22"

      attr_accessor :namespaced_watch

      def resolve(...) = namespaced_watch.resolve { super(...) }
      def specs(...) = namespaced_watch.loading { |last| last ? last.specs(...) : super(...) }
      def specs_for(...) = namespaced_watch.loading { |last| last ? last.specs_for(...) : super(...) }
      def to_lock(...) = namespaced_watch.locking { |last| last ? last.to_lock(...) : super(...) }
      def normalize_platforms(...) = namespaced_watch.last_round&.normalize_platforms(...) || super
      def cooldown_skipped(...) = namespaced_watch.project&.resolved&.cooldown_skipped(...) || super

      def write_lock(file, ...) = namespaced_watch.writing(file) { super(file, ...) }

      # Before 2.5.6, this is what writes the file.
      ruby2_keywords def lock(*arguments)
        file = arguments.first
        file.is_a?(String) || file.respond_to?(:to_path) ? namespaced_watch.writing(file) { super } : super
      end
    end
  end
end
