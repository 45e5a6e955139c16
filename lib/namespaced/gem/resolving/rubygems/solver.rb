# frozen_string_literal: true

module Namespaced
  module Gem
    # Feeds the core's solver with candidates as it asks for them.
    class Solver
      RUBY = "Ruby"

      def initialize(resolution, options)
        @resolution = resolution
        @shelf = resolution.shelf
        @options = options
        @picks = [nil]
        @ids = Hash.new { |ids, pick| ids[pick] = (@picks << pick).size - 1 }
        @prerelease = {}
      end

      # The picks that meet the user's +roots+, or nil if it has to be asked again.
      def solve(roots)
        Prefetch.new(@resolution) { |edge| likely(edge) }.walk(roots) unless @options[:ignore_dependencies]
        prereleases = @prerelease.size
        @roots = roots
        chosen, blamed = Native.solve { |id| demands(id) }
        @resolution.raise_failure(roots)
        return @picks.values_at(*chosen) if chosen

        raise Error, SolveFailure.new(self, @shelf, blamed).to_s if @prerelease.size == prereleases
      end

      def pick(id) = @picks[id]
      def edges(id) = id.zero? ? @roots : @resolution.edges(@picks[id])
      def package(edge) = edge.package.join(" ")

      # nil if the gem cannot be looked up.
      def candidates(edge)
        @prerelease[edge.name] = true if edge.need.requirement.prerelease?
        prerelease = @options[:prerelease] || @prerelease.key?(edge.name)
        gems = @resolution.lookup(*edge.package) { @shelf.gems(*edge.package, edge.need, prerelease:) }
        gems&.select { |gem| installable?(gem) }&.map { |gem| Candidate.new(gem, edge.origin) }
      end

      private

      def likely(edge)
        best_first = candidates(edge).to_a.sort_by { |pick| rank(pick) }.reverse
        best_first.find { |pick| runnable?(pick.gem) }
      end

      def rank(pick) = [@shelf.preference(pick), pick.gem.version, GemSet.platform_fit(pick.gem.platform)]
      def installable?(gem) = gem.instance_of?(LocalGem) || ::Gem::Platform.match_gem?(gem.platform, gem.name)

      def runnable?(gem)
        @options[:force] || (gem.required_ruby_version.satisfied_by?(::Gem.ruby_version) &&
          gem.required_rubygems_version.satisfied_by?(::Gem.rubygems_version))
      end

      def demands(id)
        return [[RUBY, []]] unless id.zero? || runnable?(@picks[id].gem)

        edges(id).reject(&:error).each { |edge| @shelf.request(*edge.package) }.filter_map { |edge| demand(edge) }
      end

      # With --force, RubyGems installs a gem whose dependencies it cannot find.
      def demand(edge)
        picks = candidates(edge) or return
        return if picks.empty? && @options[:force] && edge.kind != :declared

        [package(edge), picks.map { |pick| row(pick) }]
      end

      def row(pick)
        preference, version, fit = rank(pick)
        [@ids[pick], preference, version.to_s, fit]
      end
    end
  end
end
