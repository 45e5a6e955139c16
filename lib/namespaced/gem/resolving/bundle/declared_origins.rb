# frozen_string_literal: true

module Namespaced
  module Gem
    # Tells the core what a Gemfile declares and what its lockfile holds.
    class DeclaredOrigins
      # The origins of the sources that the user wrote out, the default one included.
      attr_reader :blocks

      def initialize(declarations, lockfile)
        @declarations = declarations
        @lockfile = lockfile
        @global = declarations.default_source
        @blocks = declarations.blocks.flat_map(&:remotes).map { |remote| Origin.at(remote.to_s) }.select(&:url)
      end

      # The origin of a plain name: the default one, unless the default source is itself a namespace.
      def default = @global.namespace? ? @global : Origin::DEFAULT

      def normalize(origin) = origin.default? || origin == @global ? default : origin

      # The lockfile's remotes that count as the default source.
      def locked_defaults
        @locked_defaults ||=
          @lockfile.parsed.defaults(@global, @declarations.own_sources.map { |it| @declarations.origin_of(it) })
      end

      def router
        router = Native::Router.new(declared_in: :gemfile, history: @lockfile.parsed.history(locked_defaults))
        blocks.each { |origin| router.declare_block(origin) }
        by_source = Hash.new { |all, source| all[source] = [] }.compare_by_identity
        @declarations.dependencies.each { |dependency| by_source[dependency.source] << dependency }
        by_source.each { |source, dependencies| declare(router, dependencies, source) }
        @declarations.gemspecs.each_key { |name| router.declare_local(@declarations.local(name)) }
        router
      end

      def audit(router = self.router) = Native::Audit.new(router, default: @global, exported: @declarations.exported?)

      # A dependency of the Gemfile, with the origin that it names by its URI or its block.
      def dependency_of(declared)
        origin = origin_of(declared.source)
        named = origin.local? ? @declarations.local(declared.name) : @declarations.named(declared.name)
        dependency = named ? named.with_requirement(declared.requirement.to_s) : Dependency.plain(declared)
        origin.local? ? dependency : dependency.at(origin)
      end

      private

      def origin_of(source)
        source ||= @declarations.sources.default_source
        return Origin::LOCAL unless source.is_a?(::Bundler::Source::Rubygems)

        source.remotes.size > 1 ? default : normalize(@declarations.origin_of(source))
      end

      def declare(router, dependencies, source)
        origin = origin_of(source)
        return declare_local(router, dependencies, source) if origin.local?

        names = dependencies.map(&:name)
        names.filter_map { |name| @declarations.named(name) }.each { |named| router.declare(named.at(origin)) }
        router.accept(names, origin)
      end

      # Only the project's own gemspec settles other gems' dependencies. In a namespace, rule 2 has its plain ones.
      def declare_local(router, dependencies, source)
        dependencies.each { |it| router.declare_local(@declarations.local(it.name)) }
        return unless source.is_a?(::Bundler::Source::Gemspec)

        own = LocalGem.new(source.gemspec).dependencies.select { |it| it.runtime? && it.name != NAME }
        named, plain = own.partition(&:named?)
        named.each { |it| router.declare(it.at(normalize(it.origin))) }
        plain.each { |it| router.declare(it) } if PushHost.of(source.gemspec).default?
      end
    end
  end
end
