# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # The gems of a project's sources, as Bundler's own specs and as what a Resolution knows of each.
    class Candidates < CandidateSet
      def initialize(session:, sources:, source_list:, path_specs:, declarations:, definitions:, map:, provenance:,
                     installed:, downloader:)
        super(session)
        @sources = sources
        @source_list = source_list
        @path_specs = path_specs
        @declarations = declarations
        @definitions = definitions
        @locked = definitions.locked
        @map = map
        @provenance = provenance
        @installed = installed
        @downloader = downloader
        @unlisted = UnlistedGems.new(source_list, @locked, declarations)
        @altered = {}.compare_by_identity
      end

      def offline? = @source_list.offline?
      def normalize(origin) = @source_list.normalize(origin)
      def note_named(origin) = @source_list.note_named(origin)
      def request(origin, name) = @sources.request(origin, name)
      def lists?(origin, name) = @sources.lists?(origin, name)
      def fetch(candidates) = candidates.each { |candidate| @downloader.start(candidate.gem) }
      def read(candidate) = @downloader.read(candidate.gem)

      def fetch_ahead(packages)
        super
        @sources.fetch_ahead(packages)
      end

      # A gem gets a new list when its package is read.
      def dependencies(gem) = @altered[gem.dependencies] ||= OtherPlugins.alter(gem, gem.dependencies) - dropped(gem)

      # Those that an `override` takes away. Bundler is shown them all the same, and locks them.
      def dropped(gem) = gem.dependencies.select { |it| @declarations.overrides.drops?(gem.name, it.name) }

      def home(candidate) = home_of(candidate.gem.name, candidate.origin)
      def at_default_home?(spec) = home_of(spec.name, @source_list.origin_of(spec.source)).default?

      # Tells +router+ of each name that Bundler takes from a hand-written block.
      def assign_blocks(router)
        @source_list.blocks.each do |block|
          origin = @source_list.origin_of(block)
          names = offline? ? @locked.names_at(block) : @sources.of(block).block_names
          names.each { |name| router.assign(name, origin) } if origin.url
        end
      end

      def specs(origin, name)
        return @path_specs.specs(name) if origin.local?

        remote = @sources.remote_at(origin, name)
        remote.holds?(name) unless offline?
        remote.source.specs.named(name)
      end

      def gems(origin, name)
        found = specs(origin, name)
        raise @sources.remote_at(origin, name).missing(name) if found.empty? && @provenance.strict?(origin) && !offline?

        found.map { |spec| gem_for(spec) }
      end

      # What its source offers for a locked or chosen +spec+. Without +fetch+, nil if that needs its gemspec.
      def find(spec, fetch: false)
        return IndexEntry.find(@path_specs.specs(spec.name), spec) unless remote?(spec)

        found = IndexEntry.find(@source_list.listed(spec.source).specs.named(spec.name), spec)
        found if fetch || !RemoteSpecs.unfetched?(found)
      end

      def candidate(spec)
        found = find(spec)
        Candidate.new(found ? gem_for(found) : @unlisted.gem_for(spec), @source_list.origin_of(spec.source))
      end

      def gem_for(spec) = remote?(spec) ? @sources.of(spec.source).gem_for(spec) : @path_specs.gem_for(spec)

      # Whether there is no more to +spec+ than Bundler knows.
      def plain?(spec) = remote?(spec) ? @sources.of(spec.source).plain?(spec) : !@path_specs.namespaced?(spec)

      # A gem that is locked there, and at hand, stays until it is updated.
      def has?(origin, name)
        return known_to_have?(origin, name) if offline?

        lists?(origin, name) || (locked_at?(origin, name) && kept?(origin, name))
      end

      # Asks each request's home outright for a gem that it has not listed. Raises unless the answer is definite.
      def confirm(requests)
        return if offline?

        requests.each { |request| @sources.remote_at(request.home, request.name).inquire(request.name) }
        requests.each { |request| @sources.remote_at(request.home, request.name).holds?(request.name) }
      end

      # Bundler keeps a locked version, whatever its age.
      def held_back?(gem) = gem.is_a?(IndexEntry) && Cooldown.too_new?(gem.spec) && !@locked.spec_for(gem)

      # A copy without a record passes for the plain gem, but does not show what the default source has.
      def checksums(origin, name)
        return [] if origin.local?

        known = specs(origin, name).select { |spec| listed_gem(spec) || gem_for(spec).record }
        known.map { |spec| listed_gem(spec)&.checksum || gem_for(spec).checksum }
      end

      # Those of the locked version.
      def former_checksums(origin, name)
        copies = @installed.named(name).select { |gem| @locked.spec_for(gem) && gem.from?(origin) }
        known = @locked.checksums(name) + copies.map(&:checksum)
        known.any? ? known : gems(origin, name).select { |gem| @locked.spec_for(gem) }.map(&:checksum)
      end

      private

      def remote?(spec) = spec.source.is_a?(Bundler::Source::Rubygems)
      def listed_gem(spec) = @sources.of(spec.source).remote.find(spec)
      def locked_at?(origin, name) = !@locked.source_of(name).nil? && @source_list.locked_origin(name) == origin

      # A gem that Bundler takes from a hand-written block keeps Bundler's rule for its dependencies.
      def home_of(name, origin)
        return normalize(@declarations.local(name).origin) if origin.local?
        return origin if @declarations.named(name) || !@source_list.stock?(origin)

        @map.placed?(name) ? origin : Origin::DEFAULT
      end

      def kept?(origin, name) = !@definitions.own.unlocking? && specs(origin, name).any? do |spec|
                                  @locked.spec_for(spec)
                                end

      def known_to_have?(origin, name)
        return true if locked_at?(origin, name)

        held = session.cache.holds(origin, name)
        return false if @locked.remote?(name) && !held
        return true if specs(origin, name).any?
        return held unless held.nil?

        raise Error, "Whether #{origin} has #{name} cannot be told without the network. Run `bundle install`."
      end
    end
  end
end
