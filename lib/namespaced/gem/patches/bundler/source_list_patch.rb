# frozen_string_literal: true

module Namespaced
  module Gem
    # Extends the sources of a bundle that was only going to be loaded.
    module SourceListPatch
      attr_accessor :namespaced_watch

      def remote!(...)
        namespaced_watch.wake
        super
      end
    end
  end
end
