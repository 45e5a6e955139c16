# frozen_string_literal: true

module Namespaced
  module Gem
    # Bundler's own resolution, which hands over to a BundleResolver when it meets anything namespaced. See Restart.
    module StockResolution
      class << self
        # The block is Bundler's resolution.
        def run(watch, &) = watch.resolving { resolve(watch, &) }

        # The block is Bundler's own choice of sources, for which it reads the gemspecs of path and git gems.
        def source_requirements(watch)
          requirements = watch.project&.resolver&.source_requirements || yield
          Restart.signal if !watch.project && watch.gemspecs?
          requirements
        end

        private

        def resolve(watch, &)
          watch.state.mark
          watch.wake
          unless watch.project
            result = Restart.watch { watch.state.recording(&) }
            return result if result && !watch.project && !telling?(watch, result)
          end
          BundleError.translating { Patches.explaining { BundleResolver.new(watch.engage, watch.state).run(&) } }
        end

        # Whether the result has to do with namespaces after all.
        def telling?(watch, result)
          return true if watch.gemspecs? || result.flat_map(&:dependencies).any? { SpecDependencies.telling?(_1.name) }

          watch.marked?(result) && Native.available? && InstalledGems.new.telling?(result)
        end
      end
    end
  end
end
