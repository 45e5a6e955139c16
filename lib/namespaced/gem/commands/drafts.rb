# frozen_string_literal: true

module Namespaced
  module Gem
    # A project's Gemfile, the files that it evaluates and its lockfile, as a command is about to write them.
    # Runs inside EmbeddedBundler.
    class Drafts
      attr_reader :gemfile, :gemfiles
      # nil if the Gemfile says that there is none.
      attr_reader :lockfile

      def initialize(gemfile)
        @gemfile = gemfile
        @gemfiles = [gemfile]
        dsl = read
        others = dsl.namespaced_declarations.gemfiles.map { |path| File.expand_path(path) }
        others.reject! { |path| File.identical?(path, gemfile.path) }
        @gemfiles += others.uniq.map { |path| ProjectFile.new(path) }
        @lockfile = EmbeddedBundler.lockfile(dsl)&.then { |path| ProjectFile.new(path) }
      end

      def files = [*gemfiles, *lockfile]
      def read = EmbeddedBundler.read(gemfiles.to_h { |file| [file.path, file.draft] })

      # With +exported+, the Gemfile counts as listing what its gems name. With +stock+, the plugin has no part.
      def definition(exported:, stock: false, locked: lockfile&.text)
        dsl = read
        dsl.namespaced_declarations.exported = exported
        dsl.namespaced_declarations.exported_names = gemfile.code.exported_names
        path = Pathname.new("#{Files.scratch_directory}/Gemfile.lock")
        path.binwrite(locked) if locked
        EmbeddedBundler.definition(dsl, path, stock:)
      end

      # A sentence for each thing that the audit finds wrong with that lockfile.
      def faults(exported:, locked: lockfile&.text)
        verification = Verification.new(definition(exported:, locked:).namespaced_watch, local: false)
        verification.findings.select(&:error?).map(&:problem).uniq
      end

      # Other lockfiles beside the Gemfile that are written from it too, as in a dual-boot project.
      def other_lockfiles
        Native.lockfiles_of(gemfile.path).map { |name| File.join(File.dirname(gemfile.path), name) } - [lockfile&.path]
      end

      def refuse(problems, doing)
        raise Error, "Nothing was changed. #{["This cannot be #{doing}:", *problems].join("\n  ")}" if problems.any?
      end
    end
  end
end
