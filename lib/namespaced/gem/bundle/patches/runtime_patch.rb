# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # `bundle cache` removes the packages that are no longer locked, and their records go with them.
    module RuntimePatch
      extend Patch

      patches "Bundler::Runtime"
      overrides cache: 0

      ruby2_keywords def cache(*arguments)
        super.tap { AppCache.prune(Bundler.app_cache(arguments.first)) }
      end

      apply
    end
  end
end
