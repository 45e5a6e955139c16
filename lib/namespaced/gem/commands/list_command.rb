# frozen_string_literal: true

module Namespaced::Gem
  module Commands
    # `gem namespaced list`.
    class ListCommand < GraphCommand
      def initialize
        super("list", "List the gems that came from a namespace", OPTIONS)
      end

      def run
        text = Native.list(graph.namespaced, options[:json])
        hint
        answer text unless text.empty?
      end

      private

      def examples = ["", "--bundle --json"]
    end
  end
end
