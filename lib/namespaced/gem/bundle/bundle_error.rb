# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # A Namespaced::Gem::Error on its way through Bundler, which prints its own errors without a backtrace
    # and goes online after one from a local attempt. It leaves the text of this parent class unwrapped.
    class BundleError < Bundler::GemspecError
      # Under `require "bundler/setup"` nothing rescues it, so it has no backtrace to print.
      def self.translating
        yield
      rescue Error => e
        raise new(e.message, e), e.message, [], cause: nil
      end

      # For our own code, where it calls a method of Bundler that comes back to us.
      def self.unwrapping
        yield
      rescue BundleError => e
        raise e.error
      end

      # Also translates what a changed method of Bundler raises, into an error that names the method.
      def self.explaining(&)
        translating(&)
      rescue NameError, ArgumentError, TypeError => e
        translating { Compatibility.explaining { raise e } }
      end

      attr_reader :error

      def initialize(message = nil, error = nil)
        super(message)
        @error = error
      end

      # As for a source block: that of Bundler's HTTPError, GemNotFound, or else InstallError.
      def status_code
        return 17 if @error.is_a?(FetchError)

        @error.is_a?(NotFound) ? 7 : 5
      end
    end
  end
end
