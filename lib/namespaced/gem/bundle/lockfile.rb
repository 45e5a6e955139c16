# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # A lockfile as it is stored, and as Bundler is to see it. The two differ where the file is in stock Bundler's form,
    # with the lines of a generated section or with this plugin among its gems.
    class Lockfile
      SHOWING = :namespaced_gem_lockfile

      # What Bundler is to parse in place of the file, or nil.
      def self.shown = Thread.current[SHOWING]&.dup

      attr_reader :stored, :text

      # For each built gem, the dependencies that #text has only on the section's word.
      attr_reader :guesses

      def initialize(bytes)
        @text = @stored = bytes.dup.force_encoding(Encoding::UTF_8)
        @guesses = {}
      end

      # Needs no native library.
      def lists_plugin? = stored.include?("\n      #{NAME}")

      def translate(declarations)
        list = declarations.section&.list || Native::SectionList::EMPTY
        @text, @guesses = Native::StockLockfile.show(stored, list, running: VERSION, **declarations.outside_section)
      end

      def translated? = !text.equal?(stored)
      def parsed = @parsed ||= Native::Lockfile.new(text)

      # While the block runs, Bundler parses +shown+ for the lockfile.
      def showing(shown = text)
        return yield if shown == stored

        require_relative "patches/lockfile_parser_patch"
        Thread.current[SHOWING] = shown
        yield
      ensure
        Thread.current[SHOWING] = nil
      end
    end
  end
end
