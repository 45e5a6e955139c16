# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # The gemspec that a Gemfile's `gemspec` line reads. Of all path gems, only its dependencies count as
    # the user's own.
    class OwnGemspec
      # Those of the Gemfile that has these +sources+.
      def self.all(sources) = sources.path_sources.grep(Bundler::Source::Gemspec).map { |source| new(source.gemspec) }

      attr_reader :spec

      def initialize(spec)
        @spec = spec
      end

      # Gives its development dependencies plain names, which the block gives for their URI names.
      def rename_development_dependencies
        spec.dependencies.map! do |dependency|
          name = yield dependency.name if !dependency.runtime? && GemName.uri_like?(dependency.name)
          name ? Gem::Dependency.new(name, dependency.requirement, dependency.type) : dependency
        end
      end

      def in_namespace? = !PushHost.of(spec).default?

      # The dependencies whose origins it settles. A gem in a namespace looks for its plain ones there first.
      def declared
        own = LocalGem.new(spec).dependencies.select { |it| it.runtime? && it.name != NAME }
        in_namespace? ? own.select(&:named?) : own
      end
    end
  end
end
