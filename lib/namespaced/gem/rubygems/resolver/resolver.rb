# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # Chooses the versions for `gem`, by feeding the core's solver with candidates as it asks for them.
    class Resolver
      RUBY = "Ruby"

      attr_reader :resolution

      # Of two builds of one version, the greater fits this machine better.
      def self.fit(gem)
        return 0 if gem.platform == Gem::Platform::RUBY

        addressed = gem.respond_to?(:content_address) && gem.content_address
        (gem.platform == Gem.platforms.last ? 2 : 1) + (addressed ? 2 : 0)
      end

      def initialize(resolution, options)
        @resolution = resolution
        @set = resolution.set
        @options = options
        @candidates = [nil]
        @ids = Hash.new { |ids, candidate| ids[candidate] = (@candidates << candidate).size - 1 }
        @prerelease = {}
        @found = {}
      end

      # The candidates that meet the user's +roots+, or nil if it has to be asked again.
      def resolve(roots)
        @found.clear
        resolution.foresee(roots) { |request| likely(request) } unless @options[:ignore_dependencies]
        prereleases = @prerelease.size
        @roots = roots
        chosen, blamed = Native.solve { |id| demands(id) }
        resolution.raise_failure(roots)
        return @candidates.values_at(*chosen) if chosen

        sources = @set.sources.plain_origins.map(&:to_s) unless @set.offline?
        raise Error, Native.unsolvable(blamed.flat_map { blame(*_1) }, sources) if @prerelease.size == prereleases
      end

      private

      def requests(id) = id.zero? ? @roots : resolution.requests(@candidates[id])
      def package(request) = request.package.join(" ")

      # Those that meet +request+, or nil if the gem cannot be looked up.
      def candidates(request, prerelease: @prerelease.key?(request.name))
        @found[[request.package, request.dependency.requirements, prerelease]] ||= begin
          wanted = request.dependency.to_plain
          gems = resolution.lookup(*request.package) { @set.gems(*request.package) }
          gems&.select { |gem| wanted.match?(gem.name, gem.version, prerelease || prerelease?(gem)) && usable?(gem) }
              &.map { |gem| Candidate.new(gem, request.origin) }
        end
      end

      def demands(id)
        return [[RUBY, []]] if id.positive? && unrunnable(@candidates[id])

        wanted = requests(id).reject(&:error)
        wanted.each { |request| @set.request(*request.package) }
        wanted.filter_map { |request| demand(request) }
      end

      # With --force, RubyGems installs a gem whose dependencies it cannot find.
      def demand(request)
        @prerelease[request.name] = true if request.dependency.requirement.prerelease?
        found = candidates(request) or return
        return if found.empty? && @options[:force] && !request.declared?

        [package(request), found.map { |candidate| row(candidate) }]
      end

      def row(candidate)
        preference, version, fit = rank(candidate)
        [@ids[candidate], preference, version.to_s, fit]
      end

      # Of two candidates, the greater is tried first.
      def rank(candidate) = [-@set.tier(candidate), candidate.gem.version, Resolver.fit(candidate.gem)]

      # The sentence that says why this Ruby or RubyGems cannot run it, or nil.
      def unrunnable(candidate)
        return if @options[:force]

        limits = { RUBY => [candidate.gem.required_ruby_version, Gem.ruby_version],
                   "RubyGems" => [candidate.gem.required_rubygems_version, Gem.rubygems_version] }
        tool, (wanted, own) = limits.find { |_, (requirement, version)| !requirement.satisfied_by?(version) }
        "#{candidate} requires #{tool} version #{wanted}, and this is #{own}" if tool
      end

      # The core's rows for what the candidate +id+ demands of +package+.
      def blame(id, package)
        asker = @candidates[id]&.then { |candidate| [candidate.gem.name, candidate.gem.version.to_s] }
        return [[asker, unrunnable(@candidates[id]), nil]] if package == RUBY

        requests(id).select { |request| package(request) == package }.map do |request|
          gems = @set.gems(*request.package) if candidates(request) == []
          [asker, request.claim, gems&.map { |gem| [IndexEntry.number(gem), @set.held_back?(gem)] }]
        end
      end

      def prerelease?(gem) = @options[:prerelease] || gem.instance_of?(LocalGem)

      def usable?(gem)
        (gem.instance_of?(LocalGem) || Gem::Platform.match_gem?(gem.platform, gem.name)) && resolution.allows?(gem) &&
          !@set.held_back?(gem)
      end

      def likely(request)
        found = candidates(request) || []
        found.sort_by { |candidate| rank(candidate) }.reverse_each.find { |candidate| !unrunnable(candidate) }
      end
    end
  end
end
