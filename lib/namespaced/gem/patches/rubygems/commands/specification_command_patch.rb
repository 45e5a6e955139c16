# frozen_string_literal: true

module Namespaced
  module Gem
    # `gem specification --all`.
    module SpecificationCommandPatch
      def execute(...)
        NameScope.every_version = options[:all]
        super
      ensure
        NameScope.every_version = false
      end
    end
  end
end
