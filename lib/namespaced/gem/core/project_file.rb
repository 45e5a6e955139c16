# frozen_string_literal: true

module Namespaced
  module Gem
    # A file that a command rewrites or removes. It keeps its owner and permissions, and a link to it stays a link.
    class ProjectFile
      attr_reader :path

      # The bytes on disk, or nil if there is no such file.
      attr_reader :original

      # The bytes that it is to have, or nil if it is to go.
      attr_accessor :text

      def self.gemfile
        path = Files.gemfile
        return new(path) if File.file?(path.to_s)

        raise Error, "There is no Gemfile here. Run this in a project, or run `bundle init` first."
      end

      # Writes all of +files+ or none.
      def self.write_all(files) = Native.write_files(files.map { |file| [file.path, file.original, file.text] })

      def initialize(path)
        @path = path.to_s
        @text = @original = Files.read(@path)
      end

      def changed? = text&.b != original

      def code = Native::Gemfile.new(path, text)

      # The block gets the code, and gives the new text.
      def edit = self.text = yield(code)

      # As Bundler reads it.
      def draft = text.dup.force_encoding(Encoding::UTF_8)

      # Takes +lines+ with the line ends that the file has.
      def rewrite(lines)
        lines = lines.b.gsub("\r\n", "\n")
        self.text = original&.include?("\r\n") ? lines.gsub("\n", "\r\n") : lines
      end

      def diff = Native::Gemfile.diff(path.delete_prefix("#{Dir.pwd}/"), original.to_s, text.to_s)
    end
  end
end
