# frozen_string_literal: true

module Namespaced
  module Gem
    # RubyGems' own resolution, which hands over when it meets anything namespaced. See Restart.
    class StockAttempt
      class << self
        attr_accessor :current

        # The block's result, or nil if our resolution must be used instead.
        def run(invocation, home, &)
          Patches.apply("rubygems/resolver", "rubygems/installer_set", "rubygems/best_set", "rubygems/gem_parser")
          self.current = new(invocation, home)
          Restart.watch(&)
        ensure
          self.current = nil
        end
      end

      def initialize(invocation, home)
        @invocation = invocation
        @home = home
        @recorded = {}
      end

      # RubyGems is about to look +name+ up.
      def meet_name(name)
        Restart.signal if @invocation.concerns?(name) || recorded?(name)
      end

      # RubyGems is about to follow the dependencies of one of its resolver's specs.
      def meet_spec(spec)
        Restart.signal if spec.dependencies.any? { |it| Gem.uri_like?(it.name) || (it.name == NAME && it.runtime?) }
        Restart.signal if spec.is_a?(::Gem::Resolver::SpecSpecification) && SpecDependencies.namespaced?(spec.spec)
      end

      private

      def recorded?(name)
        @recorded.fetch(name) do
          @recorded[name] = [nil, *@home].any? { |home| InstalledGem.named(name, home).any?(&:recorded?) }
        end
      end
    end
  end
end
