# frozen_string_literal: true

module Namespaced::Gem
  module Commands
    # Asks each namespace that is installed, locked or in the Gemfile for one of its gems.
    class NamespaceChecks
      def initialize(invocation)
        @invocation = invocation
        @session = invocation.session
        @gem_names = Native::Lockfile.of_folder(".").namespaces.merge(invocation.origins.invert)
      end

      # Adds the namespaces of this project's Gemfile, and takes its credentials. Gives how many gems it names in them.
      def add_gemfile
        named = EmbeddedBundler.run do
          parts = EmbeddedBundler.parts
          parts.declarations.written_urls.each { |url| @session.add_source(url) }
          @mirrored = parts if Bundler.settings.all.any?(/\Amirror\./)
          published_dependencies(parts)
        end
        named.each { |dependency| @gem_names[@session.trust.name(dependency.origin)] ||= dependency.name }
        named.size
      end

      # Sends the requests side by side, and gives the origins.
      def start
        mirrored, direct = @gem_names.partition { |origin, _| mirrored?(origin) }
        direct.each { |origin, name| request(origin, name) }
        through_bundler { |candidates| candidates.fetch_ahead(mirrored) } if mirrored.any?
        @gem_names.keys.sort_by(&:url)
      end

      # The newest release of the gem that +origin+ was asked for. Raises if there is none.
      def release(origin)
        name = @gem_names.fetch(origin)
        return through_bundler { |candidates| candidates.gems(origin, name).max_by(&:version) } if mirrored?(origin)

        RubyGems::Source.new(trusted(origin), @invocation.sources).releases(name).last
      end

      private

      def request(origin, name)
        @invocation.sources.request(trusted(origin), name)
      rescue Error
        nil # It comes back in #release.
      end

      def trusted(origin) = @session.trust.ask(origin, "The lockfile")

      # A project's namespaces are asked as `bundle install` would ask them, if a mirror makes that another way.
      def mirrored?(origin) = !@mirrored.nil? && @mirrored.source_list.in_use?(origin)

      def through_bundler
        EmbeddedBundler.run do
          @mirrored.source_list.go_online
          yield @mirrored.candidates
        end
      end

      # A path gem's namespace need not exist yet.
      def published_dependencies(parts)
        parts.local_sources.read_paths
        lines = parts.declarations.dependencies.map { |line| parts.roots.dependency_of(line) }
        all = parts.declarations.own_dependencies + lines.select { |it| it.origin.namespace? }
        all.select { |it| it.named? && parts.path_specs.specs(it.name).empty? }.uniq(&:name)
      end
    end
  end
end
