# frozen_string_literal: true

module Namespaced::Gem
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

    # Writes all of +files+ or none. A folder goes with its last file.
    def self.write_all(files)
      Native.write_files(files.map { |file| [file.path, file.original, file.text] })
      folders = files.reject(&:text).map { |file| File.dirname(file.path) }
      folders.uniq.each { |folder| Dir.rmdir(folder) if Dir.empty?(folder) }
    end

    def self.removed(path) = new(path).tap { |file| file.text = nil }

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

    # +message+ with the line numbers that the file has on disk, in place of those of its new text.
    def relocate(message)
      message.gsub(/(?<=#{Regexp.escape(path)}:)\d+/) do |line|
        Native::Gemfile.line_before(original.to_s, text.to_s, line.to_i)
      end
    end

    def diff = Native::Gemfile.diff(path.delete_prefix("#{Dir.pwd}/"), original.to_s, text.to_s)
  end
end
