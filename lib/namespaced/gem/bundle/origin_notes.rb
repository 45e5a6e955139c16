# frozen_string_literal: true

require_relative "patches/shell_patch"

module Namespaced::Gem
  module Bundle
    # Adds origins to what `bundle info`, `list` and `outdated` print for people. Their lines for programs have other
    # shapes, and stay as they are.
    class OriginNotes
      # What shows a gem's name in each command's output.
      SHAPES = { "info" => /\A  \* (\S+) \(.*^\tPath: /m, "list" => /\A  \* (\S+) \(.*\)\Z/,
                 "outdated" => /\A(\S+) +\d.*\Z/ }.freeze

      def self.attach(project)
        command = project.run.command
        return unless SHAPES.key?(command)

        Bundler.ui.extend(ShellPatch).namespaced_notes ||= new(project, command)
      end

      def initialize(project, command)
        @project = project
        @command = command
        @width = 0 # That of a table's header, so that an origin stands under none of its headings.
      end

      def add_to(message)
        @width = message.chomp.size if @command == "outdated" && message.to_s.match?(/\AGem +Current /)
        name = message.to_s.gsub(/\e\[[\d;]*m/, "")[SHAPES[@command], 1]
        origin = @project.origins.locked(name) if name
        return message unless origin && @project.set.strict?(origin)

        return message.sub(/.*/) { |row| "#{row.ljust(@width)}  from #{origin}" } unless @command == "info"

        message.sub(/^(?=\tPath: )/) { "\tOrigin: #{origin.label(name)}\n" }
      end
    end
  end
end
