# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # What Bundler is being used for, as its public methods have told. However a command is spelt or started, it comes
    # by Bundler::CLI#invoke_command. A program that installs by itself is known once it opens the gem sources.
    class Command
      class << self
        attr_writer :current

        def current = @current || LOADING

        # +cli+ is the Bundler::CLI that runs +command+.
        def of(cli, command)
          return LOADING if command.to_s == "exec"

          new(command.to_s, [*cli.args, *cli.options.values].flatten.grep(String), fetching: !cli.options[:local])
        end
      end

      # The command's own name, or nil.
      attr_reader :command

      # Its arguments, and the values of its options.
      attr_reader :arguments

      def initialize(command, arguments, fetching:, installing: true)
        @command = command
        @arguments = arguments
        @fetching = fetching
        @installing = installing
      end

      LOADING = new(nil, [], fetching: false, installing: false)

      # False for `bundle exec` and `require "bundler/setup"`.
      def installing? = @installing

      def may_fetch? = @fetching
      def uri_argument? = arguments.any? { |argument| GemName.uri_like?(argument) }

      # This run, once Bundler has opened its caches, or the network too if it is +fetching+.
      def with_sources(fetching:)
        return self if installing? && (may_fetch? || !fetching)

        Command.new(command, arguments, fetching:)
      end
    end
  end
end
