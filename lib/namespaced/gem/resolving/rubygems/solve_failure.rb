# frozen_string_literal: true

module Namespaced
  module Gem
    # Says which requirements the solver could not meet together.
    class SolveFailure
      MOST_LINES = 12

      # +blamed+ holds [a pick's id, the package that it demands].
      def initialize(solver, shelf, blamed)
        @solver = solver
        @shelf = shelf
        @blamed = blamed
      end

      def to_s
        own, others = @blamed.partition { |id, _| id.zero? }
        lines = (own + others.reverse).flat_map { |id, package| lines_for(id, package) }.uniq
        lines[MOST_LINES..] = "and #{lines.size - MOST_LINES} more" if lines.size > MOST_LINES
        ["No set of versions meets these requirements:", *lines.map { |line| "  #{line}" }, advice].join("\n")
      end

      private

      def advice
        @shelf.offline? ? "Run the command again without --local." : "Ask for another version, or check the sources."
      end

      def lines_for(id, package)
        return [ruby_line(@solver.pick(id))] if package == Solver::RUBY

        @solver.edges(id).select { |edge| @solver.package(edge) == package }.map do |edge|
          label = Native.label(edge.name, (edge.origin unless edge.origin == :local))
          line = "#{edge.asker} needs #{label} (#{edge.need.requirement})"
          @solver.candidates(edge) == [] ? line + absence(edge) : line
        end
      end

      def ruby_line(pick)
        gem = pick.gem
        if gem.required_ruby_version.satisfied_by?(::Gem.ruby_version)
          "#{pick} requires RubyGems version #{gem.required_rubygems_version}, and this is #{::Gem::VERSION}"
        else
          "#{pick} requires Ruby version #{gem.required_ruby_version}, and this is #{RUBY_VERSION}"
        end
      end

      def absence(edge)
        all = @shelf.gems(*edge.package).sort_by(&:version).last(5).map { |gem| Release.number(gem) }
        return ", which none of these meets here: #{all.join(", ")}" if all.any?

        ", which could not be found #{@shelf.offline? ? "on this machine" : "in #{@shelf.defaults.join(" or ")}"}"
      end
    end
  end
end
