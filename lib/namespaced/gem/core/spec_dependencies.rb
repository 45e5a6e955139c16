# frozen_string_literal: true

module Namespaced
  module Gem
    # Reads a Gem::Specification's dependencies, whether it holds them as URI names or in metadata.
    module SpecDependencies
      KEYS = { runtime: "namespaced_dependencies", development: "namespaced_development_dependencies" }.freeze

      # RubyGems serialises only the attributes that it knows, so this reaches no file.
      REMEMBERED = :@namespaced_needs

      class << self
        # Needs no native library.
        def namespaced?(spec)
          spec.dependencies.any? { |dependency| Gem.uri_like?(dependency.name) } ||
            KEYS.each_value.any? { |key| spec.metadata&.key?(key) } || spec.instance_variable_defined?(REMEMBERED)
        end

        # Unless +strict+, a faulty development dependency is left out, since it harms no install.
        def of(spec, strict: false)
          merge(listed(spec, strict) + in_metadata(spec, strict) + remembered(spec))
        rescue Error => e
          raise Error, "#{Native.shown(spec.full_name)} has a dependency that cannot be used. #{e.message}", cause: nil
        end

        # Rewrites the dependency list with plain names. Needs.of still knows their sources afterwards.
        def flatten(spec)
          return spec unless namespaced?(spec)

          needs = of(spec)
          remember(spec, needs)
          spec.dependencies.replace(dependencies(needs))
          Packing.drop_reminder(spec)
          spec
        end

        def remember(spec, needs) = spec.instance_variable_set(REMEMBERED, needs.select(&:source))

        # One plain Gem::Dependency for each name and type.
        def dependencies(needs)
          needs.group_by { |need| [need.name, need.type] }.map do |(name, type), same|
            ::Gem::Dependency.new(name, same.flat_map(&:requirements).uniq, type)
          end
        end

        # A plain name beside the same name with a source is that one dependency.
        def merge(needs)
          needs.group_by { |need| [need.name, need.type] }.flat_map do |_, same|
            next same if same.one?

            named = same.select(&:source).uniq { |need| Native.source_identity(need.source) }
            requirements = same.flat_map(&:requirements).uniq
            (named.empty? ? same.take(1) : named).map { |need| need.with(requirements:) }
          end
        end

        private

        def remembered(spec) = spec.instance_variable_get(REMEMBERED) || []

        def listed(spec, strict)
          spec.dependencies.flat_map { |dependency| tolerating(dependency.type, strict) { [Dependency.from(dependency)] } }
        end

        def in_metadata(spec, strict)
          entries = (spec.metadata || {}).map { |key, value| [key.to_s, value.to_s] }
          KEYS.flat_map do |type, key|
            tolerating(type, strict) do
              Settings.current.read_metadata(key, entries).map do |row|
                Dependency.build(row, type)
              end
            end
          end
        end

        def tolerating(type, strict)
          yield
        rescue Error
          strict || type == :runtime ? raise : []
        end
      end
    end
  end
end
