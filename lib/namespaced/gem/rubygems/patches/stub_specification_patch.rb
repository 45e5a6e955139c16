# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # RubyGems lists only valid stubs, so this is how a NameScope hides namesakes.
    module StubSpecificationPatch
      extend Patch

      patches "Gem::StubSpecification"
      overrides valid?: 0
      calls data: 0

      def valid?(...) = super && !NameScope.hides?(self)

      apply
    end
  end
end
