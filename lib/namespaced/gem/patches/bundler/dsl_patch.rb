# frozen_string_literal: true

module Namespaced
  module Gem
    # Turns a URI name into its plain name, and notes the rest in the Gemfile's Declarations.
    module DslPatch
      def initialize(...)
        BundlerSeams.patch_definition
        super
        Settings.stated = {} if Seams.loaded?(Gem, :Settings)
      end

      def namespaced_declarations = Declarations.of(@sources, @gemfiles)

      # The Gemfile's own words for the server of its short names, or of those in one namespace.
      def namespaced_server(url, options = {}) = namespaced_declarations.add_server(url, options[:for])

      ruby2_keywords def gem(name, *arguments)
        options = arguments.last.is_a?(Hash) ? arguments.last.transform_keys(&:to_s) : {}
        plain = namespaced_declarations.add(name, options, @source)
        super(plain, *arguments) if plain || !name
      end

      ruby2_keywords def plugin(*arguments)
        namespaced_declarations.installs_plugin = true if arguments.first == NAME
        super
      end

      private

      # Where Bundler has this method, a gemspec's development dependencies come here and not to #gem.
      def add_dependency(name, ...)
        plain = Gem.uri_like?(name) ? namespaced_declarations.add(name, {}, nil) : name
        super(plain, ...) if plain
      end
    end
  end
end
