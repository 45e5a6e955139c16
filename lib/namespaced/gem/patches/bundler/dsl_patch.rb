# frozen_string_literal: true

module Namespaced
  module Gem
    # Turns a URI name into its plain name, and notes its source for the definition. See Declarations.
    module DslPatch
      def initialize
        Bundle.patch
        super
      end

      def namespaced = @namespaced ||= Declarations.new

      def gem(name, *arguments)
        options = arguments.last.is_a?(Hash) ? arguments.last.transform_keys(&:to_s) : {}
        unless Gem.uri_like?(name)
          namespaced.plain(name, options["source"] || @source) unless options["type"] == :development
          return super
        end
        namespaced.uri(name, options["source"])&.then { |plain| super(plain, *arguments) }
      end

      def to_definition(*)
        Bundle.translating_errors do
          @gemspecs.each { |spec| SpecDependencies.flatten(spec) }
          namespaced.apply(@dependencies, @sources)
          super
        end
      end

      private

      # Where Bundler has this method, a gemspec's development dependencies come here and not to #gem.
      def add_dependency(name, *rest)
        Gem.uri_like?(name) ? namespaced.uri(name, nil)&.then { |plain| super(plain, *rest) } : super
      end
    end
  end
end
