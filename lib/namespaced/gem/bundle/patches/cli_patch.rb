# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Tells which command runs, with which arguments.
    module CliPatch
      extend Patch

      patches "Bundler::CLI", files: %w[bundler/cli]
      overrides invoke_command: 1

      # +cli+ is about to run the command +name+.
      def self.start(cli, name)
        command = Command.of(cli, name)
        Command.current = command
        return unless command.uri_argument?

        require_relative "arguments"
        return unless command.name == "remove"

        # Bundler would print an argument that it does not find, and that may hold a password.
        BundleError.translating { command.arguments.each { |argument| Argument.own_name(argument) } }
      end

      def invoke_command(command, ...)
        outer = Command.current
        CliPatch.start(self, command.name)
        super(command, ...)
      ensure
        Command.current = outer
      end

      apply
    end
  end
end
