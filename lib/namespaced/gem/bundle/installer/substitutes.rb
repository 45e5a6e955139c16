# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # A project may give a gem a namesake of the dependency that it means. Programs outside the project must not.
    class Substitutes
      def initialize(project)
        @project = project
        @set = project.set
      end

      # The names of such dependencies of +specs+.
      def among(specs)
        chosen = specs.to_h { |spec| [spec.name, origin(spec)] }
        return [] if chosen.values.all?(&:default?)

        specs.flat_map { |spec| substitutes(spec, chosen) }
      end

      private

      def substitutes(spec, chosen)
        home = origin(spec)
        needed = spec.dependencies.select(&:runtime?).map(&:name)
        elsewhere = needed.reject { |name| chosen.fetch(name, home) == home }
        return [] if elsewhere.empty?

        (elsewhere - named_by(spec)).select { |name| substitute?(home, name, chosen[name]) }
      end

      def origin(spec) = @project.origins.of(spec.source).then do |origin|
                           @set.strict?(origin) ? origin : Origin::DEFAULT
                         end

      def named_by(spec) = @project.audit.dependencies_of(spec).to_a.select(&:named?).map(&:name)
      def substitute?(home, name, chosen) = !chosen.default? || @project.session.cache.holds(home, name)
    end
  end
end
