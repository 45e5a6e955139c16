# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Bundler compares a package's dependencies with its index's here, so both must have plain names.
    module EndpointSpecificationPatch
      extend Patch

      patches "Bundler::EndpointSpecification"
      overrides __swap__: 1

      def __swap__(spec, ...) = super(Gemspecs.of_package(self, spec), ...)

      apply
    end
  end
end
