# frozen_string_literal: true

module Namespaced
  module Gem
    module RubyGems
      # Resolves `gem install -g` with a Plan when a namespace is involved. See GemDeps.
      module RequestSet
        def namespaced = @namespaced ||= GemDeps.new(self)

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

          stock = StockResolver.try(namespaced.options[:install_dir]) { super } unless namespaced.uri_names?
          stock ? stock.first : namespaced.fill.resolve
        end
      end
    end
  end
end
