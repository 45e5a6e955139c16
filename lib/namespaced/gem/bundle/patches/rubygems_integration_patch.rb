# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Bundler reads the packages in vendor/cache here. See AppCache.align.
    module RubygemsIntegrationPatch
      extend Patch

      patches "Bundler::RubygemsIntegration"
      overrides spec_from_gem: 1

      def spec_from_gem(path, ...)
        spec = super(path, ...)
      rescue Gem::Package::Error, NoMethodError # RubyGems 3.3 reads past the end of a file that is cut short.
        raise BundleError, "#{path} is not a whole gem. To have it downloaded again, run: rm #{path.to_s.dump}", []
      else
        AppCache.align(spec) if File.dirname(path) == Bundler.app_cache.to_s
        spec
      end

      apply
    end
  end
end
