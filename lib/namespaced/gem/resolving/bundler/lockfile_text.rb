# frozen_string_literal: true

module Namespaced
  module Gem
    # A lockfile as Bundler is to see it. The running plugin meets a built gem's dependency on it, so Bundler
    # is not shown the lines that older lockfiles have for that. While nothing else changes, they stay in the file.
    class LockfileText
      READING = :namespaced_gem_lockfile

      # What Bundler's parser is to read in place of +text+.
      def self.for_parser(text) = Thread.current[READING] || text

      def initialize(path, bytes)
        @path = path
        @text = bytes.dup.force_encoding(Encoding::UTF_8)
      end

      def older_than?(file) = File.file?(@path.to_s) && File.file?(file) && File.mtime(@path) < File.mtime(file)

      # Needs no native library.
      def lists_plugin? = @text.include?("\n      #{NAME}")

      def parsed = @parsed ||= Native::Lockfile.new(@text)

      def without_plugin = @without_plugin ||= Native::Lockfile.without_plugin(@text, name: NAME, version: VERSION)

      def hiding_plugin
        PatchList.apply("bundler/lockfile_parser")
        Thread.current[READING] = without_plugin
        yield
      ensure
        Thread.current[READING] = nil
      end
    end
  end
end
