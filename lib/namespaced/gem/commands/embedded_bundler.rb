# frozen_string_literal: true

module Namespaced
  module Gem
    # Runs Bundler, with this plugin's patches and without its output, inside a `gem` command.
    module EmbeddedBundler
      def self.run(&)
        output = ::Gem::DefaultUserInteraction.ui
        require "bundler"
        Seams.watch_bundler
        begin
          ::Bundler.ui.silence(&)
        rescue ::Bundler::BundlerError => e
          raise Error, e.message, cause: nil
        ensure
          ::Gem::DefaultUserInteraction.ui = output
        end
      end
    end
  end
end
