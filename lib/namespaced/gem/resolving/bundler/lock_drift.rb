# frozen_string_literal: true

module Namespaced
  module Gem
    # Finds changes of origin since the lockfile was written. Bundler compares only plain names.
    class LockDrift
      def initialize(project)
        @project = project
        @lock = project.lock
        @origins = project.origins
        @declared = project.declared
      end

      def any? = declaration_moved? || declaration_gone? || path_need_moved? || locked_without_plugin?

      private

      def default = @origins.of(@project.global)
      def remote?(name) = @lock.remote?(name)
      def same?(origin, name) = Native.same_source?(origin.to_s, @origins.locked(name).to_s)

      def declaration_moved?
        @declared.any? do |name, source|
          remote?(name) && source.is_a?(::Bundler::Source::Rubygems) && !same?(@origins.of(source), name)
        end
      end

      # It may have been what settled other gems' plain dependencies.
      def declaration_gone?
        (@lock.top_level - @declared.keys).any? { |name| remote?(name) && !same?(default, name) }
      end

      def path_need_moved?
        needs = @project.path_needs.filter_map { |spec, need| need if @lock.source_of(spec.name) }
        needs.select! { |need| remote?(need.name) }
        needs.group_by(&:name).any? { |name, same| !as_locked?(name, same.filter_map(&:source)) }
      end

      # With two named origins, either will do: the lockfile has one only if they hold the same bytes.
      def as_locked?(name, named)
        return named.any? { |source| same?(source, name) } if named.any?

        @declared.key?(name) || [default, *@origins.blocks.keys].any? { |origin| same?(origin, name) }
      end

      # Stock Bundler locks a built gem without the dependencies in its metadata.
      def locked_without_plugin? = @lock.marked.any? { |spec| remote?(spec.name) && incomplete?(spec) }

      # Without an installed copy to compare with, the sign is that no dependency has another source.
      def incomplete?(spec)
        gem = @project.installed(spec.name).find { |candidate| candidate.full_name == spec.full_name }
        locked = spec.dependencies.map(&:name)
        return (gem.needs.select(&:runtime?).map(&:name) - locked).any? if gem

        !::Bundler.frozen_bundle? && locked.all? { |name| remote?(name) && same?(default, name) }
      end
    end
  end
end
