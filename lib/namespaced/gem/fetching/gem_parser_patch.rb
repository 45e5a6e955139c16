# frozen_string_literal: true

module Namespaced::Gem
  # Both tools parse index lines with this class. IndexLine keeps it from splitting a URI name.
  module GemParserPatch
    extend Patch

    patches "Gem::Resolver::APISet::GemParser"
    overrides parse: 1

    def parse(line, ...) = IndexLine.parse(line) { |plain| super(plain, ...) }

    apply
  end
end
