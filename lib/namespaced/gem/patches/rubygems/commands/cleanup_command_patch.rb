# frozen_string_literal: true

module Namespaced
  module Gem
    # `gem cleanup`. See Removal.
    module CleanupCommandPatch
      def uninstall_dep(spec, ...)
        super(spec, ...) if Removal.old?(spec)
      end
    end
  end
end
