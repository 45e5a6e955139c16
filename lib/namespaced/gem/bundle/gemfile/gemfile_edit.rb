# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Lets `bundle add` and `bundle remove` find a gem by its URI name in any spelling. They compare their arguments
    # with the names in a Gemfile that they have evaluated, before it becomes a definition.
    module GemfileEdit
      class << self
        # The name under which Bundler is to see the newest of the +declarations+.
        def name_for(declarations, arguments)
          @declarations = declarations
          require_relative "../patches/shared_helpers_patch"
          wanted = declarations.uris.last.dependency
          same = arguments.find { |it| UriDependency.uri?(it) && Dependency.parse(it).same?(wanted) }
          declarations.uris.last.seen_as = same || wanted.name
        end

        # +text+ without the URI names that Bundler has taken out of the Gemfile's dependencies.
        def without_removed(path, text)
          kept = @declarations&.dependencies&.map(&:name)
          removed = kept ? @declarations.uris.reject { |uri| kept.include?(uri.seen_as) } : []
          @declarations = nil
          return text if removed.empty?

          BundleError.translating { Native::Gemfile.new(path.to_s, text).without_gems(removed.map(&:written)) }
        end

        # Bundler has appended its lines to the file, where they may be below `__END__`.
        def lift_added(names)
          file = ProjectFile.new(Bundler.default_gemfile)
          file.edit { |code| code.with_gems_lifted(names) } if file.text.include?("__END__")
          ProjectFile.write_all([file]) if file.changed?
        end
      end
    end
  end
end
