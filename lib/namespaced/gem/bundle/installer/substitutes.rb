# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # A project may give a gem a namesake of the dependency that it means. Programs outside the project must not, so in
    # a shared gem home each such name is marked as one of the Namesakes.
    class Substitutes
      def initialize(source_list:, provenance:, known:, cache:)
        @source_list = source_list
        @provenance = provenance
        @known = known
        @cache = cache
      end

      def mark(specs, gem_home)
        chosen = specs.to_h { |spec| [spec.name, origin(spec)] }
        return if chosen.values.all?(&:default?)

        specs.flat_map { |spec| substitutes(spec, chosen) }.each { |name| Namesakes.mark(name, gem_home) }
      end

      private

      def substitutes(spec, chosen)
        home = origin(spec)
        needed = spec.dependencies.select(&:runtime?).map(&:name)
        elsewhere = needed.reject { |name| chosen.fetch(name, home) == home }
        return [] if elsewhere.empty?

        (elsewhere - named_by(spec)).select { |name| substitute?(home, name, chosen[name]) }
      end

      def origin(spec)
        origin = @source_list.origin_of(spec.source)
        @provenance.strict?(origin) ? origin : Origin::DEFAULT
      end

      def named_by(spec) = @known.of(spec).to_a.select(&:named?).map(&:name)
      def substitute?(home, name, chosen) = !chosen.default? || @cache.holds(home, name)
    end
  end
end
