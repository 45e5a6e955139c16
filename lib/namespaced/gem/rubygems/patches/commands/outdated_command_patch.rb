# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # `gem outdated` and `gem update`: an installed gem is compared with its own origin.
    module OutdatedCommandPatch
      extend Patch

      patches "Gem::Commands::OutdatedCommand", files: %w[rubygems/commands/outdated_command]
      overrides execute: 0

      def execute(...)
        @namespaced_invocation.follow_installed
        names = @namespaced_invocation.origins.keys
        names &= options[:args] if command == "update" && options[:args].any?
        NameScope.check(@namespaced_invocation, names) { |error| alert_error error.message }
        super
        terminate_interaction 1 if NameScope.unreachable.any?
      end
    end
  end
end
