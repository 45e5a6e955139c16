# frozen_string_literal: true

module Namespaced::Gem
  # Reads a Gem::Specification's dependencies, whether it holds them as URI names or in metadata.
  module SpecDependencies
    KEYS = { runtime: "namespaced_dependencies", development: "namespaced_development_dependencies" }.freeze

    # How a built gem's post-install message ends.
    REMINDER = /\n*^\S+ needs namespaced gems, which were not installed\. Run: gem install #{NAME} &&.*\z/

    # RubyGems serialises only the attributes that it knows, so these reach no file.
    REMEMBERED = :@namespaced_dependencies
    WRITTEN = :@namespaced_written

    class << self
      # Needs no native library.
      def namespaced?(spec)
        return true if spec.instance_variable_defined?(REMEMBERED)

        names(spec).any? { |name| GemName.needs_plugin?(name) } || KEYS.each_value.any? do |key|
          spec.metadata&.key?(key)
        end
      end

      # Some very old gemspecs hold [name, requirement] in place of a dependency.
      def names(spec) = spec.dependencies.map { |it| it.respond_to?(:name) ? it.name : Array(it).first }
      def objects(spec) = spec.dependencies.map { |it| it.respond_to?(:name) ? it : Gem::Dependency.new(*it) }

      # Unless +strict+, a faulty development dependency is left out.
      def of(spec, strict: false)
        remembered = spec.instance_variable_get(REMEMBERED) || []
        listed = objects(spec).map { |it| [it.name, it.requirement.to_s, it.type] }
        metadata = spec.metadata.to_h.map { |key, value| [key.to_s, value.to_s] }
        Native::Gemspec.read(spec.full_name, Settings.current, remembered:, listed:, metadata:, strict:)
      end

      # Rewrites the dependency list with plain names. SpecDependencies.of still knows the rest afterwards.
      def flatten(spec)
        return spec unless namespaced?(spec)

        spec.instance_variable_set(WRITTEN, with_uri_names(spec))
        dependencies = of(spec)
        remember(spec, dependencies.select { |dependency| dependency.named? || dependency.met_by_plugin? })
        spec.dependencies.replace(plain_list(dependencies))
        drop_reminder(spec)
        spec
      end

      # The dependencies that its own list has, or had, under a URI name.
      def with_uri_names(spec)
        spec.instance_variable_get(WRITTEN) || objects(spec).select { |dependency| GemName.uri_like?(dependency.name) }
      end

      def remember(spec, dependencies) = spec.instance_variable_set(REMEMBERED, dependencies)

      # As an installed gemspec or a lockfile lists them.
      def plain_list(dependencies) = dependencies.reject(&:met_by_plugin?).map(&:to_plain).uniq

      def drop_reminder(spec)
        rest = spec.post_install_message&.to_s&.scrub&.sub(REMINDER, "")
        spec.post_install_message = rest == "" ? nil : rest
      end
    end
  end
end
