# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # The lines of a Gemfile that its lockfile does not have, so that an audit of the lockfile says nothing of them.
    class UnlockedLines
      def initialize(declarations, definitions, local_sources)
        @declarations = declarations
        @definitions = definitions
        @locked = definitions.locked
        @local_sources = local_sources
      end

      # A sentence for each.
      def problems
        lines = @definitions.own.current_dependencies.reject { |line| locked?(line) }
        names = lines.map(&:name) - ["bundler", NAME]
        names.map { |name| "The line for #{@declarations.named(name)&.label || name} is not in the lockfile." }
      end

      private

      # A path or git source that has left the Gemfile says nothing of the line that takes its place.
      def locked?(line)
        source = @locked.source_of(line.name)
        return false unless source && @locked.declared.include?(line.name)
        return true if line.source && !line.source.is_a?(Bundler::Source::Rubygems)

        @locked.remote?(line.name) || @local_sources.all.include?(source)
      end
    end
  end
end
