# frozen_string_literal: true

module Namespaced
  module Gem
    # Bundler's upkeep of vendor/cache and of the gem home. See KeptPlugin.
    module RuntimePatch
      ruby2_keywords def cache(*arguments)
        directory = ::Bundler.app_cache(arguments.first)
        KeptPlugin.caching(directory) { super }.tap { VendorCache.prune(directory) }
      end

      def clean(...)
        @namespaced_kept = KeptPlugin.running
        super
      ensure
        @namespaced_kept = nil
      end

      def specs(...) = @namespaced_kept ? [*super, @namespaced_kept] : super
    end
  end
end
