# frozen_string_literal: true

module Namespaced
  module Gem
    # Registers `gem namespaced` without loading it, and shows our errors without a backtrace.
    module CommandManagerPatch
      def self.prepended(manager)
        ::Gem.const_set(:Commands, Module.new) unless ::Gem.const_defined?(:Commands, false)
        ::Gem::Commands.autoload(:NamespacedCommand, "#{ROOT}/commands/namespaced_command")
        manager.instance_variable_get(:@command_manager)&.register_command(:namespaced)
      end

      def initialize(...)
        super
        register_command :namespaced
      end

      def process_args(arguments, ...)
        named = arguments.any? { |argument| Gem.uri_like?(argument) }
        Diagnosis.explain_failure("rubygems/") if named
        super(arguments, ...)
      rescue StandardError => e
        raise unless named || e.is_a?(Error) || Seams.loaded?(Gem, :Invocation)

        alert_error Invocation.failure(e, named:) || raise
        terminate_interaction 1
      ensure
        Invocation.current = nil if Seams.loaded?(Gem, :Invocation)
      end
    end
  end
end
