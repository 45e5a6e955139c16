# frozen_string_literal: true

module Namespaced
  module Gem
    # Resolves `gem install -g` with a Plan when a namespace is involved. See GemDeps.
    module RequestSetPatch
      def namespaced = @namespaced ||= DependenciesFile.new(self)

      def install_from_gemdeps(options)
        namespaced.options = options
        super
      end

      def gem(name, *requirements)
        namespaced.ask(name, requirements)
        super
      end

      def resolve(*)
        return super unless namespaced.options

        stock = StockAttempt.try(namespaced.options[:install_dir]) { super } unless namespaced.uri_names?
        stock ? stock.first : namespaced.fill.resolve
      end
    end
  end
end
