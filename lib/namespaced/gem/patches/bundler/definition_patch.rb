# frozen_string_literal: true

module Namespaced
  module Gem
    # Extends one definition. What it loads or locks passes the audit, and it resolves inside a BundleResolver.
    module DefinitionPatch
      attr_accessor :namespaced_watch

      # Makes the next #resolve run the resolver, whatever the lockfile says. Say if locked gems have gained
      # +dependencies+, or Bundler 2.5 drops each other platform as incomplete.
      def namespaced_outdate(dependencies: false)
        @resolve = @specs = nil
        @source_changes = true
        @dependency_changes = true if dependencies
      end

      # The text that Bundler compares its own with, to see whether the lockfile has changed.
      def namespaced_locked(text) = @lockfile_contents = text

      def specs(...) = namespaced_watch.loading { super(...) }
      def specs_for(...) = namespaced_watch.loading { super(...) }
      def to_lock(...) = namespaced_watch.locking { super(...) }

      private

      def start_resolution(...) = StockResolution.run(namespaced_watch) { super(...) }
      def source_requirements(...) = StockResolution.source_requirements(namespaced_watch) { super(...) }

      def converge_locked_specs(...)
        resolver = namespaced_watch.project&.resolver
        resolver ? resolver.locked_specs(super) : super
      end
    end
  end
end
