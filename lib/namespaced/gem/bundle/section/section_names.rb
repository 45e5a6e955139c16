# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Collects a project's URI names for the table in its section, also those in lines that have not run.
    class SectionNames
      def initialize(declarations)
        @declarations = declarations
      end

      # +section+ with the table for these names. Unless they are +all+ there are, it also keeps those that it has.
      def into(section, all:)
        return section if section.kind == :export

        sources = @declarations.sources.rubygems_sources.map { |source| SourceOrigin.of(source) }
        section.with_table(Settings.current, sources, written:, development:, local_options:,
                                                      in_gemspecs: own_gemspecs.any? || in_gemspecs.any?,
                                                      in_overrides: in_overrides.any?, all: all && complete?)
      end

      # The plain names of the gems that gemspecs need by a URI name.
      def needed_by_gemspecs = in_gemspecs.map { |dependency| Dependency.from(dependency).name }

      private

      def uris = @declarations.uris.select(&:location)
      def written = in_gemfiles + in_overrides + in_gemspecs.map(&:name) + unused_in_gemspecs
      def in_gemfiles = uris.map(&:written) + gemfiles.flat_map(&:uri_names)

      def in_gemspecs
        @in_gemspecs ||= with_uri_names(@declarations.gemspecs.values).select(&:runtime?)
      end

      def with_uri_names(gemspecs) = gemspecs.flat_map { |spec| SpecDependencies.with_uri_names(spec) }

      def in_overrides
        literal = gemfiles.flat_map { |code| code.words("override") }.flat_map(&:last)
        @declarations.overrides.uri_names | literal.select { |word| UriDependency.uri?(word) }
      end

      def own_gemspecs = OwnGemspec.all(@declarations.sources).map(&:spec)

      def development
        read = @declarations.gemspecs.values_at(*own_gemspecs.map(&:name)).compact
        evaluated = with_uri_names(read).reject(&:runtime?)
        evaluated.map(&:name) + literal_names(".add_development_dependency")
      end

      def unused_in_gemspecs = literal_names(".add_dependency") + literal_names(".add_runtime_dependency")

      def literal_names(method)
        @gemspec_code ||= own_gemspecs.map { |spec| ProjectFile.new(spec.loaded_from).code }
        @gemspec_code.flat_map { |code| code.words(method) }.map { |_, (name)| name }.select { UriDependency.uri?(_1) }
      end

      def local_options
        local = @declarations.dependencies.select { |line| line.source.is_a?(Bundler::Source::Path) }.map(&:name)
        literal = gemfiles.flat_map(&:local_options)
        literal.any? || uris.map(&:name).intersect?(local) ? literal | %w[git path] : []
      end

      def complete?
        local_sources = @declarations.sources.path_sources + @declarations.sources.git_sources
        local_sources.all?(&:namespaced_gemspecs) && gemfiles.none?(&:computes_names?)
      end

      def gemfiles = @gemfiles ||= EvaluatedFiles.of(@declarations.files.all).map(&:code)
    end
  end
end
