# frozen_string_literal: true

module Namespaced
  module Gem
    # `gem outdated`: an installed gem is compared with its own origin.
    module OutdatedCommandPatch
      def execute
        @namespaced_invocation.follow_installed
        return super if @namespaced_invocation.origins.empty?

        ::Gem::SpecFetcher.prepend(SpecFetcherPatch)
        failed = drop_unreachable
        super
        terminate_interaction 1 if failed
      end

      private

      def wanted?(_name) = true

      # One dead namespace does not hide the news about every other gem.
      def drop_unreachable
        shelf = @namespaced_invocation.shelf({})
        origins = @namespaced_invocation.origins.select { |name, _| wanted?(name) }
        origins.each { |name, source| shelf.request(source, name) }
        failed = origins.reject { |name, source| reachable?(shelf, source, name) }.keys
        ::Gem::SpecFetcher.fetcher.define_singleton_method(:search_for_dependency) do |dependency, *rest|
          failed.include?(dependency.name) ? [[], []] : super(dependency, *rest)
        end
        failed.any?
      end

      def reachable?(shelf, source, name)
        shelf.releases(source, name)
      rescue Error => e
        alert_error e.message
        false
      end
    end
  end
end
