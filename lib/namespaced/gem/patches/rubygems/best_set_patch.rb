# frozen_string_literal: true

module Namespaced
  module Gem
    # Shows a StockAttempt each name that `gem install -g` looks up.
    module BestSetPatch
      def find_all(request, ...) = StockAttempt.look_up(request.name) { super(request, ...) }
    end
  end
end
