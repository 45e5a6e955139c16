# frozen_string_literal: true

require "rubygems/command"

module Namespaced::Gem
  module Commands
    # One subcommand of `gem namespaced`, with its own options and help.
    class Subcommand < Gem::Command
      # +flags+ has the switch and the description of each option, by its key.
      def initialize(name, summary, flags = {})
        super("namespaced #{name}", summary)
        flags.each do |key, definition|
          add_option(*definition) { |value, options| options[key] = value }
        end
      end

      def description = "Examples:\n\n#{examples.map { |line| "  #{program_name} #{line}".rstrip }.join("\n")}"

      def execute
        Settings.arguments = ARGV
        raise Error, "Usage: #{usage}" unless options[:args].size == method(:run).arity

        terminate_interaction(1) if run(*options[:args]) == false
      end

      def handle_options(...)
        super
      rescue Gem::OptionParser::ParseError => e
        raise Error, "#{e.message}. See `#{program_name} --help`.", cause: nil
      end

      private

      # The arguments of each.
      def examples = [""]

      def terminal = @terminal ||= Terminal.new(ui.outs, ui.errs)
    end
  end
end
