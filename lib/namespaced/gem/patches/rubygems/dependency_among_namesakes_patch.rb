# frozen_string_literal: true

module Namespaced
  module Gem
    # Kernel#gem with a bare name, in a gem home with namesakes. See NamesakeChoice.
    module DependencyAmongNamesakesPatch
      def to_spec(...)
        spec = super
        return spec if NamesakeChoice.meant(name, [*spec]) == [*spec]

        NamesakeChoice.meant(name, to_specs).max_by(&:version) or raise ::Gem::MissingSpecError.new(name, requirement)
      end
    end
  end
end
