# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Where Bundler would print a backtrace, says what has changed in this release, if anything has.
    module FriendlyErrorsPatch
      extend Patch

      patches_singleton_of "Bundler::FriendlyErrors", files: %w[bundler/friendly_errors]
      overrides log_error: 1

      def log_error(error, ...)
        traced = !error.is_a?(Bundler::BundlerError) || error.message.match?(/\.rb:\d+:in /)
        message = Compatibility.explain(error) if traced && error.is_a?(StandardError)
        message ? Bundler.ui.error(message) : super(error, ...)
      end

      apply
    end
  end
end
