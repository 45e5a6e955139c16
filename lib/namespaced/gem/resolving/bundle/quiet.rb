# frozen_string_literal: true

module Namespaced
  module Gem
    # Keeps Bundler from announcing again a step that we make it repeat. Warnings still show.
    module Quiet
      def self.call(only: true)
        shell = ::Bundler.ui.extend(Patches["bundle/shell"])
        outer = shell.namespaced_quiet
        shell.namespaced_quiet ||= only && !shell.debug?
        yield
      ensure
        shell&.namespaced_quiet = outer
      end
    end
  end
end
