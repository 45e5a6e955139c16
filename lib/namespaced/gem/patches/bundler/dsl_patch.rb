# frozen_string_literal: true

require_relative "../../loading/bundler/bundle_watch"

module Namespaced
  module Gem
    # Turns a URI name into its plain name, and notes the rest in the Gemfile's Declarations.
    module DslPatch
      # What loading a bundle asks of its list of sources.
      NEEDED = %i[path_sources git_sources rubygems_sources global_rubygems_source default_source
                  add_rubygems_source].freeze

      class << self
        # The last one that was given a gem, which spares a search.
        attr_accessor :latest

        # The Bundler::Dsl whose sources are among +parts+, or nil.
        def owner_of(parts)
          owns = ->(dsl) { dsl&.namespaced_owns?(parts) }
          owns.call(latest) ? latest : ObjectSpace.each_object(::Bundler::Dsl).find(&owns)
        end
      end

      attr_accessor :namespaced_resolving

      def namespaced_declarations = @namespaced_declarations ||= Declarations.new(self, namespaced_sources, @gemfiles)

      # The Gemfile's own words for the server of its short names, or of those in one namespace.
      def namespaced_server(url, options = {}) = namespaced_declarations.add_server(url, options[:for])

      # What each plain name's line says of its source.
      def namespaced_plain = @namespaced_plain ||= {}

      def namespaced_sources
        @namespaced_sources ||= begin
          list = instance_variables.map { |name| instance_variable_get(name) }.grep(::Bundler::SourceList).first
          list.extend(LaterSourceList).namespaced_dsl = self unless NEEDED.all? { |name| list.respond_to?(name) }
          list
        end
      end

      def namespaced_owns?(parts) = !namespaced_resolving && parts.include?(namespaced_sources)

      # The block makes a definition of +parts+.
      def namespaced_define(parts, &)
        return BundlerPlugins.define(self, &) if self.class.name&.end_with?("Plugin::DSL")

        parts.grep(Hash) { |unlock| BundleArgument.make_plain(unlock[:gems]) if unlock[:gems] }
        lockfile = parts.find { |part| part.is_a?(String) || part.respond_to?(:to_path) }
        unseen = dependencies.map(&:name) - namespaced_plain.keys
        declared = @namespaced_declarations || unseen.any? { |name| Gem.uri_like?(name) }
        BundleWatch.new(self, namespaced_sources, lockfile).define(declared:, &)
      end

      ruby2_keywords def gem(name, *arguments)
        DslPatch.latest = self
        options = arguments.last
        source = options["source"] || options[:source] if options.is_a?(Hash)
        if Gem.uri_like?(name)
          plain = namespaced_declarations.add(name, source)
          return plain && super(plain, *arguments)
        end
        namespaced_plain[name] = source || @source unless options.is_a?(Hash) && options[:type] == :development
        super
      end

      # From Bundler 4.1, a plugin is also a dependency of the bundle.
      ruby2_keywords def plugin(*arguments)
        super if BundlerPlugins.wanted?(*arguments)
      end

      private

      # Where Bundler has this method, a gemspec's development dependencies come here and not to #gem.
      def add_dependency(name, ...)
        DslPatch.latest = self
        plain = Gem.uri_like?(name) ? namespaced_declarations.add(name, nil) : name
        super(plain, ...) if plain
      end
    end
  end
end
