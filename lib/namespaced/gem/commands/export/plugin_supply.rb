# frozen_string_literal: true

module Namespaced
  module Gem
    # Stock Bundler resolves a built gem's dependency on this plugin. This finds it a source that has a package for each
    # locked platform, or else writes a gemspec without files for it.
    class PluginSupply
      FOLDER = "vendor/#{NAME}".freeze

      def self.stand_in(gemfile) = ProjectFile.new("#{File.dirname(gemfile.path)}/#{FOLDER}/#{NAME}.gemspec")

      # +needed+ is whether the project has a built gem.
      def initialize(project, gemfile, needed:)
        @project = project
        @file = PluginSupply.stand_in(gemfile)
        @present = project.dependencies.find { |dependency| dependency.name == NAME }
        users = @present && !gemfile.code.exported_names.include?(NAME)
        @origin = needed && !users ? find(gemfile.code.pin[1]) : project.origins.default
      end

      # The Gemfile's line for it, or nil if it needs none.
      def line
        return if @origin == @project.origins.default

        "gem #{NAME.dump}, require: false, #{@origin.url ? "source: #{@origin.url.dump}" : "path: #{FOLDER.dump}"}\n"
      end

      # The stand-in, as it is to be.
      def file
        @file.text = (@file.original || Native::ExportSection.stand_in(VERSION) if @origin.local?)
        @file
      end

      # Bundler must resolve with the stand-in before it is written, so path sources for its folder read a copy.
      def preview
        return unless file.text && file.changed?

        copy = Pathname.new(Files.scratch_directory)
        copy.join(File.basename(file.path)).write(file.text)
        redirection = Module.new
        redirection.define_method(:path) { super().to_s == FOLDER ? copy : super() }
        ::Bundler::Source::Path.prepend(redirection)
      end

      private

      def find(pinned)
        return @project.origins.of(@present.source) if @present

        own = [*(Origin.at(pinned) if pinned), Origin::DEFAULT].map { |origin| @project.origins.normalize(origin) }
        written = @project.declarations.own_sources.map { |source| @project.origins.of(source) }
        (own | written).find { |origin| serves?(origin) } || Origin::LOCAL
      end

      def serves?(origin)
        specs = @project.set.listing_at(@project.session.trust.name(origin), NAME).specs(NAME)
        specs = specs.select { |spec| Native.satisfied?(Native::Gemspec::MARKER_REQUIREMENT, spec.version.to_s) }
        @project.definition.platforms.all? do |locked|
          specs.map { |spec| ::Gem::Platform.new(spec.platform) }.any? { |it| it == "ruby" || it =~ locked }
        end
      rescue Error, ::Bundler::BundlerError
        false
      end
    end
  end
end
