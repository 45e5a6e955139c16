# frozen_string_literal: true

module Namespaced
  module Gem
    # `gem unpack`. See CachedPackages.
    module UnpackCommandPatch
      def get_path(dependency, ...)
        CachedPackages.new(@namespaced_invocation).path(dependency) || super(dependency, ...)
      end
    end
  end
end
