# frozen_string_literal: true

require "rubygems/remote_fetcher" # Gem::Source in RubyGems 3.3 uses URI without loading it.

module Namespaced
  module Gem
    # A pick in the shape that Gem::RequestSet installs and writes to a lockfile.
    class ResolvedSpecification < ::Gem::Resolver::Specification
      # RubyGems' own answer goes by name and version alone.
      class Request < ::Gem::Resolver::ActivationRequest
        def installed? = spec.is_a?(ResolvedSpecification) ? spec.installer.nil? : super
      end

      # nil when the gem is already installed.
      attr_accessor :installer

      # +original+ is what stock RubyGems made for a path or git gem.
      def self.request_for(pick, source, original)
        dependency = ::Gem::Dependency.new(pick.gem.name, pick.gem.version)
        Request.new(original || new(pick.gem, source), ::Gem::Resolver::DependencyRequest.new(dependency, nil))
      end

      def initialize(gem, source)
        super()
        @name = gem.name
        @version = gem.version
        @platform = gem.platform
        @dependencies = SpecDependencies.dependencies(gem.needs)
        @source = ::Gem::Source.new("#{source}/") if source
        @spec = gem.full_spec if gem.is_a?(InstalledGem)
      end

      def spec
        @spec ||= ::Gem::Specification.new(name, version) do |spec|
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
