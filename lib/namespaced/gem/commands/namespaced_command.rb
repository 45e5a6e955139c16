# frozen_string_literal: true

require "rubygems/command"

module Gem
  module Commands
    # `gem namespaced`. RubyGems finds a command's class by its name in this module.
    class NamespacedCommand < Gem::Command
      include Gem::Text

      SUBCOMMANDS = %w[init import export verify list why sources doctor enable disable].freeze

      def initialize
        super("namespaced", "Inspect namespaced gems and set up Bundler for them")
        add_option("--version", "Print the plugin's version") { |_, options| options[:version] = true }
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

          After `gem namespaced init`, a project needs only Bundler.

          Each subcommand has its own options: gem namespaced init --help
        TEXT
      end

      def invoke_with_build_args(arguments, build_arguments)
        at = arguments.index { |argument| SUBCOMMANDS.include?(argument) } or return super
        return subcommand(arguments[at]).show_help if arguments.first == "help"

        subcommand(arguments[at]).invoke_with_build_args(arguments[...at] + arguments[(at + 1)..], build_arguments)
      end

      def execute
        return say(Namespaced::Gem::VERSION) if options[:version]

        word = options[:args].first
        return show_help if word.nil? || word == "help"

        raise Namespaced::Gem::Error, "#{word.dump} is not a subcommand. #{advice(word)}"
      end

      private

      def advice(word)
        nearest = SUBCOMMANDS.min_by { |name| levenshtein_distance(word, name) }
        return "Did you mean #{nearest}?" if levenshtein_distance(word, nearest) <= 2

        "Usage: #{program_name} #{SUBCOMMANDS.join(" | ")}"
      end

      def subcommand(name) = Namespaced::Gem::Commands.const_get("#{name.capitalize}Command").new
    end
  end
end
