# frozen_string_literal: true

module Namespaced
  module Gem
    # `gem unpack`, which would take any cached file of the right name, or fetch one by plain name.
    module UnpackCommandPatch
      include NamesPatch

      def get_path(dependency)
        installed = dependency.matching_specs.max_by(&:version)&.then { |spec| InstalledGem.new(spec) }
        source = origin_of(dependency.name, installed) or return super
        return installed.cache_file if installed&.cache_intact?

        wanted = installed || ::Gem::SpecFetcher.fetcher.spec_for_dependency(dependency).dig(0, 0, 0)
        NamespaceSource.new(source, @namespaced_invocation).package(wanted).gem.path
      end

      private

      def origin_of(name, installed)
        @namespaced_invocation.origins[name] || (@namespaced_invocation.source_of(installed) if installed&.origin)
      end
    end
  end
end
