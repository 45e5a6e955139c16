# frozen_string_literal: true

module Namespaced
  module Gem
    # It calls itself, with more arguments, for the dependencies in each answer. See IndexFetch.
    module FetcherDependencyPatch
      ruby2_keywords def specs(names, *arguments)
        return super if IndexFetch.current.nil? || arguments.empty?

        super(IndexFetch.current.further(names), *arguments)
      end
    end
  end
end
