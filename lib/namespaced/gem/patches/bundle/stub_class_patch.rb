# frozen_string_literal: true

module Namespaced
  module Gem
    # After `bundler/setup`, all sources share the loaded specs, and each would write itself into their +source+.
    module StubClassPatch
      def from_stub(stub, ...) = super(stub, ...).then { |spec| spec.equal?(stub) ? spec.dup : spec }
    end
  end
end
