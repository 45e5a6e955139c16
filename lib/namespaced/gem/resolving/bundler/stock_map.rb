# frozen_string_literal: true

module Namespaced
  module Gem
    # Bundler's own choice of source for each plain name, which it makes from the sources that the user wrote out.
    class StockMap
      # +requirements+ is the answer of Definition#source_requirements.
      def initialize(requirements, project)
        @origins = project.origins
        locked = project.lock.names.select { |name| project.lock.source_of(name) == requirements[name] }
        expected = project.dependencies.map(&:name) | locked
        @sources = requirements.reject { |name, source| !expected.include?(name) && lacks?(source, name) }
      end

      def [](name) = @sources[name]

      # Those for Ruby, RubyGems and Bundler themselves, and the default.
      def fixed = @sources.select { |name, source| name == :default || source.is_a?(::Bundler::Source::Metadata) }

      # Tells +router+ of each name that a path, a git source or a block offers.
      def assign(router)
        router.declare_local(Dependency.parse("bundler"))
        @sources.each do |name, source|
          next unless offered?(source, name)

          origin = @origins.of(source)
          router.declare_local(Dependency.unchecked(name, ">= 0", :runtime)) if origin.local?
          router.assign(name, origin) if origin.url && @origins.stock?(origin)
        end
      end

      private

      def offered?(source, name) = name.is_a?(String) && !source.is_a?(::Bundler::Source::Metadata)

      # In Bundler 2.3, an index lists every name that it has once been asked for.
      def lacks?(source, name)
        offered?(source, name) && !@origins.of(source).default? && source.specs.search(name).empty?
      end
    end
  end
end
