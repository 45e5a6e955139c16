# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # A release on a source without an API, whose gemspec is fetched when its dependencies are first asked for.
    module RemoteSpecificationPatch
      extend Patch

      patches "Bundler::RemoteSpecification"
      overrides __swap__: 1, dependencies: 0

      def namespaced_fetched? = @namespaced_fetched

      def dependencies(...)
        watch = source.namespaced_watch if source.respond_to?(:namespaced_watch)
        return super unless watch && instance_of?(Bundler::RemoteSpecification) && !namespaced_fetched?

        super
        @namespaced_fetched = true
        BundleError.translating { Gemspecs.fetched(watch, self) }
        super
      end

      def __swap__(spec, ...) = super(Gemspecs.of_package(self, spec), ...)

      apply
    end
  end
end
