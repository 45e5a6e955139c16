# frozen_string_literal: true

module Namespaced
  module Gem
    # A lockfile that was edited or merged could take a gem from elsewhere than its dependent names.
    class LockCheck
      def initialize(project)
        @project = project
        @lock = project.lock
        @shelf = project.shelf
      end

      def verify(pick)
        need = pick.gem.needs.find { |candidate| candidate.source && candidate.runtime? && !met?(candidate, pick) }
        return unless need

        locked = Native.label(need.name, @project.origins.locked(need.name))
        raise Error, "#{pick} needs #{need.label}, but the lockfile has #{locked}. " \
                          "Run `bundle update #{pick.gem.name}`."
      end

      private

      # Another server is no fault, since a name may have left that to the settings of whoever locked it.
      def met?(need, pick)
        return true unless @lock.remote?(need.name)
        return true if File.basename(@project.origins.locked(need.name).to_s) == File.basename(need.source)

        named = @project.session.trust.ask(need.source, pick.to_s)
        @lock.specs_named(need.name).filter_map { |spec| @shelf.gem_for(spec) }.any? { |gem| same_bytes?(gem, named) }
      end

      def same_bytes?(gem, source)
        return @shelf.stands_for?(gem, source) if gem.is_a?(LocalGem)

        !gem.checksum.nil? && gem.checksum == @shelf.indexed_checksum(source, gem)
      end
    end
  end
end
