# frozen_string_literal: true

module Namespaced
  module Gem
    # Accepts URI names in a gem dependencies file, and notes what it declares. See GemDeps.
    module GemDependencyApiPatch
      LOCAL_OPTIONS = %i[path git].freeze

      def load = @set.namespaced.loading { super }

      def gem(name, *requirements)
        options = requirements.last.is_a?(Hash) ? requirements.last : {}
        local = @current_repository || (LOCAL_OPTIONS + @git_sources.keys).intersect?(options.keys)
        need = Dependency.parse(name) if Gem.uri_like?(name)
        @set.namespaced.declare(need&.name || name, need&.source, options[:source]) unless local
        super(need&.name || name, *requirements)
      end

      def find_gemspec(*)
        super.tap do |spec|
          next unless SpecDependencies.namespaced?(spec)

          SpecDependencies.of(spec, strict: true).select(&:source).each do |need|
            @set.namespaced.declare(need.name, need.source, nil)
          end
          SpecDependencies.flatten(spec)
        end
      end
    end
  end
end
