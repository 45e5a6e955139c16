# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Makes the definition for a round. It is told what the command told its own, and is shown a lockfile that agrees
    # with the map.
    class RoundDefinition
      def initialize(project, text)
        @project = project
        @text = text
        @lock = text == project.lockfile.text ? project.lock : LockedGems.parse(text)
      end

      def build
        leaving = @lock.names.select { |name| leaves?(name) }
        staying = @lock.specs.reject { |spec| leaving.include?(spec.name) }
        needs = staying.to_h { |spec| [spec.full_name, map.dependencies(spec)] }
        leaving |= staying.flat_map { |spec| ruled_out(needs[spec.full_name] - spec.dependencies) }
        grown = staying.any? { |spec| (needs[spec.full_name].map(&:name) - @lock.names).any? }
        definition = resolving(leaving.any? || grown ? without(leaving) : @text)
        definition.locked_gems&.specs&.each do |spec|
          spec.dependencies.replace(needs.fetch(spec.full_name, spec.dependencies))
          # Bundler 2.5 and 2.6 count on the lockfile's sources being the very objects in the list.
          spec.source = @project.sources.get(spec.source) || spec.source
        end
        definition
      end

      # Whether `bundle lock --add-checksums` is running.
      def wants_checksums? = @checksums

      private

      def map = @project.map

      # One that will resolve. It is told that the sources have changed only if it has no reason of its own.
      def resolving(text)
        watch = @project.watch
        definition = tell(watch.another(text, changed: false)) if watch.says(:nothing_changed?) == false
        definition && !definition.nothing_changed? ? definition : tell(watch.another(text))
      end

      # A gem from another origin is another gem, so its locked version means nothing.
      def leaves?(name)
        origin = @project.origins.of(@lock.source_of(name))
        return true if @lock.doubled?(name) || !map.admits?(name, origin)
        return true if map.barred_bytes?(@lock.specs_named(name).first)

        wanted = map.origin(name)
        gone = !@project.sources.all_sources.include?(@lock.source_of(name))
        gone && wanted.url && wanted != @project.origins.default
      end

      # The gems that are locked outside these +needs+, which the lockfile does not show. Bundler 2.3 would give up.
      def ruled_out(needs)
        unmet = needs.reject do |need|
          @lock.specs_named(need.name).all? { |spec| need.requirement.satisfied_by?(spec.version) }
        end
        unmet.map(&:name)
      end

      # Bundler drops each platform for which the locked gems are incomplete, unless a line of the Gemfile is new.
      def without(names)
        Native::Lockfile.without_gems(@text, names, @project.definition.current_dependencies.take(1).map(&:name))
      end

      def tell(definition)
        own = @project.definition
        platforms = @project.watch.platforms || own.platforms
        (definition.platforms - platforms).each { |platform| definition.remove_platform(platform) }
        (platforms - definition.platforms).each { |platform| definition.add_platform(platform) }
        @project.watch.instructions.pass_to(definition)
        @checksums = own.respond_to?(:locked_checksums) && own.locked_checksums && !definition.locked_checksums
        definition
      end
    end
  end
end
