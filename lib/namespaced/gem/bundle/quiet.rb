# frozen_string_literal: true

require_relative "patches/shell_patch"

module Namespaced::Gem
  module Bundle
    # Keeps Bundler from announcing again a step that we make it repeat. Warnings still show.
    module Quiet
      def self.call(only: true)
        shell = Bundler.ui.extend(ShellPatch)
        outer = shell.namespaced_quiet
        shell.namespaced_quiet ||= only && !shell.debug?
        yield
      ensure
        shell&.namespaced_quiet = outer
      end
    end
  end
end
