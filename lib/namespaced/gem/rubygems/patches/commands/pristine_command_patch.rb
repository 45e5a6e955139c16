# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # Puts each namespaced gem's own package into the cache before `gem pristine` works from it.
    module PristineCommandPatch
      extend Patch

      patches "Gem::Commands::PristineCommand", files: %w[rubygems/commands/pristine_command]
      overrides execute: 0

      def execute(...)
        CachedPackages.new(@namespaced_invocation).restore(options)
        super
      end
    end
  end
end
