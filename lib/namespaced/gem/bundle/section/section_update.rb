# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # A project's Gemfile section, stand-in and lockfile, as they are to be stored after a resolution.
    class SectionUpdate
      # +resolved_text+ is the lockfile as Bundler has written it under the plugin. +built+ are the BuiltReleases.
      def initialize(resolved_text, built:, declarations:, lockfile:, definitions:, source_list:, sources:)
        @declarations = declarations
        @definitions = definitions
        @source_list = source_list
        @sources = sources
        @section = declarations.section
        @stand_in = StandIn.new(@section.folder)
        @names = SectionNames.new(declarations)
        @stock = translate(resolved_text, built.all, lockfile.stored)
      end

      def lockfile = @stock.text

      # The stand-in's files and +gemfile+, each a ProjectFile with its new text.
      def files(gemfile)
        section = updated(gemfile.code.section)
        gemfile.edit { |code| code.with_section(section) }
        [gemfile, *@stand_in.files(section, @stock.stand_in_version)]
      end

      # A sentence for each thing that stock Bundler cannot do with the result.
      def warnings = @stock.warnings + unreadable_releases + sources_with_credentials

      # Writes the lockfile to +path+ together with the section. False if that has not changed. The Gemfile is read
      # anew, because `bundle add` has edited it.
      def write(path)
        return false unless lockfiles.serves?(path)

        changed = files(ProjectFile.new(@section.file.path)).select(&:changed?)
        return false if changed.empty?

        ProjectFile.write_all([*changed, *changed_lockfile(path)])
        true
      end

      private

      def lockfiles = @lockfiles ||= SectionLockfiles.new(@section)
      def origin(source) = @source_list.origin_of(source)
      def login?(source) = source.remotes.any?(&:userinfo)

      def changed_lockfile(path)
        file = ProjectFile.new(path)
        file.rewrite(lockfile)
        Native::StockLockfile.same?(file.original.to_s, lockfile) ? [] : [file]
      end

      def translate(text, built, stored)
        Native::StockLockfile.new(
          text, [stored, @section.list], [@stand_in.locked_folder, @stand_in.text],
          declared: @declarations.outside_section, built:, default: @source_list.global_origin, namespaces:,
          in_gemspecs: @names.needed_by_gemspecs, settings: Settings.current, running: VERSION
        )
      end

      def updated(section)
        section = section.with_list(@stock.list, **lockfiles.names)
        section = section.with_private(section.private.select { |origin| @source_list.named?(origin) })
        section = @names.into(section, all: lockfiles.others.empty?)
        cooldowns = @source_list.cooldowns
        cooldowns ? section.with_cooldowns(cooldowns, cooldowns[@source_list.default]) : section
      end

      def namespaces = @source_list.others.select { |source| listable?(source) }.map { |source| origin(source) }
      def listable?(source) = @source_list.ours?(source) || (origin(source).namespace? && !login?(source))

      def unreadable_releases
        remote = @definitions.specs.select { |spec| spec.source.is_a?(Bundler::Source::Rubygems) }
        unreadable = remote.select { |spec| @sources.listed(spec.source).remote.described(spec)&.uri_names? }
        unreadable.map do |spec|
          "#{origin(spec.source).label(spec.name)} #{spec.version} has URI names in its index entry, so every " \
            "machine needs the plugin until its author builds it with #{NAME}."
        end
      end

      def sources_with_credentials
        @source_list.others.select { |source| @source_list.ours?(source) && login?(source) }.map do |source|
          "Bundler takes #{origin(source)} with credentials for a second source, so every machine needs the " \
            "plugin. Move them from the Gemfile to `bundle config`."
        end
      end
    end
  end
end
