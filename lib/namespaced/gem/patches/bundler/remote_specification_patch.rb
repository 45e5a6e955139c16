# frozen_string_literal: true

module Namespaced
  module Gem
    # A release on a source without an API, whose gemspec is fetched when its dependencies are first asked for.
    module RemoteSpecificationPatch
      def namespaced_fetched? = !@dependencies.nil?

      def dependencies(...)
        watch = source.namespaced_watch if source.respond_to?(:namespaced_watch)
        return super unless watch && StockSpecs.unfetched?(self)

        super
        BundleError.translating { StockSpecs.gemspec_fetched(watch, self, _remote_specification) }
        super
      end

      def __swap__(spec, ...) = super(Gemspecs.of_package(source, spec), ...)
    end
  end
end
