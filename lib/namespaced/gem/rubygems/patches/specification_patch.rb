# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # Extends the gemspec that a URI name has found, so that its dependencies are no namesakes either. See Activation.
    module SpecificationPatch
      extend Patch

      patches "Gem::Specification"
      overrides activate: 0

      def activate(...)
        return super if Gem.loaded_specs.key?(name)

        origin = InstalledGem.new(self).origin
        Activation.new(name, version, origin).run
        Activation.declared[name] = origin
        true
      end
    end
  end
end
