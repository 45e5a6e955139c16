# frozen_string_literal: true

module Namespaced
  module Gem
    # Bundler 2.3, where one method both decides whether to resolve and does it.
    module OldDefinitionPatch
      def resolve
        return super if @resolve || ::Bundler.frozen_bundle? || (nothing_changed? && !unlocking?)

        @resolve = StockResolution.run(namespaced_watch) do
          @gem_version_promoter.instance_variable_get(:@sort_versions)&.clear # It holds the last round's specs.
          super
        end
      end
    end
  end
end
