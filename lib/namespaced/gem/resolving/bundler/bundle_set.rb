# frozen_string_literal: true

module Namespaced
  module Gem
    # The gems of a project's sources: releases, vendor/cache and installed gems, as Bundler's specs.
    class BundleSet < CandidateSet
      # +gem+ is what is known about +spec+: its release if the index was read, else the copy at hand.
      Entry = Struct.new(:spec, :gem)

      def initialize(project, offline:)
        super(project.session, project.global.remotes.map { |remote| project.session.add_source(remote.to_s) })
        @project = project
        @offline = offline
        @endpoints = {}.compare_by_identity
        @copies = {}
      end

      def offline? = @offline
      def default_origin = @project.origins.of(@project.global)

      def plain_sources
        @plain_sources ||= super | @project.origins.blocks.keys.select { |source| Native.source_identity(source) }
      end

      # Projects share installed gems, and what another project's Gemfile settled does not hold in this one.
      def found(pick, need) = need.found.any? && pick.gem.record ? need.found & [nil, pick.origin] : need.found

      def gems(origin, name) = entries(@project.origins.source(origin), name).map(&:gem)

      def entries(source, name, cached: source.namespaced_modes[:cached],
                  installed: source.namespaced_modes[:installed])
        return [] unless Native.gem_name?(name)

        origin = @project.origins.of(source)
        found = offline? ? {} : remote(source, origin, name).to_h { |entry| [entry.gem.full_name, entry] }
        copies = (cached ? cached(source, origin, name) : []) + (installed ? installed(source, origin, name) : [])
        copies.each { |copy| overlay(found, copy) }
        found.values
      end

      # What is known about one of Bundler's specs.
      def gem_for(spec, **modes)
        entries(spec.source, spec.name, installed: true, **modes).map(&:gem).find do |gem|
          gem.full_name == spec.full_name
        end
      end

      def installed(source, origin, name)
        @project.installed(name).filter_map do |gem|
          next unless gem.default_gem? ? gem.from?(origin, plain_sources) : stands_for?(gem, origin)

          spec = ::Bundler::StubSpecification.from_stub(gem.spec).tap { |wrapped| wrapped.source = source }
          Entry.new(spec, gem) unless spec.missing_extensions?
        end
      end

      # Without the network, only the lockfile or a gem at hand can say what a namespace has.
      def has?(source, name)
        return super unless offline?
        return @project.origins.locked(name) == source if @project.lock.source_of(name)
        return true if gems(source, name).any?

        raise Error, "Whether #{source} has #{name} cannot be told without the network. Run `bundle install`."
      end

      # The names without a source that any release of a gem depends on.
      def plain_dependencies(origin, name) = offline? ? [] : infos(origin, name).flat_map(&:plain_dependencies)

      # Bundler asks for locked gems one at a time, so their indexes are all requested at the first.
      def request_locked
        @request_locked ||= @project.lock.names.select { |name| @project.lock.remote?(name) }
                                    .each { |name| request(@project.origins.locked(name), name) }
      end

      private

      # The lockfile's checksum counts only for the origin that it was locked at.
      def expected_checksum(origin, gem)
        locked = @project.lock.specs_named(gem.name).find { |spec| spec.full_name == gem.full_name }
        source = @project.lock.source_of(gem.name) if locked && @project.origins.locked(gem.name) == origin
        (source.checksum_store.to_lock(locked)[/ sha256=(\h{64})/, 1] if source.respond_to?(:checksum_store)) || super
      end

      def remote(source, origin, name)
        request_locked
        releases = releases(origin, name)
        read_locked(origin, name, releases)
        releases.map do |release|
          unless @endpoints[release]&.first.equal?(release.needs)
            @endpoints[release] = [release.needs, Endpoints.for(release, source)]
          end
          Entry.new(@endpoints[release].last, release)
        end
      end

      # Bundler compares a locked gem's dependencies with its release's, so those must be whole.
      def read_locked(origin, name, releases)
        return unless @project.origins.locked(name) == origin

        locked = @project.lock.specs_named(name).map(&:full_name)
        unread = releases.select { |release| locked.include?(release.full_name) && release.unread? }
        session.downloads.read(unread) unless unread.empty?
      end

      def cached(source, origin, name)
        @copies[[source.object_id, name]] ||= VendorCache.gems(name).filter_map do |gem|
          next Entry.new(SpecDependencies.flatten(gem.spec).tap { |spec| spec.source = source }, gem) if stands_for?(gem, origin)

          label = Candidate.new(gem, origin)
          session.host.warning("Ignoring #{gem.path}: nothing shows that it is #{label}")
          nil
        end
      end

      # As in Bundler, a default gem yields to any other copy of that version.
      def overlay(found, copy)
        known = found[copy.gem.full_name]
        return if known && copy.spec.default_gem?

        release = known.gem if known&.gem.is_a?(Release)
        Endpoints.date(copy.spec, @endpoints[release].last) if release&.created_at
        found[copy.gem.full_name] = release ? Entry.new(copy.spec, release) : copy
      end
    end
  end
end
