# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # The gems of a project's sources, as Bundler's own specs and as what a resolution knows of each.
    class Candidates < CandidateSet
      attr_reader :local

      def initialize(project)
        super(project.session)
        @project = project
        @origins = project.origins
        @lock = project.lock
        @local = PathSpecs.new(project)
        @listings = {}.compare_by_identity
        @copies = {}.compare_by_identity
        @rewritten = {}.compare_by_identity
        @altered = {}.compare_by_identity
      end

      def offline? = !@origins.online?
      def normalize(origin) = @origins.normalize(origin)
      def plain_origins = @plain_origins ||= @origins.plain.reject { |origin| @origins.named_block?(origin) }
      def default_origins = @default_origins ||= @project.global.remotes.map { |remote| Origin.at(remote.to_s) }

      # A gem names +origin+, so a block for that source no longer makes any installed gem pass for its own.
      def note_named(origin)
        plain_origins.delete(origin) unless normalize(origin) == @origins.default
      end

      def copies(source) = @copies[source] ||= InstalledSpecs.new(@project, source)

      def listing(source)
        @listings[source] ||= (@origins.ours?(source) ? NamespaceSpecs : RemoteSpecs).new(@project, source)
      end

      def listing_at(origin, name) = listing(@origins.source(origin, name))
      # A gem gets a new list when its package is read.
      def dependencies(gem) = @altered[gem.dependencies] ||= OtherPlugins.alter(gem, gem.dependencies) - dropped(gem)

      # Those that an `override` takes away. Bundler is shown them all the same, and locks them.
      def dropped(gem) = gem.dependencies.select { |it| @project.declarations.overrides.drops?(gem.name, it.name) }

      def home(candidate) = home_of(candidate.gem.name, candidate.origin)

      # A gem that Bundler takes from a hand-written block keeps Bundler's rule for its dependencies.
      def home_of(name, origin)
        return normalize(@project.declarations.local(name).origin) if origin.local?

        named = @project.declarations.named(name)
        !named && @origins.stock?(origin) && !@project.map.placed?(name) ? Origin::DEFAULT : origin
      end

      # Tells +router+ of each name that Bundler takes from a hand-written block.
      def assign_blocks(router)
        @origins.blocks.each do |source|
          origin = @origins.of(source)
          names = offline? ? @lock.names_at(source) : listing(source).block_names
          names.each { |name| router.assign(name, origin) } if origin.url
        end
      end

      def request(origin, name)
        listing_at(origin, name).request(name) unless origin.local?
      end

      def specs(origin, name)
        return local.specs(name) if origin.local?

        listing = listing_at(origin, name)
        listing.holds?(name) unless offline?
        listing.source.specs.named(name)
      end

      def gems(origin, name)
        found = specs(origin, name)
        raise listing_at(origin, name).missing(name) if found.empty? && strict?(origin) && !offline?

        found.map { |spec| gem_for(spec) }
      end

      # What its source offers for a locked or chosen +spec+. Without +fetch+, nil if that needs its gemspec.
      def find(spec, fetch: false)
        return IndexEntry.find(local.specs(spec.name), spec) unless gem_source?(spec)

        found = IndexEntry.find(@origins.listed(spec.source).specs.named(spec.name), spec)
        found if fetch || !RemoteSpecs.unfetched?(found)
      end

      def candidate(spec)
        found = find(spec)
        Candidate.new(found ? gem_for(found) : @origins.as_locked(spec), @origins.of(spec.source))
      end

      def gem_for(spec)
        return local.gem_for(spec) unless gem_source?(spec)

        listing(spec.source).described(spec) || copies(spec.source).gem_for(spec) || listing(spec.source).gem_for(spec)
      end

      # Whether +spec+ still has the dependencies that Bundler read, and there is no more to them.
      def plain?(spec)
        return false if @rewritten[spec]
        return !local.namespaced?(spec) unless gem_source?(spec)

        !listing(spec.source).described(spec) && !copies(spec.source).namespaced?(spec)
      end

      def rewrite(spec, runtime)
        @rewritten[spec] = true
        all = runtime + spec.dependencies.reject(&:runtime?)
        spec.instance_of?(Gem::Specification) ? spec.dependencies.replace(all) : spec.dependencies = all
      end

      def lists?(origin, name) = listing_at(origin, name).specs(name).any?

      # A gem that is locked there, and at hand, stays until it is updated. Offline, only those can be known.
      def has?(origin, name)
        locked_there = @lock.source_of(name) && @origins.locked(name) == origin
        return lists?(origin, name) || (locked_there && kept?(origin, name)) unless offline?
        return true if locked_there

        held = session.cache.holds(origin, name)
        return false if @lock.remote?(name) && !held
        return true if specs(origin, name).any?
        return held unless held.nil?

        raise Error, "Whether #{origin} has #{name} cannot be told without the network. Run `bundle install`."
      end

      # Asks each request's home outright for a gem that it has not listed. Raises unless the answer is definite.
      def confirm(requests)
        return if offline?

        requests.each { |request| listing_at(request.home, request.name).inquire(request.name) }
        requests.each { |request| listing_at(request.home, request.name).holds?(request.name) }
      end

      def held_back?(gem)
        spec = gem.spec if gem.is_a?(IndexEntry)
        days = spec.remote.effective_cooldown if spec.respond_to?(:created_at) && spec.created_at
        return false unless days&.positive?
        return false if @lock.spec_for(gem) # Bundler keeps a locked version, whatever its age.

        Time.now - spec.created_at < days * 86_400
      end

      def fetch(candidates) = candidates.each { |candidate| @project.downloads.start(candidate.gem) }
      def read(candidate) = @project.downloads.read(candidate.gem)

      # A copy without a record passes for the plain gem, but does not show what the default source has.
      def checksums(origin, name)
        return [] if origin.local?

        known = specs(origin, name).select { |spec| listing(spec.source).find(spec) || gem_for(spec).record }
        known.map { |spec| checksum(spec) }
      end

      def checksum(spec) = listing(spec.source).checksum(spec) || gem_for(spec).checksum

      # Those of the locked version.
      def former_checksums(origin, name)
        copies = @project.installed.named(name).select { |gem| @lock.spec_for(gem) && gem.from?(origin) }
        known = @lock.specs_named(name).filter_map { |spec| @lock.checksum(spec) } + copies.map(&:checksum)
        known.any? ? known : gems(origin, name).select { |gem| @lock.spec_for(gem) }.map(&:checksum)
      end

      private

      def gem_source?(spec) = spec.source.is_a?(Bundler::Source::Rubygems)

      def kept?(origin, name)
        !@project.definition.unlocking? && specs(origin, name).any? { |spec| @lock.spec_for(spec) }
      end

      def listed(origin, gem) = listing_at(origin, gem.name).find(gem)
      def locked_in_namespace?(gem) = strict?(@origins.locked(gem.name)) && gem.from?(@origins.locked(gem.name))

      def plain_checksum(origin, gem)
        super || (@lock.spec_for(gem)&.then { |spec| @lock.checksum(spec) } unless locked_in_namespace?(gem))
      end
    end
  end
end
