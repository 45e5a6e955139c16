# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # The dependency API's fetcher calls itself, with more arguments, for the dependencies in each answer. The running
    # IndexFetch says which of those to ask for.
    module FetcherDependencyPatch
      extend Patch

      patches "Bundler::Fetcher::Dependency"
      overrides specs: 1

      ruby2_keywords def specs(names, *arguments)
        return super if IndexFetch.current.nil? || arguments.empty?

        super(IndexFetch.current.further(names), *arguments)
      end

      apply
    end
  end
end
