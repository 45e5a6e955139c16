# frozen_string_literal: true

require_relative "endpoint_specification_patch"

module Namespaced::Gem
  module Bundle
    # A release on a source without an API, whose gemspec is fetched when its dependencies are first asked for.
    module RemoteSpecificationPatch
      extend Patch

      patches "Bundler::RemoteSpecification"
      overrides __swap__: 1, dependencies: 0

      def namespaced_fetched? = @namespaced_fetched

      def dependencies(...)
        project = Project.of(source) if instance_of?(Bundler::RemoteSpecification) && !namespaced_fetched?
        return super unless project

        super
        @namespaced_fetched = true
        BundleError.translating { project.gemspec_fetched(self) }
        super
      end

      def __swap__(spec, ...) = super(EndpointSpecificationPatch.adapted(self, spec), ...)

      apply
    end
  end
end
