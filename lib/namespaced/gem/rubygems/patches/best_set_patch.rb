# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # Shows a StockAttempt each name that `gem install -g` looks up.
    module BestSetPatch
      extend Patch

      patches "Gem::Resolver::BestSet"
      overrides find_all: 1

      def find_all(request, ...) = StockAttempt.look_up(request.name) { super(request, ...) }

      apply
    end
  end
end
