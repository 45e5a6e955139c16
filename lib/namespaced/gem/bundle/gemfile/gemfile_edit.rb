# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Lets `bundle add` and `bundle remove` find a gem by its URI name in any spelling. They compare their arguments
    # with the names in a Gemfile that they have evaluated, before it becomes a definition.
    module GemfileEdit
      class << self
        # The name under which Bundler is to see +line+, the newest URI name that +dsl+ has read.
        def name_for(line, dsl, arguments)
          require_relative "../patches/shared_helpers_patch"
          @dsl = dsl
          same = arguments.find { |it| UriDependency.uri?(it) && Dependency.parse(it).same?(line.dependency) }
          line.seen_as = same || line.name
        end

        # +text+ without the URI names that Bundler has taken out of the Gemfile's dependencies.
        def without_removed(path, text)
          removed = @dsl ? removed_names(@dsl) : []
          @dsl = nil
          removed.empty? ? text : Native::Gemfile.new(path.to_s, text).without_gems(removed)
        end

        # Bundler has appended its lines to the file, where they may be below `__END__`.
        def lift_added(names)
          file = ProjectFile.new(Bundler.default_gemfile)
          file.edit { |code| code.with_gems_lifted(names) } if file.text.include?("__END__")
          ProjectFile.write_all([file]) if file.changed?
        end

        private

        def removed_names(dsl)
          kept = dsl.dependencies.map(&:name)
          dsl.namespaced_declarations.uris.reject { |uri| kept.include?(uri.seen_as) }.map(&:written)
        end
      end
    end
  end
end
