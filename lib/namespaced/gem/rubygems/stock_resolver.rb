# frozen_string_literal: true

module Namespaced
  module Gem
    module RubyGems
      # Makes RubyGems' resolver hand over when it meets anything namespaced. See Takeover.
      module StockResolver
        # Gem::Resolver: dependencies that came from a gemspec rather than from an index line.
        module Resolver
          def requests(spec, *)
            if spec.dependencies.any? { |dep| Gem.uri_like?(dep.name) || (dep.name == NAME && dep.runtime?) }
              Takeover.signal
            end
            Takeover.signal if spec.is_a?(::Gem::Resolver::SpecSpecification) && Needs.namespaced?(spec.spec)
            super
          end
        end

        # Gem::Resolver::InstallerSet and BestSet: a name that an installed gem with an origin record has.
        module Set
          def find_all(request)
            Takeover.signal if Takeover.watching? && StockResolver.recorded?(request.name)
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
            Takeover.watch_index_lines
            Takeover.watch(&)
          end

          def recorded?(name)
            @recorded.fetch(name) do
              @recorded[name] = [nil, *@home].any? { |home| Installed.named(name, home).any?(&:recorded?) }
            end
          end
        end
      end
    end
  end
end
