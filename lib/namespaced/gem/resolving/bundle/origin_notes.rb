# frozen_string_literal: true

module Namespaced
  module Gem
    # Adds origins to what `bundle info`, `list` and `outdated` print for people. Their lines for programs have other
    # shapes, and stay as they are.
    class OriginNotes
      # What shows a gem's name in each command's output.
      SHAPES = { Info: /\A  \* (\S+) \(.*^\tPath: /m, List: /\A  \* (\S+) \(.*\)\Z/,
                 Outdated: /\A(\S+) +\d.*\Z/ }.freeze

      def self.attach(project)
        command = SHAPES.each_key.find { |name| BundleSeams.command?(name) } or return
        ::Bundler.ui.extend(Patches["bundle/shell"]).namespaced_notes ||= new(project, command)
      end

      def initialize(project, command)
        @project = project
        @command = command
      end

      def add_to(message)
        name = message.to_s.gsub(/\e\[[\d;]*m/, "")[SHAPES[@command], 1]
        origin = @project.origins.locked(name) if name
        return message unless origin && @project.set.strict?(origin)

        return message.sub(/$/) { "  from #{origin}" } unless @command == :Info

        message.sub(/^(?=\tPath: )/) { "\tOrigin: #{origin.label(name)}\n" }
      end
    end
  end
end
