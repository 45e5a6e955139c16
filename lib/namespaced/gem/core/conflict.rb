# frozen_string_literal: true

module Namespaced
  module Gem
    # One name has two origins.
    class Conflict < Error; end
  end
end
