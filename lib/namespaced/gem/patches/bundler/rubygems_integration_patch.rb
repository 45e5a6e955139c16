# frozen_string_literal: true

module Namespaced
  module Gem
    # Bundler reads the packages in vendor/cache here. See VendorCache.align.
    module RubygemsIntegrationPatch
      def spec_from_gem(path, ...)
        spec = super(path, ...)
        VendorCache.align(spec) if File.dirname(path) == ::Bundler.app_cache.to_s
        spec
      rescue ::Gem::Package::Error
        raise BundleError, "#{path} is not a whole gem. To have it downloaded again, run: rm #{path.to_s.dump}", []
      end
    end
  end
end
