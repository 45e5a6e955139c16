# frozen_string_literal: true

module Namespaced
  module Gem
    # What sources have said, kept on disk for later runs. An entry that has been altered reads as missing.
    class IndexCache
      ABSENT = ""

      def initialize(directory)
        @directory = directory
        @held = {}
      end

      # The ETag, the Last-Modified and the body that were stored under +key+, or nil.
      def read(key)
        file = Files.read(path(key))
        etag, last_modified, offset = file && Native.unseal(key, file)
        [etag, last_modified, file.byteslice(offset..)] if offset
      end

      def body(key) = read(key)&.last

      def write(key, body, etag: "", last_modified: "")
        Files.write(path(key), Native.seal(key, etag, last_modified, body))
      rescue SystemCallError
        nil # The cache only saves time.
      end

      # Whether the source had the gem when it last gave a definite answer. nil if it never has.
      def holds(origin, name)
        @held.fetch([origin, name]) { body("#{origin}/info/#{name}")&.then { |body| body != ABSENT } }
      end

      def note(origin, name, held)
        write("#{origin}/info/#{name}", held ? "---\n" : ABSENT) unless holds(origin, name) == held
        @held[[origin, name]] = held
      end

      private

      def path(key) = File.join(@directory, "index", Native.checksum(key))
    end
  end
end
