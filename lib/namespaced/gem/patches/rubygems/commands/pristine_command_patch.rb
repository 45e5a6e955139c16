# frozen_string_literal: true

module Namespaced
  module Gem
    # `gem pristine`. See CachedPackages.
    module PristineCommandPatch
      def execute(...)
        CachedPackages.new(@namespaced_invocation).restore(options)
        super
      end
    end
  end
end
