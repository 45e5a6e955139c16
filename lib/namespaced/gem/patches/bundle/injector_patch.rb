# frozen_string_literal: true

module Namespaced
  module Gem
    # `bundle add` writes a URI name into the Gemfile once, and `bundle remove` finds it in any spelling. These methods
    # are private, but a Gemfile may load the plugin only after the public ones have begun.
    module InjectorPatch
      private

      def append_to(path, lines, ...) = GemfileEdit.append(path, lines) || super(path, lines, ...)

      def remove_gems_from_dependencies(builder, names, ...)
        @namespaced = builder.namespaced_declarations
        super(builder, names.map { |name| GemfileEdit.plain_name(@namespaced, name) }, ...)
      end

      def remove_gems_from_gemfile(names, path, ...)
        GemfileEdit.without(@namespaced, names, path) || super(names, path, ...)
      end
    end
  end
end
