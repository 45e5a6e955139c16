# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Another Bundler plugin may drop or add a gem's dependencies, by wrapping the methods of Bundler's specs.
    module OtherPlugins
      # The +dependencies+ of anything with a name and a version, after that.
      def self.alter(gem, dependencies)
        own = dependencies.select(&:runtime?).reject(&:met_by_plugin?)
        probe = Bundler::EndpointSpecification.new(gem.name, gem.version, Gem::Platform::RUBY, nil, [])
        probe.dependencies = own.map(&:to_plain)
        seen = probe.dependencies.to_h { |dependency| [dependency.name, dependency] }
        added = seen.except(*own.map(&:name)).values.map { |dependency| Dependency.from(dependency) }
        dependencies - own.reject { |dependency| seen.key?(dependency.name) } + added
      end
    end
  end
end
