# frozen_string_literal: true

module Namespaced
  module Gem
    # `gem update`: a gem is updated from its own origin, and other gems' plain dependencies accept it.
    module UpdateCommandPatch
      include OutdatedCommandPatch
      include NamesPatch

      def execute
        super
        terminate_interaction 1 if @namespaced_failure
      end

      # RubyGems reports a failed update and goes on to exit with success.
      def alert_error(*)
        @namespaced_failure = @namespaced_invocation.namespaced?
        super
      end

      private

      def wanted?(name) = options[:args].empty? || options[:args].include?(name)
    end
  end
end
