# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Bundler's own resolution of a project that has shown nothing namespaced so far. If an index, a gemspec or an
    # installed gem does on the way, the rounds take over.
    module StockResolution
      class << self
        def run(watch, &)
          watch.arm.read_paths
          return watch.engage.resolve_again if watch.gemspecs?

          watch.platforms = watch.definition.platforms.dup
          result = attempt(watch, &)
          watch.project || telling?(watch, result) ? watch.engage.resolve_again(quiet: true) : result
        end

        private

        # nil if it has failed with some dependencies hidden.
        def attempt(watch, &)
          watch.while_resolving(&)
        rescue Bundler::BundlerError
          raise unless watch.project
        end

        def telling?(watch, result)
          return true if watch.gemspecs? || result.flat_map(&:dependencies).any? { GemName.needs_plugin?(_1.name) }

          Screening.marked?(result) && Native.available? && InstalledGems.new.telling?(result)
        end
      end
    end
  end
end
