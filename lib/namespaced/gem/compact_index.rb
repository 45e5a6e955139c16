# frozen_string_literal: true

module Namespaced::Gem
  # Parses the two kinds of Compact Index file. Both raise Error for text that is not one.
  module CompactIndex
    autoload :Info, "#{ROOT}/compact_index/info"

    def self.parse_info(text, name:, origin: Origin::DEFAULT) = Info.new(text, name, origin)
    def self.parse_versions(text) = Native::Versions.new(text)
  end
end
