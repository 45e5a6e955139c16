# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # The origin records for the gems of one bundle. Other projects and executables read them, so a record has only
    # what holds outside this project too.
    class Records
      def initialize(sources:, source_list:, provenance:, definitions:, installed:, twins:, cache:)
        @sources = sources
        @source_list = source_list
        @provenance = provenance
        @definitions = definitions
        @installed = installed
        @twins = twins
        @cache = cache
      end

      # Other projects do not share this one's lockfile, so its word for an origin is not recorded.
      def only_locked?(spec) = @sources.of(spec.source).copies.only_locked?(spec)

      # The gem of a plain +spec+ that needs a record because a namespace has it too, or nil.
      def twin(spec)
        @sources.of(spec.source).gem_for(spec) if @twins.of(spec.name).any?
      end

      def record(spec, gem, checksum)
        return @provenance.record(gem, [], {}, checksum:) if only_locked?(spec)

        @provenance.record(gem, origins(spec), dependency_origins(spec), checksum:)
      end

      # Records for the installed +spec+ what only a checksum has shown, what an install without the plugin left out,
      # and what has left the gem's namespace.
      def bring_up_to_date(spec)
        return if only_locked?(spec)

        gem = @installed.of(spec).first
        return if gem.nil? || !needs_record?(gem, spec) || current?(gem, spec)

        later = record(spec, gem, gem.checksum)
        gem.adopt(taken_for_plain?(gem) ? later.as_twin : later)
      end

      private

      def origin(spec) = @source_list.origin_of(spec.source)
      def origins(spec) = [origin(spec), *@twins.of(spec.name)]
      def needs_record?(gem, spec) = gem.namespaced? || @provenance.strict?(origin(spec)) || @twins.of(spec.name).any?
      def taken_for_plain?(gem) = gem.origin.default? && !gem.unflattened? && !gem.record&.blank?

      def current?(gem, spec)
        return false unless origins(spec).all? { |origin| @provenance.vouches?(gem.record, origin) }

        !gem.unflattened? && gem.dependencies.none? { |dependency| left?(dependency, origin(spec)) }
      end

      def left?(dependency, home)
        dependency.recorded_origin == home && chosen[dependency.name]&.default? && lacks?(home, dependency.name)
      end

      def lacks?(home, name) = @cache.holds(home, name) == false

      # The origin of each gem of the bundle.
      def chosen = @chosen ||= @definitions.specs.to_h { |spec| [spec.name, origin(spec)] }

      # Only what the gem's own source says: that it has a plain dependency, or lacks it.
      def dependency_origins(spec)
        home = origin(spec)
        return {} unless @provenance.strict?(home)

        names = @definitions.specs[spec.name].flat_map(&:dependencies).map(&:name)
        names.to_h { |name| [name, found_from(home, name)] }.compact
      end

      def found_from(home, name)
        return home if chosen[name] == home

        Origin::DEFAULT if lacks?(home, name)
      end
    end
  end
end
