# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # The releases that one gem source lists. Bundler's own fetchers get them, but only for the names that are wanted.
    class RemoteSpecs
      attr_reader :source, :origin

      # Whether Bundler would have to fetch a gemspec to know the dependencies of +spec+.
      def self.unfetched?(spec) = spec.instance_of?(Bundler::RemoteSpecification) && !spec.namespaced_fetched?

      def initialize(project, source)
        @project = project
        @source = source
        @origin = project.origins.of(source)
        @wanted = {}
        @asked = Hash.new { |all, fetcher| all[fetcher] = [] }.compare_by_identity
        @indexes = []
        @handed_over = []
        @specs = {}
        @gems = {}.compare_by_identity
        @described = {}
      end

      # `bundle cache` takes single sources online.
      def online? = @project.origins.online? || (@announced && @project.watch.online?(source))

      # What the source offers, given Bundler's own index of it. That is made anew when the source's mode changes.
      def index(stock)
        @index = SourceIndex.new(@project, source, stock) unless @index&.stock.equal?(stock)
        @index
      end

      # The name goes out with the next fetch.
      def request(name)
        @wanted[name] = true if Native.gem_name?(name)
      end

      def specs(name)
        @specs[name] ||= begin
          request(name)
          fetch(name)
          @indexes.flat_map { |index| index.search(name) }.uniq(&:full_name)
        end
      end

      # Bundler calls this before it first uses the source's fetchers, which the block makes.
      def contact = yield

      # Takes the place of a fetch of Bundler's +names+, or of a whole index if they are nil. The block is that fetch.
      def receive(fetcher, names, &)
        @announced = true unless @fetching
        expected(names).each { |name| request(name) }
        wanted = names && (@wanted.keys - @asked[fetcher])
        adopt(fetcher, wanted, &) unless @asked[fetcher].nil? || (@fetching && wanted.empty?)
        own_index
      end

      # The rows for +names+, which the block gets from +fetcher+.
      def compact_rows(_fetcher, names) = yield(names)

      # Bundler's rows for the +lines+ of a gem's info file.
      def rows(name, lines)
        parser = Gem::Resolver::APISet::GemParser.new
        lines.map { |line| parser.parse(line).unshift(name) }
      end

      def block_names = @block_names ||= BlockNames.new(@project, self).all

      # The names that Bundler is to take from here, though the Gemfile does not list them.
      def names
        map = @project.map
        own = @project.origins.blocks.include?(source) && online? ? block_names : []
        placed = (@wanted.keys | locked_names).select { |name| map.origin(name) == origin }
        own.select { |name| map.admits?(name, origin) } | placed
      end

      # The listed gem with the full name of +spec+, if there is more to it than Bundler knows.
      def described(spec)
        listed = IndexEntry.find(@specs[spec.name].to_a, spec) if spec.is_a?(Bundler::LazySpecification)
        @described[(listed || spec).full_name]
      end

      def gem_for(spec)
        spec.dependencies # A source without an API is asked for the gemspec now. See #fetched.
        @gems[spec] ||= StockRelease.new(spec) { stated_checksum(spec) }
      end

      # A source without an API has a gemspec for each release, which Bundler has just fetched.
      def fetched(spec)
        return unless SpecDependencies.namespaced?(spec)

        gem = describe(spec)
        gem.read_gemspec(spec) unless gem.problem
      end

      # The listed gem with the full name of +gem+, or nil. Offline, the source is not asked.
      def find(gem)
        spec = IndexEntry.find(specs(gem.name), gem) if online? || @specs.key?(gem.name)
        described(spec) || @gems[spec] || StockRelease.new(spec) { stated_checksum(spec) } if spec
      end

      def checksum(gem) = find(gem)&.checksum

      # Brings the releases of a gem into Bundler's own index, where it looks for the package of one that comes with
      # Ruby, or of an installed one that has lost it.
      def hand_over(name)
        @handed_over << name
        Quiet.call { source.double_check_for(-> { [name] }) }
      end

      def inquire(_name) = nil
      def mirror_advice = nil
      def holds?(name) = specs(name).any?
      def missing(name) = NotFound.new("Could not find #{origin.label(name)}: #{origin} does not list it.")

      private

      def locked_names = @project.lock.names_at(source)

      # Bundler's own names, and on an install the locked ones, are likely to be wanted next.
      def expected(names)
        return [] if names.nil? || (@fetching && @asked.empty?)

        map = @project.map
        likely = names | source.dependency_names.to_a | (map.finished? ? locked_names : [])
        likely.select { |name| map.admits?(name, origin) && !map.origin(name).local? }
      end

      # Bundler announces the source when it first builds its index, which brings it to #receive.
      def fetch(name)
        source.specs if @project.origins.online?
        @fetching = true
        late = source.fetchers.reject { |fetcher| @asked[fetcher].nil? || @asked[fetcher].include?(name) }
        Quiet.call { late.each { |fetcher| fetcher.specs_with_retry([], source) } }
      ensure
        @fetching = false
      end

      def adopt(fetcher, names)
        fetch = IndexFetch.new(self)
        index = fetch.run { yield names }
        whole = names.nil? || index.first.instance_of?(Bundler::RemoteSpecification)
        @asked[fetcher] = whole ? nil : @asked[fetcher] + names
        @indexes << index
        index.select { |spec| telling?(spec) }.each { |spec| describe(spec) } if fetch.telling?
        index
      end

      # See #hand_over.
      def own_index
        @default_names ||= Gem::Specification.default_stubs("*.gemspec").map(&:name)
        names = @default_names.select { |name| @wanted[name] } | @handed_over
        Bundler::Index.build { |own| @indexes.product(names) { |index, name| own.use(index.search(name)) } }
      end

      def telling?(spec) = SpecDependencies.names(spec).any? { |name| GemName.needs_plugin?(name) }
      def describe(spec) = @described[spec.full_name] ||= gem_for(spec).tap(&:dependencies)

      def stated_checksum(spec)
        unchecked = Bundler.settings[:disable_checksum_validation] && !@project.set.strict?(origin)
        StockRelease.stated_checksum(spec) unless unchecked
      end
    end
  end
end
