# frozen_string_literal: true

module Namespaced
  module Gem
    # See LockfileText.
    module LockfileParserPatch
      def initialize(text, ...)
        super(LockfileText.for_parser(text), ...)
      end
    end
  end
end
