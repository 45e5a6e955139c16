# frozen_string_literal: true

module Namespaced
  module Gem
    # A source does not have the gem that was asked of it.
    class NotFound < Error; end
  end
end
