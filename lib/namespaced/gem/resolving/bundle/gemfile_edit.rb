# frozen_string_literal: true

module Namespaced
  module Gem
    # What `bundle add` and `bundle remove` need to know about URI names.
    module GemfileEdit
      class << self
        def plain_name(declarations, name)
          return name unless Gem.uri_like?(name)

          matching(declarations, name).first&.name || Native.shown(name)
        end

        # False if +lines+ have no URI name.
        def append(path, lines)
          return false if lines.lines.none? { |line| Gem.uri_like?(name_in(line)) }

          added = lines.lines.reject { |line| declared?(name_in(line)) }.join
          file = ProjectFile.new(path)
          BundleError.translating { file.tap { file.edit { |code| code.append(added) } }.write } unless added.empty?
          true
        end

        # The text of the Gemfile at +path+ without those gems in any spelling, or nil if all have plain names.
        def without(declarations, names, path)
          written = declarations ? names.flat_map { |name| matching(declarations, name).map(&:written) } : []
          BundleError.translating { ProjectFile.new(path).code.without_gems(names + written) } if written.any?
        end

        private

        # The URI names in the Gemfile that +name+, plain or a URI in any spelling, stands for.
        def matching(declarations, name)
          return declarations.uris.select { |uri| uri.name == name } unless Gem.uri_like?(name)

          wanted = BundleError.translating { Dependency.parse(name) }
          declarations.uris.select { |uri| uri.name == wanted.name && uri.dependency.origin == wanted.origin }
        end

        def name_in(line) = line[/\Agem "([^"]*)"/, 1]

        def declared?(name)
          Gem.uri_like?(name) && matching(::Bundler.definition.namespaced_watch.declarations, name).any?
        end
      end
    end
  end
end
