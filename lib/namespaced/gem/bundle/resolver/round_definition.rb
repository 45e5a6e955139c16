# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Makes the definition for each round. It is told what the command told its own, and is shown a lockfile that agrees
    # with the map.
    class RoundDefinition
      # +text+ is the lockfile to start from.
      def initialize(text, lockfile:, definitions:, source_list:, map:, view:)
        @text = text
        @definitions = definitions
        @source_list = source_list
        @map = map
        @view = view
        @locked = text == lockfile.text ? definitions.locked : LockedGems.parse(text)
      end

      def build
        leaving = @locked.names.select { |name| leaves?(name) }
        staying = @locked.specs.reject { |spec| leaving.include?(spec.name) }
        needs = staying.to_h { |spec| [spec.full_name, @view.dependencies(spec)] }
        leaving |= staying.flat_map { |spec| ruled_out(needs[spec.full_name] - spec.dependencies) }
        definition = resolving(leaving.any? || new_names?(needs) ? without(leaving) : @text)
        show_needs(definition, needs)
        definition
      end

      # Whether `bundle lock --add-checksums` is running.
      def wants_checksums? = @wants_checksums

      private

      def bundler_list = @source_list.bundler_list
      def new_names?(needs) = needs.values.flatten.any? { |need| @locked.source_of(need.name).nil? }

      def show_needs(definition, needs)
        definition.locked_gems&.specs&.each do |spec|
          spec.dependencies.replace(needs.fetch(spec.full_name, spec.dependencies))
          # Bundler 2.5 and 2.6 count on the lockfile's sources being the very objects in the list.
          spec.source = bundler_list.get(spec.source) || spec.source
        end
      end

      # One that will resolve. It is told that the sources have changed only if it has no reason of its own.
      def resolving(text)
        definition = instructed(@definitions.another(text, changed: false)) if @definitions.outdated?
        return definition if definition && !definition.nothing_changed?

        instructed(@definitions.another(text))
      end

      # A gem from another origin is another gem, so its locked version means nothing.
      def leaves?(name)
        source = @locked.source_of(name)
        return true if @locked.doubled?(name) || !@map.admits?(name, @source_list.origin_of(source))

        @view.barred_bytes?(@locked.specs_named(name).first) || replaced?(name, source)
      end

      # Whether its source has left the bundle, and the map has it at one that is not the default.
      def replaced?(name, source)
        wanted = @map.origin(name)
        !wanted.url.nil? && wanted != @source_list.default && !bundler_list.all_sources.include?(source)
      end

      # The gems that are locked outside these +needs+, which the lockfile does not show. Bundler 2.3 would give up.
      def ruled_out(needs)
        unmet = needs.reject do |need|
          @locked.specs_named(need.name).all? { |spec| need.requirement.satisfied_by?(spec.version) }
        end
        unmet.map(&:name)
      end

      # Bundler drops each platform for which the locked gems are incomplete, unless a line of the Gemfile is new.
      def without(names)
        first_line = @definitions.own.current_dependencies.take(1).map(&:name)
        Native::Lockfile.without_gems(@text, names, first_line)
      end

      def instructed(definition)
        platforms = @definitions.platforms
        (definition.platforms - platforms).each { |platform| definition.remove_platform(platform) }
        (platforms - definition.platforms).each { |platform| definition.add_platform(platform) }
        @definitions.instructions.pass_to(definition)
        @wants_checksums = checksums?(@definitions.own) && !checksums?(definition)
        definition
      end

      def checksums?(definition) = definition.respond_to?(:locked_checksums) && definition.locked_checksums
    end
  end
end
