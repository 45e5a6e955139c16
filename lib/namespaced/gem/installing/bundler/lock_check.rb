# frozen_string_literal: true

module Namespaced
  module Gem
    # A lockfile that was edited, merged or updated by stock Bundler could take a gem from elsewhere than its
    # dependent names, or leave it out.
    class LockCheck
      # +found+ has the origin of each gem of the bundle.
      def initialize(project, found)
        @project = project
        @found = found
        @set = project.set
      end

      def verify(candidate)
        return if @project.resolved && !@project.exported?

        named = candidate.gem.dependencies.select { |dependency| dependency.named? && dependency.runtime? }
        unmet = named.find { |dependency| !met?(dependency, candidate) } or return
        command = @project.exported? ? "gem namespaced export" : "bundle update #{candidate.gem.name}"
        raise Error, "#{candidate} needs #{unmet.label} (#{unmet.requirement}), but the lockfile has " \
                     "#{locked(unmet.name)}. Run `#{command}`."
      end

      private

      def specs(name) = @project.definition.resolve[name]

      def locked(name) = @found.key?(name) ? "#{@found[name].label(name)} #{specs(name).first.version}" : "no #{name}"

      def met?(dependency, candidate)
        origin = @found[dependency.name] or return false
        return false unless origin.local? || dependency.requirement.satisfied_by?(specs(dependency.name).first.version)

        dependency.accepts?(origin) || @set.normalize(dependency.origin) == origin || same_bytes?(dependency, candidate)
      end

      def same_bytes?(dependency, candidate)
        named = @project.session.trust.ask(dependency.origin, candidate.to_s)
        name = dependency.name
        copies = @set.index(specs(name).first.source).search(name).select { |spec| @project.lock.spec_for(spec) }
        copies.any? do |spec|
          index = @set.index(spec.source)
          next true if index.copies.gem_for(spec)&.from?(named)

          listed_checksums(named, name).any? { |checksum| Native.same_gem?(checksum, index.checksum(spec)) }
        end
      end

      def listed_checksums(origin, name)
        catalog = @project.session.catalog
        info = @set.offline? ? catalog.cached_info(origin, name) : catalog.info(origin, name)
        info ? info.releases.map(&:checksum) : []
      end
    end
  end
end
