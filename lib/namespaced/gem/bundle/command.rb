# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # What Bundler is being used for, as its public methods have told. However a command is spelt or started, it comes
    # by Bundler::CLI#invoke_command. A program that installs by itself is known once it opens the gem sources.
    class Command
      class << self
        attr_writer :current

        def current = @current ||= loading

        # `bundle exec`, or a program that requires "bundler/setup".
        def loading = new(nil, [], fetching: false, installing: false)

        # +cli+ is the Bundler::CLI that runs the command +name+.
        def of(cli, name)
          return loading if name.to_s == "exec"

          arguments = [*cli.args, *cli.options.values].flatten.grep(String)
          new(name.to_s, arguments, fetching: !cli.options[:local], installing: true)
        end
      end

      # The command's own name, or nil.
      attr_reader :name

      # Its arguments, and the values of its options.
      attr_reader :arguments

      def initialize(name, arguments, fetching:, installing:)
        @name = name
        @arguments = arguments
        @fetching = fetching
        @installing = installing
      end

      # False while the bundle is only being loaded.
      def installing? = @installing

      def may_fetch? = @fetching
      def uri_argument? = arguments.any? { |argument| GemName.uri_like?(argument) }

      # Bundler has opened its caches, and the network too if it is +fetching+. What began as the loading of a bundle
      # thereby goes on to install it.
      def sources_opened(fetching:)
        become(Command.current) unless installing?
        @fetching ||= fetching
        @installing = true
      end

      private

      def become(other)
        @name = other.name
        @arguments = other.arguments
        @fetching = other.may_fetch?
      end
    end
  end
end
