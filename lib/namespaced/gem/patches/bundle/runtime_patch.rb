# frozen_string_literal: true

module Namespaced
  module Gem
    # `bundle cache` removes the packages that are no longer locked, and their records go with them.
    module RuntimePatch
      ruby2_keywords def cache(*arguments)
        super.tap { VendorCache.prune(::Bundler.app_cache(arguments.first)) }
      end
    end
  end
end
