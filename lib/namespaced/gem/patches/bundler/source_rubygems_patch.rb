# frozen_string_literal: true

module Namespaced
  module Gem
    # In a project with namespaced gems, a source offers only gems that are known to be its own. See SourceIndex.
    module SourceRubygemsPatch
      attr_accessor :namespaced_watch

      def namespaced_remote? = @allow_remote

      def namespaced_cached? = @allow_cached

      def namespaced_reset
        @specs = nil
        namespaced_index&.copies&.reset
      end

      def fetchers(...)
        BundlerPatches.for_fetching if namespaced_watch
        super
      end

      ruby2_keywords def cache(spec, *arguments)
        result = super
        BundleInstallation.of(self)&.cached(spec, arguments.first) if namespaced_index
        result
      end

      protected

      def remote_specs(...) = namespaced { |index| index.remote.index } || super

      def installed_specs(...) = namespaced_copies(super)

      def default_specs(...) = namespaced_copies(super)

      def cached_specs(...) = namespaced_copies(super)

      def fetch_gem(spec, ...) = namespaced { BundleInstallation.of(self).package(spec) } || super(spec, ...)

      def cached_gem(spec, ...) = namespaced { BundleInstallation.of(self).package(spec) } || super(spec, ...)

      private

      def namespaced_index = namespaced_watch&.project&.set&.index(self)

      def namespaced_copies(specs) = namespaced { |index| index.copies.filter(specs) } || specs

      def namespaced
        index = namespaced_index
        BundleError.translating { yield index } if index
      end
    end
  end
end
