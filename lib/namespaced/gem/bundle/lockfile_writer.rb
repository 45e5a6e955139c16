# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Gives the text that a managed project's lockfile is to have. It passes the audit first. If the Gemfile has a
    # section, the text is stock Bundler's form, and the section is brought up to date with it.
    class LockfileWriter
      # The SectionUpdate of the last #text, or nil.
      attr_reader :section_update

      # The block makes the SectionUpdate for a lockfile as Bundler has written it under the plugin.
      def initialize(gate:, lockfile:, declarations:, definitions:, source_list:, command:, session:, &update_for)
        @gate = gate
        @lockfile = lockfile
        @declarations = declarations
        @definitions = definitions
        @source_list = source_list
        @command = command
        @session = session
        @update_for = update_for
      end

      # The block gives the text as Bundler has it. It is given the last round, or nil.
      def text
        @source_list.drop_unused(@definitions.specs)
        @gate.check_resolution
        GemfileEdit.lift_added(@command.arguments) if @command.name == "add" && @command.uri_argument?
        suggest_init
        resolved_text = yield @definitions.last_round
        @definitions.instructions.check(resolved_text) if @definitions.last_round
        stored_form(resolved_text)
      end

      private

      def section = @declarations.section

      def stored_form(text)
        return @lockfile.stored.gsub("\r\n", "\n") if left_as_it_is?(text)
        return text unless section

        @section_update = @update_for.call(text)
        write_section if @lockfile.destination && !Bundler.frozen_bundle?
        section_update.lockfile
      end

      def write_section
        return unless section_update.write(@lockfile.destination)

        section_update.warnings.each { |line| @session.notice_once(line, :warning) }
      end

      # A list that is only behind is no reason to fail where nothing can be written.
      def left_as_it_is?(text)
        return false if !@lockfile.translated? || section_writable?
        return true if Bundler.frozen_bundle? && @definitions.current?

        Native::StockLockfile.same?(text, @lockfile.text)
      end

      def section_writable? = section && !Bundler.frozen_bundle? && File.writable?(section.file.path)

      # When the project gets its first source that only a URI name refers to.
      def suggest_init
        return if section || any_named?(@definitions.locked.gem_sources)
        return unless any_named?(@definitions.specs.map(&:source))

        @session.notice_once("Run `gem namespaced init` so that teammates and CI need only `bundle install`.")
      end

      def any_named?(sources) = sources.any? { |source| !@source_list.stock?(@source_list.origin_of(source)) }
    end
  end
end
