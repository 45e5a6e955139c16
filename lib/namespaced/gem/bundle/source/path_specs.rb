# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # The gemspecs of a project's path and git sources, as far as Bundler has read them.
    class PathSpecs
      def initialize(project)
        @project = project
        @gems = {}.compare_by_identity
        @sources = []
        project.watch.local_sources.each { |source| @sources << source if source.namespaced_index }
      end

      # In the order in which they were read.
      attr_reader :sources

      # Bundler has just read +source+. Old releases do so again whenever they go online.
      def add(source)
        known = sources.any? { |other| other.equal?(source) }
        sources << source unless known
        return unless @project.watch.resolving?

        known ? source.namespaced_index.each { |spec| @project.map.show(spec) } : hold_back(source)
      end

      # Until the next round, its gems keep only the dependencies that the map was made for, which are the locked ones.
      def hold_back(source)
        source.namespaced_index.select { |spec| telling_spec?(spec) }.each do |spec|
          locked = @project.lock.specs_named(spec.name).flat_map { |it| SpecDependencies.names(it) }
          known = gem_for(spec).dependencies.select { |it| it.runtime? && locked.include?(it.name) }
          @project.set.rewrite(spec, SpecDependencies.plain_list(known))
        end
      end

      def all = sources.flat_map { |source| source.namespaced_index.to_a }
      def specs(name) = sources.flat_map { |source| source.namespaced_index.search(name) }

      def gem_for(spec)
        gemspec = Gemspecs.unwrap(spec)
        @gems[gemspec] ||= LocalGem.new(gemspec).tap(&:dependencies)
      end

      def namespaced?(spec) = sources.any? { |source| source.namespaced_gemspecs.key?(spec.name) }
      def telling?(source) = source.namespaced_index.any? { |spec| telling_spec?(spec) }

      # Rule 3: they override any origin, but a gemspec that merely lies in a source does not override a line.
      def declare(router)
        remote = @project.dependencies.reject { |line| line.source.is_a?(Bundler::Source::Path) }
        ["bundler", *(all.map(&:name) - remote.map(&:name))].each do |name|
          dependency = @project.declarations.local(name)
          @project.session.trust.ask(dependency.origin, name)
          router.declare_local(dependency)
        end
      end

      private

      def telling_spec?(spec) = namespaced?(spec) || @project.declarations.named(spec.name)
    end
  end
end
