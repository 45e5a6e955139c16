# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # The lines of a Gemfile, as the requests that a Resolution starts from.
    class Roots
      def initialize(declarations, source_list, definitions)
        @declarations = declarations
        @source_list = source_list
        @definitions = definitions
      end

      # Their origins follow what +resolution+ has learnt so far.
      def requests(resolution) = lines.map { |line| resolution.root(dependency_of(line), Declarations::WORDS) }

      # With the origin that +line+ names by its URI or its block.
      def dependency_of(line)
        source = line.source || @declarations.sources.default_source
        return with_requirement(@declarations.local(line.name), line) unless source.is_a?(Bundler::Source::Rubygems)

        named = @declarations.named(line.name)
        dependency = named ? with_requirement(named, line) : Dependency.plain(line)
        dependency.at(@source_list.normalize(SourceOrigin.place(source)))
      end

      private

      def with_requirement(dependency, line) = dependency.with_requirement(line.requirement.to_s)

      def lines
        platforms = @definitions.own.platforms
        @declarations.dependencies.reject { |line| line.name == "bundler" || line.gem_platforms(platforms).empty? }
      end
    end
  end
end
