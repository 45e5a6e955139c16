# frozen_string_literal: true

require_relative "patches/shell_patch"

module Namespaced::Gem
  module Bundle
    # Adds origins to what `bundle info`, `list` and `outdated` print for people. Their lines for programs have other
    # shapes, and stay as they are.
    class OriginNotes
      COLOUR = /\e\[[\d;]*m/

      # What shows a gem's name in each command's output.
      SHAPES = { "info" => /\A  \* (\S+) \(.*^\tPath: /m, "list" => /\A  \* (\S+) \(.*\)\Z/,
                 "outdated" => /\A(\S+) +\d.*\Z/ }.freeze

      # +command+ is the name of the one that is running.
      def self.attach(command, source_list, provenance)
        return unless SHAPES.key?(command)

        Bundler.ui.extend(ShellPatch).namespaced_notes ||= new(command, source_list, provenance)
      end

      def initialize(command, source_list, provenance)
        @source_list = source_list
        @provenance = provenance
        @command = command
        @width = 0 # That of a table's header, so that an origin stands under none of its headings.
      end

      def add_to(message)
        @width = message.chomp.size if @command == "outdated" && message.to_s.match?(/\AGem +Current /)
        name = message.to_s.gsub(COLOUR, "")[SHAPES[@command], 1] or return message
        origin = @source_list.locked_origin(name)
        @provenance.strict?(origin) ? with_origin(message, name, origin) : message
      end

      private

      def with_origin(message, name, origin)
        if @command == "info"
          return message.sub(/^(?=\tPath: )/) do
                   "\tOrigin: #{Spelling.as_written(origin.label(name))}\n"
                 end
        end

        message.sub(/.*/) { |row| "#{row.ljust(@width)}  from #{origin}" }
      end
    end
  end
end
