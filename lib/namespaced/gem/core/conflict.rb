# frozen_string_literal: true

module Namespaced
  module Gem
    # One name has two origins, or would leave the one that it has.
    class Conflict < Error; end
  end
end
