# frozen_string_literal: true

require "rubygems/remote_fetcher" # Gem::Source in RubyGems 3.3 uses URI without loading it.

module Namespaced::Gem
  module RubyGems
    # A namespace as a Gem::Source. It has no Marshal API, so a gemspec is read from its package.
    class Source < Gem::Source
      def initialize(origin, sources)
        super("#{origin}/")
        @origin = origin
        @sources = sources
      end

      # Raises if there are none. Lowest version first; of one version, the best platform last.
      def releases(name)
        found = @sources.releases(@origin, name)
        raise @sources.missing(@origin, name) if found.empty?

        found.sort_by { |release| [release.version, Resolver.fit(release)] }
      end

      # [tuple, source] for each release that meets +dependency+.
      def search(dependency, any_platform: false)
        tuples = tuples_for(dependency.name).select { |tuple| dependency.match?(tuple) }
        tuples.select! { |tuple| Gem::Platform.match_gem?(tuple.platform, tuple.name) } unless any_platform
        tuples.product([self])
      end

      # [gemspec, source] for the newest release that meets +dependency+. Each gemspec costs a download.
      def newest(dependency)
        tuple, = search(dependency).last
        return [fetch_spec(tuple), self] if tuple

        raise Error, "No version of #{@origin.label(dependency.name)} meets #{dependency.requirement} on this " \
                     "platform. See the versions with `gem search --all`."
      end

      # The tuples of one of Gem::SpecFetcher's types, for the gem +name+ or for all.
      def tuples(type, name)
        all = name ? tuples_for(name) : all_tuples
        prereleases, releases = all.partition(&:prerelease?)
        latest = releases.group_by { |tuple| [tuple.name, tuple.platform] }.values.map { |same| same.max_by(&:version) }
        { latest:, released: releases, prerelease: prereleases }.fetch(type, all)
      end

      # RubyGems asks these two to apply a cooldown in `gem update` and `gem outdated`.
      def created_at(name, version, *)
        releases(name).select { |it| it.version == Gem::Version.create(version) }.filter_map { Cooldown.date(_1) }.max
      end

      def created_at_for_tuple(tuple) = created_at(tuple.name, tuple.version)

      def fetch_spec(tuple) = package(tuple).spec

      def download(spec, directory = Dir.pwd)
        to = File.join(directory, "#{release(spec).full_name}.gem")
        Files.copy(package(spec).gem.path, to)
        to
      end

      def package(wanted)
        found = release(wanted)
        found.is_a?(Release) ? @sources.downloader.fetch([found]).first : @sources.package(found)
      end

      # +wanted+ is anything with a name, a version and a platform.
      def release(wanted)
        IndexEntry.find(releases(wanted.name), wanted) or
          raise Error, "#{@origin} no longer lists #{wanted.full_name}. Install another version."
      end

      private

      def tuples_for(name) = releases(name).map { |release| tuple(name, release.version, release.platform) }

      def all_tuples
        versions = @sources.catalog.versions(@origin)
        unless versions
          raise Error, "There is no namespace at #{@origin}: #{@origin}/versions answered 404. Check its spelling."
        end

        versions.names.flat_map { |name| versions[name].map { |number| tuple(name, *number.split("-", 2)) } }
      end

      def tuple(name, version, platform = Gem::Platform::RUBY)
        Gem::NameTuple.new(name, Gem::Version.create(version), platform.to_s)
      end
    end
  end
end
