# frozen_string_literal: true

module Namespaced
  module Gem
    # Bundler reads the packages in vendor/cache here. See VendorCache.align.
    module RubygemsIntegrationPatch
      def spec_from_gem(path, ...)
        spec = super(path, ...)
        VendorCache.align(spec) if File.dirname(path) == ::Bundler.app_cache.to_s
        spec
      end
    end
  end
end
