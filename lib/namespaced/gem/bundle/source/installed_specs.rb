# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Which installed and cached gems a source may offer. Bundler goes by name and version alone.
    class InstalledSpecs
      def initialize(project, source)
        @project = project
        @set = project.set
        @source = source
        @origin = project.origins.of(source)
        @gems = {}.compare_by_identity
        @vouched = {}
        @only_locked = {}
      end

      # Those of Bundler's +specs+ that are copies of this source's gems. An installed namesake may hide a cached one.
      def own(specs)
        copies = specs.select do |spec|
          spec.is_a?(Bundler::StubSpecification) || spec.instance_of?(Gem::Specification)
        end
        copies.filter_map { |spec| offer(spec) || (offer(AppCache.spec(spec, @source)) if installed?(spec)) }
      end

      # nil for a spec that is no copy.
      def gem_for(spec)
        return @gems[spec] ||= installed(spec) if installed?(spec)

        @gems[spec] ||= AppCache.gem(spec) if spec.instance_of?(Gem::Specification)
      end

      def namespaced?(spec)
        gem = gem_for(spec)
        return gem.namespaced? if gem.is_a?(InstalledGem)

        !gem.nil? && (!gem.record.nil? || SpecDependencies.namespaced?(spec))
      end

      # What a checksum has once shown holds after Bundler has gone offline.
      def own?(gem)
        return @set.stands_for?(gem, @origin) if @set.vouches?(gem.record, @origin)

        @vouched[file_of(gem)] ||= locked_bytes?(gem) || @set.stands_for?(gem, @origin)
      end

      # Whether nothing but this project's lockfile shows that the copy +spec+ is this source's gem.
      def only_locked?(spec) = gem_for(spec)&.then { |gem| @only_locked.key?(file_of(gem)) } || false

      private

      def file_of(gem) = gem.path || gem.spec.loaded_from

      # Rule 5: the lockfile's checksum counts where the source cannot be asked.
      def locked_bytes?(gem)
        locked = @project.lock.spec_for(gem) if @project.origins.locked(gem.name) == @origin
        checksum = @project.lock.checksum(locked) if locked
        return false if checksum.nil? || !Native.same_gem?(checksum, gem.checksum) || answers?(gem.name)

        @only_locked[file_of(gem)] = true
      end

      def answers?(name)
        return false unless @set.listing(@source).online? || @project.run.may_fetch?

        @set.listing(@source).specs(name)
        true
      rescue FetchError, Bundler::HTTPError
        false
      end

      def installed?(spec) = spec.is_a?(Bundler::StubSpecification)

      def installed(spec)
        known = @project.installed.named(spec.name).find { |gem| gem.spec.loaded_from == spec.loaded_from }
        known || InstalledGem.new(spec.stub)
      end

      def offer(spec)
        return if spec && installed?(spec) && forgotten?(spec)
        return spec unless spec && (@set.strict?(@origin) || namespaced?(spec))

        gem = gem_for(spec)
        return doubt(spec, gem) unless own?(gem)

        learn(gem)
        spec
      end

      def forgotten?(spec)
        release = @set.listing(@source).described(spec)
        !release.nil? && gem_for(spec).forgotten?(release)
      end

      # A namespace is also asked for its gems' plain dependencies, whose cached files are rightly not its own.
      def doubt(spec, gem)
        return if installed?(spec) || @project.map.origin(gem.name) != @origin

        wanted = Candidate.new(gem, @origin)
        @project.session.notice_once("Ignoring #{gem.path}: nothing shows that it is #{wanted}", :warning)
        nil
      end

      # A copy saves the download that would show what a built release names.
      def learn(gem)
        gem.dependencies # Before the map changes those of its spec.
        listed = @set.listing(@source).described(gem)
        return unless listed&.unread? && Native.same_gem?(listed.checksum, gem.checksum)

        dropped = listed.dependencies.select { |dependency| dependency.named? || dependency.met_by_plugin? }
        own = gem.dependencies.reject(&:met_by_plugin?).map(&:as_written)
        listed.read(Dependency.merge(dropped + own))
      end
    end
  end
end
