# frozen_string_literal: true

module Namespaced
  module Gem
    # Feeds the core's solver with candidates as it asks for them. Unlike RubyGems' resolver, it takes cycles,
    # backtracks from a requirement that nothing meets, and says which requirements clash.
    class FallbackSolver
      RUBY = "Ruby"

      def initialize(gem_resolver)
        @gem_resolver = gem_resolver
        @resolution = gem_resolver.resolution
        @candidates = [nil]
        @ids = Hash.new { |ids, candidate| ids[candidate] = (@candidates << candidate).size - 1 }
        @prerelease = {}
      end

      # The candidates that meet the user's +roots+, or nil if it has to be asked again.
      def solve(roots)
        prereleases = @prerelease.size
        @roots = roots
        chosen, blamed = Native.solve { |id| demands(id) }
        @resolution.raise_failure(roots)
        return @candidates.values_at(*chosen) if chosen

        raise Error, SolveFailure.new(self, @resolution.set, blamed).to_s if @prerelease.size == prereleases
      end

      def candidate(id) = @candidates[id]

      def requests(id) = id.zero? ? @roots : @resolution.requests(@candidates[id])

      def package(request) = request.package.join(" ")

      # nil if the gem cannot be looked up.
      def candidates(request)
        requirement = request.dependency.requirement
        @prerelease[request.name] = true if requirement.prerelease?
        @gem_resolver.candidates(*request.package, requirement, prerelease: @prerelease.key?(request.name))
      end

      private

      def demands(id)
        return [[RUBY, []]] unless id.zero? || @gem_resolver.runnable?(@candidates[id].gem)

        wanted = requests(id).reject(&:error)
        wanted.each { |request| @resolution.set.request(*request.package) }
        wanted.filter_map { |request| demand(request) }
      end

      def demand(request)
        found = candidates(request) or return
        return if found.empty? && @gem_resolver.force? && !request.declared?

        [package(request), found.map { |candidate| row(candidate) }]
      end

      def row(candidate)
        preference, version, fit = @gem_resolver.rank(candidate)
        [@ids[candidate], preference, version.to_s, fit]
      end
    end
  end
end
