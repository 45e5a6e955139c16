# frozen_string_literal: true

module Namespaced
  module Gem
    # Makes RubyGems' resolver hand over when it meets anything namespaced. See Takeover.
    module StockAttempt
      # Gem::Resolver: dependencies that came from a gemspec rather than from an index line.
      module Resolver
        def requests(spec, *)
          if spec.dependencies.any? { |dep| Gem.uri_like?(dep.name) || (dep.name == NAME && dep.runtime?) }
            Restart.signal
          end
          Restart.signal if spec.is_a?(::Gem::Resolver::SpecSpecification) && SpecDependencies.namespaced?(spec.spec)
          super
        end
      end

      # Gem::Resolver::InstallerSet and BestSet: a name that an installed gem with an origin record has.
      module Set
        def find_all(request)
          Restart.signal if Restart.watching? && StockAttempt.recorded?(request.name)
          super
        end
      end

      class << self
        # Returns [the block's result], or nil if our resolution must be used instead.
        def try(home, &)
          @home = home
          @recorded = {}
          ::Gem::Resolver.prepend(Resolver)
          [::Gem::Resolver::InstallerSet, ::Gem::Resolver::BestSet].each { |set| set.prepend(Set) }
          Restart.watch_index_lines
          Restart.watch(&)
        end

        def recorded?(name)
          @recorded.fetch(name) do
            @recorded[name] = [nil, *@home].any? { |home| InstalledGem.named(name, home).any?(&:recorded?) }
          end
        end
      end
    end
  end
end
