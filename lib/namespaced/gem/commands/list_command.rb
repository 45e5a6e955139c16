# frozen_string_literal: true

module Namespaced::Gem
  module Commands
    # `gem namespaced list`.
    class ListCommand < GraphCommand
      def initialize
        super("list", "List the gems that came from a namespace", OPTIONS)
      end

      def run
        gems = graph.namespaced
        return note(graph.none_listed(program_name)) if gems.empty? && !options[:json]

        hint
        answer Native.list(gems, options[:json])
      end

      private

      def examples = ["", "--bundle --json"]
    end
  end
end
