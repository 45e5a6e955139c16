# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Tells which command runs, with which arguments.
    module CliPatch
      extend Patch

      patches "Bundler::CLI", files: %w[bundler/cli]
      overrides invoke_command: 1

      def self.start(cli, name)
        run = Command.of(cli, name)
        Command.current = run
        return unless run.uri_argument?

        require_relative "arguments"
        run.arguments.each { |argument| Argument.own_name(argument) } if run.command == "remove" # Refuses a password.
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
