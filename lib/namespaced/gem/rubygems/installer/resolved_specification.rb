# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # A candidate in the shape that Gem::RequestSet installs and writes to a lockfile.
    class ResolvedSpecification < Gem::Resolver::Specification
      # RubyGems' own answer goes by name and version alone.
      class ResolvedRequest < Gem::Resolver::ActivationRequest
        def installed? = spec.is_a?(ResolvedSpecification) ? spec.installer.nil? : super
      end

      # nil when the gem is already installed.
      attr_accessor :installer

      # +original+ is what stock RubyGems made for a path or git gem.
      def self.request_for(candidate, url, original)
        dependency = Gem::Dependency.new(candidate.gem.name, candidate.gem.version)
        request = Gem::Resolver::DependencyRequest.new(dependency, nil)
        ResolvedRequest.new(original || new(candidate.gem, url), request)
      end

      def initialize(gem, url)
        super()
        @name = gem.name
        @version = gem.version
        @platform = gem.platform
        @dependencies = SpecDependencies.plain_list(gem.dependencies)
        @source = Gem::Source.new("#{url.chomp("/")}/") if url
        @spec = gem.full_spec if gem.is_a?(InstalledGem)
      end

      def spec
        @spec ||= Gem::Specification.new(name, version) do |spec|
          spec.platform = platform
          spec.dependencies.concat(dependencies)
        end
      end

      def download(_options) = nil

      def install(_options = {})
        yield installer if block_given?
        @spec = installer.install if installer
      end
    end
  end
end
