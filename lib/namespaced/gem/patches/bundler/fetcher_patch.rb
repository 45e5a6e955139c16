# frozen_string_literal: true

module Namespaced
  module Gem
    # Lets StockSpecs read what Bundler fetches.
    module FetcherPatch
      def specs_with_retry(names, source, ...)
        project = source.namespaced_project if source.respond_to?(:namespaced_project)
        return super(names, source, ...) unless project

        BundleError.translating { StockSpecs.fetch(project, source, names) { |wanted| super(wanted, source, ...) } }
      end
    end
  end
end
