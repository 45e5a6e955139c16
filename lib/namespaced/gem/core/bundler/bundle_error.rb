# frozen_string_literal: true

module Namespaced
  module Gem
    # A Namespaced::Gem::Error, on its way through Bundler. Bundler wraps the text of most of its
    # errors, which would break the commands in ours; it leaves this parent's alone.
    class BundleError < ::Bundler::GemspecError
      # That of Bundler::InstallError.
      def status_code = 5
    end
  end
end
