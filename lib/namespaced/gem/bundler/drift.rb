# frozen_string_literal: true

module Namespaced
  module Gem
    module Bundle
      # Finds changes of origin since the lockfile was written. Bundler compares only plain names.
      class Drift
        def initialize(project)
          @project = project
          @lock = project.lock
          @declared = project.dependencies.to_h { |dependency| [dependency.name, dependency.source || project.global] }
        end

        def any? = declaration_moved? || declaration_gone? || path_need_moved? || locked_without_plugin?

        private

        def default = @project.origin_of(@project.global)
        def remote?(name) = @lock.source_of(name).is_a?(::Bundler::Source::Rubygems)
        def same?(origin, name) = Native.source_identity(origin.to_s) == Native.source_identity(@project.locked_origin(name).to_s)

        def declaration_moved?
          @declared.any? do |name, source|
            remote?(name) && source.is_a?(::Bundler::Source::Rubygems) && !same?(@project.origin_of(source), name)
          end
        end

        # It may have been what settled other gems' plain dependencies.
        def declaration_gone? = (@lock.top_level - @declared.keys).any? { |name| remote?(name) && !same?(default, name) }

        def path_need_moved?
          needs = @project.path_needs.select { |spec, need| @lock.source_of(spec.name) && remote?(need.name) }.map(&:last)
          needs.group_by(&:name).any? { |name, same| !as_locked?(name, same.filter_map(&:source)) }
        end

        # With two named origins, either will do: the lockfile has one only if they hold the same bytes.
        def as_locked?(name, named)
          return named.any? { |source| same?(source, name) } if named.any?

          @declared.key?(name) || [default, *@project.blocks.keys].any? { |origin| same?(origin, name) }
        end

        # Stock Bundler locks a built gem without the dependencies in its metadata.
        def locked_without_plugin?
          marked = @lock.specs.select { |spec| remote?(spec.name) && spec.dependencies.any? { |dependency| dependency.name == NAME } }
          marked.any? do |spec|
            stub = @project.installed_stubs(spec.name).find { |candidate| candidate.full_name == spec.full_name }
            locked = spec.dependencies.map(&:name)
            next (Installed.new(stub).needs.select(&:runtime?).map(&:name) - locked).any? if stub

            !::Bundler.frozen_bundle? && locked.all? { |name| remote?(name) && same?(default, name) }
          end
        end
      end
    end
  end
end
