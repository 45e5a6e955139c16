# frozen_string_literal: true

module Namespaced
  module Gem
    # Makes a plain name mean one namespace's gem to stock commands, by hiding its installed namesakes.
    module NameScope
      # RubyGems lists only valid stubs.
      module StubSpecification
        def valid? = super && !NameScope.hides?(self)
      end

      class << self
        # +origins+ maps plain names to sources. A nil name stands for every gem.
        def with(origins)
          @origins = {}
          ::Gem::StubSpecification.prepend(StubSpecification)
          ::Gem::SpecFetcher.prepend(SpecFetcherPatch)
          change(origins)
          yield
        ensure
          change({})
        end

        attr_reader :origins

        def hides?(stub)
          source = origins[stub.name] || origins[nil]
          !source.nil? && !InstalledGem.new(stub).from?(source)
        end

        private

        def change(origins)
          @origins = origins
          ::Gem::Specification.reset
        end
      end
    end
  end
end
