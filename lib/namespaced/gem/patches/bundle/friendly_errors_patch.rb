# frozen_string_literal: true

module Namespaced
  module Gem
    # Where Bundler would print a backtrace, says what has changed in this release, if anything has.
    module FriendlyErrorsPatch
      def log_error(error, ...)
        traced = !error.is_a?(::Bundler::BundlerError) || error.message.match?(/\.rb:\d+:in /)
        message = Diagnosis.explain(error, *Diagnosis::UNDER_BUNDLER) if traced && error.is_a?(StandardError)
        message ? ::Bundler.ui.error(message) : super(error, ...)
      end
    end
  end
end
