# frozen_string_literal: true

module Namespaced
  module Gem
    # `gem specification`.
    module SpecificationCommandPatch
      include NamesPatch

      class << self
        # Whether the gemspec of every version is wanted.
        attr_accessor :all
      end

      def execute
        SpecificationCommandPatch.all = options[:all]
        super
      ensure
        SpecificationCommandPatch.all = false
      end
    end
  end
end
