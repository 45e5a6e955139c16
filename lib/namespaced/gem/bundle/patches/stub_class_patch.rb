# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # After `bundler/setup`, all sources share the loaded specs, and each would write itself into their +source+.
    module StubClassPatch
      extend Patch

      patches_singleton_of "Bundler::StubSpecification"
      overrides from_stub: 1

      def from_stub(stub, ...) = super(stub, ...).then { |spec| spec.equal?(stub) ? spec.dup : spec }

      apply
    end
  end
end
