# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # The installed gems and the packages in vendor/cache that one source may offer as its own. Bundler would go by
    # name and version alone.
    class InstalledSpecs
      # +remote+ is the source's RemoteSpecs.
      def initialize(remote, provenance:, copy_check:, installed:, map:, command:, session:)
        @remote = remote
        @origin = remote.origin
        @provenance = provenance
        @copy_check = copy_check
        @installed = installed
        @map = map
        @command = command
        @session = session
        @gems = {}.compare_by_identity
        @proved = {}
        @only_locked = {}
      end

      # Those of Bundler's +specs+ that are copies of this source's gems. An installed namesake may hide a cached one.
      def own(specs)
        copies = specs.select { |spec| installed?(spec) || cached?(spec) }
        copies.filter_map { |spec| offer(spec) || offer_cached_instead(spec) }
      end

      # An InstalledGem or a LocalGem, or nil for a spec that is no copy.
      def gem_for(spec)
        return @gems[spec] ||= installed_gem(spec) if installed?(spec)

        @gems[spec] ||= AppCache.gem(spec) if cached?(spec)
      end

      def namespaced?(spec)
        gem = gem_for(spec) or return false
        return gem.namespaced? if gem.is_a?(InstalledGem)

        !gem.record.nil? || SpecDependencies.namespaced?(spec)
      end

      # What a checksum has once shown holds after Bundler has gone offline.
      def own?(gem)
        return @copy_check.from?(gem, @origin) if @provenance.vouches?(gem.record, @origin)

        @proved[file_of(gem)] ||= proved_by_lockfile?(gem) || @copy_check.from?(gem, @origin)
      end

      # Whether nothing but this project's lockfile shows that the copy +spec+ is this source's gem.
      def only_locked?(spec)
        gem = gem_for(spec) or return false
        @only_locked.key?(file_of(gem))
      end

      private

      def installed?(spec) = spec.is_a?(Bundler::StubSpecification)
      def cached?(spec) = spec.instance_of?(Gem::Specification)
      def file_of(gem) = gem.path || gem.spec.loaded_from

      # The lockfile's checksum counts where the source cannot be asked.
      def proved_by_lockfile?(gem)
        return false if !@copy_check.locked_bytes?(gem, @origin) || source_answers?(gem.name)

        @only_locked[file_of(gem)] = true
      end

      def source_answers?(name)
        return false unless @remote.online? || @command.may_fetch?

        @remote.specs(name)
        true
      rescue FetchError, Bundler::HTTPError
        false
      end

      def installed_gem(spec)
        known = @installed.named(spec.name).find { |gem| gem.spec.loaded_from == spec.loaded_from }
        known || InstalledGem.new(spec.stub)
      end

      def offer_cached_instead(spec)
        cached = AppCache.spec(spec, @remote.source) if installed?(spec)
        offer(cached) if cached
      end

      def offer(spec)
        return if installed?(spec) && forgotten?(spec)
        return spec unless @provenance.strict?(@origin) || namespaced?(spec)

        gem = gem_for(spec)
        return ignore(spec, gem) unless own?(gem)

        learn_dependencies(gem)
        spec
      end

      def forgotten?(spec)
        release = @remote.described(spec)
        !release.nil? && gem_for(spec).forgotten?(release)
      end

      # A namespace is also asked for its gems' plain dependencies, whose cached files are rightly not its own.
      def ignore(spec, gem)
        return if installed?(spec) || @map.origin(gem.name) != @origin

        @session.notice_once("Ignoring #{gem.path}: nothing shows that it is #{Candidate.new(gem, @origin)}", :warning)
        nil
      end

      # A copy saves the download that would show what a built release names.
      def learn_dependencies(gem)
        own = gem.dependencies # Before the map changes those of its spec.
        listed = @remote.described(gem)
        return unless listed&.unread? && Native.same_gem?(listed.checksum, gem.checksum)

        lost_on_install = listed.dependencies.select { |it| it.named? || it.met_by_plugin? }
        listed.read(Dependency.merge(lost_on_install + own.reject(&:met_by_plugin?).map(&:as_written)))
      end
    end
  end
end
