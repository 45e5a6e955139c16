# frozen_string_literal: true

module Namespaced
  module Gem
    # A release on a source without an API, whose gemspec is fetched when its dependencies are first asked for.
    module RemoteSpecificationPatch
      def namespaced_fetched? = !@dependencies.nil?

      def dependencies(...)
        project = source.namespaced_project if source.respond_to?(:namespaced_project)
        return super unless project && StockSpecs.unfetched?(self)

        super
        BundleError.translating { StockSpecs.gemspec_fetched(source.namespaced_project, self, _remote_specification) }
        super
      end

      def __swap__(spec, ...) = super(Project.package_spec(source, spec), ...)
    end
  end
end
