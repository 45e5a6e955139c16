# frozen_string_literal: true

module Namespaced
  module Gem
    # Which installed and cached gems a source may offer. Bundler goes by name and version alone.
    class SpecsAtHand
      def initialize(project, owner)
        @project = project
        @owner = owner
        @gems = {}.compare_by_identity
        @vouched = {}
        reset
      end

      def reset = @filtered = {}.compare_by_identity

      # One of Bundler's indexes of copies, without those that are other gems.
      def filter(index)
        @filtered[index] ||= begin
          offered, others = names(index).flat_map { |name| index.search(name) }.partition { |spec| offer(spec) }
          if @project.set.strict?(@owner.origin)
            build(offered)
          else
            others.empty? ? index : build(index.reject { |spec| others.any? { |other| other.equal?(spec) } })
          end
        end
      end

      def specs(name)
        source = @owner.source
        cached = source.namespaced_cached? ? source.send(:cached_specs).search(name) : []
        source.send(:installed_specs).search(name) + cached
      end

      # nil for a spec that is no copy.
      def gem_for(spec)
        case spec
        when ::Bundler::StubSpecification then @gems[spec] ||= installed(spec)
        when ::Bundler::EndpointSpecification, ::Bundler::RemoteSpecification then nil
        when ::Gem::Specification then @gems[spec] ||= VendorCache.gem(spec)
        end
      end

      def namespaced?(spec)
        gem = gem_for(spec)
        return gem.namespaced? if gem.is_a?(InstalledGem)

        !gem.nil? && (!gem.record.nil? || SpecDependencies.namespaced?(spec))
      end

      # What a checksum has once shown holds after Bundler has let go of the index.
      def own?(gem) = @vouched[gem.path || gem.spec.loaded_from] ||= @project.set.stands_for?(gem, @owner.origin)

      private

      def build(specs) = ::Bundler::Index.build { |index| specs.each { |spec| index << spec } }

      # Bundler compares every cached package with the installed gem, whether or not the source is asked for it.
      def names(index)
        return @owner.names if @project.set.strict?(@owner.origin)

        packages = index.select { |spec| spec.instance_of?(::Gem::Specification) }
        @owner.names | packages.select { |spec| SpecDependencies.namespaced?(spec) }.map(&:name)
      end

      def installed(spec)
        known = @project.installed.named(spec.name).find { |gem| gem.spec.loaded_from == spec.loaded_from }
        known || InstalledGem.new(spec.stub)
      end

      def offer(spec)
        return true unless @project.set.strict?(@owner.origin) || namespaced?(spec)

        gem = gem_for(spec)
        unless own?(gem)
          @project.session.adapter.warning(VendorCache.doubt(gem, @owner.origin)) if missed?(spec, gem)
          return false
        end
        align(spec, gem)
        true
      end

      # A namespace is also asked for its gems' plain dependencies, whose cached files are rightly not its own.
      def missed?(spec, gem)
        !gem.is_a?(InstalledGem) && (@owner.needed.include?(gem.name) || !@owner.described(spec).nil?)
      end

      # Bundler ignores a copy whose dependencies are not those of the listed release, or of the lockfile.
      def align(spec, gem)
        listed = @owner.described(spec)
        learn(listed, gem) if listed&.unread? && Native.same_gem?(listed.checksum, gem.checksum)
        return Gemspecs.flatten(spec, exported: @project.exported?) unless gem.is_a?(InstalledGem)

        dependencies = listed ? @project.session.adapter.specs[listed].dependencies : unlisted_dependencies(gem)
        spec.dependencies = dependencies if dependencies
      end

      def learn(listed, gem)
        dropped = listed.dependencies.select { |dependency| dependency.named? || dependency.met_by_plugin? }
        own = SpecDependencies.of(gem.full_spec).reject(&:met_by_plugin?)
        listed.read(Dependency.merge(dropped + own))
        @owner.present(listed)
      end

      def unlisted_dependencies(gem)
        return @project.lock.spec_for(gem)&.dependencies if gem.record&.named&.any? && @project.exported?

        SpecDependencies.plain_list(gem.dependencies) if gem.unflattened? && !@project.exported?
      end
    end
  end
end
