# frozen_string_literal: true

module Namespaced
  module Gem
    # Both tools parse index lines with this class. See IndexLine.
    module GemParserPatch
      def parse(line, ...) = IndexLine.parse(line) { |plain| super(plain, ...) }
    end
  end
end
