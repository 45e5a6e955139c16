# frozen_string_literal: true

module Namespaced
  module Gem
    # A project as stock Bundler is to have it. Nothing is written here.
    class Export
      def initialize(gemfile)
        @drafts = Drafts.new(gemfile)
        @gemfile = gemfile
        @project = resolve_with_plugin
        @section = ExportSection.of(@project, gemfile.code)
        @plugin = PluginSupply.new(@project, gemfile, needed: @section.built_gems?)
      end

      # Each ProjectFile with its new text. Raises if anything cannot be converted. A project that is exported
      # already may have the lines from `init` for its own use, which a +check+ allows.
      def files(check:)
        refuse(@section.obstacles + unseen)
        convert(keep_init: check && @project.declarations.uris.empty?)
        @plugin.preview
        refuse(leftovers(@drafts.definition(exported: true).namespaced_watch.declarations))
        lock if changed? || @drafts.faults(exported: true).any? || !@drafts.lockfile&.original
        refuse(stock_faults + other_sides)
        [*@drafts.files, @plugin.file, *(loader if changed?)]
      end

      private

      def refuse(problems) = @drafts.refuse(problems, "exported")

      # An earlier section holds its gems at their locked versions, unless it no longer fits the gems that it was for.
      def resolve_with_plugin
        resolve
      rescue ::Bundler::BundlerError
        raise unless @gemfile.code.section(:export)

        @gemfile.edit { |code| code.without_section(:export) }
        resolve
      end

      def resolve
        project = @drafts.definition(exported: false).namespaced_watch.engage
        project.sources.remote!
        project.resolve_again
        @resolved = project.definition.to_lock
        project
      end

      # What a name brings with it is known only where its line has run.
      def unseen
        run = @project.declarations.uris.group_by { |uri| File.expand_path(uri.location.path) }
        @drafts.gemfiles.flat_map do |file|
          lines = run.fetch(file.path, []).map { |uri| [uri.written, uri.location.lineno] }
          skipped = file.code.skipped_calls(lines) + unread_files(file)
          skipped.map { |name, line| "#{file.path}:#{line} does not run here, so what #{name} needs is unknown." }
        end
      end

      def unread_files(file)
        read = @drafts.gemfiles.map { |it| File.basename(it.path) }
        file.code.words("eval_gemfile").filter_map do |line, (name)|
          path = File.expand_path(name.to_s, File.dirname(file.path))
          next if read.include?(File.basename(path)) || !File.file?(path)

          [name, line] if ProjectFile.new(path).code.uri_names?
        end
      end

      def changed? = @drafts.gemfiles.any?(&:changed?)

      def convert(keep_init:)
        notes = ExportSection.notes(@project, @gemfile.code)
        local = @project.dependencies.select { |it| it.source.is_a?(::Bundler::Source::Path) }.map(&:name)
        unless keep_init
          @gemfile.edit { |code| code.without_section(:init) }
          @drafts.gemfiles.each { |file| file.edit { |code| code.without_uri_names(Settings.current, local) } }
        end
        @gemfile.edit { |code| code.append(@section.pins) } unless @section.pins.empty?
        lines = @section.text(notes, @plugin.line.to_s)
        @gemfile.edit { |code| lines.empty? ? code.without_section(:export) : code.with_section(:export, lines) }
      end

      def leftovers(declarations)
        declarations.uris.map do |uri|
          line = "gem #{uri.name.dump}, source: #{@project.declarations.named(uri.name).source.dump}"
          gemspec = gemspec_with(uri.name) if @drafts.gemfiles.none? { |file| file.path == uri.location.path }
          place = "#{uri.location.path}:#{uri.location.lineno}"
          next "#{place} computes the name #{uri.written}. Write: #{line}" unless gemspec

          "#{gemspec.loaded_from} names #{uri.written}. Write spec.add_development_dependency #{uri.name.dump} " \
            "there, and in the Gemfile: #{line}"
        end
      end

      def gemspec_with(name)
        @project.declarations.gemspecs.values.find { |spec| SpecDependencies.names(spec).include?(name) }
      end

      # It starts from the lockfile that the plugin has resolved, so that each version is kept.
      def lock
        definition = @drafts.definition(exported: true, locked: @resolved)
        project = definition.namespaced_watch.engage
        project.sources.remote!
        refuse(differences(project, project.resolve_again))
        @drafts.lockfile&.rewrite(definition.to_lock)
      end

      def differences(project, specs)
        (summary(@project, @project.definition.resolve) - summary(project, specs)).map do |name, version, origin|
          "Stock Bundler would not take #{origin.label(name)} #{version}. " \
            "Write: gem #{name.dump}, #{version.to_s.dump}#{", source: #{origin.url.dump}" if origin.url}"
        end
      end

      def summary(project, specs)
        needed = specs.select { |spec| @section.reaches?(spec.name) }
        needed.map { |spec| [spec.name, spec.version, project.origins.of(spec.source)] }.uniq
      end

      # The audit of what Bundler alone makes of the new files.
      def stock_faults
        stock = @drafts.definition(exported: true, stock: true)
        stock.resolve_remotely!
        @drafts.faults(exported: true, locked: stock.to_lock).map { |problem| "With stock Bundler: #{problem}" }
      end

      # Their gems may need other lines, and only one lockfile is written.
      def other_sides
        return [] unless changed?

        others = @drafts.other_lockfiles.select do |path|
          @drafts.lockfile&.changed? || @drafts.definition(exported: false, locked: Files.read(path)).namespaced_watch
                                               .declarations.then { |it| it.sources.rubygems_sources != it.own_sources }
        end
        others.map { |path| "#{path} is locked from this Gemfile too, and would no longer fit it. Remove it first." }
      end

      # It goes with the last section that loads it.
      def loader
        return if Native.shares_loader?(@gemfile.path, Setup::LOADER)

        ProjectFile.new(File.join(File.dirname(@gemfile.path), Setup::LOADER)).tap { |file| file.text = nil }
      end
    end
  end
end
