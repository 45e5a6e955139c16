# frozen_string_literal: true

module Namespaced
  module Gem
    # Shows a StockAttempt each gem whose dependencies RubyGems follows.
    module ResolverPatch
      def requests(spec, ...)
        StockAttempt.current&.meet_spec(spec)
        super(spec, ...)
      end
    end
  end
end
