# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Passes the rows that Bundler fetches from a Compact Index through the running IndexFetch.
    module FetcherCompactIndexPatch
      extend Patch

      patches "Bundler::Fetcher::CompactIndex"
      overrides specs: 0

      def specs(names, ...)
        return super(names, ...) unless IndexFetch.current

        IndexFetch.current.compact_rows(self, names) { |wanted| super(wanted, ...) }
      end

      apply
    end
  end
end
