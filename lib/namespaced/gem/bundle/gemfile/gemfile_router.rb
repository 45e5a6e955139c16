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
        lines.group_by { |line| line.source.object_id }.each_value { |same| declare_lines(router, same) }
        @declarations.gemspecs.each_key { |name| router.declare_local(@declarations.local(name)) }
        router.declare_bare(bare_names)
        declare_overrides(router)
        router
      end

      private

      def lines = @declarations.dependencies
      def sources = @declarations.sources

      # These +lines+ have one source.
      def declare_lines(router, lines)
        source = lines.first.source || sources.default_source
        names = lines.map(&:name)
        return declare_remote(router, names, source) if source.is_a?(Bundler::Source::Rubygems)

        names.each { |name| router.declare_local(@declarations.local(name)) }
        declare_own(router, OwnGemspec.new(source.gemspec)) if source.is_a?(Bundler::Source::Gemspec)
      end

      def declare_remote(router, names, source)
        origin = @origins.normalize(SourceOrigin.place(source))
        named = names.filter_map { |name| @declarations.named(name) }
        named.each { |dependency| router.declare(dependency.at(origin)) }
        router.accept(names, origin)
      end

      def declare_own(router, gemspec)
        router.note_own(gemspec.spec.name) unless gemspec.in_namespace?
        gemspec.declared.each do |dependency|
          router.declare(dependency.named? ? dependency.at(@origins.normalize(dependency.origin)) : dependency)
        end
      end

      # The plain names for which neither a line nor the own gemspec says where the gem is.
      def bare_names
        placed, bare = lines.partition(&:source).map { |some| some.map(&:name) }
        own = OwnGemspec.all(sources).flat_map(&:declared)
        (bare | own.reject(&:named?).map(&:name)) - placed
      end

      def declare_overrides(router)
        @declarations.overrides.subjects.each { |name| router.declare_override(Dependency.parse(name)) }
        @declarations.overrides.dropped.each { |asker, name| router.declare_dropped(asker, name) }
      end
    end
  end
end
