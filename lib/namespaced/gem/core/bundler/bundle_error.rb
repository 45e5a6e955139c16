# frozen_string_literal: true

module Namespaced
  module Gem
    # A Namespaced::Gem::Error on its way through Bundler, which prints its own errors without a backtrace
    # and goes online after one from a local attempt. It leaves the text of this parent class unwrapped.
    class BundleError < ::Bundler::GemspecError
      def self.translating
        yield
      rescue Error => e
        raise self, e.message, cause: nil
      end

      # That of Bundler::InstallError.
      def status_code = 5
    end
  end
end
