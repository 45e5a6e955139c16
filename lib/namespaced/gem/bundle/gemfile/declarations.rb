# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # What one Gemfile says about namespaces. Its URI names get their sources once it has been read to the
    # end, so that they share a source with a hand-written block for the same namespace, wherever that stands.
    class Declarations
      WORDS = "your Gemfile"

      # +location+ is the line that declared it, and nil for one that `export` has made plain. For +seen_as+, see
      # GemfileEdit.
      UriName = Struct.new(:written, :dependency, :source_option, :location, :seen_as) do
        def name = dependency.name
      end

      attr_reader :uris, :sources

      # Its GemfileFiles and GemfileServers.
      attr_reader :files, :servers

      # The Section, or nil. It is known after #apply.
      attr_reader :section

      def initialize(dsl, sources, gemfiles)
        @dsl = dsl
        @sources = sources
        @files = GemfileFiles.new(dsl, gemfiles)
        @servers = GemfileServers.new(files)
        @uris = []
      end

      def overrides = @overrides ||= @dsl.respond_to?(:namespaced_overrides) ? @dsl.namespaced_overrides : Overrides.new
      def dependencies = @dsl.dependencies

      # The sources that the user wrote out.
      def blocks = @blocks ||= sources.rubygems_sources

      # Those, and the sources of the URI names.
      def own_sources = @own_sources ||= sources.rubygems_sources

      # The user's own lines and sources, for the translations of a lockfile.
      def outside_section
        lines = dependencies.map { |it| [it.name, it.groups.map(&:to_s), it.platforms.map(&:to_s), !it.source.nil?] }
        { lines:, sources: own_sources.map { |source| origin_of(source) } }
      end

      # Returns the plain name, or nil for a faulty one. Its error waits for #apply, because Bundler would print
      # the Gemfile's line with it, and that line may hold a password.
      def add(name, source_option)
        location = caller_locations.find { |frame| !frame.path.start_with?(ROOT) }
        @uris << UriName.new(name, Dependency.parse(name), source_option, location)
        run = Command.current
        %w[add remove].include?(run.command) ? GemfileEdit.name_for(self, run.arguments) : uris.last.name
      rescue Error => e
        @error ||= e
        nil
      end

      # That of a URI name which asks for no gem. An error waits as in #add.
      def plain_name(name)
        Dependency.parse(name).name
      rescue Error => e
        @error ||= e
        NAME
      end

      # Bundler refuses a second line for a gem with another +source+, but a URI name has none yet. #apply judges them.
      def align(name, source)
        return if uris.none? { |uri| uri.name == name }

        source = Bundler::Source::Rubygems.new("remotes" => source) if source.is_a?(String)
        first = dependencies.find { |dependency| dependency.name == name }
        first.source = source if first && [first.source, source].compact.all?(Bundler::Source::Rubygems)
      end

      # The dependency as its URI name has it, or nil for a plain name.
      def named(name) = @named&.[](name)

      # The path and git gems that have to do with namespaces, by name, as far as Bundler has read them.
      def gemspecs
        @gemspecs = nil unless @readings == Gemspecs.readings
        @readings = Gemspecs.readings
        @gemspecs ||= (sources.path_sources + sources.git_sources).flat_map { _1.namespaced_gemspecs.to_a }.to_h
      end

      # A path or git gem with its namespace, which is that of its URI name or else its push host.
      def local(name) = named(name) || Dependency.unchecked(name, ">= 0", :runtime).at(PushHost.of(gemspecs[name]))

      def apply
        add_replacements unless @error
        dependencies.each { |dependency| rename(dependency) if GemName.uri_like?(dependency.name) }
        raise @error if @error

        servers.apply
        @section = files.read_section
        add_exported if section
        blocks
        uris.each { |uri| settle(uri) }
        @named = uris.to_h { |uri| [uri.name, uri.dependency] }
        by_name = dependencies.group_by(&:name)
        uris.group_by(&:name).each { |name, same| assign(same, by_name.fetch(name, [])) }
      end

      # Puts the sources that only dependencies name back among the Gemfile's, and returns them.
      def restore(lockfile)
        global = place_of(sources.global_rubygems_source)
        urls = lockfile.parsed.discovered(global, own_sources.map { |source| origin_of(source) })
        urls.map { |url| sources.add_rubygems_source("remotes" => url) }
      end

      # The sources as the core sees them.
      def origins(lockfile)
        written = blocks.flat_map(&:remotes).map { |remote| origin_of(remote) }
        own = own_sources.map { |source| origin_of(source) }
        Native::GemfileSources.new(place_of(sources.global_rubygems_source), written, own, lockfile.parsed)
      end

      # A new one, which has been told of every line.
      def router(origins, lockfile) = GemfileRouter.new(self, origins).build(lockfile)

      def origin_of(source) = Origin.at((source.respond_to?(:remotes) ? source.remotes.first : source).to_s)

      # The same, or the default origin for a source with several remotes.
      def place_of(source) = source.remotes.size > 1 ? Origin::DEFAULT : origin_of(source)

      private

      def add_exported
        written = uris.map(&:name)
        dependencies.each do |line|
          next if written.include?(line.name) || !line.source.is_a?(Bundler::Source::Rubygems)

          dependency = Dependency.parse(line.name).at(origin_of(line.source))
          uris << UriName.new(dependency.label, dependency) if section.content.exported?(dependency.origin)
        end
      end

      # A name that is not plain yet: a plugin's, an argument's, or one that this Bundler takes by another way.
      def rename(dependency)
        Plugins.refuse_name(dependency.name) if dependency.respond_to?(:plugin?) && dependency.plugin?
        known = uris.find { |uri| uri.seen_as == dependency.name }
        dependency.name = (known || uris.last).name if known || add(dependency.name, nil)
      end

      def add_replacements
        overrides.replacements.each do |name|
          @dsl.gem(name, require: false) if uris.none? { |uri| uri.name == plain_name(name) }
        end
      end

      def settle(uri)
        uri.dependency = Dependency.parse(uri.written) unless servers.places.empty?
        return if uri.source_option.nil? || Origin.at(uri.source_option.to_s) == uri.dependency.origin

        raise Error, "#{uri.dependency.label} says where it lives, so it cannot have another :source. " \
                     "Remove that option."
      end

      def assign(same, dependencies)
        return if dependencies.empty? || dependencies.any? { |other| other.source.is_a?(Bundler::Source::Path) }

        Native::Router.check_lines([*same.map(&:dependency), *plain_line(same.first.name)], WORDS)
        source = source_for(same.first.dependency.origin)
        dependencies.each { |dependency| dependency.source = source }
      end

      # A hand-written block, or else a new source.
      def source_for(origin)
        (@by_origin ||= {})[origin] ||= begin
          named = uris.map { |uri| uri.dependency.origin }
          at, url = Native::GemfileSources.serving(origin, blocks.map { |source| place_of(source) }, named)
          at ? blocks[at] : sources.add_rubygems_source("remotes" => url)
        end
      end

      def plain_line(name)
        source = @dsl.namespaced_plain.fetch(name) { return }
        origin = origin_of(source || sources.global_rubygems_source)
        Dependency.parse(name).at(source || origin.namespace? ? origin : Origin::DEFAULT)
      end
    end
  end
end
