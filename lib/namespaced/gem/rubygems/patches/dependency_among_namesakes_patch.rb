# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # Kernel#gem with a bare name, in a gem home with namesakes. See NamesakeChoice.
    module DependencyAmongNamesakesPatch
      extend Patch

      patches "Gem::Dependency"
      overrides to_spec: 0

      def to_spec(...)
        spec = super
        return spec if NamesakeChoice.meant(name, [*spec]) == [*spec]

        NamesakeChoice.meant(name, to_specs).max_by(&:version) or raise Gem::MissingSpecError.new(name, requirement)
      end

      apply
    end
  end
end
