# frozen_string_literal: true

module Namespaced::Gem
  module Commands
    # `gem namespaced why`: a tree of the gems that need a gem.
    class WhyCommand < GraphCommand
      def initialize
        super("why", "Show the gems that brought NAME in", OPTIONS)
      end

      def usage = "#{program_name} NAME"

      def run(name)
        dependency = Dependency.parse(name)
        gems = graph.matching(dependency)
        hint(name)
        raise Error, "#{dependency.label} is not #{options[:bundle] ? "in the lockfile" : "installed"}." if gems.empty?

        answer Native.why(Dependents.new(graph, gems).rows, gems.size, !options[:bundle], options[:json])
      end

      private

      def examples = ["@acme/util", "util --bundle"]
    end
  end
end
