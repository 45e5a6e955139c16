# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # RubyGems' own resolution, which hands over when it meets anything namespaced.
    class StockAttempt
      class << self
        def current = Thread.current[:namespaced_gem_attempt]

        # The block's result, or nil if our resolution must be used instead. The block gives a Gem::RequestSet or
        # its requests.
        def run(invocation, home, &)
          require_relative "../patches/installer_set_patch"
          require_relative "../patches/best_set_patch"
          require_relative "../../fetching/gem_parser_patch"
          attempt = Thread.current[:namespaced_gem_attempt] = new(invocation, home)
          result = catch(attempt, &)
          result if result && attempt.plain?(result)
        ensure
          Thread.current[:namespaced_gem_attempt] = nil
        end

        # Around each of RubyGems' look-ups, so that it stops before a namespaced gem's name goes to another source.
        # That is thrown, not raised, because RubyGems swallows errors.
        def look_up(name)
          return yield unless current

          throw current if current.concerns?(name)
          yield.tap { |specs| throw current if specs.any? { |spec| current.namespaced?(spec) } }
        end
      end

      def initialize(invocation, home)
        @invocation = invocation
        @home = home
        @recorded = {}
      end

      def concerns?(name) = GemName.uri_like?(name) || @invocation.concerns?(name) || recorded?(name)

      # On a source without an API, a release's dependencies cost a request. They count once it is chosen.
      def namespaced?(spec, chosen: false)
        return true if spec.is_a?(Gem::Resolver::GitSpecification) && PushHost.possible?(spec.spec)
        return SpecDependencies.namespaced?(spec.spec) if spec.is_a?(Gem::Resolver::SpecSpecification)
        return false if !chosen && spec.is_a?(Gem::Resolver::IndexSpecification)

        spec.dependencies.any? { |it| it.respond_to?(:name) && GemName.needs_plugin?(it.name) && it.runtime? }
      end

      # The check of the result, for whatever the look-ups did not show.
      def plain?(result)
        requests = result.is_a?(Array) ? result : result.instance_variable_get(:@requests)
        requests.none? { |request| concerns?(request.name) || namespaced?(request.spec, chosen: true) }
      end

      private

      def recorded?(name)
        @recorded.fetch(name) do
          @recorded[name] = [nil, *@home].any? { |home| InstalledGem.named(name, home).any?(&:recorded?) }
        end
      end
    end
  end
end
