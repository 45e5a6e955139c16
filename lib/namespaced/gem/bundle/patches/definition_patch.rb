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

      attr_accessor :namespaced_project

      def resolve(...) = BundleError.explaining { namespaced_project.resolve { super(...) } }

      def specs(...)
        BundleError.explaining { namespaced_project.specs { |last| last ? last.specs(...) : super(...) } }
      end

      def specs_for(...)
        BundleError.explaining { namespaced_project.specs { |last| last ? last.specs_for(...) : super(...) } }
      end

      def to_lock(...)
        BundleError.explaining { namespaced_project.to_lock { |last| last ? last.to_lock(...) : super(...) } }
      end

      def normalize_platforms(...)
        resolve
        namespaced_last_round&.normalize_platforms(...) || super
      end

      def cooldown_skipped(...) = namespaced_last_round&.cooldown_skipped(...) || super
      def write_lock(file, ...) = namespaced_project.lockfile.writing(file) { super(file, ...) }

      # Before 2.5.6, this is what writes the file.
      ruby2_keywords def lock(*arguments)
        file = arguments.first
        return super unless file.is_a?(String) || file.respond_to?(:to_path)

        namespaced_project.lockfile.writing(file) { super }
      end

      private

      def namespaced_last_round = namespaced_project.definitions.last_round
    end
  end
end
