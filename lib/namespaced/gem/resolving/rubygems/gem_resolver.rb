# frozen_string_literal: true

module Namespaced
  module Gem
    # Chooses the versions for `gem`. RubyGems' own resolver does, so that plain gems get the versions that they
    # would get anyway. Where that one gives up, the FallbackSolver finds a solution or explains that there is none.
    class GemResolver
      attr_reader :resolution

      def self.platform_fit(platform)
        return 0 if platform == ::Gem::Platform::RUBY

        platform == ::Gem.platforms.last ? 2 : 1
      end

      def initialize(resolution, options)
        @resolution = resolution
        @set = resolution.set
        @options = options
        @fallback = FallbackSolver.new(self)
      end

      # The candidates that meet the user's +roots+, or nil if it has to be asked again.
      def resolve(roots)
        resolution.foresee(roots) { |request| likely(request) } unless @options[:ignore_dependencies]
        RoutedSet.new(self).resolve(roots) || @fallback.solve(roots)
      end

      # With --force, RubyGems installs a gem whose dependencies it cannot find.
      def force? = @options[:force] == true

      # The candidates for a package that meet +requirement+, or nil if the gem cannot be looked up.
      def candidates(origin, name, requirement, prerelease: false)
        wanted = ::Gem::Dependency.new(name, requirement)
        gems = resolution.lookup(origin, name) { @set.gems(origin, name) } or return
        gems = gems.select { |gem| wanted.match?(name, gem.version, prerelease || prerelease?(gem)) }
        gems.select { |gem| installable?(gem) && resolution.allows?(gem) }.map { |gem| Candidate.new(gem, origin) }
      end

      # Of two candidates, the greater is tried first.
      def rank(candidate)
        [-@set.tier(candidate), candidate.gem.version, GemResolver.platform_fit(candidate.gem.platform)]
      end

      def runnable?(gem)
        force? || (gem.required_ruby_version.satisfied_by?(::Gem.ruby_version) &&
                   gem.required_rubygems_version.satisfied_by?(::Gem.rubygems_version))
      end

      private

      def prerelease?(gem) = @options[:prerelease] || gem.instance_of?(LocalGem)

      def installable?(gem) = gem.instance_of?(LocalGem) || ::Gem::Platform.match_gem?(gem.platform, gem.name)

      def likely(request)
        found = candidates(*request.package, request.dependency.requirement) || []
        found.sort_by { |candidate| rank(candidate) }.reverse_each.find { |candidate| runnable?(candidate.gem) }
      end
    end
  end
end
