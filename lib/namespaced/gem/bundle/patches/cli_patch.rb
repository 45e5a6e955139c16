# frozen_string_literal: true

module Namespaced
  module Gem
    # Tells which command runs, with which arguments.
    module CliPatch
      extend Patch

      patches "Bundler::CLI", files: %w[bundler/cli]
      overrides invoke_command: 1

      def self.start(cli, name)
        run = BundleRun.of(cli, name)
        BundleRun.current = run
        return unless run.uri_argument?

        require_relative "arguments"
        run.arguments.each { |argument| BundleArgument.own_name(argument) } if run.command == "remove" # Refuses a password.
      end

      def invoke_command(command, ...)
        outer = BundleRun.current
        CliPatch.start(self, command.name)
        super(command, ...)
      ensure
        BundleRun.current = outer
      end

      apply
    end
  end
end
