# frozen_string_literal: true

module Namespaced
  module Gem
    # Each level of a fetch from the dependency API comes through here. See NameFilter.
    module FetcherDependencyPatch
      def specs(names, ...) = super(NameFilter.call(names), ...)
    end
  end
end
