# frozen_string_literal: true

module Namespaced
  module Gem
    # Extends the gemspec that a URI name has found, so that its dependencies are no namesakes either. See Activation.
    module SpecificationPatch
      def activate(...)
        return super if ::Gem.loaded_specs.key?(name)

        Activation.new(name, version, InstalledGem.new(self).origin).run
        true
      end
    end
  end
end
