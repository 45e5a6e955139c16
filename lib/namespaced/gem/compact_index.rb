# frozen_string_literal: true

module Namespaced
  module Gem
    # Parses the two kinds of Compact Index file. Both raise Error for text that is not one.
    module CompactIndex
      autoload :Info, "#{ROOT}/compact_index/info"
      autoload :Versions, "#{ROOT}/compact_index/versions"

      def self.parse_info(text, name:, origin: Origin::DEFAULT) = Info.new(text, name, origin)

      def self.parse_versions(text) = Versions.new(text)

      # Whether a source has the gem, by its +info+ file or its refusal of one, and its +versions+ file if there is one.
      # Raises Error where they do not show it.
      def self.holds?(name, info, versions, forbidden:)
        Native.holds?(name, info&.native, forbidden, versions&.native, versions&.text || "")
      end
    end
  end
end
