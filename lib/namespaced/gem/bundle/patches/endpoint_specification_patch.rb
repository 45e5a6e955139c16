# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Bundler compares a package's dependencies with its index's here, so both must have plain names.
    module EndpointSpecificationPatch
      extend Patch

      patches "Bundler::EndpointSpecification"
      overrides __swap__: 1

      def __swap__(spec, ...) = super(EndpointSpecificationPatch.adapted(self, spec), ...)

      # +spec+ is the gemspec of the package that Bundler has downloaded for +listed+.
      def self.adapted(listed, spec)
        spec.post_install_message = nil if spec.name == NAME # It says how to get the plugin loaded.
        BundleError.translating { Project.of(listed.source)&.parts&.package_gemspecs&.adapt(listed, spec) }
        spec
      end

      apply
    end
  end
end
