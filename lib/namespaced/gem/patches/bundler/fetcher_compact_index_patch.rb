# frozen_string_literal: true

module Namespaced
  module Gem
    # Each level of a Compact Index fetch comes through here. See NameFilter.
    module FetcherCompactIndexPatch
      private

      def fetch_gem_infos(names, ...) = super(NameFilter.call(names), ...)
    end
  end
end
