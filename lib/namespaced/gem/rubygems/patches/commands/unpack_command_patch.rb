# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # Gives `gem unpack` the package from a gem's own origin.
    module UnpackCommandPatch
      extend Patch

      patches "Gem::Commands::UnpackCommand", files: %w[rubygems/commands/unpack_command]
      overrides get_path: 1

      def get_path(dependency, ...)
        CachedPackages.new(@namespaced_invocation).path(dependency) || super(dependency, ...)
      end
    end
  end
end
