# frozen_string_literal: true

module Namespaced::Gem
  module Commands
    # A project's Gemfile, the files that it evaluates and its lockfile, as a command is about to write them.
    # Runs inside EmbeddedBundler.
    class Drafts
      # +gemfile+ is the one with the section.
      attr_reader :gemfile, :gemfiles

      # nil if the Gemfile says that there is none.
      attr_reader :lockfile

      def initialize(gemfile)
        @gemfile = gemfile
        @gemfiles = [gemfile]
        dsl = read
        @gemfiles |= dsl.namespaced_declarations.files.all
        @lockfile = EmbeddedBundler.lockfile(dsl)&.then { |path| ProjectFile.new(path) }
      end

      def files = [*gemfiles, *lockfile]
      def read = EmbeddedBundler.read(gemfiles)

      # With +stock+, the plugin has no part in it.
      def definition(stock: false)
        path = Pathname.new("#{Files.scratch_directory}/Gemfile.lock")
        path.binwrite(lockfile.text) if lockfile&.text
        EmbeddedBundler.definition(read, path, stock:)
      end

      # The Bundle::Parts once the project is resolved, with every version kept that can be.
      def resolve
        parts = definition.namespaced_project.manage
        parts.source_list.go_online
        parts.resolver.resolve_again
        parts
      end

      # A lockfile stays as it is if only the versions of Bundler and Ruby differ.
      def lock(text)
        lockfile.rewrite(text) if lockfile && !Native::StockLockfile.same?(lockfile.text.to_s, text)
      end

      def refuse(problems, doing)
        raise Error, "Nothing was changed. #{["This cannot be #{doing}:", *problems].join("\n  ")}" if problems.any?
      end
    end
  end
end
