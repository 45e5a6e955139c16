# frozen_string_literal: true

module Namespaced
  module Gem
    # Registers `gem namespaced` without loading it.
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
    end
  end
end
