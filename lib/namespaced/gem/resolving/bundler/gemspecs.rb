# frozen_string_literal: true

module Namespaced
  module Gem
    # Gives the gemspecs that Bundler reads the plain dependency names that the lockfile is to have.
    module Gemspecs
      class << self
        # Bundler wraps a git gem's gemspec, and loads it only when it has to.
        def unwrap(spec) = spec.respond_to?(:stub) ? spec.stub.to_spec : spec

        # Those of a path or git source that have to do with namespaces, by name.
        def flatten_local(source, index)
          named = index.select { |spec| namespaced?(spec) }.to_h { |spec| [spec.name, unwrap(spec)] }
          return named if named.empty?

          [*named.values, *(source.gemspec if source.respond_to?(:gemspec))].each { SpecDependencies.flatten(_1) }
          named
        rescue Error => e
          BundleError.translating { raise e }
        end

        # An exported project locks a built gem as it was published.
        def flatten(spec, exported:)
          return SpecDependencies.flatten(spec) if !exported || SpecDependencies.names(spec).any? { Gem.uri_like?(_1) }

          SpecDependencies.drop_reminder(spec)
          spec
        end

        # The gemspec of a package that Bundler has downloaded from +source+.
        def of_package(source, spec)
          project = source.namespaced_watch&.project if source.respond_to?(:namespaced_watch)
          spec.post_install_message = nil if spec.name == NAME # It says how to get the plugin loaded.
          project ? BundleError.translating { flatten(spec, exported: project.exported?) } : spec
        end

        private

        def namespaced?(spec)
          return SpecDependencies.namespaced?(spec) if spec.is_a?(::Gem::Specification)

          SpecDependencies::SERIALISED.match?(File.binread(spec.loaded_from))
        end
      end
    end
  end
end
