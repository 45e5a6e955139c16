# frozen_string_literal: true

module Namespaced
  module Gem
    # What one Gemfile says about namespaces. Its URI names get their sources once it has been read to the
    # end, so that they share a source with a hand-written block for the same namespace, wherever that stands.
    class Declarations
      WORDS = "your Gemfile"

      # It starts the section that `gem namespaced export` writes.
      EXPORT_MARK = "# namespaced-gem export: begin"

      # +location+ is the line that declared it.
      UriName = Struct.new(:written, :dependency, :source_option, :location) do
        def name = dependency.name
      end

      # A Bundler::SourceList goes from the Gemfile to its definition, and carries these along.
      def self.of(source_list, gemfiles = [])
        source_list.instance_variable_get(:@namespaced) ||
          source_list.instance_variable_set(:@namespaced, new(gemfiles))
      end

      attr_reader :uris

      # The sources that the user wrote out, once #apply has run.
      attr_reader :blocks

      # Whether the Gemfile has Bundler install the plugin.
      attr_accessor :installs_plugin

      # The files that the Gemfile is read from.
      attr_reader :gemfiles

      attr_writer :exported

      def initialize(gemfiles)
        @uris = []
        @plain = {}
        @servers = {}
        @gemfiles = gemfiles
      end

      def exported?
        @exported = @gemfiles.any? { |file| Files.read(file)&.include?(EXPORT_MARK) } if @exported.nil?
        @exported
      end

      # Returns the plain name, or nil for a faulty one. Its error waits for #apply, because Bundler would print
      # the Gemfile's line with it, and that line may hold a password.
      def add(name, options, block_source)
        return add_plain(name, options, block_source) unless Gem.uri_like?(name)

        Patches.verify! if uris.empty?
        location = caller_locations(2, 1).first
        @uris << UriName.new(name, Dependency.parse(name), options["source"], location)
        uris.last.name
      rescue Error => e
        @error ||= e
        nil
      end

      def add_server(url, namespace)
        @servers = @servers.merge(namespace&.to_s => url.to_s)
        Settings.stated = @servers
      end

      # The dependency as its URI name has it, or nil for a plain name.
      def named(name) = @named&.[](name)

      # The declarations that +name+, plain or a URI in any spelling, stands for.
      def matching(name)
        return uris.select { |uri| uri.name == name } unless Gem.uri_like?(name)

        wanted = Dependency.parse(name)
        uris.select { |uri| uri.name == wanted.name && uri.dependency.origin == wanted.origin }
      end

      def apply(dependencies, sources)
        raise @error if @error

        @blocks ||= sources.rubygems_sources
        return if uris.empty?

        uris.each { |uri| settle(uri) }
        @named = uris.to_h { |uri| [uri.name, uri.dependency] }
        by_name = dependencies.group_by(&:name)
        uris.group_by(&:name).each { |name, same| assign(same, by_name.fetch(name, []), sources) }
      end

      private

      def add_plain(name, options, block_source)
        @plain[name] = options["source"] || block_source unless options["type"] == :development
        name
      end

      def settle(uri)
        uri.dependency = Dependency.parse(uri.written) unless @servers.empty?
        return if uri.source_option.nil? || Origin.at(uri.source_option.to_s) == uri.dependency.origin

        raise Error, "#{uri.dependency.label} says where it lives, so it cannot have another :source. " \
                     "Remove that option."
      end

      def assign(same, dependencies, sources)
        return if dependencies.empty? || dependencies.any? { |other| other.source.is_a?(::Bundler::Source::Path) }

        refuse_two_origins(same, sources) if same.size > 1 || @plain.key?(same.first.name)
        source = source_for(same.first.dependency.origin, sources)
        dependencies.each { |dependency| dependency.source = source }
      end

      def source_for(origin, sources)
        @sources ||= blocks.reject(&:multiple_remotes?).to_h { |source| [origin_of(source), source] }
        @sources[origin] ||= sources.add_rubygems_source("remotes" => origin.url)
      end

      def origin_of(source) = Origin.at((source.respond_to?(:remotes) ? source.remotes.first : source).to_s)

      def refuse_two_origins(same, sources)
        dependencies = same.map(&:dependency)
        name = same.first.name
        dependencies << Dependency.parse(name).at(plain_origin(name, sources)) if @plain.key?(name)
        claims = dependencies.map { |it| DependencyRequest.declared(it, it.origin, WORDS).claim }
        conflict = Native::Router.new(declared_in: :gemfile, history: Native::History.new).conflicts(claims).first
        raise Conflict, conflict.message if conflict
      end

      def plain_origin(name, sources)
        origin = origin_of(@plain[name] || sources.global_rubygems_source)
        @plain[name] || origin.namespace? ? origin : Origin::DEFAULT
      end
    end
  end
end
