# frozen_string_literal: true

module Namespaced
  module Gem
    # RubyGems lists only valid stubs. See NameScope.
    module StubSpecificationPatch
      def valid?(...) = super && !NameScope.hides?(self)
    end
  end
end
