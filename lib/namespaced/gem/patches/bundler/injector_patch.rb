# frozen_string_literal: true

module Namespaced
  module Gem
    # `bundle add` writes the URI name into the Gemfile, and `bundle remove` finds it in any spelling.
    module InjectorPatch
      private

      def build_gem_lines(*)
        return super if @deps.none? { |dependency| Gem.uri_like?(dependency.name) }

        written = @deps.reject { |dependency| already_declared?(dependency) }
        @deps = written.map { |dependency| plain_copy(dependency) }
        lines = super.lines.map { |line| line.sub(/\Agem "[^"]*"/, "") }
        written.zip(lines).map { |dependency, rest| "gem #{dependency.name.dump}#{rest}" }.join
      ensure
        @deps = written if written
      end

      def remove_gems_from_dependencies(builder, names, path)
        @spellings = builder.namespaced.uris
        plain = names.map { |name| Gem.uri_like?(name) ? declared(name).first&.name || Native.shown(name) : name }
        super(builder, plain, path)
      end

      def remove_gems_from_gemfile(names, path)
        super(names.flat_map { |name| [name, *declared(name).map(&:written)] }, path)
      end

      def declared(name)
        return @spellings.select { |uri| uri.name == name } unless Gem.uri_like?(name)

        wanted = Bundle.translating_errors { Dependency.parse(name) }
        @spellings.select { |uri| uri.name == wanted.name && Native.same_source?(uri.source, wanted.source) }
      end

      def plain_copy(dependency)
        dependency.dup.tap { |copy| copy.name = Bundle.translating_errors { Dependency.from(dependency).name } }
      end

      def already_declared?(dependency)
        return false unless Gem.uri_like?(dependency.name)

        @spellings = Declarations.of(::Bundler.definition.send(:sources)).uris
        declared(dependency.name).any? && ::Bundler.definition.dependencies.include?(plain_copy(dependency))
      end
    end
  end
end
