# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # `gem pristine`. See CachedPackages.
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
