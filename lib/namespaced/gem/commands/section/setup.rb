# frozen_string_literal: true

module Namespaced::Gem
  module Commands
    # Gives a project its generated section, and locks it. Nothing is written here. Runs inside EmbeddedBundler.
    class Setup
      # The Drafts, with a section in the current format.
      attr_reader :drafts

      # What the user should know of the result.
      attr_reader :warnings

      # +places+ are the servers that the user has chosen, as Settings.stated has them.
      def initialize(gemfile, places = {})
        @gemfile = gemfile
        @warnings = []
        clean_up
        @earlier_files = EarlierFiles.new(gemfile)
        @borrowed = Settings.current.machine_places.except(*section.places.keys)
        state(@borrowed.merge(section.places), places)
        @drafts = Drafts.new(gemfile)
        drafts.gemfiles.each { |file| file.edit(&:with_guarded_statements) }
      end

      # The Native::Section of the draft.
      def section = @gemfile.code.section_or_new(:init)

      # The block gets that, and gives the new one.
      def edit_section
        edited = yield section
        @gemfile.edit { |code| code.with_section(edited) }
      end

      # Lets the section state +chosen+ in addition to +stated+.
      def state(stated, chosen)
        @gemfile.code.check_places(chosen)
        @borrowed = @borrowed.except(*chosen.keys)
        edit_section { |section| section.with_places(stated.merge(chosen)) }
      end

      # Each ProjectFile with its new text. +resolved+ is what Drafts#resolve gives.
      def locked_files(resolved)
        resolved.definitions.own.to_lock
        update = resolved.lockfile_writer.section_update
        drafts.lock(update.lockfile)
        warnings.concat(update.warnings)
        finish(update.files(@gemfile))
      end

      # The same, or those for the table alone if the project cannot be locked now. A conflict between origins is no
      # such case: stock Bundler would settle it in silence.
      def files
        locked_files(Bundle::BundleError.unwrapping { drafts.resolve })
      rescue Conflict
        raise
      rescue Error, Bundler::BundlerError => e
        warnings << "The project could not be locked, so the section lists no further gems. Mend this, and run " \
                    "`gem namespaced init` again:\n#{e.message.strip}"
        files_with_table
      end

      private

      # Mends a section that a merge has damaged, and takes out the line that loads the plugin.
      def clean_up
        text = Native::Gemfile.mend(@gemfile.path, @gemfile.text)
        @gemfile.text = text.sub(/^#{Regexp.escape(BootHook::GEMFILE_LINE)}\r?\n(\r?\n)?/, "")
      end

      def files_with_table
        parts = EmbeddedBundler.parts(drafts.read, nil)
        parts.local_sources.read_paths
        declarations = parts.declarations
        refuse_moves(declarations)
        edit_section { |section| Bundle::SectionNames.new(declarations).into(section, all: false) }
        finish(Bundle::StandIn.new(File.dirname(@gemfile.path)).files(section))
      end

      # Only a resolution can show that a short name still means the locked gem.
      def refuse_moves(declarations)
        locked = Native::Lockfile.new(drafts.lockfile&.text.to_s)
        declarations.uris.each { |uri| locked.check_locked(uri.dependency) }
      end

      # This machine's setting for a namespace stays in the section only if one of the project's names needs it.
      def drop_unused_places
        names = section.names
        unused = @borrowed.keys.reject { |namespace| names.any? { |name| name.include?("#{namespace}/") } }
        @borrowed = {}
        edit_section { |section| section.with_places(section.places.except(*unused)) }
      end

      def finish(section_files)
        drop_unused_places
        drafts.files | section_files | @earlier_files.removals(drafts.lockfile&.text.to_s)
      end
    end
  end
end
