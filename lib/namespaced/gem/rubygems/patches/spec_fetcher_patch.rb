# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # A name with an origin in this command is looked up there alone. See NameScope.
    module SpecFetcherPatch
      extend Patch

      patches "Gem::SpecFetcher"
      overrides search_for_dependency: 1, spec_for_dependency: 1, detect: 0

      ruby2_keywords def search_for_dependency(dependency, *arguments)
        return [[], []] if NameScope.unreachable.include?(dependency.name)

        source = NameScope.source_of(dependency.name) or return super
        [source.search(dependency, any_platform: arguments.first == false), []]
      end

      # The commands that ask here use only the newest gemspec, unless they were told otherwise.
      def spec_for_dependency(dependency, ...)
        source = NameScope.source_of(dependency.name) unless NameScope.every_version
        source ? [[source.newest(dependency)], []] : super(dependency, ...)
      end

      ruby2_keywords def detect(*arguments, &)
        name, origin = NameScope.origins.first
        return super unless origin

        source = Source.new(origin, Invocation.current.sources)
        source.tuples(arguments.first || :complete, name).select(&).product([source])
      end

      apply
    end
  end
end
