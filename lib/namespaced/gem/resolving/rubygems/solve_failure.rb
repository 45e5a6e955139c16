# frozen_string_literal: true

module Namespaced
  module Gem
    # Says which requirements the solver could not meet together.
    class SolveFailure
      # Of what one gem's releases ask of another.
      MOST_REQUIREMENTS = 3

      # +blamed+ holds [a candidate's id, the package that it demands].
      def initialize(solver, set, blamed)
        @solver = solver
        @set = set
        @blamed = blamed
      end

      def to_s
        pairs = @blamed.group_by { |id, package| [id.zero? || @solver.candidate(id).gem.name, package] }
        lines = pairs.flat_map { |(_, package), same| lines_for(same.map(&:first), package).last(MOST_REQUIREMENTS) }
        ["No set of versions meets these requirements:", *lines.map { |line| "  #{line}" }, advice].join("\n")
      end

      private

      def advice
        @set.offline? ? "Run the command again without --local." : "Ask for another version, or check the sources."
      end

      def lines_for(ids, package)
        ids = ids.sort_by { |id| @solver.candidate(id).gem.version } unless ids == [0]
        return ids.map { |id| ruby_line(@solver.candidate(id)) } if package == GemResolver::RUBY

        requests = ids.flat_map { |id| @solver.requests(id) }.select { |request| @solver.package(request) == package }
        requests.group_by { |request| request.dependency.requirements }.values.map { |same| line_for(*same) }
      end

      def line_for(request, *later)
        others = later.map(&:requester).uniq - [request.requester]
        asker = others.empty? ? request.requester : "#{request.requester} (and #{others.size} later releases)"
        line = "#{asker} needs #{request.origin.label(request.name)} (#{request.dependency.requirement})"
        @solver.candidates(request) == [] ? line + absence(request) : line
      end

      def ruby_line(candidate)
        gem = candidate.gem
        if gem.required_ruby_version.satisfied_by?(::Gem.ruby_version)
          "#{candidate} requires RubyGems version #{gem.required_rubygems_version}, and this is #{::Gem::VERSION}"
        else
          "#{candidate} requires Ruby version #{gem.required_ruby_version}, and this is #{RUBY_VERSION}"
        end
      end

      def absence(request)
        fresh = @set.gems(*request.package).select { |gem| @set.held_back?(gem) }.map(&:version)
        if fresh.any? { |version| request.dependency.requirement.satisfied_by?(version) }
          return ", which the cooldown holds back (pass --cooldown 0 to take it)"
        end

        all = @set.gems(*request.package).sort_by(&:version).map { |gem| IndexEntry.number(gem) }.uniq.last(5)
        return ", which none of these meets here: #{all.join(", ")}" if all.any?

        ", which could not be found #{@set.offline? ? "on this machine" : "in #{@set.plain_origins.join(" or ")}"}"
      end
    end
  end
end
