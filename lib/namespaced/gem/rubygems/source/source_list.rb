# frozen_string_literal: true

require "rubygems/remote_fetcher" # Gem::Source in RubyGems 3.3 uses URI without loading it.

module Namespaced::Gem
  module RubyGems
    # The releases that `gem` can reach. RubyGems' own sets read the user's sources, in the user's order, and
    # any server that a purl names if it has no Compact Index. Our Catalog reads the rest.
    class SourceList
      attr_reader :session, :catalog, :downloader

      # The origins of the user's sources, with and without those of :source options.
      attr_reader :plain_origins, :default_origins

      def initialize(session, catalog, downloader)
        require_relative "../../fetching/gem_parser_patch"
        @session = session
        @catalog = catalog
        @downloader = downloader
        @urls = Gem.sources.to_a
        @default_origins = @urls.map { |url| session.add_source(url) }.select(&:url)
        @plain_origins = @default_origins.dup
        @blocks = {}
        @sets = {}
        @releases = {}
        @positions = {}.compare_by_identity
        @packages = {}.compare_by_identity
      end

      # A :source option in a gem dependencies file.
      def add_block(url)
        origin = session.add_source(url)
        return Origin::DEFAULT if origin.default? || @urls.any? { |own| Origin.at(own) == origin && !origin.namespace? }

        @blocks[origin] = url unless origin.namespace?
        plain_origins << origin
        origin
      end

      def request(origin, name)
        catalog.request(origin, name) if origin.url && !@blocks.key?(origin)
      end

      # Every release, of the first source first. Those of a namespace come lowest version first.
      def releases(origin, name)
        @releases[[origin, name]] ||= stock?(origin, name) ? stock_releases(origin, name) : listed(origin, name)
      end

      # The error for a gem that a named source does not have.
      def missing(origin, name)
        return catalog.missing(origin, name) unless stock?(origin, name)

        Error.new("Could not find #{origin.label(name)}: #{origin} does not list it. Check its spelling.")
      end

      # Where the source of a StockRelease stands among those that have its gem.
      def position(release) = @positions.fetch(release).first

      def origin_of(release) = @positions.fetch(release).last

      # The user's own spelling of the source that a plain gem comes from.
      def url_of(gem)
        origin = Origin.at(gem.spec.source.uri.to_s) if gem.is_a?(StockRelease)
        @urls.find { |url| Origin.at(url) == origin } || @urls.first
      end

      # What RubyGems would warn of.
      def errors = @sets.values.flat_map(&:errors)

      # The package of a StockRelease, by RubyGems' own download into the cache under +home+.
      def package(release, home = downloader.scratch)
        @packages[release] ||= begin
          Gem.ensure_gem_subdirectories(home)
          Gem::Package.new(release.spec.source.download(download_spec(release), home))
        end
      end

      private

      def stock?(origin, name) = origin.default? || @blocks.key?(origin) || !catalog.compact?(origin, name)

      def listed(origin, name) = catalog.info(origin, name)&.releases || []

      def stock_releases(origin, name)
        ranked(stock_specs(origin, name)).each_with_index.flat_map do |same_source, position|
          releases = same_source.map { |spec| StockRelease.new(spec) { checksum(spec) } }
          releases.each { |release| @positions[release] = [position, origin] }
        end
      end

      def stock_specs(origin, name)
        set = @sets[origin] ||= stock_set(origin)
        specs = set.find_all(Gem::Resolver::DependencyRequest.new(Gem::Dependency.new(name, ">= 0.A"), nil))
        problem = set.errors.first unless origin.default?
        raise Error, "Could not look up #{origin.label(name)}: #{Native.shown(problem.error.message)}." if problem

        specs
      end

      # RubyGems' older resolver prefers an earlier source to a higher version. Its PubGrub only breaks ties that way.
      def ranked(specs)
        Gem::Resolver.method_defined?(:all_versions_for) ? [specs.uniq(&:full_name)] : specs.group_by(&:source).values
      end

      def stock_set(origin)
        urls = origin.default? ? @urls : [@blocks[origin] || "#{origin}/"]
        sources = Gem::SourceList.from(urls.map { |url| with_credentials(url) })
        written = origin.default? || @blocks.key?(origin)
        set = written ? Gem::Resolver::BestSet.new(sources) : Gem::Resolver::IndexSet.new(sources.first)
        set.prerelease = true
        set
      end

      def with_credentials(url)
        origin = Origin.at(url)
        credentials = session.credentials(origin) if origin.url
        credentials ? "#{credentials.url(origin)}/" : url
      end

      def checksum(spec)
        return unless spec.is_a?(Gem::Resolver::APISpecification)

        row = spec.set.versions(spec.name).find do |listed|
          suffix = listed[:suffix] || listed[:platform]
          Gem::Version.new(listed[:number]) == spec.version && Gem::Platform.new(suffix) == spec.platform
        end
        row&.dig(:requirements, :checksum)&.last
      end

      # RubyGems needs only the file name, and fetches the gemspec only to learn how a platform is spelled in it.
      def download_spec(release)
        return release.spec.spec unless release.platform == Gem::Platform::RUBY

        Gem::Specification.new(release.name, release.version)
      end
    end
  end
end
