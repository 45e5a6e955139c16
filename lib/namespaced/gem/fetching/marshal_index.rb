# frozen_string_literal: true

require "rubygems/remote_fetcher"
require "rubygems/spec_fetcher"

module Namespaced
  module Gem
    # A source of the user's that has no Compact Index, read through RubyGems' own client.
    class MarshalIndex
      # A release whose gemspec is fetched when its dependencies are first asked for.
      class Entry < Release
        def initialize(tuple, source, &fetch_spec)
          super(tuple.name, source, [tuple.version.to_s, tuple.platform.to_s, []])
          @needs = nil
          @fetch_spec = fetch_spec
        end

        def needs = @needs ||= SpecDependencies.of(spec)
        def required_ruby_version = spec.required_ruby_version || super
        def required_rubygems_version = spec.required_rubygems_version || super
        def checksum_expected? = false

        private

        def spec = @spec ||= @fetch_spec.call
      end

      # Answers as CompactIndex::Info does.
      Info = Struct.new(:releases) do
        def plain_dependencies = []

        def matching(requirement, prerelease: false)
          need = Dependency.parse(releases.first.name, requirement.to_s.split(","))
          releases.select { |release| need.selects?(release.version, prerelease:) }
        end
      end

      def initialize(source, session)
        @source = source
        @client = ::Gem::Source.new("#{session.endpoint(source).chomp("/")}/")
        @infos = {}
      end

      def info(name)
        @infos[name] ||= entries(tuples.fetch(name, [])).then { |releases| Info.new(releases) if releases.any? }
      end

      private

      def tuples = @tuples ||= (fetching { @client.load_specs(:released) } + prereleases).group_by(&:name)

      # The platform becomes part of a file name.
      def entries(list)
        list.select { |tuple| Native.gem_name?(tuple.platform.to_s) }.sort_by(&:version).map do |tuple|
          Entry.new(tuple, @source) { fetching { @client.fetch_spec(tuple) } }
        end
      end

      def prereleases
        @client.load_specs(:prerelease)
      rescue ::Gem::RemoteFetcher::FetchError
        []
      end

      def fetching
        yield
      rescue ::Gem::Exception => e
        raise Error, "Could not read the index of #{@source}: #{Native.shown(e.message)}. Check that source.",
              cause: nil
      end
    end
  end
end
