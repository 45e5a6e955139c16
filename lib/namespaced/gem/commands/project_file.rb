# frozen_string_literal: true

module Namespaced
  module Gem
    # A Gemfile or a lockfile that a command rewrites, with its own line ends and permissions.
    class ProjectFile
      attr_reader :path

      def self.gemfile
        path = Files.gemfile
        unless File.file?(path.to_s)
          raise Error, "There is no Gemfile here. Run this in a project, or run `bundle init` first."
        end

        new(path)
      end

      def initialize(path)
        @path = path.to_s
        @original = Files.read(@path).to_s
        raise Error, "#{@path} is in UTF-16, which Bundler cannot read. Save it as UTF-8." if @original.include?("\0")
      end

      # With LF line ends.
      def text = @original.gsub("\r\n", "\n").force_encoding(Encoding::UTF_8)

      # True if the file has changed.
      def write(text)
        return false if text.b == self.text.b

        target = File.exist?(path) ? File.realpath(path) : path
        Files.replace(target) do |draft|
          File.binwrite(draft, @original.include?("\r\n") ? text.b.gsub("\n", "\r\n") : text)
          File.chmod(File.stat(target).mode, draft) if File.exist?(target)
        end
        true
      rescue SystemCallError => e
        raise Error, "#{path} cannot be written (#{e.message}). Run this as its owner.", cause: nil
      end
    end
  end
end
