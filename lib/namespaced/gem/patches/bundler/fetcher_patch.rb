# frozen_string_literal: true

module Namespaced
  module Gem
    # Lets StockSpecs read what Bundler fetches.
    module FetcherPatch
      def specs_with_retry(names, source, ...)
        watch = source.namespaced_watch if source.respond_to?(:namespaced_watch)
        return super(names, source, ...) unless watch

        BundleError.translating { StockSpecs.fetch(watch, source, names) { |wanted| super(wanted, source, ...) } }
      end
    end
  end
end
