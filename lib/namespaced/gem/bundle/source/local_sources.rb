# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # The path and git sources of one Gemfile.
    class LocalSources
      def initialize(sources, definitions, command)
        @sources = sources
        @definitions = definitions
        @command = command
      end

      def all = @sources.path_sources + @sources.git_sources
      def any? = all.any?

      # Whether a gemspec that Bundler has read so far has to do with namespaces.
      def namespaced? = all.any? { |source| source.namespaced_gemspecs&.any? }

      def read_paths = @sources.path_sources.each { |source| read(source) }

      # The specs of each source that can be read now.
      def readable_specs = all.flat_map { |source| read(source).to_a }

      private

      def read(source)
        source.specs unless left_to_bundler?(source)
      rescue Bundler::PathError, Bundler::GitError
        nil # Bundler reports it if the gem is needed.
      end

      # Reading a git source fixes its revision, and Bundler may be about to choose another.
      def left_to_bundler?(source)
        return false if !source.is_a?(Bundler::Source::Git) || source.namespaced_gemspecs

        @command.installing? || @definitions.updating? || !@definitions.current?
      end
    end
  end
end
