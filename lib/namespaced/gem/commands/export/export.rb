# frozen_string_literal: true

module Namespaced
  module Gem
    # A project as stock Bundler is to have it. Nothing is written here.
    class Export
      def initialize(gemfile)
        @gemfile = gemfile
        ::Bundler.configure
        @listed = ExportSection.names(gemfile.text)
        @project = resolve_with_plugin
        @section = ExportSection.new(@project, @listed)
      end

      # Whether the Gemfile has no URI name, and the section that its gems call for.
      def current?
        @project.declarations.uris.empty? && @section.obstacles.empty? &&
          ExportSection.within(@gemfile.text) == @section.to_s
      end

      # Each ProjectFile with its new text. Raises if anything cannot be converted.
      def files
        gemfiles = converted
        definition = unfrozen { define(gemfiles.transform_keys(&:path), exported: true) }
        refuse(@section.obstacles + leftovers(definition.namespaced_watch.declarations))
        gemfiles.merge(ProjectFile.new(::Bundler.default_lockfile) => unfrozen { lockfile_text(definition) })
      end

      private

      def unfrozen(&) = ::Bundler.settings.temporary(frozen: false, deployment: false, &)

      # An earlier section holds its gems at their locked versions, unless it no longer fits the gems that it was for.
      def resolve_with_plugin
        resolve(@gemfile.text)
      rescue ::Bundler::BundlerError
        raise if @listed.empty?

        resolve(ExportSection.without(@gemfile.text))
      end

      def resolve(text)
        unfrozen do
          definition = define({ @gemfile.path => text }, exported: false)
          project = definition.namespaced_watch.engage
          definition.namespaced_outdate
          definition.resolve_remotely!
          project
        end
      end

      # +drafts+ stand in for the files of those paths.
      def define(drafts, exported:)
        builder = ::Bundler::Dsl.new
        builder.namespaced_declarations.exported = exported
        builder.define_singleton_method(:eval_gemfile) do |path, text = nil|
          super(path, drafts[Pathname.new(path).expand_path(@gemfile&.parent).to_s] || text)
        end
        builder.eval_gemfile(@gemfile.path)
        builder.to_definition(::Bundler.default_lockfile, {})
      end

      def converted
        local = @project.dependencies.select { |dependency| dependency.source.is_a?(::Bundler::Source::Path) }
        paths = @project.declarations.gemfiles.map(&:to_s).uniq - [@gemfile.path]
        others = paths.map { |path| ProjectFile.new(path) }
        texts = [@gemfile, *others].to_h { |file| [file, GemCalls.new(file.text).without_uri_names(local.map(&:name))] }
        lines = GemfileLines.new(ExportSection.without(texts[@gemfile]))
        lines.remove
        parts = [lines.text, @section.pins, @section.to_s]
        parts = parts.map { |part| part.b.rstrip.force_encoding(Encoding::UTF_8) }.reject(&:empty?)
        texts.merge(@gemfile => "#{parts.join("\n\n")}\n")
      end

      def leftovers(declarations)
        declarations.uris.map do |uri|
          origin = @project.declarations.named(uri.name).origin
          line = "gem #{uri.name.dump}, source: #{origin.url.dump}"
          written = declarations.gemfiles.map(&:to_s).include?(uri.location.path)
          next "#{uri.location.path} computes the name #{uri.written}. Write: #{line}" if written

          "A gemspec names #{uri.written}. Write spec.add_development_dependency #{uri.name.dump} there, " \
            "and in the Gemfile: #{line}"
        end
      end

      def refuse(problems)
        raise Error, "Nothing was changed. #{["This cannot be exported:", *problems].join("\n  ")}" if problems.any?
      end

      def lockfile_text(definition)
        @section.built_gems.each do |gem|
          published = gem.dependencies.select { |dependency| dependency.runtime? && !dependency.named? }
          definition.namespaced_watch.lock.spec_for(gem)&.dependencies&.replace(published.map(&:to_plain))
        end
        definition.namespaced_outdate
        refuse(differences(definition))
        definition.to_lock
      end

      def differences(definition)
        project = definition.namespaced_watch.engage
        project.sources.remote!
        if @section.built_gems.any? && project.set.index(project.global).listed(NAME).empty?
          built = @section.built_gems.first
          return ["Stock Bundler installs #{NAME} with #{built.name}, so put it on the default source."]
        end

        missing = summary(@project) - summary(project, definition.resolve_remotely!)
        missing.map do |name, version, origin|
          "Stock Bundler would not take #{origin.label(name)} #{version}. Write: #{pin(name, version, origin)}"
        end
      end

      def summary(project, specs = project.definition.resolve)
        needed = specs.select { |spec| @section.reached?(spec.name) }
        needed.map { |spec| [spec.name, spec.version, project.origins.of(spec.source)] }.uniq
      end

      def pin(name, version, origin)
        "gem #{name.dump}, #{version.to_s.dump}#{", source: #{origin.url.dump}" if origin.url}"
      end
    end
  end
end
