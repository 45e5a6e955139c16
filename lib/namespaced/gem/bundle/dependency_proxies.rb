# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Bundler 2.3 shares one proxy among equal dependencies, and fails if a Gemfile line gets that of a gem's.
    module DependencyProxies
      # Lets the Gemfile's +dependencies+ make theirs first.
      def self.claim(dependencies, platforms)
        return unless defined?(Bundler::DepProxy)

        platforms |= [Bundler::GemHelpers.generic_local_platform]
        dependencies.product(platforms) { |dependency, platform| Bundler::DepProxy.get_proxy(dependency, platform) }
      end
    end
  end
end
