# frozen_string_literal: true

module Namespaced
  module Gem
    module Bundle
      # A Namespaced::Gem::Error, on its way through Bundler.
      class Error < ::Bundler::BundlerError
        # That of Bundler::InstallError.
        def status_code = 5
      end
    end
  end
end
