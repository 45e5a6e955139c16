# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # The lines of one Gemfile that have URI names. Bundler is given their plain names, and no source: they get that in
    # #assign_sources, so that they share it with a hand-written block for the same namespace, wherever that stands.
    class UriLines
      include Enumerable

      # +location+ is the line that declared it, and nil for one that `export` has made plain. For +seen_as+, see
      # GemfileEdit.
      Line = Struct.new(:written, :dependency, :source_option, :location, :seen_as) do
        def name = dependency.name
      end

      def initialize(dsl)
        @dsl = dsl
        @lines = []
        @sources_by_origin = {}
      end

      def each(&) = @lines.each(&)

      # Gives the name that Bundler is to see, or nil for a faulty one. Its error waits for #check, because Bundler
      # would print the Gemfile's line with it, and that line may hold a password.
      def add(name, source_option)
        location = caller_locations.find { |frame| !frame.path.start_with?(ROOT) }
        line = Line.new(name, Dependency.parse(name), source_option, location)
        @lines << line
        command = Command.current
        %w[add remove].include?(command.name) ? GemfileEdit.name_for(line, @dsl, command.arguments) : line.name
      rescue Error => e
        @error ||= e
        nil
      end

      # That of a URI name which asks for no gem. An error waits as in #add.
      def plain_name(name)
        Dependency.parse(name).name
      rescue Error => e
        @error ||= e
        NAME
      end

      # Bundler refuses a second line for a gem with another +source+, but a URI name has none yet. They are judged
      # when they get it.
      def align(name, source)
        return if none? { |line| line.name == name }

        source = Bundler::Source::Rubygems.new("remotes" => source) if source.is_a?(String)
        first = @dsl.dependencies.find { |dependency| dependency.name == name }
        first.source = source if first && [first.source, source].compact.all?(Bundler::Source::Rubygems)
      end

      # Each gem that an override puts in another's place needs a line, as it would need a source block.
      def add_replacements(names)
        return if @error

        names.each { |name| @dsl.gem(name, require: false) if none? { |line| line.name == plain_name(name) } }
      end

      # Raises the first error, once each name that is not plain yet has been taken in: a plugin's, an argument's, or
      # one that this Bundler takes by another way.
      def check
        @dsl.dependencies.each { |dependency| rename(dependency) if GemName.uri_like?(dependency.name) }
        raise @error if @error
      end

      # Takes in the lines that `export` has made plain.
      def add_exported(section)
        written = map(&:name)
        remote = @dsl.dependencies.select { |line| line.source.is_a?(Bundler::Source::Rubygems) }
        remote.reject { |line| written.include?(line.name) }.each do |line|
          dependency = Dependency.parse(line.name).at(SourceOrigin.of(line.source))
          @lines << Line.new(dependency.label, dependency) if section.exported?(dependency.origin)
        end
      end

      # A short name may stand above the line that states its server.
      def parse_again = each { |line| line.dependency = Dependency.parse(line.written) }

      # +blocks+ are the sources that the user wrote out.
      def assign_sources(blocks)
        each { |line| refuse_other_source(line) }
        by_name = @dsl.dependencies.group_by(&:name)
        group_by(&:name).each { |name, same| assign(same, by_name.fetch(name, []), blocks) }
      end

      private

      def rename(dependency)
        Plugins.refuse_name(dependency.name) if dependency.respond_to?(:plugin?) && dependency.plugin?
        known = find { |line| line.seen_as == dependency.name }
        dependency.name = (known || @lines.last).name if known || add(dependency.name, nil)
      end

      def refuse_other_source(line)
        return if line.source_option.nil? || Origin.at(line.source_option.to_s) == line.dependency.origin

        raise Error, "#{line.dependency.label} says where it lives, so it cannot have another :source. " \
                     "Remove that option."
      end

      # +lines+ and Bundler's +dependencies+ all have one name.
      def assign(lines, dependencies, blocks)
        return if dependencies.empty? || dependencies.any? { |other| other.source.is_a?(Bundler::Source::Path) }

        first = lines.first.dependency
        Native::Router.check_lines([*lines.map(&:dependency), *plain_line(first.name)], Declarations::WORDS)
        source = @sources_by_origin[first.origin] ||= source_for(first.origin, blocks)
        dependencies.each { |dependency| dependency.source = source }
      end

      # A hand-written block, or else a new source.
      def source_for(origin, blocks)
        @places ||= blocks.map { |source| SourceOrigin.place(source) }
        @origins ||= map { |line| line.dependency.origin }.uniq
        position, url = Native::GemfileSources.serving(origin, @places, @origins)
        position ? blocks[position] : @dsl.namespaced_sources.add_rubygems_source("remotes" => url)
      end

      # The dependency of the line that has +name+ as a plain name, or nil.
      def plain_line(name)
        return unless @dsl.namespaced_plain.key?(name)

        source = @dsl.namespaced_plain[name]
        origin = SourceOrigin.of(source || @dsl.namespaced_sources.global_rubygems_source)
        Dependency.parse(name).at(source || origin.namespace? ? origin : Origin::DEFAULT)
      end
    end
  end
end
