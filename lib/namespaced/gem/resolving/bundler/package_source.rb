# frozen_string_literal: true

module Namespaced
  module Gem
    # What Bundler's resolver takes for the source of one package: the real source, with the specs that the
    # block gives. See BundleResolver.
    class PackageSource
      def initialize(source, &specs)
        @source = source
        @loader = specs
      end

      def specs = @specs ||= ::Bundler::Index.build { |index| @loader.call.each { |spec| index << spec } }

      def to_s = @source.to_s

      def identifier = @source.identifier

      # The project's own gem meets any requirement, which the resolver tells by its source's class.
      def is_a?(type) = super || @source.is_a?(type)

      # If so, the resolver reads the dependencies of every spec.
      def dependency_api_available?
        remote = @source.respond_to?(:namespaced_remote?) && @source.namespaced_remote?
        remote && specs.none? { |spec| StockSpecs.unfetched?(spec) }
      end
    end
  end
end
