# frozen_string_literal: true

module Namespaced
  module Gem
    # The specs of a source that Bundler's own fetchers read. They stay Bundler's objects; those of gems with
    # namespaced dependencies get plain names, and a StockRelease that knows the rest.
    class StockSpecs
      class << self
        # Around each of Bundler's fetches. The block takes the names to fetch, or nil for all, and gives an index.
        def fetch(watch, source, names)
          owner = watch.project&.set&.index(source)
          owner&.stock&.check_mirror
          names &&= owner ? owner.stock.wanted(names) : names
          filter = NameFilter.new(owner&.stock&.shallow? ? names : nil)
          index = filter.watch { yield names }
          specs = filter.telling? ? index.select { |spec| telling?(spec) } : []
          adopt(watch, source, specs) unless specs.empty?
          index
        end

        # What the index says. Bundler 2.3 keeps its text, and later releases an object.
        def stated_checksum(spec)
          sum = spec.checksum if spec.is_a?(::Bundler::EndpointSpecification)
          sum.respond_to?(:digest) ? sum.digest : sum
        end

        # A source without an API has a gemspec for each release, which Bundler has just fetched.
        def gemspec_fetched(watch, spec, gemspec)
          return unless SpecDependencies.namespaced?(gemspec)

          watch.engage.set.index(spec.source).stock.describe(spec, gemspec)
          Restart.signal
        end

        # Whether Bundler would have to fetch a gemspec to know the dependencies of +spec+.
        def unfetched?(spec) = spec.instance_of?(::Bundler::RemoteSpecification) && !spec.namespaced_fetched?

        private

        def telling?(spec)
          !unfetched?(spec) && spec.dependencies.any? { |dependency| SpecDependencies.telling?(dependency.name) }
        end

        def adopt(watch, source, specs)
          was_engaged = watch.project
          specs.each { |spec| watch.engage.set.index(source).stock.describe(spec) }
          return if was_engaged || !Restart.watching?

          ::Bundler.ui.info "" # It ends the line that Bundler began for this fetch.
          Restart.signal
        end
      end

      def initialize(project, owner)
        @project = project
        @owner = owner
        @source = owner.source
        @fetched = []
        @gems = {}
        @plain_gems = {}.compare_by_identity
        @packages = {}.compare_by_identity
      end

      # Bundler's own index stays in place.
      def index = nil

      # Bundler follows the dependencies of every release. It needs that of a block, to know which gems
      # come from there; of the default source, only the names that the resolution reaches are fetched.
      def shallow? = @source.equal?(@project.global) && !@project.resolver&.mapping?

      # The names for a fetch that Bundler is starting: none that is meant only for a namespace.
      def wanted(names)
        elsewhere = (@project.set.named_by_gems & names).reject { |name| expected?(name) }
        names = @loading || ((names | @owner.names) - elsewhere)
        @fetched |= names
        names
      end

      # Bundler asks any mirror at its root.
      def check_mirror
        origin = @owner.origin
        return if @source.equal?(@project.global) || !@project.set.strict?(origin)
        return if @mirror_checked ||= MirrorChoice.new(origin, @project.session).root?

        raise FetchError, "Bundler would ask a mirror's root for #{origin}, and that may have other people's gems. " \
                          "Set `mirror.#{origin}` in place of the wider mirror, or use URI names with no source block."
      end

      def load(name)
        index = @source.send(:remote_specs)
        fetch_more(index) unless @fetched.include?(name) || index.search(name).any?
        index.search(name)
      rescue ::Bundler::HTTPError => e
        raise if @project.origins.stock?(@owner.origin)

        raise FetchError, "Could not look up #{@owner.origin.label(name)}: #{e.message}", cause: nil
      end

      def describe(spec, gemspec = nil)
        gem = release(spec)
        named = gem.dependencies.select(&:named?).map(&:name)
        gem.read_gemspec(gemspec) if gemspec && !gem.problem
        @gems[spec.full_name] = gem
        @project.set.named_by_gems.concat(named - @project.set.named_by_gems)
        @owner.present(gem)
      end

      def gem_for(spec) = @gems[spec.full_name]

      def plain_gem(spec) = @plain_gems[spec] ||= release(spec)

      def listed_checksum(gem)
        return unless @source.namespaced_remote?

        spec = @source.send(:remote_specs).search(gem.name).find { |listed| listed.full_name == gem.full_name }
        spec && plain_gem(spec).checksum
      end

      # Bundler's own download goes by file name alone, so this one has a directory to itself.
      def package(gem) = @packages[gem] ||= downloads.at_hand(gem) || download(gem)

      def downloaded?(gem) = @packages.key?(gem)

      def read(gem)
        gem.read_gemspec(::Gem::Package.new(package(gem)).spec)
        downloads.keep(gem, package(gem)) unless downloads.at_hand(gem)
      end

      private

      def downloads = @project.session.downloads

      def expected?(name)
        @owner.asked?(name) || @project.lock.source_of(name) == @source ||
          @project.dependencies.any? { |dependency| dependency.name == name }
      end

      def fetch_more(index)
        @loading = @owner.names.reject { |name| @fetched.include?(name) || index.search(name).any? }
        fetchers = @source.send(:api_fetchers)
        Quiet.call { fetchers.each { |fetcher| index.use(fetcher.specs_with_retry(@loading, @source)) } }
        @fetched |= @loading
        @source.namespaced_reset
      ensure
        @loading = nil
      end

      def release(spec)
        gem = StockRelease.new(spec) { checksum(spec) }
        @project.session.adapter.specs[gem] = spec
        gem
      end

      def checksum(spec) = (StockSpecs.stated_checksum(spec) unless ::Bundler.settings[:disable_checksum_validation])

      def download(gem)
        directory = downloads.scratch
        @source.send(:download_gem, gem.spec, directory)
        path = Dir.children(directory).map { |file| File.join(directory, file) }.first
        verify(gem, Native.file_checksum(path))
        downloads.keep(gem, path, @project.session.adapter.package_cache(gem))
        path
      end

      def verify(gem, actual)
        return if gem.checksum.nil? || Native.same_gem?(actual, gem.checksum)

        raise Error, "Could not download #{gem} from #{gem.spec.remote.anonymized_uri}: " \
                     "its checksum is #{actual}, but the index says #{gem.checksum}. " \
                     "Try again, then tell the server's operator."
      end
    end
  end
end
