# frozen_string_literal: true

module Namespaced
  module Gem
    # The namespace sources that this process has used or been told about. Thread-safe.
    module NamespaceSourceRegistry
      class << self
        def register(url)
          Native::Registry.register(url.to_s).freeze
        rescue Error => e
          raise ArgumentError, e.message, cause: nil
        end

        def namespace_source?(gem_source) = gem_source.respond_to?(:uri) && namespace_source_url?(gem_source.uri)
        def namespace_source_url?(url) = Native::Registry.include?(url.to_s)
        def registered_urls = Native::Registry.urls
        def clear! = Native::Registry.clear
      end
    end
  end
end
