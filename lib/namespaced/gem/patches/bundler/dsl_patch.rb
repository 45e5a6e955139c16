# frozen_string_literal: true

require_relative "../../loading/bundler/bundle_watch"

module Namespaced
  module Gem
    # Turns a URI name into its plain name, notes the rest in the Gemfile's Declarations, and puts the definition
    # under a BundleWatch.
    module DslPatch
      def namespaced_declarations = @namespaced_declarations ||= Declarations.new(self, @sources, @gemfiles)

      # The Gemfile's own words for the server of its short names, or of those in one namespace.
      def namespaced_server(url, options = {}) = namespaced_declarations.add_server(url, options[:for])

      # What each plain name's line says of its source.
      def namespaced_plain = @namespaced_plain ||= {}

      ruby2_keywords def gem(name, *arguments)
        options = arguments.last
        source = options["source"] || options[:source] if options.is_a?(Hash)
        if Gem.uri_like?(name)
          plain = namespaced_declarations.add(name, source)
          return plain && super(plain, *arguments)
        end
        namespaced_plain[name] = source || @source unless options.is_a?(Hash) && options[:type] == :development
        super
      end

      def to_definition(lockfile, unlock, ...)
        return BundlerPlugins.define(self) { super(lockfile, unlock, ...) } if self.class.name&.end_with?("Plugin::DSL")

        BundleArgument.make_plain(unlock[:gems]) if unlock.is_a?(Hash) && unlock[:gems]
        watch = BundleWatch.new(self, @sources, @lockfile.nil? ? lockfile : @lockfile)
        watch.define(declared: !@namespaced_declarations.nil?) { super(lockfile, unlock, ...) }
      end

      # From Bundler 4.1, a plugin is also a dependency of the bundle.
      ruby2_keywords def plugin(*arguments)
        super if BundlerPlugins.wanted?(*arguments)
      end

      private

      # Where Bundler has this method, a gemspec's development dependencies come here and not to #gem.
      def add_dependency(name, ...)
        plain = Gem.uri_like?(name) ? namespaced_declarations.add(name, nil) : name
        super(plain, ...) if plain
      end
    end
  end
end
