# frozen_string_literal: true

module Namespaced
  module Gem
    # One Bundler::Source::Rubygems of a project with namespaced gems. Bundler still merges the source's
    # listed, cached and installed specs; this decides who lists them, and which copies it is shown.
    class SourceIndex
      attr_reader :source, :origin, :copies

      def initialize(project, source)
        @project = project
        @source = source
        @origin = project.origins.of(source)
        @copies = SpecsAtHand.new(project, self)
        @requested = []
        @asked = []
      end

      def stock = @stock ||= StockSpecs.new(@project, self)

      # The names that matter so far: those of the Gemfile and the lockfile, and those that a resolution has asked for.
      def names = needed | @asked

      # Those that a resolution has chosen from here, or else those that Bundler expects here.
      def needed = @project.resolved&.names_from(source) || source.dependency_names.to_a

      def asked?(name) = @asked.include?(name)

      def request(name)
        @requested << name unless asked?(name)
        @project.session.catalog.request(origin, name) if source.namespaced_remote? && !written?
      end

      # Bundler's specs for +name+.
      def search(name)
        source.local! unless source.namespaced_remote? || written? # Bundler does that only for the default source.
        listed = listed(name)
        found = source.specs.search(name)
        raise missing(name) if found.empty? && listed.empty? && source.namespaced_remote? && !written?

        found
      end

      # The specs that the source itself lists for +name+. None without the network.
      def listed(name)
        note(name)
        source.namespaced_remote? ? remote(name).load(name) : []
      end

      def at_hand(name)
        note(name)
        copies.specs(name)
      end

      # Where the list of specs comes from. The gem +name+ shows whether a purl's server has a Compact Index.
      def remote(name = names.first)
        return stock if written?

        needed.each { |each| @project.session.catalog.request(origin, each) } unless @namespace
        return stock if name && !@project.session.catalog.compact?(origin, name)

        @namespace = NamespaceSpecs.new(@project, self) if @namespace.nil?
        @namespace
      end

      # The listed gem of that full name, if there is more to it than Bundler knows.
      def described(spec) = @namespace&.gem_for(spec) || @stock&.gem_for(spec)

      def gem_for(spec)
        return LocalGem.new(spec, dependencies: spec.dependencies.map { Dependency.plain(_1) }) if as_published?(spec)

        described(spec) || copies.gem_for(spec) || stock.plain_gem(spec)
      end

      def plain?(spec) = as_published?(spec) || !(described(spec) || copies.namespaced?(spec))

      def checksum(spec) = listed_checksum(spec) || gem_for(spec).checksum

      # The SHA-256 that the source publishes for +gem+, as far as that is known without another request.
      def listed_checksum(gem)
        return described(gem).checksum if described(gem)
        return stock.listed_checksum(gem) if written?

        releases = @project.session.catalog.cached_info(origin, gem.name)&.releases unless source.namespaced_remote?
        releases&.find { |release| release.full_name == gem.full_name }&.checksum
      end

      # The verified file of a listed gem.
      def package(gem) = remote(gem.name).package(gem)

      def read(gem)
        remote(gem.name).read(gem)
        present(gem)
      end

      # Gives Bundler's spec for a listed gem the dependencies that the lockfile is to have. Until a built gem's
      # package has been read, those are the locked ones.
      def present(gem)
        spec = @project.session.adapter.specs[gem]
        return if as_published?(spec)

        locked = @project.lock.spec_for(gem) if gem.unread? && @project.origins.locked(gem.name) == origin
        own = gem.dependencies.select(&:runtime?)
        spec.dependencies = locked ? locked.dependencies.dup : SpecDependencies.plain_list(own)
      end

      private

      def written? = @project.origins.stock?(origin)

      def as_published?(spec) = written? && @project.exported? && !stock.gem_for(spec)&.uri_names?

      def note(name)
        return if asked?(name)

        @asked |= @requested << name
        @requested = []
        source.namespaced_reset
      end

      def missing(name)
        return @project.session.catalog.missing(origin, name) if @namespace

        NotFound.new("Could not find #{origin.label(name)}: #{origin} does not list it. Check its spelling.")
      end
    end
  end
end
