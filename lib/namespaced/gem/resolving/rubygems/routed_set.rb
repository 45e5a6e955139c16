# frozen_string_literal: true

module Namespaced
  module Gem
    # Shows Gem::Resolver the candidates of a resolution, with one name for each gem of each origin.
    class RoutedSet < ::Gem::Resolver::Set
      # One candidate. RubyGems prefers the source that it sees first, so the candidate's tier stands in for that.
      class RoutedSpecification < ::Gem::Resolver::Specification
        attr_reader :candidate

        def initialize(set, key, candidate, tier)
          super()
          @set = set
          @name = key
          @candidate = candidate
          @version = candidate.gem.version
          @platform = candidate.gem.platform
          @source = tier
        end

        def dependencies = @dependencies ||= set.dependencies_of(candidate)
        def required_ruby_version = candidate.gem.required_ruby_version
        def required_rubygems_version = candidate.gem.required_rubygems_version
        def installable_platform? = true
        def spec = self
      end

      def initialize(gem_resolver)
        super()
        @gem_resolver = gem_resolver
        @resolution = gem_resolver.resolution
        @packages = {}
        @specs = {}
        @found = {}
      end

      # The candidates that RubyGems chooses, or nil if it finds no solution, for whatever reason.
      def resolve(roots)
        resolver = ::Gem::Resolver.new(roots.map { |root| dependency(root) }, self)
        resolver.soft_missing = @gem_resolver.force?
        chosen = resolver.resolve.map { |activation| activation.spec.candidate }
        packages = chosen.map { |candidate| [candidate.origin, candidate.gem.name] }
        chosen if roots.all? { |root| packages.include?(root.package) }
      rescue StandardError
        nil
      end

      def find_all(request)
        @found[[request.name, request.dependency.requirement.to_s]] ||= begin
          candidates = @gem_resolver.candidates(*@packages.fetch(request.name), request.dependency.requirement) || []
          specs = candidates.map { |candidate| spec(request.name, candidate) }
          specs.sort_by.with_index { |spec, at| [spec.source, at] }
        end
      end

      def dependencies_of(candidate)
        requests = @resolution.requests(candidate).reject { |request| @resolution.failure(request) }
        requests.map { |request| dependency(request) }
      end

      private

      def spec(key, candidate)
        @specs[candidate] ||= RoutedSpecification.new(self, key, candidate, @resolution.set.tier(candidate))
      end

      def dependency(request)
        key = request.origin.label(request.name)
        @packages[key] = request.package
        ::Gem::Dependency.new(key, request.dependency.requirements)
      end
    end
  end
end
