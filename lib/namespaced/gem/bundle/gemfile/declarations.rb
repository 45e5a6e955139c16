# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # What one Gemfile says about namespaces: its URI names, servers, overrides and section, and the path and git gems
    # that have to do with them. The Gemfile's lines fill it, and #prepare makes it ready for a definition.
    class Declarations
      WORDS = "your Gemfile"

      # Bundler's list of sources.
      attr_reader :sources

      # Its UriLines, GemfileFiles and GemfileServers.
      attr_reader :uris, :files, :servers

      # The Section, or nil.
      attr_reader :section

      # The sources that the user wrote out, and those together with the sources of the URI names.
      def blocks = @blocks ||= sources.rubygems_sources
      def own_sources = @own_sources ||= sources.rubygems_sources

      def initialize(dsl, sources, gemfiles)
        @dsl = dsl
        @sources = sources
        @files = GemfileFiles.new(dsl, gemfiles)
        @servers = GemfileServers.new(files)
        @uris = UriLines.new(dsl)
        @named = {}
        @restored = []
      end

      # Gives each URI name its source, and lets Bundler see the sources and gems of +lockfile+ as the plugin has them.
      def prepare(lockfile)
        apply
        lockfile.translate(self) if section || lockfile.lists_plugin?
        restore_sources(lockfile) if Native.available?
      end

      # Whether the Gemfile, or a source that only its lockfile has, shows a namespace.
      def namespaces? = uris.any? || overrides.uri_names.any? || @restored.any?

      def overrides = @overrides ||= @dsl.respond_to?(:namespaced_overrides) ? @dsl.namespaced_overrides : Overrides.new
      def dependencies = @dsl.dependencies

      # Bundler's dependency for +name+, or nil.
      def line(name) = (@lines ||= dependencies.to_h { |line| [line.name, line] })[name]

      # The dependency as its URI name has it, or nil for a plain name.
      def named(name) = @named[name]

      # Bundler's own comparison of two sources spells out the URLs of both, each time.
      def block?(source) = (@block_ids ||= identifiers(blocks)).key?(source.identifier)
      def own_source?(source) = (@own_ids ||= identifiers(own_sources)).key?(source.identifier)

      def written_urls = blocks.flat_map(&:remotes).map(&:to_s)

      # The path and git gems that have to do with namespaces, by name, as far as Bundler has read them.
      def gemspecs
        return @gemspecs if @readings == Gemspecs.readings

        @readings = Gemspecs.readings
        @named_origins = nil
        local_sources = sources.path_sources + sources.git_sources
        @gemspecs = local_sources.flat_map { |source| source.namespaced_gemspecs.to_a }.to_h
      end

      # A path or git gem with its namespace, which is that of its URI name or else its push host.
      def local(name) = named(name) || Dependency.unchecked(name, ">= 0", :runtime).at(PushHost.of(gemspecs[name]))

      # Whether a URI name, or a path or git gem, is at +origin+.
      def names?(origin)
        local_gems = gemspecs
        @named_origins ||= begin
          homes = local_gems.keys.map { |name| local(name).origin }.reject(&:default?)
          (uris.map { |uri| uri.dependency.origin } + homes).to_h { |named| [named, true] }
        end
        @named_origins.key?(origin)
      end

      # Those of the URI names, and of the gemspecs that the user can edit: a path gem's, or a local override's.
      def own_dependencies
        in_gemspecs = editable_gemspecs.flat_map { |spec| [local(spec.name), *LocalGem.new(spec).dependencies] }
        uris.map(&:dependency) + in_gemspecs
      end

      # The user's own lines and sources, for the translations of a lockfile.
      def outside_section
        lines = dependencies.map { |it| [it.name, it.groups.map(&:to_s), it.platforms.map(&:to_s), !it.source.nil?] }
        [lines, own_origins]
      end

      # The sources as the core sees them.
      def origins(lockfile)
        written = written_urls.map { |url| Origin.at(url) }
        Native::GemfileSources.new(global_origin, written, own_origins, lockfile.parsed)
      end

      # A new one, which has been told of every line.
      def router(origins, lockfile) = GemfileRouter.new(self, origins).build(lockfile)

      private

      def identifiers(list) = list.to_h { |source| [source.identifier, true] }
      def global_origin = SourceOrigin.place(sources.global_rubygems_source)
      def own_origins = own_sources.map { |source| SourceOrigin.of(source) }

      def apply
        uris.add_replacements(overrides.replacements)
        uris.check
        servers.apply
        @section = files.read_section
        place_uris
      end

      def place_uris
        uris.add_exported(section.content) if section
        uris.parse_again if servers.places.any?
        uris.assign_sources(blocks)
        @named = uris.to_h { |uri| [uri.name, uri.dependency] }
        @named_origins = @lines = nil
      end

      # Puts the sources that only dependencies name back among the Gemfile's.
      def restore_sources(lockfile)
        urls = lockfile.parsed.discovered(global_origin, own_origins)
        @restored = urls.map { |url| sources.add_rubygems_source("remotes" => url) }
      end

      def editable_gemspecs
        overridden = Bundler.settings.local_overrides.keys.filter_map { |name| line(name)&.source }
        editable = (sources.path_sources + overridden).grep(Bundler::Source::Path)
        editable.flat_map { |source| source.namespaced_gemspecs.to_h.values }
      end
    end
  end
end
