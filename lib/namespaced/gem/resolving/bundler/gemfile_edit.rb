# frozen_string_literal: true

module Namespaced
  module Gem
    # What `bundle add` and `bundle remove` need to know about URI names.
    module GemfileEdit
      class << self
        # The Gemfile's lines for +dependencies+. The block gives Bundler's lines for their plain forms.
        def lines(dependencies)
          written = dependencies.reject { |dependency| declared?(dependency) }
          plain_lines = yield written.map { |dependency| plain_copy(dependency) }
          rests = plain_lines.lines.map { |line| line.sub(/\Agem "[^"]*"/, "") }
          [written, written.zip(rests).map { |dependency, rest| "gem #{dependency.name.dump}#{rest}" }.join]
        end

        def plain_name(declarations, name)
          return name unless Gem.uri_like?(name)

          matching(declarations, name).first&.name || Native.shown(name)
        end

        def append(path, lines)
          BundleError.translating { ProjectFile.new(path).tap { |file| file.edit { |code| code.append(lines) } }.write }
        end

        # The text of the Gemfile at +path+ without those gems in any spelling, or nil if all have plain names.
        def without(declarations, names, path)
          written = declarations ? names.flat_map { |name| matching(declarations, name).map(&:written) } : []
          BundleError.translating { ProjectFile.new(path).code.without_gems(names + written) } if written.any?
        end

        private

        def matching(declarations, name) = BundleError.translating { declarations.matching(name) }

        def plain_copy(dependency)
          copy = dependency.dup
          copy.name = BundleError.translating { Dependency.from(dependency).name }
          copy
        end

        def declared?(dependency)
          return false unless Gem.uri_like?(dependency.name)

          definition = ::Bundler.definition
          matching(definition.namespaced_watch.declarations, dependency.name).any? &&
            definition.dependencies.include?(plain_copy(dependency))
        end
      end
    end
  end
end
