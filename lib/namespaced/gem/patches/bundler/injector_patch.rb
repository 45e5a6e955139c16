# frozen_string_literal: true

module Namespaced
  module Gem
    # `bundle add` writes the URI name into the Gemfile, and `bundle remove` finds it in any spelling.
    module InjectorPatch
      private

      def build_gem_lines(...)
        return super if @deps.none? { |dependency| Gem.uri_like?(dependency.name) }

        @deps, lines = GemfileEdit.lines(@deps) do |plain|
          @deps = plain
          super(...)
        end
        lines
      end

      def append_to(path, lines, ...)
        return super(path, lines, ...) if @deps.none? { |dependency| Gem.uri_like?(dependency.name) }

        GemfileEdit.append(path, lines)
      end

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
