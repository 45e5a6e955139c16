# frozen_string_literal: true

module Namespaced
  module Gem
    # Stands between one of Bundler's fetches and the names that it goes on to ask its source for.
    class NameFilter
      CURRENT = :namespaced_gem_name_filter

      def self.call(names) = Thread.current[CURRENT]&.call(names) || names

      # +only+ keeps the fetch from following dependencies.
      def initialize(only)
        @only = only
        @telling = false
      end

      # Whether some release has a URI name, or this plugin, among its dependencies.
      def telling? = @telling

      def watch
        outer = Thread.current[CURRENT]
        Thread.current[CURRENT] = self
        yield
      ensure
        Thread.current[CURRENT] = outer
      end

      def call(names)
        @telling ||= names.any? { |name| SpecDependencies.telling?(name) }
        @only ? names & @only : names.reject { |name| Gem.uri_like?(name) }
      end
    end
  end
end
