# frozen_string_literal: true

module Namespaced
  module Gem
    # The gems of a project's sources, as Bundler's own specs and as what a resolution knows of each.
    class BundleSet < CandidateSet
      # The StockMap of the last resolution.
      attr_accessor :stock_map

      # The plain names of the dependencies that gems on the user's own sources give URI names.
      attr_reader :named_by_gems

      def initialize(project)
        super(project.session)
        @project = project
        @origins = project.origins
        @lock = project.lock
        @named_by_gems = []
        @indexes = {}.compare_by_identity
        @local_gems = {}.compare_by_identity
      end

      def offline? = !@project.global.namespaced_remote?
      def normalize(origin) = @origins.normalize(origin)
      def plain_origins = @origins.plain

      def index(source) = @indexes[source] ||= SourceIndex.new(@project, source)

      # A gem that Bundler takes from a hand-written block keeps Bundler's rule for its dependencies.
      def home(candidate)
        named = @project.declarations.named(candidate.gem.name)
        return normalize(named&.origin || Origin::DEFAULT) if candidate.origin.local?
        return candidate.origin if named || !@origins.stock?(candidate.origin)

        @origins.of(stock_map[candidate.gem.name]) == candidate.origin ? Origin::DEFAULT : candidate.origin
      end

      # What Bundler's resolver is to take for the source of a package.
      def source(origin, name)
        mapped = stock_map[name]
        return mapped || stock_map[:default] if origin.local?
        return @origins.source(origin) unless origin.default?

        mapped.is_a?(::Bundler::Source::Rubygems) && @origins.of(mapped).default? ? mapped : stock_map[:default]
      end

      def request(origin, name) = gem_sources(source(origin, name)).each { |source| index(source).request(name) }

      def specs(origin, name)
        source = source(origin, name)
        sources = gem_sources(source)
        return source.specs.search(name) if sources.empty?

        # Bundler merges its sources when one has no API, and that takes in path and git gems.
        others = sources == [source] ? [] : source.specs.search(name).select { |spec| @origins.of(spec.source).local? }
        (others + sources.flat_map { |each| index(each).search(name) }).uniq(&:full_name)
      end

      def gems(origin, name) = specs(origin, name).map { |spec| gem_for(spec) }

      def gem_for(spec)
        return index(spec.source).gem_for(spec) if spec.source.is_a?(::Bundler::Source::Rubygems)

        @local_gems[spec] ||= LocalGem.new(Gemspecs.unwrap(spec))
      end

      # Whether the running tool has seen all that there is to +spec+'s dependencies.
      def plain?(spec)
        return index(spec.source).plain?(spec) if spec.source.is_a?(::Bundler::Source::Rubygems)

        !spec.source.respond_to?(:namespaced_gemspecs) || !spec.source.namespaced_gemspecs&.key?(spec.name)
      end

      def lists?(origin, name) = index(@origins.source(origin)).listed(name).any?

      # A gem that is locked there, and at hand, stays until it is updated. Offline, only those can be known.
      def has?(origin, name)
        locked_there = @lock.source_of(name) && @origins.locked(name) == origin
        return lists?(origin, name) || (locked_there && kept?(origin, name)) unless offline?
        return true if locked_there
        return false if @lock.source_of(name) && !catalog.holds(origin, name, online: false)
        return true if specs(origin, name).any?

        held = catalog.holds(origin, name, online: false)
        return held unless held.nil?

        raise Error, "Whether #{origin} has #{name} cannot be told without the network. Run `bundle install`."
      end

      def held_back?(gem)
        spec = session.adapter.specs[gem]
        days = spec.remote.effective_cooldown if spec.respond_to?(:created_at) && spec.created_at
        return false unless days&.positive?
        return false if @lock.spec_for(gem) # Bundler keeps a locked version, whatever its age.

        Time.now - spec.created_at < days * 86_400
      end

      def fetch(candidates) = session.downloads.start(candidates.map(&:gem).grep(Release))
      def read(candidate) = index(session.adapter.specs[candidate.gem].source).read(candidate.gem)

      def checksums(origin, name)
        specs(origin, name).map { |spec| @origins.of(spec.source).local? ? nil : index(spec.source).checksum(spec) }
      end

      # Those of the locked version.
      def former_checksums(origin, name)
        locked = @lock.specs_named(name)
        copies = @project.installed.named(name).select { |gem| @lock.spec_for(gem) && gem.from?(origin) }
        known = locked.filter_map { |spec| @lock.checksum(spec) } + copies.map(&:checksum)
        known.any? ? known : gems(origin, name).select { |gem| @lock.spec_for(gem) }.map(&:checksum)
      end

      private

      def gem_sources(source)
        return [source] if source.is_a?(::Bundler::Source::Rubygems)

        source.is_a?(::Bundler::Source::RubygemsAggregate) ? @origins.stock_sources : []
      end

      def kept?(origin, name)
        return false if @project.definition.unlocking?

        index(@origins.source(origin)).at_hand(name).any? { |spec| @lock.spec_for(spec) }
      end

      # The lockfile's checksum counts only for the origin that it was locked at.
      def expected_checksum(origin, gem)
        locked = @lock.spec_for(gem) if @origins.locked(gem.name) == origin
        (locked && @lock.checksum(locked)) || index(@origins.source(origin)).listed_checksum(gem)
      end
    end
  end
end
