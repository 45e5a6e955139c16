# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # The releases that one gem source lists. Bundler's own fetchers get them, but only for the names that are wanted.
    # NamespaceSpecs adds what holds for a source that a URI name refers to.
    class RemoteSpecs
      # Bundler's source, and its origin.
      attr_reader :source, :origin

      # Whether Bundler would have to fetch a gemspec to know the dependencies of +spec+.
      def self.unfetched?(spec) = spec.instance_of?(Bundler::RemoteSpecification) && !spec.namespaced_fetched?

      def initialize(source, source_list:, map:, provenance:, locked:)
        @source = source
        @source_list = source_list
        @map = map
        @provenance = provenance
        @locked = locked
        @origin = source_list.origin_of(source)
        @fetched = FetchedIndexes.new
        @wanted = {}
        @specs = {}
        @gems = {}.compare_by_identity
        @described = {}
      end

      # `bundle cache` takes single sources online.
      def online? = @source_list.online? || (@announced && SourceModes.online?(source))

      # The name goes out with the next fetch.
      def request(name)
        @wanted[name] ||= true if Native.gem_name?(name)
      end

      # Those that have been asked for here, or are locked here.
      def known_names = @wanted.keys | locked_names

      def specs(name)
        @specs[name] ||= begin
          request(name)
          fetch(name)
          @fetched.search(name)
        end
      end

      def holds?(name) = specs(name).any?

      # The listed gem with the full name of +spec+, if there is more to it than Bundler knows.
      def described(spec)
        listed = IndexEntry.find(@specs[spec.name].to_a, spec) if spec.is_a?(Bundler::LazySpecification)
        @described[(listed || spec).full_name]
      end

      def gem_for(spec)
        spec.dependencies # A source without an API is asked for the gemspec now. See #gemspec_fetched.
        @gems[spec] ||= stock_release(spec)
      end

      # The listed gem with the full name of +gem+, or nil. Offline, the source is not asked.
      def find(gem)
        return unless online? || @specs.key?(gem.name)

        spec = IndexEntry.find(specs(gem.name), gem) or return
        described(spec) || @gems[spec] || stock_release(spec)
      end

      def checksum(gem) = find(gem)&.checksum

      # Brings the releases of a gem into Bundler's own index, where it looks for the package of one that comes with
      # Ruby, or of an installed one that has lost it.
      def hand_over(name)
        @fetched.hand_over(name)
        Quiet.call { source.double_check_for(-> { [name] }) }
      end

      # Starts to fetch on the +workers+ what will be needed for +name+, or for any name if that is nil. Bundler
      # fetches its own sources when it sees fit.
      def fetch_ahead(_name, _workers) = nil

      # Starts the request that #holds? would make.
      def inquire(_name) = nil

      # What to add to an error from this source, or nil.
      def mirror_advice = nil

      def missing(name) = NotFound.new("Could not find #{origin.label(name)}: #{origin} does not list it.")

      # The patches call the rest.

      # Bundler is about to use the source's fetchers, which the block makes.
      def contact = yield

      # Takes the place of a fetch of Bundler's +names+, or of a whole index if they are nil. The block is that fetch.
      def receive(fetcher, names, &)
        @announced = true unless @fetching
        expected(names).each { |name| request(name) }
        wanted = names && @fetched.unasked(fetcher, @wanted.keys)
        adopt(fetcher, wanted, &) unless @fetched.whole?(fetcher) || (@fetching && wanted.empty?)
        @fetched.for_bundler(@wanted)
      end

      # The rows for +names+, which the block gets from +fetcher+.
      def compact_rows(_fetcher, names) = yield(names)

      # Bundler's rows for the +lines+ of a gem's info file.
      def rows(name, lines)
        parser = Gem::Resolver::APISet::GemParser.new
        lines.map { |line| parser.parse(line).unshift(name) }
      end

      # A source without an API has a gemspec for each release, which Bundler has just fetched.
      def gemspec_fetched(spec)
        return unless SpecDependencies.namespaced?(spec)

        gem = describe(spec)
        gem.read_gemspec(spec) unless gem.problem
      end

      private

      def locked_names = @locked.names_at(source)

      # Bundler's own names, and on an install the locked ones, are likely to be wanted next.
      def expected(names)
        return [] if names.nil?

        likely = names | source.dependency_names.to_a
        likely |= locked_names if @map.from_lockfile?
        likely.select { |name| @map.admits?(name, origin) && !@map.origin(name).local? }
      end

      # Bundler announces the source when it first builds its index, which brings it to #receive.
      def fetch(name)
        source.specs if @source_list.online?
        @fetching = true
        late = source.fetchers.reject { |fetcher| @fetched.asked?(fetcher, name) }
        Quiet.call { late.each { |fetcher| fetcher.specs_with_retry([], source) } }
      ensure
        @fetching = false
      end

      def adopt(fetcher, names)
        fetch = IndexFetch.new(self)
        index = fetch.run { yield names }
        @fetched.add(fetcher, names, index)
        index.select { |spec| needs_describing?(spec) }.each { |spec| describe(spec) } if fetch.namespaced?
        index
      end

      def needs_describing?(spec) = SpecDependencies.names(spec).any? { |name| GemName.needs_plugin?(name) }
      def describe(spec) = @described[spec.full_name] ||= gem_for(spec).tap(&:dependencies)
      def stock_release(spec) = StockRelease.new(spec) { stated_checksum(spec) }

      # Bundler 2.3 keeps its text, and later releases an object.
      def stated_checksum(spec)
        return if Bundler.settings[:disable_checksum_validation] && !@provenance.strict?(origin)

        checksum = spec.checksum if spec.is_a?(Bundler::EndpointSpecification)
        checksum.respond_to?(:digest) ? checksum.digest : checksum
      end
    end
  end
end
