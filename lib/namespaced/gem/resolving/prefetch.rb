# frozen_string_literal: true

module Namespaced
  module Gem
    # Walks the likely versions of a graph a level at a time, so that each level's index files are
    # fetched together before the solver asks for them one by one. It decides nothing.
    class Prefetch
      # The block gives the pick that the solver will probably try for an edge.
      def initialize(resolution, &likely)
        @resolution = resolution
        @shelf = resolution.shelf
        @likely = likely
        @seen = {}
      end

      def walk(edges)
        until (edges = unseen(edges)).empty?
          edges.each { |edge| @shelf.request(edge.origin, edge.name) }
          picks = edges.filter_map(&@likely)
          quietly { @resolution.read(picks) }
          picks.each { |pick| quietly { @resolution.routes(pick) } }
          edges = picks.flat_map { |pick| quietly { @resolution.edges(pick) } }
        end
      end

      private

      def unseen(edges)
        edges.select { |edge| !edge.error && !@seen.key?(edge.package) && (@seen[edge.package] = true) }
      end

      # The error comes back, with its context, if the solver chooses the gem.
      def quietly
        yield
      rescue Error
        []
      end
    end
  end
end
