# frozen_string_literal: true

module Namespaced
  module Gem
    # Extends the sources of a bundle that has namespaced gems.
    module SourceListPatch
      attr_accessor :namespaced_changed

      # Every round has the same sources, with what they have fetched. True makes Bundler resolve.
      def replace_sources!(...) = namespaced_changed.nil? ? super : namespaced_changed
    end
  end
end
