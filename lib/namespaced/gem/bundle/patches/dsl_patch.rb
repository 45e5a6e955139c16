# frozen_string_literal: true

require_relative "source_list_patch"

module Namespaced::Gem
  module Bundle
    # Turns a URI name into its plain name, and notes the rest in the Gemfile's Declarations.
    module DslPatch
      extend Patch

      patches "Bundler::Dsl"
      overrides gem: 1, to_definition: 2
      overrides path: 1, since: "2.6.7"

      # What loading a bundle asks of its list of sources.
      NEEDED = %i[path_sources git_sources rubygems_sources global_rubygems_source default_source
                  add_rubygems_source].freeze

      attr_accessor :namespaced_resolving

      def namespaced_declarations = @namespaced_declarations ||= Declarations.new(self, namespaced_sources, @gemfiles)

      def namespaced_declared? = !@namespaced_declarations.nil?

      # The Gemfile's own words for the server of its short names, or of those in one namespace.
      def namespaced_server(url, options = {})
        namespaced_declarations.servers.state(options[:for], :server, url, @gemfile)
      end

      # The gem source that a namespace stands for.
      def namespaced_source(url, options = {})
        namespaced_declarations.servers.state(options[:for], :source, url, @gemfile)
      end

      # The generated section calls this in place of its other lines.
      def namespaced_section
        namespaced_declarations.files.enter_section([caller_locations(1, 1).first.path, @gemfile])
      end

      # What each plain name's line says of its source.
      def namespaced_plain = @namespaced_plain ||= {}

      # From the first call on, its definition is known by them.
      def namespaced_sources
        @namespaced_sources ||= begin
          list = instance_variables.map { |name| instance_variable_get(name) }.grep(Bundler::SourceList).first
          list.extend(LaterSourceList) unless NEEDED.all? { |name| list.respond_to?(name) }
          list.extend(SourceListPatch).tap { list.namespaced_dsl = self }
        end
      end

      # In an update, Bundler 2.5 and 2.6 make a second definition, which works for the first.
      def namespaced_watched? = !namespaced_resolving

      # The block makes a definition. +arguments+ are what Bundler gives that.
      def namespaced_define(arguments, &)
        return Plugins.define(self, &) if self.class.name&.end_with?("Plugin::DSL")

        arguments.grep(Hash) { |unlock| Argument.make_plain(unlock[:gems]) if unlock[:gems] }
        path = arguments.find { |argument| argument.is_a?(String) || argument.respond_to?(:to_path) }
        Files.scratch_root unless path # bundler/inline may install in a child that leaves by exit!.
        project = Project.new(self, Lockfile.at(path), Command.current.dup, &)
        project.open(declared: namespaced_declared? || namespaced_unseen_uri_names?)
      end

      ruby2_keywords def gem(name, *arguments)
        namespaced_sources
        options = arguments.last.is_a?(Hash) ? arguments.last : {}
        unless GemName.uri_like?(name)
          namespaced_note_plain(name, options)
          return super
        end

        plain = namespaced_note_uri(name, options)
        super(plain, *arguments) if plain
      end

      # From Bundler 2.6.7, `gemspec` hands its spec to this method, and its development dependencies pass #gem by.
      ruby2_keywords def path(*arguments)
        spec = arguments[1]["gemspec"] if arguments[1].is_a?(Hash)
        if spec&.dependencies&.any? { |dependency| GemName.uri_like?(dependency.name) }
          uris = namespaced_declarations.uris
          OwnGemspec.new(spec).rename_development_dependencies { |name| uris.add(name, nil) }
        end
        super
      end

      def to_definition(...)
        namespaced_sources
        super
      end

      private

      def namespaced_source_option(options) = options["source"] || options[:source]

      def namespaced_note_plain(name, options)
        source = namespaced_source_option(options) || @source
        may_have_uri_line = source && namespaced_declared? && !namespaced_plain.key?(name)
        namespaced_declarations.uris.align(name, source) if may_have_uri_line
        namespaced_plain[name] = source unless options[:type] == :development
      end

      # Gives the plain name, or nil for a faulty one.
      def namespaced_note_uri(name, options)
        option = namespaced_source_option(options)
        plain = namespaced_declarations.uris.add(name, option)
        namespaced_declarations.uris.align(plain, option || @source) if namespaced_plain.key?(plain)
        plain
      end

      # Those that have passed #gem by: an argument's, or one above the line that loads the plugin.
      def namespaced_unseen_uri_names?
        dependencies.any? { |line| !namespaced_plain.key?(line.name) && GemName.uri_like?(line.name) }
      end

      apply
    end
  end
end
