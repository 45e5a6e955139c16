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
      def self.write_all(files)
        begun = []
        Files.whole do
          files.each do |file|
            begun << file
            file.write
          end
        rescue Error => e
          begun.reverse_each(&:restore)
          raise Error, "#{e.message} Nothing was changed.", cause: nil
        end
      end

      def initialize(path)
        @path = path.to_s
        @text = @original = Files.read(@path)
        @created = []
      end

      def changed? = text&.b != original

      # Its text as a Native::Gemfile.
      def code
        raise Error, "#{path} is in UTF-16, which Bundler cannot read. Save it as UTF-8." if text.include?("\0")

        Native::Gemfile.new(path, text)
      end

      # The block gets the code, and gives the new text.
      def edit = self.text = yield(code)

      # As Bundler reads it.
      def draft = text.dup.force_encoding(Encoding::UTF_8)

      # Takes +lines+ with the line ends that the file has.
      def rewrite(lines)
        lines = lines.b.gsub("\r\n", "\n")
        self.text = original&.include?("\r\n") ? lines.gsub("\n", "\r\n") : lines
      end

      def diff
        name = path.delete_prefix("#{Dir.pwd}/")
        binary = [original, text].compact.any? { |bytes| bytes.include?("\0") }
        binary ? "Binary file #{name} differs\n" : Native::Gemfile.diff(name, original.to_s, text.to_s)
      end

      def write
        raise Errno::EACCES if original && !File.writable?(path)
        return Files.delete(path) unless text

        File.exist?(path) ? replace(File.realpath(path), text) : create(path, text)
      rescue SystemCallError => e
        raise Error, "#{path} cannot be written (#{e.message}). Check its owner and the disk.", cause: nil
      end

      # Takes back a #write, also one that has failed.
      def restore
        @created.each { |place| Files.remove_tree(place) }
        return if Files.read(path) == original

        File.exist?(path) ? replace(File.realpath(path), original) : create(path, original)
      end

      private

      # Only root can give a file away, and only the folder's owner can put another in its place.
      def replace(target, text)
        stat = File.stat(target)
        return File.binwrite(target, text) if stat.nlink > 1

        Files.replace(target) do |draft|
          File.binwrite(draft, text)
          File.chown(stat.uid, stat.gid, draft)
          File.chmod(stat.mode, draft)
        end
      rescue Errno::EPERM, Errno::EACCES, Errno::EBUSY
        File.binwrite(target, text)
      end

      # A folder if there is no +text+. Root's new files belong to the owner of the folder that they are in.
      def create(place, text = nil)
        parent = File.dirname(place)
        create(parent) unless File.exist?(parent)
        text ? Files.write(place, text) : Dir.mkdir(place)
        @created << place
        File.stat(parent).then { |stat| File.chown(stat.uid, stat.gid, place) } if Process.uid.zero?
      end
    end
  end
end
