# frozen_string_literal: true

module Namespaced
  module Gem
    # See IndexFetch.
    module FetcherCompactIndexPatch
      def specs(names, ...)
        return super(names, ...) unless IndexFetch.current

        IndexFetch.current.compact_rows(self, names) { |wanted| super(wanted, ...) }
      end
    end
  end
end
