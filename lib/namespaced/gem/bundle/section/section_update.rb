# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # A project's Gemfile section, stand-in and lockfile, as they are to be stored after a resolution.
    class SectionUpdate
      # +resolved_text+ is the lockfile as Bundler has written it under the plugin.
      def initialize(project, resolved_text)
        @project = project
        @section = project.declarations.section
        @stand_in = StandIn.new(@section.folder)
        @names = SectionNames.new(project.declarations)
        @stock = translate(resolved_text)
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

      # Writes the lockfile to +path+ together with the section, if that has changed. The Gemfile is read anew,
      # because `bundle add` has edited it.
      def write(path)
        return unless lockfiles.serves?(path)

        changed = files(ProjectFile.new(@section.file.path)).select(&:changed?)
        return if changed.empty?

        lock = ProjectFile.new(path).tap { |file| file.rewrite(lockfile) }
        ProjectFile.write_all([*changed, *(lock unless Native::StockLockfile.same?(lock.original.to_s, lockfile))])
        warnings.each { |line| @project.session.notice_once(line, :warning) }
      end

      private

      def declarations = @project.declarations
      def origins = @project.origins
      def specs = @project.definition.resolve
      def lockfiles = @lockfiles ||= SectionLockfiles.new(@section)

      def translate(text)
        Native::StockLockfile.new(
          text, **declarations.outside_section,
          built: BuiltReleases.new(@project).among(specs), default: origins.declared.global, namespaces:,
          in_gemspecs: @names.needed_by_gemspecs, settings: Settings.current, running: VERSION,
          previous: [@project.lockfile.stored, @section.list], stand_in: [@stand_in.locked_folder, @stand_in.text]
        )
      end

      def updated(section)
        section = section.with_list(@stock.list, **lockfiles.names)
        section = section.with_private(section.private.select { |origin| origins.named?(origin) })
        section = @names.into(section, all: lockfiles.others.empty?)
        cooldowns = origins.cooldowns
        cooldowns ? section.with_cooldowns(cooldowns, cooldowns[origins.default]) : section
      end

      def gem_sources = @project.sources.non_global_rubygems_sources

      def namespaces
        gem_sources.select { |source| listable?(source) }.map { |source| origins.of(source) }
      end

      def listable?(source) = origins.ours?(source) || (origins.of(source).namespace? && !login?(source))
      def login?(source) = source.remotes.any?(&:userinfo)

      def unreadable_releases
        remote = specs.select { |spec| spec.source.is_a?(Bundler::Source::Rubygems) }
        raw = remote.select { |spec| @project.set.listing(origins.listed(spec.source)).described(spec)&.uri_names? }
        raw.map do |spec|
          "#{origins.of(spec.source).label(spec.name)} #{spec.version} has URI names in its index entry, so every " \
            "machine needs the plugin until its author builds it with #{NAME}."
        end
      end

      def sources_with_credentials
        gem_sources.select { |source| origins.ours?(source) && login?(source) }.map do |source|
          "Bundler takes #{origins.of(source)} with credentials for a second source, so every machine needs the " \
            "plugin. Move them from the Gemfile to `bundle config`."
        end
      end
    end
  end
end
