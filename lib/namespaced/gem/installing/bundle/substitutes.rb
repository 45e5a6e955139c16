# frozen_string_literal: true

module Namespaced
  module Gem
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

        specs.flat_map do |spec|
          other = spec.dependencies.select(&:runtime?).map(&:name).select { chosen.fetch(_1, origin(spec)) != origin(spec) }
          other.empty? ? [] : (other - named_by(spec)).select { |name| substitute?(origin(spec), name, chosen[name]) }
        end
      end

      private

      def origin(spec) = @project.origins.of(spec.source).then { |origin| @set.strict?(origin) ? origin : Origin::DEFAULT }
      def named_by(spec) = @project.audit.dependencies_of(spec).to_a.select(&:named?).map(&:name)
      def substitute?(home, name, chosen) = !chosen.default? || @project.session.cache.holds(home, name)
    end
  end
end
