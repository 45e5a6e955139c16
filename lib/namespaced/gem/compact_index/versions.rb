# frozen_string_literal: true

module Namespaced
  module Gem
    module CompactIndex
      # The gems of one source, as a lookup table over the file's own bytes.
      class Versions
        attr_reader :native, :text

        def initialize(text)
          @text = Native::Versions.inflate(text).dup.freeze
          @native = Native::Versions.new(@text)
        end

        # The gems that have a release, sorted.
        def names = @native.names(@text)

        # "VERSION" or "VERSION-PLATFORM" for each release that has not been yanked.
        def [](name) = @native.releases(@text, name)

        # The MD5 of the gem's info file.
        def info_checksum(name) = @native.info_checksum(@text, name)
      end
    end
  end
end
