# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # The lockfiles that are written from the Gemfile with a section, as in a dual-boot project or a test matrix.
    class SectionLockfiles
      PATTERN = "{Gemfile*,gems*,gemfiles/*}.{lock,locked}"

      class << self
        # The paths of those that are to be found beside +gemfile+.
        def beside(gemfile)
          folder = File.dirname(gemfile)
          paths = Dir.glob(PATTERN, base: folder).map { |name| File.join(folder, name) }
          paths.select do |path|
            File.exist?(gemfile_of(path)) ? reads?(gemfile_of(path), gemfile) : File.dirname(path) == folder
          end
        end

        def gemfile_of(lockfile) = lockfile.sub(/\.locked\z/, ".rb").delete_suffix(".lock")
        def lockfile_of(path) = File.basename(path) == "gems.rb" ? path.sub(/rb\z/, "locked") : "#{path}.lock"

        # Whether the file at +path+ is +gemfile+, or evaluates it.
        def reads?(path, gemfile)
          name = Regexp.escape(File.basename(File.realpath(gemfile)))
          File.identical?(path, gemfile) || Files.read(path).to_s.match?(/eval.*#{name}(?![\w.])/)
        end
      end

      def initialize(section)
        @section = section
        @current = section.lockfile_name
        @usual = File.basename(SectionLockfiles.lockfile_of(File.realpath(section.file.path)))
      end

      def names = { current: @current, usual: @usual, others: }

      def others
        @others ||= begin
          found = SectionLockfiles.beside(@section.file.path).map { |path| File.basename(path) }
          (found | @section.content.lockfiles.select { |name| in_use?(name) }) - [@current]
        end
      end

      # False if the section would take the lockfile at +path+ for another. An application that has no section of its
      # own must not write its list into that of an engine.
      def serves?(path)
        known = File.join(@section.folder, @current)
        return !File.exist?(known) unless File.basename(path) == @current

        @current != @usual || File.identical?(File.dirname(path), @section.folder)
      end

      private

      # A lockfile may be kept out of the repository.
      def in_use?(name)
        folders = [".", *Dir.glob("*/", base: @section.folder)]
        folders.product([name, SectionLockfiles.gemfile_of(name)]).any? { File.exist?(File.join(@section.folder, *_1)) }
      end
    end
  end
end
