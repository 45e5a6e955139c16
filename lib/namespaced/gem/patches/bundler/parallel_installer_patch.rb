# frozen_string_literal: true

module Namespaced
  module Gem
    # Runs BundleInstallation first, because Bundler's workers print a backtrace with every error.
    module ParallelInstallerPatch
      def call(...)
        BundleInstallation.prepare(@specs.reject(&:installed?).map(&:spec), force: @force)
        super
      end
    end
  end
end
