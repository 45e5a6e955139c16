# frozen_string_literal: true

module Namespaced
  module Gem
    # Bundler 2.3, where one method both decides whether to resolve and does it.
    module OldDefinitionPatch
      def resolve(...)
        return super if @resolve || ::Bundler.frozen_bundle? || (nothing_changed? && !unlocking?)

        @resolve = StockResolution.run(namespaced_watch) do
          @gem_version_promoter.instance_variable_get(:@sort_versions)&.clear # It holds the last round's specs.
          namespaced_share_dependencies if namespaced_watch.project
          super(...)
        end
      end

      private

      # Equal dependencies share the first one's object. For a gem that it cannot find, the resolver needs the
      # Gemfile's, and not that of a locked gem which has lost it to another origin.
      def namespaced_share_dependencies
        ::Bundler::DepProxy.instance_variable_get(:@proxies)&.clear
        expand_dependencies(dependencies, true)
      end
    end
  end
end
