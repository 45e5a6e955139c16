# frozen_string_literal: true

module Namespaced
  module Gem
    # Tells the core what a project declares and what its lockfile holds.
    class ProjectRules
      attr_reader :router

      def initialize(project)
        @project = project
        @origins = project.origins
        @lock = project.lock
        history = project.lockfile.parsed.history(default_remotes)
        @router = Native::Router.new(declared_in: :gemfile, history:)
        @origins.plain.each { |origin| router.declare_block(origin) }
        project.dependencies.each { |dependency| declare(dependency) }
        path_dependencies.each { |spec, dependency| declare_in_gemspec(spec, dependency) }
      end

      # A dependency of the Gemfile, with the origin that it names by its URI or its block.
      def dependency_of(declared)
        named = @project.declarations.named(declared.name)
        dependency = named ? named.with_requirement(declared.requirement.to_s) : Dependency.plain(declared)
        origin = origin_of(declared)
        origin.local? ? dependency : dependency.at(origin)
      end

      # Whether the lockfile no longer has the origins that the project asks for.
      def outdated_lock?
        return false if @lock.specs.empty?

        locked = path_dependencies.select { |spec, _| @lock.source_of(spec.name) }.map(&:last)
        drifted = router.drifted?(locked)
        refuse_moves if drifted && ::Bundler.frozen_bundle?
        drifted || locked_without_plugin?
      end

      # Takes in Bundler's own choice of source for each name that a path, a git source or a block offers.
      def assign(stock_map)
        router.declare_local(Dependency.parse("bundler"))
        stock_map.each do |name, source|
          next unless name.is_a?(String) && !source.is_a?(::Bundler::Source::Metadata)

          origin = @origins.of(source)
          router.declare_local(Dependency.unchecked(name, ">= 0", :runtime)) if origin.local?
          router.assign(name, origin) if origin.url && @origins.stock?(origin)
        end
      end

      private

      # A frozen lockfile cannot follow this machine's settings, so this says why it would have to.
      def refuse_moves
        named = @project.declarations.uris.map(&:dependency) + path_dependencies.map(&:last).select(&:named?)
        claims = named.map { |it| DependencyRequest.declared(it, it.origin, Declarations::WORDS).claim }
        moves = router.moves(claims) { true }
        raise Conflict, moves.map(&:message).join("\n\n") if moves.any?
      end

      def default_remotes
        defaults = @lock.gem_sources.select { |source| @origins.of(source).default? }
        defaults.map { |source| Origin.at(source.remotes.first.to_s) }
      end

      def origin_of(declared) = @origins.of(declared.source || @project.sources.default_source)

      def declare(declared)
        named = @project.declarations.named(declared.name)
        origin = origin_of(declared)
        return router.declare_local(named || Dependency.plain(declared)) if origin.local?

        named ? router.declare(named.at(origin)) : router.accept(declared.name, origin)
      end

      # Any path gem's gemspec is the user's own file, but only the project's own settles other gems' dependencies.
      def declare_in_gemspec(spec, dependency)
        @project.session.trust.name(dependency.origin)
        router.declare(dependency) if spec.source.is_a?(::Bundler::Source::Gemspec) && dependency.name != NAME
      end

      # [spec, dependency] for the runtime dependencies of path gems, and of git gems with a local override.
      def path_dependencies
        @path_dependencies ||= editable_specs.flat_map do |spec|
          dependencies = LocalGem.new(BundleSet.gemspec(spec)).dependencies.select(&:runtime?)
          dependencies.map { |it| [spec, it.named? ? it.at(@origins.normalize(it.origin)) : it] }
        end
      end

      def editable_specs
        sources = @project.sources.path_sources + @project.sources.git_sources.select { |source| source.send(:local?) }
        sources.flat_map do |source|
          source.specs.to_a
        rescue ::Bundler::PathError, ::Bundler::GitError
          [] # Bundler reports it if the gem is needed.
        end
      end

      # Stock Bundler locks a built gem without the dependencies in its metadata.
      def locked_without_plugin?
        names = @project.exported? ? [] : @project.lockfile.built_gems.select { |name| @lock.remote?(name) }
        names.flat_map { |name| @lock.specs_named(name) }.any? { |spec| incomplete?(spec) }
      end

      # Without an installed copy to compare with, the sign is that no dependency has another source.
      def incomplete?(spec)
        gem = @project.installed(spec.name).find { |candidate| candidate.full_name == spec.full_name }
        locked = spec.dependencies.map(&:name)
        return (gem.dependencies.select { |it| it.runtime? && it.named? }.map(&:name) - locked).any? if gem

        !::Bundler.frozen_bundle? && locked.all? { |name| @origins.locked(name) == @origins.default }
      end
    end
  end
end
