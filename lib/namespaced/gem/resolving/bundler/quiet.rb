# frozen_string_literal: true

module Namespaced
  module Gem
    # Keeps Bundler from announcing again a step that we make it repeat. Warnings still show.
    module Quiet
      def self.call(only: true)
        lowered = only && ::Bundler.ui.level == "info"
        ::Bundler.ui.level = "warn" if lowered
        yield
      ensure
        ::Bundler.ui.level = "info" if lowered
      end
    end
  end
end
