# frozen_string_literal: true

module Namespaced
  module Gem
    # Prepended to Gem::SpecFetcher: a name with an origin in this command is looked up there alone.
    module SpecFetcherPatch
      def search_for_dependency(dependency, matching_platform = true) # rubocop:disable Style/OptionalBooleanParameter -- RubyGems' signature
        source = namespace_source(dependency.name) or return super
        tuples = source.tuples_for(dependency.name).select do |tuple|
          dependency.match?(tuple) && (!matching_platform || ::Gem::Platform.match_gem?(tuple.platform, tuple.name))
        end
        [tuples.map { |tuple| [tuple, source] }, []]
      end

      # Each gemspec costs a download, and the commands that ask here use only the newest.
      def spec_for_dependency(dependency, *)
        return super if !namespace_source(dependency.name) || SpecificationCommandPatch.all

        tuple, source = search_for_dependency(dependency).first.last
        unless tuple
          raise Error, "No version of #{Native.label(dependency.name, namespace_url(dependency.name))} meets " \
                       "#{dependency.requirement} on this platform. See the versions with `gem search --all`."
        end

        [[[source.fetch_spec(tuple), source]], []]
      end

      def detect(type = :complete, &)
        name, url = NameScope.origins&.first
        return super unless url

        source = NamespaceSource.new(url, Invocation.current)
        of_type(name ? source.tuples_for(name) : source.tuples, type).select(&).map { |tuple| [tuple, source] }
      end

      private

      def namespace_url(name) = Invocation.current&.origins&.[](name)

      def namespace_source(name)
        namespace_url(name)&.then { |url| NamespaceSource.new(url, Invocation.current) }
      end

      def of_type(tuples, type)
        prereleases, releases = tuples.partition(&:prerelease?)
        builds = releases.group_by { |tuple| [tuple.name, tuple.platform] }
        latest = builds.values.map { |same| same.max_by(&:version) }
        { latest:, released: releases, prerelease: prereleases }.fetch(type, tuples)
      end
    end
  end
end
