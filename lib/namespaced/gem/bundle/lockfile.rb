# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # A lockfile as it is stored, and as Bundler is to see it. The two differ where the file is in stock Bundler's form,
    # with the lines of a generated section or with this plugin among its gems.
    class Lockfile
      SHOWING = :namespaced_gem_lockfile

      # What Bundler is to parse in place of the file, or nil.
      def self.shown = Thread.current[SHOWING]&.dup

      # That of the file at +path+, which may be nil.
      def self.at(path)
        new(path && File.file?(path) ? File.binread(path) : "")
      rescue SystemCallError
        new("") # Bundler reports it.
      end

      attr_reader :stored, :text

      # The path that Bundler is writing to at this moment, or nil.
      attr_reader :destination

      # For each built gem, the dependencies that #text has only on the section's word.
      attr_reader :guesses

      def initialize(bytes)
        @text = @stored = bytes.dup.force_encoding(Encoding::UTF_8)
        @guesses = {}
      end

      # Needs no native library.
      def lists_plugin? = stored.b.include?("\n      #{NAME}")

      def translate(declarations)
        list = declarations.section&.list || Native::SectionList::EMPTY
        @text, @guesses = Native::StockLockfile.show(stored, list, declared: declarations.outside_section,
                                                                   running: VERSION)
      end

      def translated? = !text.equal?(stored)
      def parsed = @parsed ||= Native::Lockfile.new(text)

      # The block is Bundler's writing of the lockfile to +path+.
      def writing(path)
        @destination = path
        yield
      ensure
        @destination = nil
      end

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
