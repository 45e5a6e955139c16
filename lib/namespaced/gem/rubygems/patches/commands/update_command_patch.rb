# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # RubyGems reports a failed update and goes on to exit with success.
    module UpdateCommandPatch
      extend Patch

      patches "Gem::Commands::UpdateCommand", files: %w[rubygems/commands/update_command]
      overrides execute: 0, alert_error: 1

      def execute(...)
        super
        terminate_interaction 1 if @namespaced_failure
      end

      def alert_error(...)
        @namespaced_failure = @namespaced_invocation.namespaced?
        super
      end
    end
  end
end
