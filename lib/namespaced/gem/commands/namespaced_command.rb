# frozen_string_literal: true

require_relative "../loading/all_autoloads"
require "rubygems/command"

module Gem
  module Commands
    # `gem namespaced`. RubyGems finds a command's class by its name in this module.
    class NamespacedCommand < Gem::Command
      SUBCOMMANDS = %w[init import export verify list why sources doctor enable disable].freeze

      def initialize
        super("namespaced", "Inspect namespaced gems and set up Bundler for them")
      end

      def arguments = SUBCOMMANDS.map { |name| "#{name.ljust(8)}  #{subcommand(name).summary}" }.join("\n")
      def usage = "#{program_name} SUBCOMMAND"

      def description
        <<~TEXT
          A namespaced gem is named by where it lives, in a gemspec, a Gemfile or on
          the command line:

            gem install @acme/util
            gem install https://gems.example.com/@acme/util
            gem install pkg:gem/@acme/util

          Bundler does not load RubyGems plugins in time. It needs the Gemfile lines
          that `gem namespaced init` writes, or the boot hook from `enable`.

          Each subcommand has its own options: gem namespaced init --help
        TEXT
      end

      def invoke_with_build_args(arguments, build_arguments)
        at = arguments.index { |argument| SUBCOMMANDS.include?(argument) } or return super
        subcommand(arguments[at]).invoke_with_build_args(arguments[...at] + arguments[(at + 1)..], build_arguments)
      end

      def execute
        return show_help if options[:args].empty?

        raise Namespaced::Gem::Error, "Usage: #{program_name} #{SUBCOMMANDS.join(" | ")}"
      end

      private

      def subcommand(name) = Namespaced::Gem.const_get("#{name.capitalize}Command").new
    end
  end
end
