# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # A locked gem that is neither at hand nor listed keeps its locked dependencies, and their namespaces.
    class UnlistedGems
      def initialize(source_list, locked, declarations)
        @source_list = source_list
        @locked = locked
        @declarations = declarations
      end

      def gem_for(spec)
        runtime = (@locked.spec_for(spec) || spec).dependencies.select(&:runtime?)
        dependencies = runtime.map { |it| Dependency.plain(it).at(origin_asked_for(it.name)) }
        gemspec = Gem::Specification.new(spec.name, spec.version) { |it| it.platform = spec.platform }
        LocalGem.new(gemspec, dependencies:)
      end

      private

      # The lockfile does not say who chose an origin. Where the Gemfile has, or had, the gem did not.
      def origin_asked_for(name)
        origin = @source_list.locked_origin(name)
        if @source_list.stock?(origin) || @declarations.line(name) || @locked.declared.include?(name)
          return Origin::DEFAULT
        end

        origin.namespace? || @source_list.in_use?(origin) ? origin : Origin::DEFAULT
      end
    end
  end
end
