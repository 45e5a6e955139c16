# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # In a gem home with namesakes, a gem is activated together with its own dependencies. See Activation.
    module SpecificationAmongNamesakesPatch
      extend Patch

      patches "Gem::Specification"
      overrides activate: 0

      def activate(...)
        return super unless NamesakeChoice.needs_care?(self)

        Activation.new(name, version, InstalledGem.new(self).origin).run
        true
      end

      apply
    end
  end
end
