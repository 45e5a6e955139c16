# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # The gemspecs of a project's path and git sources, as far as Bundler has read them.
    class PathSpecs
      # In the order in which they were read.
      attr_reader :sources

      def initialize(local_sources, declarations, trust)
        @local_sources = local_sources
        @declarations = declarations
        @trust = trust
        @gems = {}.compare_by_identity
        @sources = local_sources.all.select(&:namespaced_index)
      end

      def read_paths = @local_sources.read_paths

      # Bundler has just read +source+. False if it had before, as old releases do whenever they go online.
      def add(source)
        @by_name = nil
        return false if sources.any? { |other| other.equal?(source) }

        sources << source
        true
      end

      def all = sources.flat_map { |source| source.namespaced_index.to_a }
      def specs(name) = (@by_name ||= all.group_by(&:name)).fetch(name, [])

      def gem_for(spec)
        gemspec = Gemspecs.unwrap(spec)
        @gems[gemspec] ||= LocalGem.new(gemspec).tap(&:dependencies)
      end

      def namespaced?(spec) = @declarations.gemspecs.key?(spec.name)

      # The specs of +source+ that have a say in where other gems come from.
      def shaping(source)
        source.namespaced_index.select { |spec| namespaced?(spec) || @declarations.named(spec.name) }
      end

      # They override any origin, but a gemspec that merely lies in a source does not override a line of the Gemfile.
      def declare(router)
        remote_lines = @declarations.dependencies.reject { |line| line.source.is_a?(Bundler::Source::Path) }
        names = ["bundler", *(all.map(&:name) - remote_lines.map(&:name))]
        names.each do |name|
          dependency = @declarations.local(name)
          @trust.ask(dependency.origin, name)
          router.declare_local(dependency)
        end
      end
    end
  end
end
