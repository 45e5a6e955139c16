# frozen_string_literal: true

require "rubygems/command"

module Namespaced
  module Gem
    # One subcommand of `gem namespaced`, with its own options and help.
    class Subcommand < ::Gem::Command
      # +flags+ has the switch and the description of each option, by its key.
      def initialize(name, summary, flags = {})
        super("namespaced #{name}", summary)
        flags.each do |key, definition|
          add_option(*definition) { |value, options| options[key] = key == :packages ? [*options[key], value] : value }
        end
      end

      def execute
        Settings.arguments = ARGV
        raise Error, "Usage: #{usage}" unless options[:args].size == method(:run).arity

        terminate_interaction(1) if run(*options[:args]) == false
      end

      def handle_options(...)
        super
      rescue ::Gem::OptionParser::ParseError => e
        raise Error, "#{e.message}. See `#{program_name} --help`.", cause: nil
      end

      private

      # Writes the ProjectFiles that have changed. With --check, prints any change instead, and gives false.
      def apply(files, unchanged:)
        changed = files.select(&:changed?)
        return say(unchanged) if changed.empty?
        return report(changed) if options[:check]

        ProjectFile.write_all(changed)
        changed.each { |file| say "#{file.text ? "Updated" : "Removed"} #{file.path}" }
      end

      def report(changed)
        changed.each { |file| say file.diff }
        say "Nothing was written. To make this change, run: #{program_name}"
        false
      end
    end
  end
end
