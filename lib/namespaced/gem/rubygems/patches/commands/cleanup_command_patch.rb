# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # Keeps `gem cleanup` from taking a namesake for a later version of a gem.
    module CleanupCommandPatch
      extend Patch

      patches "Gem::Commands::CleanupCommand", files: %w[rubygems/commands/cleanup_command]
      overrides uninstall_dep: 1

      def uninstall_dep(spec, ...)
        super(spec, ...) if Removal.old?(spec)
      end
    end
  end
end
