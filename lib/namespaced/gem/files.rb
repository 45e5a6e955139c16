# frozen_string_literal: true

module Namespaced::Gem
  # File helpers that do without fileutils and tmpdir, which are default gems.
  module Files
    class << self
      def read(path)
        File.binread(path)
      rescue SystemCallError
        nil
      end

      def write(path, bytes) = replace(path) { |draft| File.binwrite(draft, bytes) }
      def copy(from, to) = replace(to) { |draft| IO.copy_stream(from, draft) }

      def delete(path)
        File.delete(path)
      rescue Errno::ENOENT
        nil
      end

      # The path of the Gemfile that Bundler would use in +directory+, or nil.
      def gemfile(directory = ".")
        chosen = ENV.fetch("BUNDLE_GEMFILE", "")
        return File.expand_path(chosen) unless chosen.empty?

        directory = File.expand_path(directory)
        found = %w[gems.rb Gemfile].map { |name| File.join(directory, name) }.find { |path| File.file?(path) }
        parent = File.dirname(directory)
        found || (gemfile(parent) unless parent == directory)
      rescue Errno::ENOENT
        nil # The working folder is gone.
      end

      def make_directory(path, mode = 0o777)
        return path if File.directory?(path)

        make_directory(File.dirname(path))
        Dir.mkdir(path, mode)
        path
      rescue Errno::EEXIST
        File.directory?(path) ? path : raise
      end

      # Runs the block while no other process or thread holds +path+, and leaves no file behind.
      def lock(path)
        make_directory(File.dirname(path))
        file = acquire(path)
        yield
      ensure
        delete(path) if file && !Gem.win_platform? # Windows cannot delete an open file.
        file&.close
      end

      # A private directory that is removed when this process ends.
      def scratch_directory
        make_directory(File.join(make_directory(scratch_root, 0o700), unique))
      end

      # Chooses the folder for those. A child that is forked afterwards shares it, and need not clean up.
      def scratch_root
        @scratch_root ||= begin
          places = [*ENV.values_at("TMPDIR", "TMP", "TEMP").compact, "/tmp", "."]
          path = File.expand_path("#{NAME}-#{unique}", places.find { File.directory?(_1) && File.writable?(_1) })
          owner = Process.pid
          at_exit { Native.remove_tree(path) if Process.pid == owner && File.exist?(path) }
          path
        end
      end

      # A name that no other process chooses.
      def unique = Random.urandom(8).unpack1("H*")

      private

      # Yields a path to write to, then puts that file at +path+ in one step.
      def replace(path)
        draft = File.join(make_directory(File.dirname(path)), ".#{File.basename(path)}.#{unique}")
        yield draft
        done = File.rename(draft, path)
      ensure
        delete(draft) if draft && !done
      end

      # The last holder deletes the file, so a lock counts only if its file is still in place.
      def acquire(path)
        loop do
          file = File.open(path, File::RDWR | File::CREAT, 0o666)
          file.flock(File::LOCK_EX)
          return file if File.identical?(file, path)

          file.close
        end
      end
    end
  end
end
