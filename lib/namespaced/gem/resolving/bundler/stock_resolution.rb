# frozen_string_literal: true

module Namespaced
  module Gem
    # Bundler's own resolution, which hands over to a BundleResolver when it meets anything namespaced. See Restart.
    module StockResolution
      class << self
        # The block is Bundler's resolution. In an update, Bundler 2.5 and 2.6 make a second definition in it, which
        # works for the first and so must get no watch of its own.
        def run(watch, &)
          outer = watch.dsl.namespaced_resolving
          watch.dsl.namespaced_resolving = true
          resolve(watch, &)
        ensure
          watch.dsl.namespaced_resolving = outer
        end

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
          BundleError.explaining { BundleResolver.new(watch.engage, watch.state).run(&) }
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
