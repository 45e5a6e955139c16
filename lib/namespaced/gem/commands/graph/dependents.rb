# frozen_string_literal: true

module Namespaced::Gem
  module Commands
    # Some gems, and every gem that needs one of them however indirectly.
    class Dependents
      # +graph+ is a BundleGraph or an InstalledGraph.
      def initialize(graph, roots)
        @graph = graph
        @gems = roots.dup
        @positions = {}
        roots.each_with_index { |gem, position| @positions[gem.full_name] ||= position }
      end

      # For each gem, the roots first: the gem, the user's file that asks for it, and the position and the requirement
      # of each gem that needs it.
      def rows
        rows = []
        rows << row(@gems[rows.size]) while rows.size < @gems.size
        rows
      end

      private

      def row(gem)
        needs = @graph.dependents(gem).map { |dependent, requirement| [position(dependent), requirement.to_s] }
        [gem, @graph.declared_in(gem), needs]
      end

      def position(gem) = @positions[gem.full_name] ||= @gems.push(gem).size - 1
    end
  end
end
