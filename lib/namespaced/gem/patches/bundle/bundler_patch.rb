# frozen_string_literal: true

module Namespaced
  module Gem
    # See LockfileText.
    module BundlerPatch
      def read_file(path, ...) = LockfileText.instead_of(path) || super(path, ...)
    end
  end
end
