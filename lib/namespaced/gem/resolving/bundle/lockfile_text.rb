# frozen_string_literal: true

module Namespaced
  module Gem
    # A lockfile as Bundler is to see it. The running plugin meets a built gem's dependency on it, so Bundler
    # is not shown the lines that older lockfiles have for that. While nothing else changes, they stay in the file.
    class LockfileText
      SHOWING = :namespaced_gem_lockfile

      # What Bundler is to read in place of the file at +path+, or nil.
      def self.instead_of(path) = Thread.current[SHOWING]&.[](path.to_s)&.dup

      def initialize(path, bytes)
        @path = path
        @text = bytes.dup.force_encoding(Encoding::UTF_8)
      end

      def older_than?(file) = File.file?(@path.to_s) && File.file?(file) && File.mtime(@path) < File.mtime(file)

      # A resolution has given +text+. If that is no change, Bundler before 2.5 leaves the file with its old date.
      def confirm(text) = (Native.touch(@path.to_s) if text == @text)

      # Needs no native library.
      def lists_plugin? = @text.include?("\n      #{NAME}")

      def parsed = @parsed ||= Native::Lockfile.new(@text)
      def without_plugin = @without_plugin ||= Native::Lockfile.without_plugin(@text, name: NAME, version: VERSION)
      def shown(exported:) = lists_plugin? && !exported ? without_plugin : @text

      # While the block runs, Bundler reads +text+ for the lockfile.
      def showing(text)
        return yield if text == @text

        PatchList.apply("bundle/bundler")
        Thread.current[SHOWING] = { @path.to_s => text }
        yield
      ensure
        Thread.current[SHOWING] = nil
      end
    end
  end
end
