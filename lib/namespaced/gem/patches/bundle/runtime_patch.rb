# frozen_string_literal: true

module Namespaced
  module Gem
    # Bundler's upkeep of vendor/cache in a project with namespaced gems.
    module RuntimePatch
      ruby2_keywords def cache(*arguments)
        super.tap { PinnedPackages.cache(::Bundler.app_cache(arguments.first)) }
      end

      private

      def prune_gem_cache(resolve, directory, ...)
        result = super([*resolve, *PinnedPackages.entries], directory, ...)
        VendorCache.prune(directory)
        result
      end
    end
  end
end
