# frozen_string_literal: true

module Namespaced
  module Gem
    # Keeps Bundler from announcing again a step that we make it repeat. Warnings still show.
    module Quiet
      def self.call
        level = ::Bundler.ui.level
        ::Bundler.ui.level = "warn" if level == "info"
        yield
      ensure
        ::Bundler.ui.level = level if level == "info"
      end
    end
  end
end
