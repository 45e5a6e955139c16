# frozen_string_literal: true

module Namespaced
  module Gem
    # `gem fetch`. See FetchedPackages.
    module FetchCommandPatch
      def execute(...) = FetchedPackages.new(@namespaced_invocation).collect { super(...) }
    end
  end
end
