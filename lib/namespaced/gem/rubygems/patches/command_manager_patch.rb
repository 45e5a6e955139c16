# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # Registers `gem namespaced` without loading it, and shows our errors without a backtrace.
    module CommandManagerPatch
      extend Patch

      patches "Gem::CommandManager", files: %w[rubygems/command_manager]
      overrides initialize: 0, process_args: 1

      def self.prepended(manager)
        Gem.const_set(:Commands, Module.new) unless Gem.const_defined?(:Commands, false)
        Gem::Commands.autoload(:NamespacedCommand, "#{ROOT}/commands/namespaced_command")
        manager.instance_variable_get(:@command_manager)&.register_command(:namespaced)
      end

      def initialize(...)
        super
        register_command :namespaced
      end

      def process_args(arguments, ...)
        named = arguments.any? { |argument| GemName.uri_like?(argument) }
        Compatibility.explain_at_exit if named
        super(arguments, ...)
      rescue StandardError => e
        raise unless named || e.is_a?(Error) || Patch.class_loaded?(RubyGems, :Invocation)

        alert_error Invocation.failure(e, named:) || raise
        terminate_interaction 1
      ensure
        Invocation.current = nil if Patch.class_loaded?(RubyGems, :Invocation)
      end

      apply
    end
  end
end
