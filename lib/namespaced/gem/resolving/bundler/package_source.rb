# frozen_string_literal: true

module Namespaced
  module Gem
    # What Bundler's resolver takes for the source of one package. See Solve.
    class PackageSource
      attr_reader :specs

      def initialize(source, &)
        @source = source
        @specs = LazyIndex.new(&)
      end

      def to_s = @source.to_s
      def identifier = @source.identifier

      # The project's own gem meets any requirement, which the resolver tells by its source's class.
      def is_a?(type) = super || @source.is_a?(type)
    end
  end
end
