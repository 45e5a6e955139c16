# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Tells a new router of every line in a Gemfile's Declarations.
    class GemfileRouter
      # +origins+ are its Native::GemfileSources.
      def initialize(declarations, origins)
        @declarations = declarations
        @origins = origins
      end

      def build(lockfile)
        router = @origins.router(lockfile.parsed)
        lines.group_by { |line| line.source.object_id }.each_value do |same|
          declare(router, same.map(&:name), same.first.source || sources.default_source)
        end
        @declarations.gemspecs.each_key { |name| router.declare_local(@declarations.local(name)) }
        router.declare_bare(bare_names)
        declare_overrides(router)
        router
      end

      private

      def lines = @declarations.dependencies
      def sources = @declarations.sources

      def declare(router, names, source)
        unless source.is_a?(Bundler::Source::Rubygems)
          return PathFacts.declare_local(router, @origins, names.map { |name| @declarations.local(name) }, source)
        end

        origin = @origins.normalize(@declarations.place_of(source))
        names.filter_map { |name| @declarations.named(name) }.each { |named| router.declare(named.at(origin)) }
        router.accept(names, origin)
      end

      # The plain names for which neither a line nor the own gemspec says where the gem is.
      def bare_names
        placed, bare = lines.partition(&:source).map { |some| some.map(&:name) }
        own = sources.path_sources.grep(Bundler::Source::Gemspec).flat_map { |it| PathFacts.declared(it.gemspec) }
        (bare | own.reject(&:named?).map(&:name)) - placed
      end

      def declare_overrides(router)
        @declarations.overrides.subjects.each { |name| router.declare_override(Dependency.parse(name)) }
        @declarations.overrides.dropped.each { |asker, name| router.declare_dropped(asker, name) }
      end
    end
  end
end
